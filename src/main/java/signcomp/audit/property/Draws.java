package signcomp.audit.property;

import static net.jqwik.api.Combinators.combine;
import static net.jqwik.api.RandomDistribution.uniform;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Provide;
import org.hipparchus.fraction.BigFraction;
import signcomp.expression.ExprArithmetic;
import signcomp.number.Arithmetic;
import signcomp.number.DoubleArithmetic;
import signcomp.number.Lists;
import signcomp.number.Matrix;
import signcomp.number.RationalArithmetic;
import signcomp.number.Rationals;
import signcomp.number.SurdArithmetic;
import signcomp.number.Vector;
import signcomp.paper.TailShift;
import signcomp.paper.Thresholds;

/**
 * Small random values, which a property asks for by name. Each shrinks towards its first option,
 * which is the simplest.
 */
public abstract class Draws {
  /** The rationals. */
  public static final RationalArithmetic Q = RationalArithmetic.INSTANCE;

  /** The rationals with their square roots, which norms need. */
  static final SurdArithmetic R = SurdArithmetic.INSTANCE;

  public static final DoubleArithmetic D = DoubleArithmetic.INSTANCE;
  public static final ExprArithmetic E = ExprArithmetic.INSTANCE;

  /** The limit on n and m in a scenario. */
  static final int LARGEST = 128;

  static final long LAST_CELL = 1L << 62;

  /**
   * A short list repeated without end. It fills a vector or matrix of any size, so jqwik can shrink
   * the size and the entries independently.
   */
  record Cycle<T>(List<T> values) {
    T get(int i) {
      return values.get(i % values.size());
    }

    List<T> take(int size) {
      return Lists.generate(size, this::get);
    }

    @Override
    public String toString() {
      return values + " repeated";
    }
  }

  /** One of the decimals, exactly. */
  static Arbitrary<BigFraction> among(String... decimals) {
    return Arbitraries.of(decimals).map(Rationals::parse);
  }

  /** Every whole number from low to high, equally often. */
  static Arbitrary<Integer> integers(int low, int high) {
    return Arbitraries.integers().between(low, high).withDistribution(uniform());
  }

  /** Entries for a vector or a matrix of any size. */
  static <T> Arbitrary<Cycle<T>> cycle(Arbitrary<T> entry) {
    return entry
        .list()
        .ofMinSize(1)
        .ofMaxSize(11)
        .withSizeDistribution(uniform())
        .map(Cycle<T>::new);
  }

  /** The first entries, in arithmetic a. */
  static <T> Vector<T> vector(Arithmetic<T> a, Cycle<BigFraction> entries, int size) {
    return Vector.generate(a, size, i -> a.of(entries.get(i)));
  }

  /** The first entries, row by row. */
  static <T> Matrix<T> matrix(Arithmetic<T> a, Cycle<BigFraction> entries, int n, int m) {
    return Matrix.generate(a, n, m, (i, j) -> a.of(entries.get(i * m + j)));
  }

  /** A fraction from 1/4 to 6. */
  @Provide
  static Arbitrary<BigFraction> positive() {
    return combine(integers(1, 6), integers(1, 4)).as(BigFraction::new);
  }

  /** Such fractions, as the γ_i or the ψ_i. */
  @Provide
  static Arbitrary<Cycle<BigFraction>> positives() {
    return cycle(positive());
  }

  /** Fractions from −3 to 3. */
  @Provide
  static Arbitrary<Cycle<BigFraction>> signed() {
    return cycle(combine(integers(-3, 3), integers(1, 3)).as(BigFraction::new));
  }

  /** Small matrix entries, a third of them 0. */
  static Arbitrary<Cycle<BigFraction>> sparse() {
    return cycle(among("0", "0", "1", "-1", "0.5", "-0.5"));
  }

  /** The diagonal of S or N. */
  @Provide
  static Arbitrary<Cycle<Integer>> signs() {
    return cycle(Arbitraries.of(1, -1));
  }

  /** n or m, up to the limit, which it often is. */
  @Provide
  static Arbitrary<Integer> size() {
    return Arbitraries.oneOf(integers(1, 8), integers(9, LARGEST), Arbitraries.just(LARGEST));
  }

  /** A cell index below 2^62, of any number of binary digits, and often of all 62. */
  @Provide
  static Arbitrary<Long> cell() {
    Arbitrary<Integer> digits = Arbitraries.oneOf(integers(0, 62), Arbitraries.just(62));
    Arbitrary<Long> bits =
        Arbitraries.longs().between(0, LAST_CELL - 1).withDistribution(uniform());
    return combine(digits, bits).as((length, drawn) -> drawn % (1L << length));
  }

  /** γ, λ0 and r. */
  @Provide
  static Arbitrary<Thresholds<BigFraction>> thresholds() {
    return combine(positive(), positive(), among("2", "3", "1.5", "1.005", "13"))
        .as((gamma, lambda0, r) -> new Thresholds<>(Q, gamma, lambda0, r));
  }

  /** c_M and ε. */
  @Provide
  static Arbitrary<TailShift<BigFraction>> rule() {
    return combine(positive(), among("1", "0.1", "1e-8"))
        .as((cM, epsilon) -> new TailShift<>(Q, cM, epsilon));
  }
}
