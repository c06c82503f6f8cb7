package signcomp.report.text.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.tomlj.Toml;
import org.tomlj.TomlTable;
import signcomp.evidence.Claim;
import signcomp.evidence.Evidence;
import signcomp.evidence.Figure;
import signcomp.evidence.Findings;
import signcomp.evidence.Section;
import signcomp.evidence.Table;
import signcomp.evidence.Verdict;
import signcomp.io.Resources;

/** The words that experiment-words.toml has under one id, and what is made of them. */
record Wording(String id) {
  private static final TomlTable ALL =
      Toml.parse(Resources.text("/signcomp/report/experiment-words.toml"));

  /** The template under this key, filled as {@link Phrases#of} shows each argument. */
  String text(String key, Object... arguments) {
    String template = Optional.ofNullable(ALL.getString(List.of(id, key))).orElseThrow();
    return template.formatted(Stream.of(arguments).map(Phrases::of).toArray());
  }

  String textOr(String key, String otherwise, Object... arguments) {
    return ALL.contains(List.of(id, key)) ? text(key, arguments) : otherwise;
  }

  /** A simulation that supports this claim of ours, or fails to. */
  Evidence simulated(String step, boolean supports, Object... arguments) {
    Verdict verdict = supports ? Verdict.TESTED : Verdict.UNDECIDED;
    return Evidence.of(Evidence.Method.SIMULATION, step, verdict, text(step, arguments));
  }

  /** Exact arithmetic that proves a step, or fails to. */
  Evidence exact(String step, boolean shown, Object... arguments) {
    Verdict verdict = shown ? Verdict.PROVED : Verdict.UNDECIDED;
    return Evidence.of(Evidence.Method.EXACT, step, verdict, text(step, arguments));
  }

  /** This claim of ours, as strong as its weakest evidence; an undecided one is an alarm. */
  Claim ours(List<Evidence> evidence, Object... scope) {
    List<Verdict> all = evidence.stream().map(Evidence::verdict).toList();
    boolean alarm = all.contains(Verdict.UNDECIDED);
    Verdict supported = all.contains(Verdict.TESTED) ? Verdict.TESTED : Verdict.PROVED;
    return new Claim(
        id,
        Claim.Origin.OURS,
        textOr("topic", "Findings on the paper's examples"),
        text("statement"),
        textOr("formula", ""),
        alarm ? Verdict.UNDECIDED : supported,
        text("scope", scope),
        evidence,
        alarm,
        "verify --only " + id,
        alarm ? "" : textOr("caveat", ""),
        id);
  }

  /** This claim about something that the paper reports. Its first evidence decides. */
  Claim reported(String topic, String statement, String scope, List<Evidence> by, String command) {
    Verdict verdict = by.get(0).verdict();
    return new Claim(
        id, Claim.Origin.PAPER, topic, statement, "", verdict, scope, by, false, command);
  }

  /** This section: a paragraph for each line of its text, then one for each claim of ours. */
  Findings section(List<Claim> claims, List<Table> tables, List<Figure> figures, Object... text) {
    List<String> paragraphs = new ArrayList<>(textOr("text", "", text).lines().toList());
    for (Claim claim : claims) {
      if (claim.origin() == Claim.Origin.OURS) {
        String lead =
            claim.alarm() ? "This run does not support " + claim.id() + "." : claim.statement();
        paragraphs.add("**" + lead + "** " + Phrases.of(claim));
      }
    }
    Section section = new Section(id, text("title"), paragraphs, tables, figures);
    return new Findings(claims, List.of(section), Map.of());
  }

  /** This table, whose id follows the prefix. A short row leaves out the last headings. */
  Table table(String prefix, List<List<String>> rows, Object... words) {
    List<String> header = List.of(text("header").split(" \\| ", -1));
    int columns = rows.isEmpty() ? header.size() : rows.get(0).size();
    String caption = text("caption", words);
    return new Table(prefix + id, text("title", words), caption, header.subList(0, columns), rows);
  }
}
