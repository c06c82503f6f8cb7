package signcomp.number;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.apfloat.Apfloat;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ArithmeticTest {
  private static final DoubleArithmetic D = DoubleArithmetic.INSTANCE;
  private static final SurdArithmetic S = SurdArithmetic.INSTANCE;
  private static final ApfloatArithmetic AP = new ApfloatArithmetic(50);

  static List<Arithmetic<?>> arithmetics() {
    return List.of(D, RationalArithmetic.INSTANCE, S, AP);
  }

  private static <T> void assertIs(Arithmetic<T> a, T found, String expected) {
    assertThat(a.compare(found, a.of(expected)))
        .as("%s against %s", a.format(found), expected)
        .isEqualTo(Order.EQUAL);
  }

  @ParameterizedTest
  @MethodSource("arithmetics")
  <T> void valuesThatEveryArithmeticHoldsAreExact(Arithmetic<T> a) {
    assertIs(a, a.divide(a.of(3), a.of(3)), "1");
    assertIs(a, a.divide(a.of(21), a.of(-12)), "-1.75");
    assertIs(a, a.sqrt(a.of("2.25")), "1.5");
    assertIs(a, a.sqrt(a.zero()), "0");
    assertIs(a, a.power(a.of(-2), -3), "-0.125");
    assertIs(a, a.power(a.zero(), 0), "1");
    assertIs(a, a.power(a.of(-1), Long.MAX_VALUE), "-1");
    assertIs(a, a.powerMinusOne(a.of("1.125"), 5), "0.802032470703125");
    assertIs(a, a.signedPower(a.of(-4), a.of("1.5")), "-8");
    assertIs(a, a.signedPower(a.zero(), a.of("0.5")), "0");
    assertIs(a, a.signedPower(a.of(-4), a.zero()), "-1");
    assertIs(a, a.min(a.abs(a.of(-2)), a.max(a.of(3), a.one())), "2");
    assertIs(
        a,
        a.add(
            a.add(a.exp(a.zero()), a.cos(a.zero())),
            a.add(a.log(a.one()), a.add(a.sin(a.zero()), a.tanh(a.zero())))),
        "2");
  }

  @ParameterizedTest
  @MethodSource("arithmetics")
  <T> void undefinedResultsThrow(Arithmetic<T> a) {
    List<Supplier<T>> undefined =
        List.of(
            () -> a.divide(a.one(), a.zero()),
            () -> a.sqrt(a.of(-1)),
            () -> a.log(a.zero()),
            () -> a.log(a.of(-1)),
            () -> a.power(a.zero(), -1),
            () -> a.realPower(a.of(-4), a.of("0.5")));
    undefined.forEach(
        call ->
            assertThatThrownBy(call::get)
                .isInstanceOf(ArithmeticException.class)
                .isNotInstanceOf(RangeException.class));
  }

  @Test
  void doublesRefuseWhatTheyCannotHold() {
    assertThatThrownBy(() -> D.multiply(1e200, 1e200))
        .isInstanceOf(RangeException.class)
        .hasMessageContaining("--digits");
    assertThatThrownBy(() -> D.of("1e400")).isInstanceOf(RangeException.class);
    assertThatThrownBy(() -> D.of("1e-400")).isInstanceOf(RangeException.class);
  }

  @Test
  void decimalsRoundAsTheJdkRoundsThem() {
    Random random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      String decimal = random.nextLong() + "e" + (random.nextInt(560) - 290);
      assertThat(D.of(decimal)).as(decimal).isEqualTo(Double.parseDouble(decimal));
    }
    assertThatThrownBy(() -> Rationals.parse("1e999999999"))
        .isInstanceOf(NumberFormatException.class);
  }

  @Test
  void apfloatKeepsItsDigitsOverManySteps() {
    Apfloat sum = AP.zero();
    for (int i = 0; i < 10_000; i++) {
      sum = AP.add(sum, AP.of("0.1"));
    }
    assertIs(AP, sum, "1000");
    assertThat(AP.format(AP.sqrt(AP.of(2))))
        .startsWith("1.414213562373095048801688724209698078569671875376");
    assertIs(AP, AP.add(new Apfloat("1e-1000000000"), AP.one()), "1");
  }

  @Test
  void surdsDecideWhatRoundingCannot() {
    Surd root2 = S.sqrt(S.of(2));
    assertIs(S, S.subtract(S.add(root2, S.sqrt(S.of(8))), S.sqrt(S.of(18))), "0");
    assertIs(S, S.multiply(S.add(root2, S.one()), S.subtract(root2, S.one())), "1");
    assertIs(S, S.divide(S.power(root2, 5), root2), "4");
    // √(n − 1) + √(n + 1) < 2√n by about 1e-61.
    Surd n = S.of("1e40");
    assertThat(
            S.compare(
                S.add(S.sqrt(S.subtract(n, S.one())), S.sqrt(S.add(n, S.one()))), S.of("2e20")))
        .isEqualTo(Order.LESS);
    assertThatThrownBy(() -> RationalArithmetic.INSTANCE.sqrt(BigFraction.TWO))
        .hasMessageContaining("no exact value");
  }

  @Test
  void definitenessIsDecidedOnTheSymmetricPart() {
    Matrix<Double> singular = Matrix.of(new double[] {1, 2}, new double[] {0, 1});
    assertThat(List.of(singular.isPositiveSemidefinite(), singular.isPositiveDefinite()))
        .containsExactly(true, false);
    assertThat(Matrix.of(new double[] {0, 1}, new double[] {1, 5}).isPositiveSemidefinite())
        .isFalse();
    assertThat(Matrix.of(new double[] {0, 0}, new double[] {0, -1}).isPositiveSemidefinite())
        .isFalse();
    assertThat(Matrix.of(new double[] {2, -1}, new double[] {-1, 2}).isPositiveDefinite()).isTrue();
  }

  @Test
  void sizesMustFit() {
    assertThatThrownBy(() -> Vector.of(1, 2).dot(Vector.of(1))).hasMessageContaining("2 and 1");
    assertThatThrownBy(() -> Matrix.of(new double[] {1}, new double[] {1, 2}))
        .hasMessageContaining("row 2");
  }
}
