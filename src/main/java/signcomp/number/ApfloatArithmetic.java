package signcomp.number;

import java.math.RoundingMode;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import org.apfloat.FixedPrecisionApfloatHelper;
import org.apfloat.OverflowException;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.hipparchus.fraction.BigFraction;

/**
 * Decimal floating point at a fixed number of digits, with exponents to about ±10^18. Every
 * argument counts as exact, so precision does not erode over a long computation. Rounding is not
 * directed.
 */
public final class ApfloatArithmetic implements Arithmetic<Apfloat> {
  /** The most digits that may be asked for. */
  public static final int MAX_DIGITS = 20_000;

  private final int digits;
  private final FixedPrecisionApfloatHelper fixed;

  /** An arithmetic of {@code digits} significant digits, from 1 to {@link #MAX_DIGITS}. */
  @SideEffectFree
  public ApfloatArithmetic(int digits) {
    if (digits < 1 || digits > MAX_DIGITS) {
      throw new IllegalArgumentException(
          "digits must be from 1 to " + MAX_DIGITS + ", but is " + digits);
    }
    this.digits = digits;
    this.fixed = new FixedPrecisionApfloatHelper(digits);
  }

  /** The number of significant digits. */
  @SideEffectFree
  public int digits() {
    return digits;
  }

  @Override
  @SideEffectFree
  public Apfloat of(BigFraction value) {
    return fixed.valueOf(new Apfloat(Rationals.toDecimal(value, digits, RoundingMode.HALF_EVEN)));
  }

  @Override
  @SideEffectFree
  public Apfloat of(long value) {
    return fixed.valueOf(new Apfloat(value));
  }

  @Override
  @SideEffectFree
  public Apfloat add(Apfloat x, Apfloat y) {
    return fixed.add(x, y);
  }

  @Override
  @SideEffectFree
  public Apfloat subtract(Apfloat x, Apfloat y) {
    return fixed.subtract(x, y);
  }

  @Override
  @SideEffectFree
  public Apfloat multiply(Apfloat x, Apfloat y) {
    try {
      return fixed.multiply(x, y);
    } catch (OverflowException e) {
      throw overflow();
    }
  }

  @Override
  @SideEffectFree
  public Apfloat divide(Apfloat x, Apfloat y) {
    if (y.signum() == 0) {
      throw new ArithmeticException("division by zero");
    }
    // apfloat multiplies by an inverse, which makes 3/3 come out as 0.999…; this rounds correctly.
    return rounded(wide().divide(x, y));
  }

  @Override
  @SideEffectFree
  public Apfloat negate(Apfloat x) {
    return x.negate();
  }

  /**
   * Compares the first {@link #digits} digits; apfloat may carry a few more, which mean nothing.
   */
  @Override
  @SideEffectFree
  public Order compare(Apfloat x, Apfloat y) {
    return Order.of(fixed.valueOf(x).compareTo(fixed.valueOf(y)));
  }

  @Override
  @SideEffectFree
  public Apfloat power(Apfloat x, long k) {
    if (k == 0) {
      return one();
    }
    try {
      // The error of repeated squaring grows with k, so it runs with guard digits.
      return rounded(wide().pow(x, k));
    } catch (OverflowException e) {
      throw overflow();
    }
  }

  @Override
  @SideEffectFree
  public Apfloat powerMinusOne(Apfloat x, long k) {
    return Rounding.powerMinusOne(this, x, k);
  }

  @Override
  @SideEffectFree
  public Apfloat realPower(Apfloat x, Apfloat y) {
    if (y.isInteger() && y.scale() < 18) {
      return power(x, y.longValue());
    }
    if (x.signum() == 0 && y.signum() > 0) {
      return x;
    }
    if (x.signum() <= 0) {
      throw new ArithmeticException("a power is not a real number");
    }
    try {
      return rounded(wide().pow(x, y));
    } catch (OverflowException e) {
      throw overflow();
    }
  }

  @Override
  @SideEffectFree
  public Apfloat sqrt(Apfloat x) {
    return rounded(wide().sqrt(x));
  }

  @Override
  @SideEffectFree
  public Apfloat exp(Apfloat x) {
    try {
      return fixed.exp(x);
    } catch (OverflowException e) {
      throw overflow();
    }
  }

  @Override
  @SideEffectFree
  public Apfloat log(Apfloat x) {
    return fixed.log(x);
  }

  @Override
  @SideEffectFree
  public Apfloat sin(Apfloat x) {
    return fixed.sin(x);
  }

  @Override
  @SideEffectFree
  public Apfloat cos(Apfloat x) {
    return fixed.cos(x);
  }

  @Override
  @SideEffectFree
  public Apfloat tanh(Apfloat x) {
    return fixed.tanh(x);
  }

  @Override
  @SideEffectFree
  public Apfloat pi() {
    return fixed.pi();
  }

  @Override
  @SideEffectFree
  public Apfloat roundoff() {
    return ApfloatMath.scale(one(), 1L - digits);
  }

  @SideEffectFree
  private Apfloat rounded(Apfloat wide) {
    return fixed.valueOf(ApfloatMath.roundToPrecision(wide, digits, RoundingMode.HALF_EVEN));
  }

  @SideEffectFree
  private FixedPrecisionApfloatHelper wide() {
    return new FixedPrecisionApfloatHelper(digits + 20L);
  }

  @SideEffectFree
  private static RangeException overflow() {
    return new RangeException("a number is beyond even apfloat's range (an exponent of 10^18)");
  }
}
