package signcomp.proof;

import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Function;
import org.hipparchus.fraction.BigFraction;
import signcomp.expression.Tape;
import signcomp.number.Lists;
import signcomp.number.RationalArithmetic;
import signcomp.proof.GoalResult.Outcome;

/**
 * One algebraic step: for all real values of its variables the hypotheses imply the conclusion, or,
 * for an example, some values meet both.
 *
 * @param id names its SMT-LIB file
 * @param step the step in a few words
 * @param scope the sizes that it covers
 * @param claims the ledger entries that rest on it directly
 */
record Goal(
    String id,
    String step,
    GoalScope scope,
    List<String> claims,
    List<Formula> hypotheses,
    Formula conclusion) {
  boolean isExample() {
    return scope == GoalScope.EXAMPLE;
  }

  /** The hypotheses, which must be able to hold. */
  Formula premise() {
    return new Formula.All(hypotheses);
  }

  /** What the solver is asked to satisfy: a counterexample, or the example. */
  Formula question() {
    Formula wanted = isExample() ? conclusion : new Formula.Not(conclusion);
    return new Formula.All(Lists.concat(hypotheses, List.of(wanted)));
  }

  /**
   * Proved only if no counterexample exists and the hypotheses can hold; a witness counts only once
   * it is checked exactly.
   */
  GoalResult check(Function<Formula, Solver.Answer> solver) {
    Solver.Answer answer = solver.apply(question());
    if (answer instanceof Solver.Unknown unknown) {
      return ended(Outcome.OPEN, unknown.reason());
    }
    if (answer instanceof Solver.Candidate candidate) {
      return witnessed(candidate.point());
    }
    if (isExample()) {
      return ended(Outcome.NO_EXAMPLE, "");
    }
    if (Tape.of(question().sides()).variables().stream().anyMatch(TraceSize::isEntry)) {
      return ended(Outcome.OPEN, "the trace did not generalise to every size");
    }
    Solver.Answer premise = solver.apply(premise());
    if (premise instanceof Solver.Unknown unknown) {
      return ended(Outcome.OPEN, "its hypotheses may be contradictory: " + unknown.reason());
    }
    return premise instanceof Solver.Impossible
        ? ended(Outcome.OPEN, "its hypotheses are contradictory")
        : ended(Outcome.PROVED, "");
  }

  GoalResult ended(Outcome outcome, String detail) {
    return new GoalResult(id, step, scope, claims, outcome, detail);
  }

  private GoalResult witnessed(Map<String, BigFraction> point) {
    try {
      if (!question().holdsAt(point)) {
        return ended(Outcome.OPEN, "the solver's witness did not hold in exact arithmetic");
      }
    } catch (ArithmeticException e) {
      return ended(Outcome.OPEN, "the solver's witness could not be checked: " + e.getMessage());
    }
    StringJoiner values = new StringJoiner(", ");
    new TreeMap<>(point)
        .forEach((name, x) -> values.add(name + " = " + RationalArithmetic.INSTANCE.format(x)));
    return ended(isExample() ? Outcome.EXAMPLE : Outcome.COUNTEREXAMPLE, values.toString());
  }
}
