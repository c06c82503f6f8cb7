package signcomp.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.tomlj.Toml;
import org.tomlj.TomlTable;
import signcomp.evidence.Claim;
import signcomp.io.Resources;
import signcomp.number.Lists;

/**
 * A claim about the theory before it is judged: its words, and what could establish it. Its
 * properties, solver goals and witnesses name it by its id.
 *
 * @param name what a reader calls it, such as "Theorem 2"; its id if it has no name
 * @param conditions what it assumes; may be empty
 * @param caveat the limit that it puts on the paper's results; mostly empty
 * @param premises the entries that it rests on: their solver goals are its own too, and their
 *     trials can raise its alarm, though they do not test it
 * @param provedAs the entry whose Coq theorem covers it; mostly itself
 * @param gist one line for a terminal, if it is one of the results that lead the report
 * @param java the source that then mirrors it, under {@code src/main/java/signcomp}
 */
public record LedgerEntry(
    String id,
    String name,
    Topic topic,
    Basis basis,
    String statement,
    String formula,
    String conditions,
    String caveat,
    List<String> premises,
    String provedAs,
    String gist,
    String java) {
  /** Every entry of entries.toml, in order. */
  static final List<LedgerEntry> ALL = read();

  public enum Topic {
    WRAPPER(Claim.Origin.PAPER, "The plant and the wrapper"),
    BOUNDS(Claim.Origin.PAPER, "Bounds on the rate of V"),
    VECTOR(Claim.Origin.PAPER, "The vector scheduler"),
    SCALAR(Claim.Origin.PAPER, "The scalar scheduler"),
    FINDINGS(Claim.Origin.OURS, "Findings on the theory"),
    SCHEDULERS(Claim.Origin.OURS, "Our schedulers"),
    TOOLS(Claim.Origin.OURS, "The checks themselves");

    public final Claim.Origin origin;
    public final String title;

    Topic(Claim.Origin origin, String title) {
      this.origin = origin;
      this.title = title;
    }
  }

  /** What must succeed in this run for the claim to be proved. */
  public enum Basis {
    /** Nothing proves it. */
    TRIALS,
    /** Z3 settles it, and Coq has no theorem for it. */
    ALGEBRA,
    /** Z3 settles it for small matrices, and Coq the matrix algebra for every size. */
    MATRIX_ALGEBRA,
    /** It is about solutions: Coq proves it, and Z3 only its algebraic steps. */
    SOLUTIONS,
    /** Coq proves it, and Z3 has no goal for it. */
    COQ_ALONE;

    public boolean usesSolver() {
      return this != TRIALS && this != COQ_ALONE;
    }

    public boolean usesCoq() {
      return this != TRIALS && this != ALGEBRA;
    }
  }

  /** Whether it is this entry or rests on it, however indirectly. */
  boolean restsOn(String other) {
    return id.equals(other)
        || ALL.stream().anyMatch(each -> premises.contains(each.id) && each.restsOn(other));
  }

  private static List<LedgerEntry> read() {
    TomlTable file = Toml.parse(Resources.text("/signcomp/audit/entries.toml"));
    List<LedgerEntry> entries = new ArrayList<>();
    for (String topic : file.keySet()) {
      for (String id : file.getTableOrEmpty(topic).keySet()) {
        TomlTable table = file.getTableOrEmpty(List.of(topic, id));
        UnaryOperator<String> text = key -> table.getString(key, () -> "");
        entries.add(
            new LedgerEntry(
                id,
                table.getString("name", () -> id),
                Topic.valueOf(topic),
                Basis.valueOf(text.apply("basis")),
                text.apply("statement"),
                text.apply("formula"),
                text.apply("conditions"),
                text.apply("caveat"),
                Lists.map(table.getArrayOrEmpty("premises").toList(), Object::toString),
                table.getString("proved_as", () -> id),
                text.apply("gist"),
                text.apply("java")));
      }
    }
    return List.copyOf(entries);
  }
}
