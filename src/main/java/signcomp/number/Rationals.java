package signcomp.number;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.hipparchus.fraction.BigFraction;

/** Conversions between exact rationals, decimals and doubles. */
public final class Rationals {
  /** The largest decimal exponent, and the most characters, that {@link #parse} accepts. */
  public static final int MAX_DIGITS = 100_000;

  private Rationals() {}

  /**
   * The exact value of a decimal such as "-1.5e-3".
   *
   * @throws NumberFormatException if it is not a decimal, or is beyond {@link #MAX_DIGITS}
   */
  @SideEffectFree
  public static BigFraction parse(String decimal) {
    if (decimal.length() > MAX_DIGITS) {
      throw new NumberFormatException("a number may have at most " + MAX_DIGITS + " characters");
    }
    BigDecimal value;
    try {
      value = new BigDecimal(decimal);
    } catch (NumberFormatException e) {
      throw new NumberFormatException("'" + decimal + "' is not a decimal number");
    }
    if (Math.abs((long) value.precision() - value.scale() - 1) > MAX_DIGITS) {
      throw new NumberFormatException("the exponent of " + decimal + " is beyond ±" + MAX_DIGITS);
    }
    return of(value);
  }

  /** The exact value of a decimal. */
  @SideEffectFree
  public static BigFraction of(BigDecimal value) {
    BigInteger scale = BigInteger.TEN.pow(Math.abs(value.scale()));
    return value.scale() >= 0
        ? new BigFraction(value.unscaledValue(), scale)
        : new BigFraction(value.unscaledValue().multiply(scale));
  }

  /** The exact value of a finite double. */
  @SideEffectFree
  public static BigFraction of(double value) {
    return of(new BigDecimal(value));
  }

  /** The value to {@code digits} significant digits, rounded as asked. */
  @SideEffectFree
  public static BigDecimal toDecimal(BigFraction value, int digits, RoundingMode mode) {
    return new BigDecimal(value.getNumerator())
        .divide(new BigDecimal(value.getDenominator()), new MathContext(digits, mode));
  }

  /** The nearest double, which is infinite or zero beyond its range. */
  @SideEffectFree
  public static double toDouble(BigFraction value) {
    if (value.getNumerator().bitLength() <= 53 && value.getDenominator().bitLength() <= 53) {
      return value.getNumerator().doubleValue() / value.getDenominator().doubleValue();
    }
    // 64 leading bits and a sticky bit round to 53 as the full quotient would.
    BigInteger numerator = value.getNumerator().abs();
    int shift = 64 + value.getDenominator().bitLength() - numerator.bitLength();
    BigInteger[] parts =
        numerator
            .shiftLeft(Math.max(shift, 0))
            .divideAndRemainder(value.getDenominator().shiftLeft(Math.max(-shift, 0)));
    BigInteger leading = parts[1].signum() == 0 ? parts[0] : parts[0].setBit(0);
    return value.signum() * Math.scalb(leading.doubleValue(), -shift);
  }
}
