package signcomp.simulation.taylor;

import java.math.BigInteger;

/**
 * The binary floating-point number mantissa·2^exponent. Series are sums of products, and on these a
 * sum of products is several times cheaper than on apfloat's decimal numbers.
 *
 * @param scale the e with 2^(e−1) ≤ |this| &lt; 2^e; for 0, below that of any other number
 */
record Wide(BigInteger mantissa, long exponent, long scale) {
  static final Wide ZERO = of(0);
  static final Wide ONE = of(1);

  Wide(BigInteger mantissa, long exponent) {
    this(
        mantissa,
        exponent,
        mantissa.signum() == 0 ? Long.MIN_VALUE / 4 : exponent + mantissa.abs().bitLength());
  }

  static Wide of(long value) {
    return new Wide(BigInteger.valueOf(value), 0);
  }

  int signum() {
    return mantissa.signum();
  }

  boolean isZero() {
    return signum() == 0;
  }

  Wide negate() {
    return new Wide(mantissa.negate(), exponent, scale);
  }

  /** This times a sign: −1, 0 or 1. */
  Wide signed(int sign) {
    return sign > 0 ? this : sign < 0 ? negate() : ZERO;
  }

  Wide abs() {
    return signed(signum());
  }

  /** This times 2^bits. */
  Wide shifted(long bits) {
    return isZero() ? ZERO : new Wide(mantissa, exponent + bits, scale + bits);
  }
}
