package signcomp.proof;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hipparchus.fraction.BigFraction;
import signcomp.evidence.Evidence;
import signcomp.evidence.Verdict;
import signcomp.number.RationalArithmetic;

/** Turns the solver's answers about one goal into evidence. */
final class GoalCheck {
  private final Goal goal;
  private final Function<Formula, Solver.Answer> solver;

  private GoalCheck(Goal goal, Function<Formula, Solver.Answer> solver) {
    this.goal = goal;
    this.solver = solver;
  }

  /**
   * Proved only if no counterexample exists and the hypotheses can hold; refuted only by an exact
   * witness.
   */
  static Evidence run(Goal goal, Function<Formula, Solver.Answer> solver) {
    return new GoalCheck(goal, solver).judge();
  }

  private Evidence judge() {
    Solver.Answer answer = solver.apply(goal.question());
    if (answer instanceof Solver.Unknown unknown) {
      return undecided(unknown.reason());
    }
    if (answer instanceof Solver.Candidate candidate) {
      return witnessed(candidate.point());
    }
    if (goal.example()) {
      return evidence(Verdict.REFUTED, "Z3 shows that no such example exists.");
    }
    if (goal.dependsOnSize()) {
      return undecided("the trace did not generalise to every size");
    }
    Solver.Answer premise = solver.apply(goal.premise());
    if (premise instanceof Solver.Unknown unknown) {
      return undecided("its hypotheses may be contradictory: " + unknown.reason());
    }
    if (premise instanceof Solver.Impossible) {
      return undecided("its hypotheses are contradictory");
    }
    return evidence(
        Verdict.PROVED,
        "Z3 proved it on the traced code, and that its hypotheses can hold ("
            + goal.scope()
            + ").");
  }

  private Evidence witnessed(Map<String, BigFraction> point) {
    try {
      if (!goal.question().holdsAt(point)) {
        return undecided("the solver's witness did not hold in exact arithmetic");
      }
    } catch (ArithmeticException undefined) {
      return undecided("the solver's witness could not be checked: " + undefined.getMessage());
    }
    String witness =
        new TreeMap<>(point)
            .entrySet().stream()
                .map(
                    entry ->
                        entry.getKey()
                            + " = "
                            + RationalArithmetic.INSTANCE.format(entry.getValue()))
                .collect(Collectors.joining(", "));
    Evidence evidence =
        goal.example()
            ? evidence(Verdict.PROVED, "Z3 found an example, checked again in exact arithmetic.")
            : evidence(
                Verdict.REFUTED, "Z3 found a counterexample, checked again in exact arithmetic.");
    return evidence.with("witness", witness);
  }

  private Evidence undecided(String reason) {
    return evidence(Verdict.UNDECIDED, "Not proved: " + reason + ".");
  }

  private Evidence evidence(Verdict verdict, String summary) {
    return Evidence.of(Evidence.Method.SOLVER, goal.step(), verdict, summary)
        .with("goal", goal.id())
        .with("scope", goal.scope());
  }
}
