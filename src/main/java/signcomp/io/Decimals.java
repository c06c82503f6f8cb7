package signcomp.io;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import org.apfloat.Apfloat;
import org.hipparchus.fraction.BigFraction;
import signcomp.number.RangeException;
import signcomp.number.Rationals;
import signcomp.number.Surd;

/**
 * Numbers as decimal text, the same in every locale and on every JDK: {@code 0.25}, {@code 3},
 * {@code 1.4e615}. A {@link Number} here is a Double, Apfloat, BigFraction, BigDecimal or whole
 * number. NaN and the infinities are no answer, so they throw {@link RangeException}.
 */
public final class Decimals {
  /** The significant digits of {@link #brief}. */
  public static final int BRIEF_DIGITS = 4;

  /** The significant digits that {@link #full} gives a fraction whose decimal never ends. */
  public static final int ENDLESS_DIGITS = 40;

  private static final int DOUBLE_DIGITS = 16;
  private static final int LONGEST_PLAIN = 7;
  private static final int SMALLEST_PLAIN = -4;

  /** digits·10^shift; an Apfloat's exponent does not fit a BigDecimal. */
  private record Scaled(BigDecimal digits, long shift) {}

  private Decimals() {}

  /** Every digit: for a double, the shortest text that reads back as it. */
  public static String full(Number x) {
    if (x instanceof BigFraction fraction && !terminates(fraction)) {
      return rounded(x, ENDLESS_DIGITS);
    }
    Scaled value = x instanceof Double d ? new Scaled(shortest(d), 0) : exact(x);
    return text(value, Math.max(DOUBLE_DIGITS, value.digits().stripTrailingZeros().precision()));
  }

  /** A root sum to {@link #ENDLESS_DIGITS}. */
  public static String full(Surd x) {
    return rounded(x, ENDLESS_DIGITS);
  }

  /** For a sentence or a table: {@link #BRIEF_DIGITS} digits. */
  public static String brief(Number x) {
    return rounded(x, BRIEF_DIGITS);
  }

  /** A root sum to {@link #BRIEF_DIGITS}. */
  public static String brief(Surd x) {
    return rounded(x, BRIEF_DIGITS);
  }

  /** The nearest decimal of at most {@code digits} significant digits. */
  public static String rounded(Number x, int digits) {
    return round(x, digits, RoundingMode.HALF_EVEN);
  }

  /** A root sum to at most {@code digits} significant digits. */
  public static String rounded(Surd x, int digits) {
    return rounded(x.approximate(4 * digits + 32), digits);
  }

  /** For a lower bound: the greatest decimal of {@code digits} digits that is at most x. */
  public static String down(Number x, int digits) {
    return round(x, digits, RoundingMode.FLOOR);
  }

  /** For an upper bound: the least decimal of {@code digits} digits that is at least x. */
  public static String up(Number x, int digits) {
    return round(x, digits, RoundingMode.CEILING);
  }

  /** The base-10 logarithm of |x|, also beyond the range of a double; −∞ at 0. */
  public static double log10(Number x) {
    if (x instanceof Double d) {
      return StrictMath.log10(Math.abs(d));
    }
    Scaled value = near(x, DOUBLE_DIGITS + 1, RoundingMode.HALF_EVEN);
    int lead = leadingPower(value.digits());
    double mantissa = value.digits().abs().scaleByPowerOfTen(-lead).doubleValue();
    return StrictMath.log10(mantissa) + (double) (lead + value.shift());
  }

  private static String round(Number x, int digits, RoundingMode mode) {
    Scaled value = near(x, digits, mode);
    // Zeros that pad a rounded number would pass for digits, so only an exact one may have them.
    boolean isExact = near(x, digits + 20, mode).digits().compareTo(value.digits()) == 0;
    return text(value, isExact ? Math.max(digits, LONGEST_PLAIN) : digits);
  }

  private static Scaled near(Number x, int digits, RoundingMode mode) {
    if (x instanceof BigFraction fraction) {
      return new Scaled(Rationals.toDecimal(fraction, digits, mode), 0);
    }
    Scaled value = exact(x);
    return new Scaled(value.digits().round(new MathContext(digits, mode)), value.shift());
  }

  private static Scaled exact(Number x) {
    if (x instanceof Apfloat big) {
      String[] parts = big.toString(false).split("e", 2);
      return new Scaled(new BigDecimal(parts[0]), parts.length > 1 ? Long.parseLong(parts[1]) : 0);
    }
    if (x instanceof BigFraction fraction) {
      return new Scaled(
          new BigDecimal(fraction.getNumerator()).divide(new BigDecimal(fraction.getDenominator())),
          0);
    }
    return new Scaled(
        x instanceof Double d ? new BigDecimal(finite(d)) : new BigDecimal(x.toString()), 0);
  }

  /** Double.toString is not the shortest form before JDK 19, so its digits vary with the JDK. */
  private static BigDecimal shortest(double x) {
    return new BigDecimal(NumberOutput.toString(finite(x), true));
  }

  private static double finite(double x) {
    if (!Double.isFinite(x)) {
      throw new RangeException(
          Double.isNaN(x)
              ? "a result is undefined, so there is no number to show"
              : "a result is beyond the range of a double, so there is no number to show");
    }
    return x;
  }

  private static boolean terminates(BigFraction x) {
    BigInteger denominator = x.getDenominator().abs();
    BigInteger bits = BigInteger.valueOf(denominator.bitLength());
    return BigInteger.TEN.modPow(bits, denominator).signum() == 0;
  }

  private static int leadingPower(BigDecimal x) {
    return x.precision() - x.scale() - 1;
  }

  private static String text(Scaled value, int plainBelow) {
    if (value.digits().signum() == 0) {
      return "0";
    }
    BigDecimal digits = value.digits().stripTrailingZeros();
    long power = leadingPower(digits) + value.shift();
    return power >= SMALLEST_PLAIN && power < plainBelow
        ? digits.scaleByPowerOfTen((int) value.shift()).toPlainString()
        : digits.scaleByPowerOfTen(-leadingPower(digits)).toPlainString() + "e" + power;
  }
}
