package signcomp.proof;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import signcomp.Tools;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;

class SolverTest {
  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;
  private static final Expr X = Expr.variable("x");

  @BeforeEach
  void needsZ3() {
    Tools.assume(Solver.unavailable().isEmpty(), "Z3's native library cannot load");
  }

  private static Solver.Answer check(Formula... parts) {
    return Solver.check(Formula.all(parts), Duration.ofSeconds(60));
  }

  @Test
  void findsTheOnlySolution() {
    assertThat(check(Formula.equal(A.multiply(A.of(3), X), A.of(-2))))
        .isEqualTo(new Solver.Candidate(Map.of("x", new BigFraction(-2, 3))));
  }

  @Test
  void eachOperationMeansWhatItMeansInExactArithmetic() {
    // Worked at x = -4.
    Map<Expr, String> values =
        Map.of(
            A.abs(X),
            "4",
            A.sign(X),
            "-1",
            A.min(X, A.one()),
            "-4",
            A.max(X, A.one()),
            "1",
            A.power(X, -3),
            "-0.015625",
            A.signedPower(X, A.of("1.5")),
            "-8",
            A.realPower(A.negate(X), A.of("-0.5")),
            "0.5",
            A.divide(A.one(), X),
            "-0.25",
            A.sqrt(A.subtract(A.of(5), X)),
            "3");
    values.forEach(
        (expr, value) -> {
          Formula claim = Formula.equal(expr, A.of(value));
          assertThat(check(Formula.equal(X, A.of(-4)), new Formula.Not(claim)))
              .as("%s", expr)
              .isInstanceOf(Solver.Impossible.class);
          assertThat(check(Formula.equal(X, A.of(-4)), claim))
              .as("%s", expr)
              .isInstanceOf(Solver.Candidate.class);
        });
  }

  @Test
  void anUndefinedTermRulesOutNoPoint() {
    assertThat(check(Formula.less(X, A.zero()), Formula.atMost(A.zero(), A.sqrt(X))))
        .isInstanceOf(Solver.Candidate.class);
    assertThat(check(Formula.equal(X, A.zero()), Formula.atMost(A.zero(), A.divide(A.one(), X))))
        .isInstanceOf(Solver.Candidate.class);
  }

  @Test
  void transcendentalsKeepTheirRangeAndNoMore() {
    Expr circle = A.add(A.power(A.sin(X), 2), A.power(A.cos(X), 2));
    assertThat(check(Formula.less(A.one(), circle))).isInstanceOf(Solver.Impossible.class);
    assertThat(check(Formula.less(A.multiply(X, A.tanh(X)), A.zero())))
        .isInstanceOf(Solver.Impossible.class);
    assertThat(check(Formula.less(A.exp(X), A.of("1e-9")))).isInstanceOf(Solver.Candidate.class);
    assertThat(check(Formula.less(A.multiply(X, A.sin(X)), A.zero())))
        .isInstanceOf(Solver.Candidate.class);
  }

  @Test
  void eachRelaxedFunctionAdmitsItsTrueValueAndNotOneAcrossItsBound() {
    // At x = 1/2, to four places.
    Map<Expr, List<String>> trueAndFalse =
        Map.of(
            A.exp(X), List.of("1.6487", "1.49"),
            A.log(X), List.of("-0.6931", "-0.49"),
            A.tanh(X), List.of("0.4621", "0.51"),
            A.atan(X), List.of("0.4636", "-0.01"),
            A.sin(X), List.of("0.4794", "0.51"),
            A.cos(X), List.of("0.8776", "1.01"),
            A.floor(X), List.of("0", "-0.5"));
    Formula half = Formula.equal(X, A.of("0.5"));
    trueAndFalse.forEach(
        (f, values) -> {
          assertThat(check(half, Formula.equal(f, A.of(values.get(0)))))
              .as("%s", f)
              .isInstanceOf(Solver.Candidate.class);
          assertThat(check(half, Formula.equal(f, A.of(values.get(1)))))
              .as("%s", f)
              .isInstanceOf(Solver.Impossible.class);
        });
  }

  @Test
  void aVariableNameStaysText() {
    String name = "x Real)(assert false)(declare-const y";
    assertThat(check(Formula.equal(Expr.variable(name), A.one())))
        .isEqualTo(new Solver.Candidate(Map.of(name, BigFraction.ONE)));
  }
}
