package signcomp.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static signcomp.paper.Exact.assertRefused;
import static signcomp.paper.Exact.q;
import static signcomp.paper.Exact.thresholds;
import static signcomp.paper.Exact.vector;

import org.apfloat.Apfloat;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import signcomp.number.ApfloatArithmetic;
import signcomp.number.DoubleArithmetic;
import signcomp.number.Lists;
import signcomp.number.RangeException;

class ThresholdsTest {
  private static final DoubleArithmetic D = DoubleArithmetic.INSTANCE;

  /** Θ = 0, 6, 30, 126, 510. */
  private static final Thresholds<BigFraction> WORKED = thresholds(2, 3, 4);

  @Test
  void closedForm() {
    assertThat(Lists.generate(5, k -> WORKED.at(k))).isEqualTo(vector("0 6 30 126 510").entries());
    assertThat(WORKED.lambda(2)).isEqualTo(q(48));
  }

  @Test
  void cellsAreHalfOpen() {
    assertThat(Lists.map(vector("0 5.999 6 29.999 30 125 126 510").entries(), WORKED::cell))
        .containsExactly(0L, 0L, 1L, 1L, 2L, 2L, 3L, 4L);
  }

  @Test
  void lookupIsExactAtRoundedBoundaries() {
    Thresholds<Double> thresholds = new Thresholds<>(D, 0.9, 268.0, 1.005);
    for (long k = 1; k < 2000; k++) {
      assertThat(thresholds.cell(thresholds.at(k))).isEqualTo(k);
      assertThat(thresholds.cell(Math.nextDown(thresholds.at(k)))).isEqualTo(k - 1);
    }
  }

  @Test
  void rJustAboveOneLosesNoDigits() {
    // 1 + r + r² with r = 1 + 2^−40.
    assertThat(new Thresholds<>(D, 1.0, 1.0, 1 + 0x1p-40).at(3))
        .isCloseTo(3 + 3 * 0x1p-40, within(1e-15));
  }

  @Test
  void aMillionCellsInApfloat() {
    ApfloatArithmetic a = new ApfloatArithmetic(40);
    Thresholds<Apfloat> thresholds = new Thresholds<>(a, a.one(), a.of(9), a.of(10));
    // Θ_k = 10^k − 1.
    assertThat(a.divide(thresholds.at(1_000_000), new Apfloat("1e1000000")).doubleValue())
        .isCloseTo(1, within(1e-15));
    assertThat(thresholds.cell(thresholds.at(1_000_000))).isEqualTo(1_000_000);
    assertThat(thresholds.cell(new Apfloat("9.99999999999999999999999999e999999")))
        .isEqualTo(999_999);
  }

  @Test
  void overflowInDoublesPointsToArbitraryPrecision() {
    Thresholds<Double> thresholds = new Thresholds<>(D, 1.0, 9.0, 10.0);
    assertThat(thresholds.cell(5e307)).isEqualTo(307);
    assertThatThrownBy(() -> thresholds.at(309))
        .isInstanceOf(RangeException.class)
        .hasMessageContaining("--digits");
    // Θ_315 would fit, but r^315 does not: an error, never a wrong cell.
    assertThatThrownBy(() -> new Thresholds<>(D, 1.0, 9e-10, 10.0).cell(2e305))
        .isInstanceOf(RangeException.class);
  }

  @Test
  void aCellIndexBeyondLongIsAnError() {
    ApfloatArithmetic a = new ApfloatArithmetic(40);
    assertThatThrownBy(
            () ->
                new Thresholds<>(a, a.one(), a.one(), a.of("1.000000000000000000000000000001"))
                    .cell(a.of("1e20")))
        .isInstanceOf(RangeException.class)
        .hasMessageContaining("2^62");
  }

  @Test
  void guards() {
    assertRefused(() -> new Thresholds<>(D, 1.0, 1.0, 0.9), "r must exceed 1 (eq. 19), but is 0.9");
    assertRefused(
        () -> new Thresholds<>(D, 1.0, 1.0, Double.NaN), "r must exceed 1 (eq. 19), but is NaN");
    assertRefused(() -> thresholds(1, 1, 1), "r must exceed 1");
    assertRefused(() -> thresholds(0, 1, 2), "gamma");
    assertRefused(() -> thresholds(1, 0, 2), "lambda0");
    assertRefused(() -> WORKED.at(-1), "cell index");
    assertRefused(() -> WORKED.lambda(-1), "cell index");
    assertRefused(() -> WORKED.cell(q(-1)), "theta must be at least 0");
  }
}
