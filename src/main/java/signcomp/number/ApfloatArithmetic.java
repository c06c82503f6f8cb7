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
  public Apfloat of(BigFraction value) {
    return fixed.valueOf(new Apfloat(Rationals.toDecimal(value, digits, RoundingMode.HALF_EVEN)));
  }

  @Override
  public Apfloat of(long value) {
    return fixed.valueOf(new Apfloat(value));
  }

  @Override
  public Apfloat add(Apfloat x, Apfloat y) {
    return inRange(() -> fixed.add(x, y));
  }

  @Override
  public Apfloat subtract(Apfloat x, Apfloat y) {
    return inRange(() -> fixed.subtract(x, y));
  }

  @Override
  public Apfloat multiply(Apfloat x, Apfloat y) {
    return inRange(() -> fixed.multiply(x, y));
  }

  @Override
  public Apfloat divide(Apfloat x, Apfloat y) {
    if (y.signum() == 0) {
      throw new ArithmeticException("division by zero");
    }
    // apfloat multiplies by an inverse, which makes 3/3 come out as 0.999…; this rounds correctly.
    return inRange(() -> rounded(wide().divide(x, y)));
  }

  @Override
  public Apfloat negate(Apfloat x) {
    return x.negate();
  }

  /**
   * Compares the first {@link #digits} digits; apfloat may carry a few more, which mean nothing.
   */
  @Override
  public Order compare(Apfloat x, Apfloat y) {
    return Order.of(fixed.valueOf(x).compareTo(fixed.valueOf(y)));
  }

  @Override
  public Apfloat power(Apfloat x, long k) {
    if (k == 0) {
      return one();
    }
    // The error of repeated squaring grows with k, so it runs with guard digits.
    return inRange(() -> rounded(wide().pow(x, k)));
  }

  @Override
  public Apfloat powerMinusOne(Apfloat x, long k) {
    return Rounding.powerMinusOne(this, x, k);
  }

  @Override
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
    return inRange(() -> rounded(wide().pow(x, y)));
  }

  @Override
  public Apfloat sqrt(Apfloat x) {
    return rounded(wide().sqrt(x));
  }

  @Override
  public Apfloat exp(Apfloat x) {
    return inRange(() -> fixed.exp(x));
  }

  @Override
  public Apfloat log(Apfloat x) {
    return fixed.log(x);
  }

  @Override
  public Apfloat sin(Apfloat x) {
    return wave(x, false);
  }

  @Override
  public Apfloat cos(Apfloat x) {
    return wave(x, true);
  }

  @Override
  public Apfloat tanh(Apfloat x) {
    // apfloat works from e^(2x), which overflows for a large x and cancels for a small one.
    if (isLess(of(2L * digits + 2), abs(x))) {
      return sign(x);
    }
    return x.scale() < -digits
        ? x
        : rounded(new FixedPrecisionApfloatHelper(digits + 5 - Math.min(0, x.scale())).tanh(x));
  }

  @Override
  public Apfloat atan(Apfloat x) {
    // x − atan x < x³/3, and apfloat would work to as many digits as a tiny x has zeros.
    return x.scale() < -digits ? x : rounded(wide().atan(x));
  }

  @Override
  public Apfloat floor(Apfloat x) {
    return x.scale() > digits ? x : fixed.valueOf(ApfloatMath.floor(rounded(x)));
  }

  @Override
  public Apfloat pi() {
    return fixed.pi();
  }

  @Override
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

  /** The sine or cosine, with all its digits next to a zero too. */
  @SideEffectFree
  private Apfloat wave(Apfloat x, boolean cosine) {
    if (x.scale() > MAX_DIGITS) {
      throw new RangeException("an angle is beyond 1e" + MAX_DIGITS + " radians");
    }
    Apfloat value = cosine ? fixed.cos(x) : fixed.sin(x);
    if (x.scale() < 1 || value.scale() > -2) {
      return value;
    }
    FixedPrecisionApfloatHelper longer = new FixedPrecisionApfloatHelper(2L * digits + 20);
    // Digits that apfloat carries past the precision mean nothing, and would count here.
    Apfloat angle = rounded(x);
    return rounded(cosine ? longer.cos(angle) : longer.sin(angle));
  }

  private interface Computation {
    @SideEffectFree
    Apfloat result();
  }

  @SideEffectFree
  private static Apfloat inRange(Computation computation) {
    try {
      return computation.result();
    } catch (OverflowException e) {
      throw new RangeException("a number is beyond even apfloat's range (an exponent of 10^18)");
    }
  }
}
