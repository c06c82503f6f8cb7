package signcomp.report.text.theory;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import signcomp.audit.WitnessResult;
import signcomp.audit.property.PropertyResult;
import signcomp.audit.property.PropertyResult.Outcome;
import signcomp.audit.property.PropertyResult.Precision;
import signcomp.evidence.Evidence;
import signcomp.evidence.Evidence.Method;
import signcomp.evidence.Verdict;
import signcomp.io.Decimals;
import signcomp.proof.GoalResult;

/** Puts the result of a property, a solver goal or a witness into words. */
final class CheckEvidence {
  private CheckEvidence() {}

  static Evidence of(PropertyResult result) {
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
      case INCONCLUSIVE ->
          "None of " + trials + " trials reached " + missed + "; try another seed.";
      case REFUTED -> "Trial " + trials + " gave a counterexample, checked in exact arithmetic.";
      case FAILED -> "A trial failed, though its case is no exact counterexample to the claim.";
    };
  }

  static Evidence of(GoalResult goal) {
    Verdict verdict =
        switch (goal.outcome()) {
          case PROVED, EXAMPLE -> Verdict.PROVED;
          case COUNTEREXAMPLE, NO_EXAMPLE -> Verdict.REFUTED;
          case CHANGES_WITH_SIZE, OPEN -> Verdict.UNDECIDED;
        };
    String summary =
        switch (goal.outcome()) {
          case PROVED ->
              "Z3 proved it on the traced code, and that its hypotheses can hold (%1$s).";
          case EXAMPLE -> "Z3 found an example, checked again in exact arithmetic.";
          case COUNTEREXAMPLE -> "Z3 found a counterexample, checked again in exact arithmetic.";
          case NO_EXAMPLE -> "Z3 shows that no such example exists.";
          case CHANGES_WITH_SIZE -> "Traced with %2$s, the code is not the formula given to Z3.";
          case OPEN -> "Not proved: %2$s.";
        };
    Evidence evidence =
        Evidence.of(
                Method.SOLVER, goal.step(), verdict, summary.formatted(goal.scope(), goal.detail()))
            .with("goal", goal.id())
            .with("scope", goal.scope().toString());
    if (goal.outcome() == GoalResult.Outcome.EXAMPLE
        || goal.outcome() == GoalResult.Outcome.COUNTEREXAMPLE) {
      evidence = evidence.with("witness", goal.detail());
    }
    return goal.contradicts() ? evidence.raisingAlarm() : evidence;
  }

  static Evidence of(WitnessResult witness) {
    List<String> observed = new ArrayList<>();
    witness.observed().forEach((name, value) -> observed.add(name + " = " + Decimals.brief(value)));
    String shows = witness.supports() ? " shows " : " fails to show ";
    Verdict supported = witness.exact() ? Verdict.PROVED : Verdict.TESTED;
    return new Evidence(
        witness.exact() ? Method.EXACT : Method.SIMULATION,
        witness.step(),
        witness.supports() ? supported : Verdict.UNDECIDED,
        "The scenario %s: %s."
            .formatted(witness.scenario() + shows + witness.step(), String.join("; ", observed)),
        Map.of("scenario", path(witness)),
        Map.of(),
        !witness.supports());
  }

  /** Where the witness lies, in the repository and in a report alike. */
  static String path(WitnessResult witness) {
    return "specs/scenarios/" + witness.scenario() + ".toml";
  }
}
