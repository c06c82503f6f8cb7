package signcomp.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static signcomp.paper.Exact.Q;
import static signcomp.paper.Exact.assertRefused;
import static signcomp.paper.Exact.assertSides;
import static signcomp.paper.Exact.q;
import static signcomp.paper.Exact.thresholds;
import static signcomp.paper.Exact.vector;

import java.util.List;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import signcomp.number.Lists;
import signcomp.number.Vector;

/** Worked on Θ = 0, 6, 30, 126 with γ = 2, c_M = 3 and ε = 1. */
class TailShiftTest {
  private static final ShiftedThresholds<BigFraction> START =
      ShiftedThresholds.of(thresholds(2, 3, 4));
  private static final TailShift<BigFraction> RULE = new TailShift<>(Q, q(3), q(1));

  private static Vector<BigFraction> firstFour(ShiftedThresholds<BigFraction> thresholds) {
    return Vector.generate(Q, 4, j -> thresholds.at(j));
  }

  @Test
  void amount() {
    // 10 + 2·(3·5 + 1) − 30.
    assertThat(RULE.amount(q(10), q(2), q(5), q(30))).isEqualTo(q(12));
    assertThat(RULE.amount(q(10), q(2), q(1), q(30))).isEqualTo(q(0));
  }

  @Test
  void shiftsMoveOnlyTheTailAndLeaveTheOldValueAlone() {
    ShiftedThresholds<BigFraction> once = RULE.apply(START, 1, q(10), q(5));
    ShiftedThresholds<BigFraction> thrice = once.shifted(1, q(1)).shifted(2, q(100));
    assertThat(firstFour(START)).isEqualTo(vector("0 6 30 126"));
    assertThat(firstFour(once)).isEqualTo(vector("0 6 42 138"));
    assertThat(firstFour(thrice)).isEqualTo(vector("0 6 43 239"));
    assertThat(Lists.map(vector("42 43 238 239").entries(), thrice::cell))
        .containsExactly(1L, 2L, 2L, 3L);
  }

  @Test
  void residualLengthIsMetExactlyWhileThePrintedConditionFails() {
    ShiftedThresholds<BigFraction> shifted = RULE.apply(START, 1, q(10), q(5));
    Corollary1<BigFraction> corollary =
        Corollary1.after(RULE, List.of(shifted, START), List.of(1L, 2L), vector("10 30"), q(5));
    assertSides(corollary.residualLength(), "16", "<=", "16");
    assertSides(corollary.theorem1().condition(), "15", "<", "16");
    // λ_1 − (10 − 6)/2.
    assertThat(Theorem1.printedResidual(shifted, 1, q(10))).isEqualTo(q(10));
  }

  @Test
  void guards() {
    assertRefused(() -> new TailShift<>(Q, q(0), q(1)), "c_M");
    assertRefused(() -> new TailShift<>(Q, q(1), q(0)), "epsilon must exceed 0 (eq. 23)");
    assertRefused(() -> RULE.requiredResidual(q(-1)), "V must be at least 0");
    assertRefused(() -> START.shifted(-1, q(1)), "cell index");
    assertRefused(() -> START.shifted(0, q(-1)), "a tail shift must be at least 0");
    assertRefused(() -> START.shifted(2, q(1)).shifted(1, q(1)), "must be in cell 2 or later");
  }
}
