package signcomp.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static signcomp.paper.Exact.Q;
import static signcomp.paper.Exact.assertRefused;
import static signcomp.paper.Exact.assertSides;
import static signcomp.paper.Exact.matrix;
import static signcomp.paper.Exact.q;
import static signcomp.paper.Exact.thresholds;
import static signcomp.paper.Exact.vector;

import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;

class TheoremsTest {
  @Test
  void remark1() {
    // ‖k‖ = 5, ‖Pb‖ = 13, ‖b‖ = 5, ‖P‖ = 3: 5·(13 + 3·5/10)/2.
    assertThat(
            Remark1.linear(
                matrix("3 4"), matrix("5/3 0; 0 3"), matrix("3; 4"), q("1/10"), q(3), q(2)))
        .isEqualTo(q("145/4"));
    assertRefused(
        () -> Remark1.linear(matrix("1"), matrix("1"), matrix("1 1"), q(0), q(1), q(1)),
        "row count of K");
    assertRefused(
        () -> Remark1.linear(matrix("1"), matrix("1"), matrix("1"), q(0), q(1), q(0)),
        "eigenvalue of Q");
  }

  @Test
  void proposition1() {
    Proposition1<BigFraction> proposition = new Proposition1<>(Q, q("1/8"));
    assertSides(proposition.condition(), "1/4", "<", "1");
    assertSides(proposition.decay(q(-7), q(8)).conclusion(), "-7", "<=", "-6");
    assertSides(proposition.thetaBound(q(2), q(4), q(17), q(1)).conclusion(), "3", "<=", "4");
    assertRefused(() -> new Proposition1<>(Q, q(0)), "c_M");
  }

  @Test
  void anOutcomeTellsTheThreeCasesApart() {
    assertThat(new Proposition1<>(Q, q("1/8")).decay(q(-6), q(8)).outcome())
        .isInstanceOf(Outcome.ConclusionHolds.class);
    assertThat(new Proposition1<>(Q, q("1/8")).decay(q(-5), q(8)).outcome())
        .isInstanceOf(Outcome.ConclusionFails.class);
    Outcome<BigFraction> notMet = new Proposition1<>(Q, q("1/2")).decay(q(1), q(8)).outcome();
    assertThat(notMet).isInstanceOf(Outcome.HypothesisNotMet.class);
    assertThat(notMet.inequality()).hasToString("(17): 1 < 1");
  }

  @Test
  void treesLeaveAnOutcomeUndecided() {
    ExprArithmetic a = ExprArithmetic.INSTANCE;
    Expr x = Expr.variable("x");
    assertThat(new Proposition1<>(a, x).decay(a.zero(), a.zero()).outcome())
        .isInstanceOf(Outcome.Undecided.class);
    Outcome<Expr> open = new Proposition1<>(a, a.of("0.25")).decay(x, a.of(2)).outcome();
    assertThat(open).isInstanceOf(Outcome.Undecided.class);
    assertThat(open.inequality()).hasToString("(18): x <= -1");
    assertThat(open.inequality().holds()).isFalse();
  }

  @Test
  void storage() {
    // −3 + (4/2 + 12/3)/2.
    assertSides(Storage.doesNotRise(q(-3), q(2), vector("4 12"), vector("2 3")), "0", "<=", "0");
    assertThat(Storage.value(q(1), q(4), vector("6"), vector("3"))).isEqualTo(q("3/2"));
    assertRefused(() -> Storage.value(q(1), q(0), vector("1"), vector("1")), "c_M");
    assertRefused(() -> Storage.value(q(1), q(1), vector("1"), vector("1 1")), "size of gamma");
  }

  @Test
  void theorem1() {
    Theorem1<BigFraction> theorem = new Theorem1<>(q(2), q(3), vector("9 7"));
    assertSides(theorem.condition(), "6", "<", "7");
    assertSides(theorem.traps(vector("5 1")).conclusion(), "0", "<", "4");
    assertThat(theorem.traps(vector("0 7")).outcome()).isInstanceOf(Outcome.ConclusionFails.class);
    assertThat(new Theorem1<>(q(2), q(3), vector("9 6")).traps(vector("0 0")).outcome())
        .isInstanceOf(Outcome.HypothesisNotMet.class);
    assertRefused(() -> new Theorem1<>(q(0), q(3), vector("1")), "c_M");
  }

  @Test
  void theorem2() {
    Theorem2<BigFraction> theorem = new Theorem2<>(thresholds(7, 5, 6), q(2));
    assertSides(theorem.condition(), "5", "<", "6");
    // λ_1 = 30, and the entry bound is 3 + 2·30/5.
    assertSides(theorem.longEnough(1, q(3)), "30", "<", "30");
    assertThat(theorem.traps(1, q(3), q(0)).outcome()).isInstanceOf(Outcome.HypothesisNotMet.class);
    assertThat(theorem.traps(2, q(3), q(179)).outcome())
        .isInstanceOf(Outcome.ConclusionHolds.class);
    assertThat(theorem.traps(2, q(3), q(180)).outcome())
        .isInstanceOf(Outcome.ConclusionFails.class);
    assertRefused(() -> new Theorem2<>(thresholds(1, 1, 2), q(0)), "c_M");
  }
}
