package signcomp.number;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;
import org.apfloat.Apfloat;
import org.hipparchus.fraction.BigFraction;
import signcomp.io.Decimals;

/** Enclosure is checked against exact rationals, and against 60 digits for the other functions. */
class IntervalArithmeticProperties {
  private static final IntervalArithmetic I = IntervalArithmetic.INSTANCE;
  private static final RationalArithmetic Q = RationalArithmetic.INSTANCE;
  private static final ApfloatArithmetic WIDE = new ApfloatArithmetic(60);

  /** An interval and one of its members. */
  record Member(Interval range, double x) {}

  private static Arbitrary<Member> members(Arbitrary<Double> numbers) {
    return Combinators.combine(numbers.list().ofSize(3), Arbitraries.integers().between(0, 5))
        .as(
            (three, shape) -> {
              List<Double> x = three.stream().sorted().toList();
              Interval whole = new Interval(x.get(0), x.get(2));
              return switch (shape) {
                case 0 -> new Member(Interval.of(three.get(0)), three.get(0));
                case 1, 2, 3 -> new Member(whole, x.get(shape - 1));
                case 4 -> new Member(new Interval(x.get(0), Double.POSITIVE_INFINITY), x.get(1));
                default -> new Member(new Interval(Double.NEGATIVE_INFINITY, x.get(2)), x.get(1));
              };
            });
  }

  private static Arbitrary<Double> scaled(int least, int most) {
    return Combinators.combine(
            Arbitraries.randomValue(Random::nextLong), Arbitraries.integers().between(least, most))
        .as(
            (seed, power) ->
                seed % 16 == 0
                    ? (double) (seed / 16 % 3)
                    : Math.scalb(2 * new Random(seed).nextDouble() - 1, power));
  }

  @Provide
  Arbitrary<Member> anySize() {
    return members(Arbitraries.oneOf(scaled(-3, 3), scaled(-1074, 1023), scaled(1000, 1023)));
  }

  @Provide
  Arbitrary<Member> moderate() {
    return members(Arbitraries.oneOf(scaled(0, 4), scaled(-20, 11)));
  }

  private static void assertHolds(Interval range, BigFraction truth) {
    assertThat(Double.isInfinite(range.low()) || Rationals.of(range.low()).compareTo(truth) <= 0)
        .as("low end of %s", range)
        .isTrue();
    assertThat(Double.isInfinite(range.high()) || Rationals.of(range.high()).compareTo(truth) >= 0)
        .as("high end of %s", range)
        .isTrue();
  }

  private static <T> List<BinaryOperator<T>> algebraic(Arithmetic<T> a) {
    return List.of(
        a::add,
        a::subtract,
        a::multiply,
        a::min,
        a::max,
        (x, y) -> a.abs(x),
        (x, y) -> a.sign(x),
        (x, y) -> a.power(x, 2),
        (x, y) -> a.power(x, 5),
        a::divide,
        (x, y) -> a.power(y, -3));
  }

  private static <T> List<BinaryOperator<T>> transcendental(Arithmetic<T> a) {
    return List.of(
        (x, y) -> a.exp(x),
        (x, y) -> a.sin(x),
        (x, y) -> a.cos(x),
        (x, y) -> a.tanh(x),
        (x, y) -> a.log(a.abs(x)),
        (x, y) -> a.sqrt(a.abs(x)),
        (x, y) -> a.realPower(a.abs(x), a.tanh(y)),
        (x, y) -> a.signedPower(x, a.of("1.5")),
        (x, y) -> a.signedPower(x, a.of("0.3")),
        (x, y) -> a.multiply(x, a.pi()));
  }

  @Property(tries = 600, edgeCases = EdgeCasesMode.NONE)
  void algebraEnclosesTheExactResult(@ForAll("anySize") Member x, @ForAll("anySize") Member y) {
    boolean divisible = !y.range().contains(0);
    Statistics.label("division")
        .collect(divisible)
        .coverage(seen -> seen.check(true).percentage(p -> p > 20));
    Statistics.label("overflow")
        .collect(Double.isInfinite(x.x() * y.x()))
        .coverage(seen -> seen.check(true).count(n -> n > 0));
    for (int i = 0; i < algebraic(I).size() - (divisible ? 0 : 2); i++) {
      assertHolds(
          algebraic(I).get(i).apply(x.range(), y.range()),
          algebraic(Q).get(i).apply(Rationals.of(x.x()), Rationals.of(y.x())));
    }
  }

  @Property(tries = 1000, edgeCases = EdgeCasesMode.NONE)
  void functionsEncloseSixtyDigits(
      @ForAll("moderate") Member x, @ForAll("moderate") Member y, @ForAll long choice) {
    int i = new Random(choice ^ Double.doubleToLongBits(x.x())).nextInt(transcendental(I).size());
    Statistics.label("function")
        .coverage(
            seen ->
                IntStream.range(0, transcendental(I).size())
                    .forEach(k -> seen.check(k).count(n -> n > 20)));
    Interval range;
    try {
      range = transcendental(I).get(i).apply(x.range(), y.range());
    } catch (ArithmeticException undefined) {
      assertThat(x.range().contains(0)).isTrue();
      return;
    }
    Statistics.label("function").collect(i);
    Apfloat truth =
        transcendental(WIDE)
            .get(i)
            .apply(WIDE.of(Rationals.of(x.x())), WIDE.of(Rationals.of(y.x())));
    assertHolds(range, Rationals.parse(Decimals.rounded(truth, 55)));
    if (x.range().isPoint() && y.range().isPoint() && range.isBounded()) {
      assertThat(range.high() - range.low()).isLessThan(1e-12 * range.magnitude() + 1e-300);
    }
  }

  @Property(tries = 300)
  void aFractionLiesBetweenNeighbours(
      @ForAll long numerator, @ForAll @IntRange(min = -400, max = 400) int power) {
    BigFraction value = new BigFraction(numerator, 7L).multiply(new BigFraction(10).pow(power));
    Interval range = I.of(value);
    assertHolds(range, value);
    assertThat(range.high()).isLessThanOrEqualTo(Math.nextUp(range.low()));
  }

  @Example
  void exactResultsAreNotWidenedAndCrestsAreFound() {
    assertThat(I.sqrt(I.divide(I.add(I.of(4), I.of("0.5")), I.of(2)))).isEqualTo(Interval.of(1.5));
    assertThat(I.multiply(I.zero(), Interval.ALL)).isEqualTo(I.zero());
    assertThat(I.sin(new Interval(0, 2))).isEqualTo(new Interval(0, 1));
    assertThat(I.cos(new Interval(3, 3.2)).low()).isEqualTo(-1);
    assertThat(I.cos(new Interval(1, 2)).high()).isLessThan(0.541);
    assertThat(I.compare(I.of("0.1"), I.of("0.1"))).isEqualTo(Order.UNKNOWN);
  }

  @Example
  void anOperationThatIsUndefinedForSomeMemberThrows() {
    Interval round = new Interval(-1e-300, 1);
    assertThatThrownBy(() -> I.divide(I.one(), round)).isInstanceOf(ArithmeticException.class);
    assertThatThrownBy(() -> I.sqrt(round)).isInstanceOf(ArithmeticException.class);
    assertThatThrownBy(() -> I.log(new Interval(0, 1))).isInstanceOf(ArithmeticException.class);
    assertThatThrownBy(() -> I.realPower(round, I.of("0.3")))
        .isInstanceOf(ArithmeticException.class);
    assertThatThrownBy(() -> I.signedPower(round, I.of("-0.3")))
        .isInstanceOf(ArithmeticException.class);
  }
}
