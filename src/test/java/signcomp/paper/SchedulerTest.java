package signcomp.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static signcomp.paper.Exact.Q;
import static signcomp.paper.Exact.assertRefused;
import static signcomp.paper.Exact.q;
import static signcomp.paper.Exact.thresholds;
import static signcomp.paper.Exact.vector;

import java.util.List;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class SchedulerTest {
  /** Θ_1 = 0, 1, 5, 21 and Θ_2 = 0, 2, 10, 42. */
  private static final VectorScheduler<BigFraction> VECTOR =
      VectorScheduler.of(vector("1 2"), q(1), q(4));

  private static final VectorScheduler<BigFraction> SHIFTING =
      VECTOR.withTailShift(new TailShift<>(Q, q(2), q(1)));
  private static final ScalarScheduler<BigFraction> SCALAR =
      new ScalarScheduler<>(thresholds(2, 1, 4), SignPatterns.binary(2));

  @Test
  void vectorSignsAlternatePerChannel() {
    assertThat(VECTOR.cells(vector("5 5"))).containsExactly(2L, 1L);
    assertThat(VECTOR.signs(List.of(2L, 1L))).isEqualTo(Signs.of(1, -1));
    assertThat(VECTOR.thetaRate(vector("3 5"))).isEqualTo(vector("3 10"));
    assertThat(VECTOR.afterSwitch(List.of(1L, 0L), vector("1 1"), q(100))).isSameAs(VECTOR);
  }

  @Test
  void scalarSignsFollowThePatterns() {
    SignCompensator<BigFraction> wrapper =
        SignCompensator.start(SCALAR).advance(vector("3 7"), q("1/2"), q(9));
    assertThat(wrapper.theta()).isEqualTo(vector("10"));
    assertThat(wrapper.cells()).containsExactly(2L);
    assertThat(wrapper.control(vector("3 4"))).isEqualTo(vector("3 -4"));
    assertThat(wrapper.scheduler()).isSameAs(SCALAR);
  }

  @Test
  void aSwitchShiftsEveryChannelAndNothingElseDoes() {
    SignCompensator<BigFraction> before =
        SignCompensator.start(SHIFTING, vector("1/2 0")).moveTo(vector("3/4 1"), q(100));
    assertThat(before.scheduler()).isSameAs(SHIFTING);
    // c_M·V + ε = 21, so the cells end at 1 + 21 and 1 + 2·21.
    SignCompensator<BigFraction> after = before.moveTo(vector("1 1"), q(10));
    assertThat(after.signs()).isEqualTo(Signs.of(-1, 1));
    assertThat(after.moveTo(vector("21.9 42.9"), q(0)).cells()).containsExactly(1L, 0L);
    assertThat(after.moveTo(vector("22 43"), q(0)).cells()).containsExactly(2L, 1L);
  }

  @Test
  void guards() {
    assertRefused(() -> VectorScheduler.of(vector(""), q(1), q(2)), "at least one channel");
    assertRefused(() -> VECTOR.cells(vector("1")), "size of theta");
    assertRefused(() -> VECTOR.signs(List.of(1L)), "number of cells");
    assertRefused(() -> VECTOR.signs(List.of(1L, -1L)), "cell index");
    assertRefused(() -> SCALAR.signs(List.of(1L, 1L)), "number of cells");
    assertRefused(() -> SCALAR.thetaRate(vector("1")), "size of psi");
    assertRefused(() -> SignCompensator.start(SCALAR).advance(vector("1 1"), q(-1), q(0)), "dt");
    assertRefused(
        () -> SignCompensator.start(SCALAR, vector("2")).moveTo(vector("1"), q(0)),
        "change of theta");
  }
}
