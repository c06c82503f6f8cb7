package signcomp.report.text.theory;

import com.google.common.collect.Streams;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import signcomp.audit.Audit;
import signcomp.audit.JudgedEntry;
import signcomp.audit.LedgerEntry;
import signcomp.audit.LedgerEntry.Basis;
import signcomp.evidence.Claim;
import signcomp.evidence.Evidence;
import signcomp.evidence.Verdict;
import signcomp.number.Lists;
import signcomp.proof.GoalResult;

/** Puts a judgement into words: what its verdict covers, and what kept it from being stronger. */
public final class TheoryClaims {
  private TheoryClaims() {}

  /** The line of the ledger, with any failed check first among its evidence. */
  public static Claim of(JudgedEntry judged, long seed) {
    LedgerEntry entry = judged.entry();
    List<Evidence> evidence =
        Streams.concat(
                judged.trials().stream().map(CheckEvidence::of),
                judged.witnesses().stream().map(CheckEvidence::of),
                judged.coq().stream(),
                judged.goals().stream().map(CheckEvidence::of),
                judged.supports().stream().map(CheckEvidence::of))
            .distinct()
            .sorted(Comparator.comparing(each -> !each.contradicts()))
            .toList();
    String covered = judged.alarm() ? alarm(judged, evidence) : proof(judged) + coqGap(judged);
    return new Claim(
        entry.id(),
        entry.topic().origin,
        entry.topic().title,
        entry.statement(),
        entry.formula(),
        judged.verdict(),
        (entry.conditions() + " " + covered).strip(),
        evidence,
        judged.alarm(),
        "verify --only " + entry.id() + (seed == Audit.DEFAULT_SEED ? "" : " --seed " + seed),
        caveat(judged),
        entry.name());
  }

  /** The limit that it puts on the paper's results, if it stands. */
  static String caveat(JudgedEntry judged) {
    boolean stands = judged.verdict() == Verdict.PROVED || judged.verdict() == Verdict.TESTED;
    return stands ? judged.entry().caveat() : "";
  }

  /** What Coq said in place of a proof; empty if it gave one, or was not asked. */
  static Optional<String> whyNoCoq(JudgedEntry judged) {
    if (!judged.entry().basis().usesCoq() || judged.provedByCoq()) {
      return Optional.empty();
    }
    Stream<Evidence> open = judged.coq().stream().filter(each -> each.verdict() != Verdict.PROVED);
    return Optional.of(open.map(Evidence::summary).findFirst().orElse("It gave no answer."));
  }

  private static String alarm(JudgedEntry judged, List<Evidence> evidence) {
    String meaning =
        judged.verdict() == Verdict.REFUTED
            ? "It is false as this code computes it, so either the code or the claim is wrong."
            : "A check behind it failed, so this run does not vouch for it.";
    Stream<String> failed = evidence.stream().filter(Evidence::contradicts).map(Evidence::step);
    return meaning + failed.distinct().collect(Collectors.joining("; ", " Failed: ", "."));
  }

  private static String proof(JudgedEntry judged) {
    if (judged.verdict() == Verdict.TESTED) {
      return "Tested, not proved." + solverPart(judged);
    }
    if (judged.verdict() != Verdict.PROVED) {
      String missed = "The trials did not reach every case; try another seed.";
      return (judged.trials().isEmpty() ? "It has no trials." : missed) + solverPart(judged);
    }
    if (judged.provedWholeByCoq()) {
      return judged.coq().get(0).summary();
    }
    if (judged.solverLimit().isEmpty()) {
      return "Z3 proved each of its steps, for every size.";
    }
    return judged.provedByCoq()
        ? "Z3 proved each of its steps, and Coq the matrix algebra for every size."
        : "Z3 proved each of its steps, but some only for " + judged.solverLimit().get() + ".";
  }

  private static String solverPart(JudgedEntry judged) {
    if (judged.provedByZ3()) {
      String limit = judged.solverLimit().map(sizes -> ", some of them for " + sizes).orElse("");
      return " Z3 proved its algebraic steps" + limit + ".";
    }
    List<GoalResult> open = judged.goals().stream().filter(goal -> !goal.proved()).toList();
    if (open.isEmpty()) {
      return judged.entry().basis().usesSolver() ? " Z3 was given no goal for it." : "";
    }
    String which =
        open.size() == judged.goals().size()
            ? " Z3 proved none of its algebraic steps"
            : " Z3 left open: " + String.join("; ", Lists.map(open, GoalResult::step));
    return which + ". " + CheckEvidence.of(open.get(0)).summary();
  }

  private static String coqGap(JudgedEntry judged) {
    String need = judged.entry().basis() == Basis.MATRIX_ALGEBRA ? "every size" : "the whole";
    return whyNoCoq(judged).map(why -> " Coq is needed for " + need + ". " + why).orElse("");
  }
}
