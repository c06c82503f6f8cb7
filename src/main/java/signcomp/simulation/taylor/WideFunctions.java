package signcomp.simulation.taylor;

import java.math.BigInteger;
import java.util.List;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatRuntimeException;
import signcomp.expression.Expr;
import signcomp.expression.Op;
import signcomp.expression.Tape;
import signcomp.number.ApfloatArithmetic;
import signcomp.number.RangeException;
import signcomp.number.Rationals;

/**
 * The elementary functions of {@link Wide} numbers. The argument is halved until the power series
 * is short, and the result is squared back with spare bits. At the usual lengths that is many times
 * faster than apfloat, which gives the rarer functions.
 */
final class WideFunctions {
  private static final int SPARE_BITS = 16;

  /** The longest arguments, in bits in front of the point. */
  private static final int MAX_ANGLE_BITS = 4096;

  private static final int MAX_EXPONENT_BITS = 52;

  private WideFunctions() {}

  /** The operation of any node, by apfloat. */
  static Wide apply(Expr node, List<Wide> operands, int bits) {
    List<Apfloat> x = operands.stream().map(Wide::toDecimal).toList();
    try {
      return Wide.of(Tape.apply(new ApfloatArithmetic(Wide.digits(bits)), node, x), bits);
    } catch (ApfloatRuntimeException e) {
      throw new ArithmeticException(node + " has an argument too large to evaluate");
    }
  }

  static Wide sqrt(Wide x) {
    if (x.signum() < 0) {
      throw new ArithmeticException("the square root of a negative number");
    }
    int shift = 2 * x.bits() + (int) (x.exponent() & 1);
    return Wide.of(root(x.mantissa().shiftLeft(shift)), (x.exponent() - shift) / 2, x.bits());
  }

  static Wide exp(Wide x) {
    if (x.scale() > MAX_EXPONENT_BITS) {
      throw new RangeException("an exponential has an exponent of more than 14 digits");
    }
    Wide[] sums = halvedSeries(x);
    Wide value = sums[0].plus(sums[2]).plus(sums[1].plus(sums[3]));
    for (int i = halvings(x); i > 0; i--) {
      value = value.times(value);
    }
    return value.withBits(x.bits());
  }

  /** sin x and cos x, with the one that {@code op} names first. */
  static Wide[] wave(Op op, Wide x) {
    if (x.scale() > MAX_ANGLE_BITS) {
      throw new ArithmeticException("a sine or a cosine has an argument too large to evaluate");
    }
    Wide[] sums = halvedSeries(x);
    Wide sin = sums[1].minus(sums[3]);
    Wide cos = sums[0].minus(sums[2]);
    for (int i = halvings(x); i > 0; i--) {
      Wide doubled = sin.times(cos).shifted(1);
      cos = cos.minus(sin).times(cos.plus(sin));
      sin = doubled;
    }
    sin = sin.withBits(x.bits());
    cos = cos.withBits(x.bits());
    return op == Op.SIN ? new Wide[] {sin, cos} : new Wide[] {cos, sin};
  }

  /** x^y for x &gt; 0. */
  static Wide power(Wide x, Wide y) {
    return exp(log(finer(x, Long.SIZE)).times(finer(y, Long.SIZE))).withBits(x.bits());
  }

  /** By Newton's method on exp, from a start in doubles. */
  static Wide log(Wide x) {
    if (x.signum() <= 0) {
      throw new ArithmeticException("the logarithm of a number that is not positive");
    }
    Wide offset = x.minus(x.integer(1));
    if (offset.scale() < -x.bits()) {
      return offset;
    }
    // Near 1 the result is small, and needs that many more bits.
    Wide fine = finer(x, Long.SIZE - (int) Math.min(0, offset.scale()));
    Wide head = x.withBits(Long.SIZE);
    double start = Math.log(head.mantissa().doubleValue()) + (double) head.exponent() * Math.log(2);
    Wide y = Wide.of(Rationals.of(start), fine.bits());
    Wide change;
    do {
      change = fine.times(exp(y.negate())).minus(fine.integer(1));
      y = y.plus(change);
    } while (2 * change.scale() > Long.SIZE - fine.bits());
    return y.withBits(x.bits());
  }

  private static int halvings(Wide x) {
    return (int) Math.max(0, x.scale() + (long) Math.sqrt(x.bits()));
  }

  private static Wide finer(Wide x, int lostBits) {
    return x.withBits(x.bits() + lostBits + SPARE_BITS);
  }

  /** The terms h^k/k!, where h is x after its halvings, summed apart for each k modulo 4. */
  private static Wide[] halvedSeries(Wide x) {
    Wide h = finer(x, halvings(x)).shifted(-halvings(x));
    Wide[] sums = {h.integer(1), h, h.integer(0), h.integer(0)};
    Wide term = h;
    for (int k = 2; term.scale() + h.scale() > -h.bits(); k++) {
      term = term.times(h).over(k);
      sums[k % 4] = sums[k % 4].plus(term);
    }
    return sums;
  }

  /** √n to within 1, doubling the digits each time: BigInteger.sqrt is far slower on JDK 17. */
  private static BigInteger root(BigInteger n) {
    if (n.bitLength() < Long.SIZE - 1) {
      return n.sqrt();
    }
    int drop = n.bitLength() / 4 - 2;
    BigInteger guess = root(n.shiftRight(2 * drop)).shiftLeft(drop);
    return guess.add(n.divide(guess)).shiftRight(1);
  }
}
