package signcomp.proof.coq;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import signcomp.evidence.Verdict;

/**
 * A generated Coq file that checks compiled theorems: their types, their axioms, and the Java
 * code's values. It also reads Coq's reply, in which whatever is not stated counts as failed.
 */
final class Inspection {
  /** The standard library's axioms for real numbers and classical logic. */
  static final Set<String> ALLOWED_AXIOMS =
      Set.of("classic", "functional_extensionality_dep", "sig_forall_dec", "sig_not_dec");

  // The library comes last, so that only its own axioms are printed under these short names.
  private static final String HEADER =
      """
      Require Import Reals Lra Lia Signcomp.Proofs.
      Import Statements Pointwise Evaluate.
      Require Import Classical_Prop FunctionalExtensionality ClassicalDedekindReals.
      """;
  private static final Pattern AXIOM_NAME = Pattern.compile("(?m)^\\S+");
  private static final String BEGIN = "@axioms";
  private static final String END = "@end";

  private final List<Theorem> theorems;
  private final Map<Ties, List<Fact>> facts = new TreeMap<>();

  Inspection(List<Theorem> theorems) {
    this.theorems = theorems;
    theorems.forEach(
        theorem -> theorem.ties().forEach(ties -> facts.computeIfAbsent(ties, Ties::facts)));
  }

  String script() {
    StringBuilder script = new StringBuilder(HEADER);
    List<String> names = new ArrayList<>();
    for (Theorem.Proof proof :
        theorems.stream()
            .flatMap(each -> Stream.of(each.proof(), each.witness()))
            .distinct()
            .toList()) {
      names.add("checked_" + proof.name());
      script.append(
          "Definition checked_"
              + proof.name()
              + " : "
              + proof.statement()
              + " := "
              + proof.term()
              + ".\n");
    }
    facts.forEach(
        (ties, list) -> {
          for (int i = 0; i < list.size(); i++) {
            String name = ties.name() + "_" + i;
            names.add(name);
            script.append(decide(name, list.get(i)));
          }
        });
    // Listing axioms walks the whole library, so it is done once for everything.
    return script
        + "Definition everything :=\n"
        + names.stream().map(name -> "  let _ := " + name + " in\n").collect(Collectors.joining())
        + "  I.\n"
        + say(BEGIN)
        + "Print Assumptions everything.\n"
        + say(END);
  }

  List<Fact> facts(Ties ties) {
    return facts.getOrDefault(ties, List.of());
  }

  /** What Coq established about fact i: proved, refuted or neither. */
  static Verdict verdict(String output, Ties ties, int i) {
    List<String> lines = output.lines().toList();
    String name = ties.name() + "_" + i;
    if (lines.contains("@true " + name)) {
      return Verdict.PROVED;
    }
    return lines.contains("@false " + name) ? Verdict.REFUTED : Verdict.UNDECIDED;
  }

  /**
   * All that Print Assumptions lists, which includes admitted proofs and disabled kernel checks;
   * empty if the output has no such list.
   */
  static Optional<List<String>> axioms(String output) {
    List<String> lines = output.lines().toList();
    int begin = lines.indexOf(BEGIN);
    int end = lines.lastIndexOf(END);
    if (begin < 0 || end < begin + 2) {
      return Optional.empty();
    }
    String listing =
        String.join("\n", lines.subList(begin + 1, end))
            .replaceFirst("^(Axioms:|Closed under the global context)", "");
    return Optional.of(
        AXIOM_NAME.matcher(listing).results().map(name -> name.group()).sorted().toList());
  }

  /**
   * A lemma that contains a proof of the fact, or of its negation, or neither, and says which. So
   * one wrong value does not hide the other results.
   */
  private static String decide(String name, Fact fact) {
    String tactic =
        "evaluate ltac:(idtac"
            + fact.roots().stream()
                .map(root -> "; try root " + Fact.real(root))
                .collect(Collectors.joining())
            + ")";
    return """
        Lemma NAME : True.
        Proof. pose (P := FACT).
          first [assert P by TACTIC; idtac "@true NAME"
                | assert (~ P) by TACTIC; idtac "@false NAME" | idtac]. exact I.
        Qed.
        """
        .replace("NAME", name)
        .replace("TACTIC", "(" + tactic + ")")
        .replace("FACT", fact.proposition());
  }

  private static String say(String marker) {
    return "Goal True. idtac \"" + marker + "\". Abort.\n";
  }
}
