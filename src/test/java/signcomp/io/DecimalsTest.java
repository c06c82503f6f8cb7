package signcomp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.Stream;
import org.apfloat.Apfloat;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import signcomp.number.RangeException;
import signcomp.number.SurdArithmetic;

class DecimalsTest {
  @Test
  void aDoubleGetsItsShortestForm() {
    assertThat(
            Stream.of(0.1, 3.0, -0.0, 1e-4, 1.5e-5, 1e15, 1e16, Double.parseDouble("2e23"))
                .map(Decimals::full))
        .containsExactly("0.1", "3", "0", "0.0001", "1.5e-5", "1000000000000000", "1e16", "2e23");
  }

  @Test
  void everyDoubleReadsBack() {
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      double x = Double.longBitsToDouble(random.nextLong());
      if (Double.isFinite(x)) {
        assertThat(Double.parseDouble(Decimals.full(x))).isEqualTo(x);
      }
    }
  }

  @Test
  void roundingNeverPadsWithZeros() {
    assertThat(Stream.of(123456.0, 120000.0, 9999.6, 0.012345678).map(Decimals::brief))
        .containsExactly("1.235e5", "120000", "1e4", "0.01235");
  }

  @Test
  void boundsRoundOutward() {
    BigFraction third = new BigFraction(-1, 3);
    assertThat(Decimals.down(third, 3)).isEqualTo("-0.334");
    assertThat(Decimals.up(third, 3)).isEqualTo("-0.333");
    // The double nearest 0.1 is above one tenth.
    assertThat(Decimals.up(0.1, 3)).isEqualTo("0.101");
    assertThat(Decimals.down(0.1, 3)).isEqualTo("0.1");
  }

  @Test
  void exponentsMayExceedAnInt() {
    Apfloat huge = new Apfloat("-1.23456e9000000000", 30);
    assertThat(Decimals.full(huge)).isEqualTo("-1.23456e9000000000");
    assertThat(Decimals.brief(huge)).isEqualTo("-1.235e9000000000");
    assertThat(Decimals.full(new Apfloat("12.5", 30))).isEqualTo("12.5");
    assertThat(Decimals.log10(new Apfloat("2e615", 30))).isCloseTo(615.30103, within(1e-5));
  }

  @Test
  void fractionsAreExactWhereTheyEnd() {
    assertThat(Decimals.full(new BigFraction(1, 1024))).isEqualTo("0.0009765625");
    assertThat(Decimals.full(new BigFraction(2, 3))).isEqualTo("0." + "6".repeat(39) + "7");
    SurdArithmetic a = SurdArithmetic.INSTANCE;
    assertThat(Decimals.rounded(a.sqrt(a.of(2)), 9)).isEqualTo("1.41421356");
  }

  @Test
  void nonNumbersAreNoAnswer() {
    assertThatThrownBy(() -> Decimals.full(Double.NaN)).isInstanceOf(RangeException.class);
    assertThatThrownBy(() -> Decimals.brief(Double.POSITIVE_INFINITY))
        .isInstanceOf(RangeException.class);
  }
}
