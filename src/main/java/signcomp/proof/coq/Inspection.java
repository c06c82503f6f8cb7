package signcomp.proof.coq;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import signcomp.io.Json;

/**
 * A generated Coq file that checks the compiled proofs. It imports the files of statements and no
 * others, and calls everything else by its absolute name, which no source can mask.
 *
 * @param proofs the proof that each line checks, by line number
 * @param facts likewise, the result of the Java code
 */
record Inspection(String script, Map<Long, Theorem.Proof> proofs, Map<Long, Compared> facts) {
  /** The standard library's axioms for real numbers and classical logic. */
  static final Set<String> ALLOWED_AXIOMS =
      Set.of("classic", "functional_extensionality_dep", "sig_forall_dec", "sig_not_dec");

  /** The file in which Coq lists what the checked proofs and facts rest on. */
  static final String USED = "used";

  /** The file in which it lists what the sources admit or assume, used or not. */
  static final String DECLARED = "declared";

  private static final String ROOT = "Signcomp.Proofs.";

  /** A fact, and the group that it belongs to. */
  record Compared(CodeComparison group, CoqFact fact) {}

  static Inspection of(
      List<String> statementModules,
      List<Theorem.Proof> proofs,
      Map<CodeComparison, List<CoqFact>> groups) {
    List<String> lines = new ArrayList<>();
    lines.add("Require Import Reals NArith List. Require Signcomp.Proofs.");
    statementModules.forEach(module -> lines.add("Import " + ROOT + module + "."));
    // These come last, so that only the library's own axioms are printed under their short names.
    lines.add("Require Import Classical_Prop FunctionalExtensionality ClassicalDedekindReals.");
    int header = lines.size();
    Map<Long, Theorem.Proof> proofLines = new HashMap<>();
    for (Theorem.Proof proof : proofs) {
      lines.add(
          "Definition line_%s : %s := %s."
              .formatted(lines.size(), ROOT + proof.statement(), ROOT + proof.term()));
      proofLines.put((long) lines.size(), proof);
    }
    Map<Long, Compared> factLines = new HashMap<>();
    for (Map.Entry<CodeComparison, List<CoqFact>> group : groups.entrySet()) {
      for (CoqFact fact : group.getValue()) {
        lines.add(lemma("line_" + lines.size(), fact));
        factLines.put((long) lines.size(), new Compared(group.getKey(), fact));
      }
    }
    // Listing assumptions walks the whole library, so it is done once for everything.
    StringBuilder all = new StringBuilder("Definition everything :=");
    for (int i = header; i < lines.size(); i++) {
      all.append(" let _ := line_").append(i).append(" in");
    }
    lines.add(all + " I.");
    lines.add("Redirect \"" + USED + "\" Print Assumptions everything.");
    lines.add(
        "Redirect \"%s\" Search [is:Axiom | is:Conjecture | is:Parameter] inside Signcomp.Proofs."
            .formatted(DECLARED));
    return new Inspection(String.join("\n", lines) + "\n", proofLines, factLines);
  }

  /** The names in one of Coq's listings. Disabled kernel checks are listed like axioms. */
  static List<String> names(String listing) {
    return listing
        .lines()
        .filter(line -> !line.equals("Axioms:") && !line.equals("Closed under the global context"))
        .map(line -> line.replaceFirst("[\\s:].*", ""))
        .filter(name -> !name.isEmpty())
        .sorted()
        .toList();
  }

  private static String lemma(String name, CoqFact fact) {
    String context = fact.kind() == CoqFact.Kind.IDENTITY ? TracedIdentities.CONTEXT : "";
    return "Lemma %s : %s %s. Proof. %sEvaluate.%s. Qed."
        .formatted(name, context, fact.proposition(), ROOT, Json.word(fact.kind()));
  }
}
