package signcomp.number;

import org.hipparchus.fraction.BigFraction;

/**
 * Exact rationals. A function whose value is irrational throws {@link ArithmeticException}; {@link
 * SurdArithmetic} adds the square roots that norms need.
 */
public final class RationalArithmetic extends ExactArithmetic<BigFraction> {
  /** The one instance. */
  public static final RationalArithmetic INSTANCE = new RationalArithmetic();

  private static final long MAX_POWER_BITS = 1 << 20;

  private RationalArithmetic() {}

  @Override
  BigFraction rational(BigFraction x) {
    return x;
  }

  @Override
  public BigFraction of(BigFraction value) {
    return value;
  }

  @Override
  public BigFraction add(BigFraction x, BigFraction y) {
    return x.add(y);
  }

  @Override
  public BigFraction multiply(BigFraction x, BigFraction y) {
    return x.multiply(y);
  }

  @Override
  public BigFraction divide(BigFraction x, BigFraction y) {
    if (y.signum() == 0) {
      throw new ArithmeticException("division by zero");
    }
    return x.divide(y);
  }

  @Override
  public BigFraction negate(BigFraction x) {
    return x.negate();
  }

  @Override
  public Order compare(BigFraction x, BigFraction y) {
    return Order.of(x.compareTo(y));
  }

  /** Throws {@link RangeException} for a result of more than about a million bits. */
  @Override
  public BigFraction power(BigFraction x, long k) {
    if (k == 0) {
      return one();
    }
    BigFraction base = k < 0 ? divide(one(), x) : x;
    int bits = Math.max(base.getNumerator().abs().bitLength(), base.getDenominator().bitLength());
    if (bits <= 1) {
      return k % 2 == 0 ? base.abs() : base;
    }
    if (Math.abs((double) k) * bits > MAX_POWER_BITS) {
      throw new RangeException(
          "an exact power with exponent " + k + " is too long; use ApfloatArithmetic");
    }
    return base.pow((int) Math.abs(k));
  }

  @Override
  public BigFraction sqrt(BigFraction x) {
    if (x.signum() < 0) {
      throw new ArithmeticException("the square root of a negative number");
    }
    BigFraction root = new BigFraction(x.getNumerator().sqrt(), x.getDenominator().sqrt());
    if (!root.multiply(root).equals(x)) {
      throw inexact("sqrt(" + format(x) + ")");
    }
    return root;
  }

  /** "p/q", or "p" for an integer. */
  @Override
  public String format(BigFraction x) {
    return x.isInteger()
        ? x.getNumerator().toString()
        : x.getNumerator() + "/" + x.getDenominator();
  }
}
