package signcomp.report.text.theory;

import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import signcomp.audit.Audit;
import signcomp.audit.JudgedEntry;
import signcomp.audit.LedgerEntry;
import signcomp.audit.LedgerEntry.Basis;
import signcomp.audit.WitnessResult;
import signcomp.audit.property.PropertyResult;
import signcomp.audit.property.PropertyResult.Outcome;
import signcomp.audit.property.PropertyResult.Precision;
import signcomp.evidence.Claim;
import signcomp.evidence.Evidence;
import signcomp.evidence.Evidence.Method;
import signcomp.evidence.Verdict;
import signcomp.io.Decimals;
import signcomp.number.Lists;
import signcomp.proof.GoalResult;

/** Puts a judged entry into words: its checks, what its verdict covers, and what it lacks. */
public final class TheoryClaims {
  private TheoryClaims() {}

  /** The line of the ledger, with any failed check first among its evidence. */
  public static Claim of(JudgedEntry judged, long seed) {
    LedgerEntry entry = judged.entry();
    List<Evidence> evidence =
        Streams.concat(
                judged.trials().stream().map(TheoryClaims::evidence),
                judged.witnesses().stream().map(TheoryClaims::evidence),
                judged.coq().stream(),
                judged.goals().stream().map(TheoryClaims::evidence),
                judged.supports().stream().map(TheoryClaims::evidence))
            .distinct()
            .sorted(Comparator.comparing(each -> !each.contradicts()))
            .toList();
    String need = entry.basis() == Basis.MATRIX_ALGEBRA ? "every size" : "the whole";
    String gap = whyNoCoq(judged).map(why -> " Coq is needed for " + need + ". " + why).orElse("");
    String covered = judged.alarm() ? alarm(judged, evidence) : proof(judged) + gap;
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
    return which + ". " + evidence(open.get(0)).summary();
  }

  private static Evidence evidence(PropertyResult result) {
    Map<String, String> values = new TreeMap<>();
    if (result.failure().isPresent()) {
      values.put("fails", result.failure().get().statement());
      values.put("witness", result.failure().get().witness());
    } else if (!result.dropsHypothesis()) {
      List<String> reached = new ArrayList<>();
      result.reached().forEach((situation, count) -> reached.add(situation + " (" + count + ")"));
      values.put("reached", String.join("; ", reached));
      result.margin().ifPresent(least -> values.put("smallest_margin", Decimals.rounded(least, 2)));
    }
    boolean simulated = result.precision() == Precision.SIMULATED;
    if (simulated) {
      values.put("tolerance", Decimals.full(PropertyResult.TOLERANCE));
    }
    return new Evidence(
        simulated ? Method.SIMULATION : Method.PROPERTY,
        (result.dropsHypothesis() ? "it fails without " : "") + result.step(),
        switch (result.outcome()) {
          case PASSED -> Verdict.TESTED;
          case REFUTED -> Verdict.REFUTED;
          case INCONCLUSIVE, FAILED -> Verdict.UNDECIDED;
        },
        summary(result),
        values,
        Map.of("trials", (long) result.trials(), "seed", result.seed()),
        result.contradicts());
  }

  private static String summary(PropertyResult result) {
    int trials = result.trials();
    if (result.dropsHypothesis() && !result.contradicts()) {
      return result.outcome() == Outcome.PASSED
          ? "Without " + result.step() + ", trial " + trials + " breaks the conclusion."
          : "Without " + result.step() + ", no trial breaks the conclusion; try another seed.";
    }
    String kind =
        switch (result.precision()) {
          case EXACT -> "random cases in exact arithmetic";
          case ROUNDED -> "random cases in floating point";
          case SIMULATED -> "random simulated loops";
        };
    String missed = String.join(", or ", Maps.filterValues(result.reached(), n -> n == 0).keySet());
    return switch (result.outcome()) {
      case PASSED -> "No counterexample in " + trials + " " + kind + ".";
      case INCONCLUSIVE -> "No trial reached " + missed + "; try another seed.";
      case REFUTED -> "Trial " + trials + " gave a counterexample, checked in exact arithmetic.";
      case FAILED -> "A trial failed, though its case is no exact counterexample to the claim.";
    };
  }

  private static Evidence evidence(GoalResult goal) {
    Verdict verdict =
        switch (goal.outcome()) {
          case PROVED, EXAMPLE -> Verdict.PROVED;
          case COUNTEREXAMPLE, NO_EXAMPLE -> Verdict.REFUTED;
          case CHANGES_WITH_SIZE, OPEN -> Verdict.UNDECIDED;
        };
    String summary =
        switch (goal.outcome()) {
          case PROVED -> "Z3 proved it on the traced code, and that its hypotheses can hold (%s).";
          case EXAMPLE -> "Z3 found an example, checked again in exact arithmetic.";
          case COUNTEREXAMPLE -> "Z3 found a counterexample, checked again in exact arithmetic.";
          case NO_EXAMPLE -> "Z3 shows that no such example exists.";
          case CHANGES_WITH_SIZE -> "Traced with %2$s, the code is not the formula given to Z3.";
          case OPEN -> "Not proved: %2$s.";
        };
    Map<String, String> values =
        new TreeMap<>(Map.of("goal", goal.id(), "scope", "" + goal.scope()));
    if (goal.outcome() == GoalResult.Outcome.EXAMPLE
        || goal.outcome() == GoalResult.Outcome.COUNTEREXAMPLE) {
      values.put("witness", goal.detail());
    }
    String words = summary.formatted(goal.scope(), goal.detail());
    return new Evidence(
        Method.SOLVER, goal.step(), verdict, words, values, Map.of(), goal.contradicts());
  }

  private static Evidence evidence(WitnessResult witness) {
    List<String> observed = new ArrayList<>();
    witness.observed().forEach((name, value) -> observed.add(name + " = " + Decimals.brief(value)));
    String shows = (witness.supports() ? " shows " : " fails to show ") + witness.step();
    Verdict supported = witness.exact() ? Verdict.PROVED : Verdict.TESTED;
    return new Evidence(
        witness.exact() ? Method.EXACT : Method.SIMULATION,
        witness.step(),
        witness.supports() ? supported : Verdict.UNDECIDED,
        "The scenario " + witness.scenario() + shows + ": " + String.join("; ", observed) + ".",
        Map.of("scenario", path(witness)),
        Map.of(),
        !witness.supports());
  }

  /** Where the witness lies, in the repository and in a report alike. */
  static String path(WitnessResult witness) {
    return "specs/scenarios/" + witness.scenario() + ".toml";
  }
}
