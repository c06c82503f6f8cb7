package signcomp.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static signcomp.proof.GoalSet.real;
import static signcomp.proof.GoalSet.that;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import signcomp.PlantedError;
import signcomp.Tools;
import signcomp.expression.Expr;
import signcomp.number.Vector;
import signcomp.proof.GoalResult.Outcome;

/** Public so that a planted product can construct {@link Witnesses}. */
public class SolverProofsTest {
  private static Goal goal(GoalScope scope, Formula conclusion, Formula... hypotheses) {
    return new Goal("sample", "a sample", scope, List.of(), List.of(hypotheses), conclusion);
  }

  /** The witness of each goal that fails, by goal. */
  public static final class Witnesses implements Supplier<Map<String, String>> {
    @Override
    public Map<String, String> get() {
      return SolverProofs.goals(claim -> true).stream()
          .map(SolverProofs::check)
          .filter(result -> result.outcome() == Outcome.COUNTEREXAMPLE)
          .collect(Collectors.toMap(GoalResult::id, GoalResult::detail));
    }
  }

  @BeforeEach
  void needsZ3() {
    Tools.assume(Solver.unavailable().isEmpty(), "Z3's native library cannot load");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "paper/Mismatch | a.multiply(deltaBar, a.multiply(p.norm(), bi.norm())) | a.zero() | channel-bound",
        "paper/Mismatch | a.multiply(a.abs(qi), | a.multiply(a.abs(a.add(qi, qi)), | channel-bound-attained",
        "paper/Mismatch | ? a.zero() | ? a.of(-1) | psi-without-uncertainty",
        "paper/Remark1 | a.divide(fromParts(a, aM, bM, deltaBar), lambdaMinQ) | a.divide(fromParts(a, aM, bM, deltaBar), a.multiply(a.of(k.rowCount()), lambdaMinQ)) | remark-1-sum",
        "paper/TailShift | a.subtract(theta, nextThreshold) | a.subtract(nextThreshold, theta) | eq-25",
        "paper/Theorem2 | a.add(a.one(), a.multiply(a.of(2), cM)) | a.one() | theorem-2-eventually"
      })
  void aPlantedErrorFailsAGoalWithAWitness(
      String file, String original, String planted, String goal, @TempDir Path scratch)
      throws Exception {
    Map<?, ?> witnesses =
        (Map<?, ?>) PlantedError.in(file, original, planted, scratch).run(Witnesses.class);
    assertThat(witnesses.get(goal)).asString().contains(" = ");
  }

  @Test
  void textMeansTheComparisonsThatItShows() {
    Expr x = real("x");
    Expr y = real("y");
    assertThat(that("x < #2; #1 <= x; x = y*#1", real("a"), real("b")))
        .isEqualTo(
            Formula.all(
                Formula.less(x, real("b")),
                Formula.atMost(real("a"), x),
                Formula.equal(x, y.times(real("a")))));
  }

  @Test
  void contradictoryHypothesesProveNothing() {
    GoalResult result =
        SolverProofs.check(goal(GoalScope.ONE_STATE, that("0 < x"), that("x < 0; 0 < x")));
    assertThat(result.outcome()).isEqualTo(Outcome.OPEN);
    assertThat(result.detail()).contains("contradictory");
  }

  @Test
  void aGoalLeftAtOneSizeIsNotProvedForAll() {
    Vector<Expr> p = TraceSize.SOLVED.anySize("p");
    assertThat(SolverProofs.check(goal(GoalScope.ONE_STATE, that("0 <= #1", p.dot(p)))).outcome())
        .isEqualTo(Outcome.OPEN);
  }

  @Test
  void anImpossibleExampleIsRefuted() {
    assertThat(SolverProofs.check(goal(GoalScope.EXAMPLE, that("abs(x) < 0"))).outcome())
        .isEqualTo(Outcome.NO_EXAMPLE);
  }

  @Test
  void neitherSilenceNorAFalseWitnessDecidesAGoal() {
    Goal goal = goal(GoalScope.ONE_STATE, that("0 <= abs(x)"));
    assertThat(goal.check(formula -> new Solver.Unknown("time")).outcome()).isEqualTo(Outcome.OPEN);
    assertThat(goal.check(formula -> new Solver.Candidate(Map.of("x", BigFraction.ONE))).outcome())
        .isEqualTo(Outcome.OPEN);
  }
}
