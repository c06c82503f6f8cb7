package signcomp.simulation.taylor;

import java.math.BigInteger;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import org.hipparchus.fraction.BigFraction;
import signcomp.number.RangeException;

/**
 * The binary floating-point number mantissa·2^exponent. Series are sums of products, and on these a
 * sum of products is several times cheaper than on apfloat's decimal numbers. A result is wrong by
 * a few units in the last place of its largest term. An undefined one throws {@link
 * ArithmeticException}, and one beyond 2^(±2^50) {@link RangeException}.
 *
 * @param scale the e with 2^(e−1) ≤ |this| &lt; 2^e; for 0, below that of any other number
 * @param bits the length to which results are cut, which the operands of one operation share
 */
record Wide(BigInteger mantissa, long exponent, long scale, int bits) {
  private static final long MAX_EXPONENT = 1L << 50;
  private static final int SPARE_BITS = 8;

  /** mantissa·2^exponent, cut to this many bits. */
  static Wide of(BigInteger mantissa, long exponent, int bits) {
    if (mantissa.signum() == 0) {
      return new Wide(mantissa, 0, Long.MIN_VALUE / 4, bits);
    }
    if (Math.abs(exponent) > MAX_EXPONENT) {
      throw new RangeException("a number has an exponent of more than 14 digits");
    }
    int length = mantissa.abs().bitLength();
    int excess = Math.max(0, length - bits);
    return new Wide(aligned(mantissa, -excess), exponent + excess, exponent + length, bits);
  }

  static Wide of(BigFraction value, int bits) {
    return of(value.getNumerator(), 0, bits + Long.SIZE)
        .over(of(value.getDenominator(), 0, bits + Long.SIZE))
        .withBits(bits);
  }

  static Wide of(Apfloat value, int bits) {
    if (value.signum() == 0) {
      return of(BigInteger.ZERO, 0, bits);
    }
    long power = value.scale() - digits(bits);
    BigInteger whole =
        ApfloatMath.scale(value.precision(digits(bits)), -power).truncate().toBigInteger();
    return of(whole, 0, bits + Long.SIZE).timesPowerOfTen(power).withBits(bits);
  }

  /** The decimal digits that are slightly more precise than this many bits. */
  static int digits(int bits) {
    return bits * 31 / 100 + 3;
  }

  /** Σ x[j]·y[k − j] for j from {@code first} to {@code last}, rounded once. */
  static Wide convolve(Wide[] x, Wide[] y, int k, int first, int last) {
    long top = Long.MIN_VALUE / 2;
    for (int j = first; j <= last; j++) {
      top = Math.max(top, x[j].scale + y[k - j].scale);
    }
    long low = top - x[0].bits - SPARE_BITS;
    BigInteger sum = BigInteger.ZERO;
    for (int j = first; j <= last; j++) {
      Wide left = x[j];
      Wide right = y[k - j];
      if (!left.isZero() && !right.isZero() && left.scale + right.scale > low) {
        BigInteger product = left.mantissa.multiply(right.mantissa);
        sum = sum.add(aligned(product, left.exponent + right.exponent - low));
      }
    }
    return of(sum, low, x[0].bits);
  }

  Apfloat toDecimal() {
    if (isZero()) {
      return Apfloat.ZERO;
    }
    long power = (long) ((double) scale * Math.log10(2)) - digits(bits) - 1;
    Wide whole = withBits(bits + Long.SIZE).timesPowerOfTen(-power);
    return new Apfloat(aligned(whole.mantissa, whole.exponent) + "e" + power, digits(bits));
  }

  /** An integer to compute with beside this number. */
  Wide integer(long value) {
    return of(BigInteger.valueOf(value), 0, bits);
  }

  Wide withBits(int other) {
    return of(mantissa, exponent, other);
  }

  int signum() {
    return mantissa.signum();
  }

  boolean isZero() {
    return signum() == 0;
  }

  Wide negate() {
    return new Wide(mantissa.negate(), exponent, scale, bits);
  }

  /** This times a sign: −1, 0 or 1. */
  Wide signed(int sign) {
    return sign == 0 ? integer(0) : sign > 0 ? this : negate();
  }

  Wide abs() {
    return signed(signum());
  }

  /** This times 2^power. */
  Wide shifted(long power) {
    return isZero() ? this : new Wide(mantissa, exponent + power, scale + power, bits);
  }

  Wide plus(Wide y) {
    if (Math.abs(scale - y.scale) > bits + 1) {
      return scale > y.scale ? this : y;
    }
    long low = Math.min(exponent, y.exponent);
    BigInteger sum = aligned(mantissa, exponent - low).add(aligned(y.mantissa, y.exponent - low));
    return of(sum, low, bits);
  }

  Wide minus(Wide y) {
    return plus(y.negate());
  }

  Wide times(Wide y) {
    return of(mantissa.multiply(y.mantissa), exponent + y.exponent, bits);
  }

  Wide times(long k) {
    return times(integer(k));
  }

  Wide over(Wide y) {
    if (y.isZero()) {
      throw new ArithmeticException("division by zero");
    }
    int shift = bits + 2 + (int) (y.scale - y.exponent - scale + exponent);
    return of(mantissa.shiftLeft(shift).divide(y.mantissa), exponent - y.exponent - shift, bits);
  }

  Wide over(long k) {
    return over(integer(k));
  }

  boolean isLess(Wide y) {
    return minus(y).signum() < 0;
  }

  Wide min(Wide y) {
    return y.isLess(this) ? y : this;
  }

  Wide max(Wide y) {
    return isLess(y) ? y : this;
  }

  private Wide timesPowerOfTen(long power) {
    Wide factor = integer(1);
    for (long bit = Long.highestOneBit(Math.abs(power)); bit != 0; bit >>>= 1) {
      factor = factor.times(factor).times((Math.abs(power) & bit) == 0 ? 1 : 10);
    }
    return power < 0 ? over(factor) : times(factor);
  }

  /** Cuts toward 0, so that a motion and its mirror image round alike and stay symmetric. */
  private static BigInteger aligned(BigInteger mantissa, long shift) {
    return shift < 0 && mantissa.signum() < 0
        ? mantissa.negate().shiftRight((int) -shift).negate()
        : mantissa.shiftLeft((int) shift);
  }
}
