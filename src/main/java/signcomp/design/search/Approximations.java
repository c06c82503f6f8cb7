package signcomp.design.search;

import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.fraction.BigFraction;
import org.hipparchus.linear.RealMatrix;
import signcomp.design.kernel.ExactPoint;
import signcomp.design.kernel.Forms;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.io.Decimals;
import signcomp.number.Matrix;
import signcomp.number.RationalArithmetic;
import signcomp.number.Rationals;

/** Short rationals near the numbers, points and definite forms that a search finds. */
final class Approximations {
  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;
  private static final RationalArithmetic Q = RationalArithmetic.INSTANCE;
  private static final int MOST_DIGITS = 16;

  private Approximations() {}

  /** Empty where a value is undefined, or a number or a matrix is beyond doubles. */
  static <T> Optional<T> attempt(Supplier<T> search) {
    try {
      return Optional.of(search.get());
    } catch (ArithmeticException | MathRuntimeException beyondDoubles) {
      return Optional.empty();
    }
  }

  /** To so many significant digits, away from 0. */
  static BigFraction up(Number x, int digits) {
    return round(x, digits, RoundingMode.UP);
  }

  /** The same, towards 0. */
  static BigFraction down(Number x, int digits) {
    return round(x, digits, RoundingMode.DOWN);
  }

  static BigFraction nearest(Number x, int digits) {
    return round(x, digits, RoundingMode.HALF_EVEN);
  }

  private static BigFraction round(Number x, int digits, RoundingMode mode) {
    BigFraction exact = x instanceof BigFraction given ? given : new BigFraction(x.doubleValue());
    return Rationals.of(Rationals.toDecimal(exact, digits, mode));
  }

  /** The first convergent of x's continued fraction within a relative tolerance of x &gt; 0. */
  static BigFraction simple(double x, double tolerance) {
    Predicate<BigFraction> isNear = c -> Math.abs(Rationals.toDouble(c) - x) <= tolerance * x;
    return attempt(() -> BigFraction.convergents(x, 50).filter(isNear).findFirst())
        .flatMap(found -> found)
        .orElseGet(() -> nearest(x, 2 - (int) Math.log10(tolerance)));
  }

  /** That convergent, if its denominator has fewer than so many bits. */
  static Optional<BigFraction> plain(double x, double tolerance, int bits) {
    return Optional.of(simple(x, tolerance)).filter(c -> c.getDenominator().bitLength() < bits);
  }

  /** The shortest decimals that read back as the given finite doubles. */
  static ExactPoint point(List<String> names, double[] x) {
    return ExactPoint.of(names, name -> Rationals.parse(Decimals.full(x[names.indexOf(name)])));
  }

  /** Each value to so many digits, with 0 for those that are negligible beside the largest. */
  static ExactPoint shortened(ExactPoint point, int digits) {
    BigFraction largest = point.values().values().stream().map(Q::abs).reduce(Q.zero(), Q::max);
    BigFraction least = largest.divide(BigFraction.TWO.pow(4 * digits + 8));
    return point.map((name, x) -> Q.isLess(x.abs(), least) ? Q.zero() : nearest(x, digits));
  }

  /** xᵀmx. */
  static Expr form(Matrix<Expr> m, List<String> states) {
    return Forms.variables(states).dot(m.times(Forms.variables(states)));
  }

  /** A form a thousandth below w; w itself if it is no quadratic form. */
  static Expr below(Expr w, List<String> states) {
    Optional<Matrix<Expr>> form = Forms.quadratic(w, states).filter(Forms::isConstant);
    return form.map(m -> form(below(Spectrum.rounded(m), 4), states)).orElse(w);
  }

  static Matrix<Expr> below(RealMatrix w, int digits) {
    return shortest(w.scalarMultiply(0.999), digits, near -> isBetween(0.998, w, near, 0.9999));
  }

  /** Whether low·form &lt; near &lt; high·form, as quadratic forms. */
  static boolean isBetween(double low, RealMatrix form, RealMatrix near, double high) {
    return Spectrum.isDefinite(near.subtract(form.scalarMultiply(low)))
        && Spectrum.isDefinite(form.scalarMultiply(high).subtract(near));
  }

  /** The matrix in as few digits as will serve. */
  static Matrix<Expr> shortest(RealMatrix m, int fewestDigits, Predicate<RealMatrix> serves) {
    int digits = fewestDigits;
    while (digits < MOST_DIGITS && !serves.test(Spectrum.rounded(rounded(m, digits)))) {
      digits++;
    }
    return rounded(m, digits);
  }

  /** With its negligible entries as 0. */
  static Matrix<Expr> rounded(RealMatrix m, int digits) {
    Matrix.Entry<Expr> entry =
        (i, j) -> {
          double x = m.getEntry(Math.min(i, j), Math.max(i, j));
          double least = Math.pow(10, -digits - 1) * Math.sqrt(m.getEntry(i, i) * m.getEntry(j, j));
          return Math.abs(x) < least ? A.zero() : A.of(nearest(x, digits));
        };
    return Matrix.generate(A, m.getRowDimension(), m.getRowDimension(), entry);
  }
}
