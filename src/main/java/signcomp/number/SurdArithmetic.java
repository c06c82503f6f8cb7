package signcomp.number;

import java.math.BigInteger;
import java.util.List;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.hipparchus.fraction.BigFraction;

/**
 * Exact rationals with their square roots, so that the norms in (9) compare with no tolerance. It
 * takes roots of rationals and divides by single terms c·√n; more throws {@link
 * ArithmeticException}.
 */
public final class SurdArithmetic extends ExactArithmetic<Surd> {
  /** The one instance. */
  public static final SurdArithmetic INSTANCE = new SurdArithmetic();

  private static final int MAX_IRRATIONAL_EXPONENT = 4096;

  private SurdArithmetic() {}

  @Override
  BigFraction rational(Surd x) {
    if (x.terms().isEmpty()) {
      return BigFraction.ZERO;
    }
    if (!isRational(x)) {
      throw inexact("a function of " + x);
    }
    return x.terms().get(0).coefficient();
  }

  @Override
  public Surd of(BigFraction value) {
    return term(value, BigInteger.ONE);
  }

  @Override
  public Surd add(Surd x, Surd y) {
    return Surd.sum(Lists.concat(x.terms(), y.terms()));
  }

  @Override
  public Surd multiply(Surd x, Surd y) {
    int width = y.terms().size();
    return Surd.sum(
        Lists.generate(
            x.terms().size() * width,
            i -> product(x.terms().get(i / width), y.terms().get(i % width))));
  }

  @Override
  public Surd divide(Surd x, Surd y) {
    if (y.terms().isEmpty()) {
      throw new ArithmeticException("division by zero");
    }
    if (y.terms().size() > 1) {
      throw inexact("1/(" + y + ")");
    }
    Surd.Term only = y.terms().get(0);
    return multiply(
        x, term(only.coefficient().multiply(only.radicand()).reciprocal(), only.radicand()));
  }

  @Override
  public Surd negate(Surd x) {
    return multiply(of(-1), x);
  }

  @Override
  public Order compare(Surd x, Surd y) {
    return Order.of(subtract(x, y).signum());
  }

  @Override
  public Surd power(Surd x, long k) {
    if (isRational(x)) {
      return of(RationalArithmetic.INSTANCE.power(rational(x), k));
    }
    if (k > MAX_IRRATIONAL_EXPONENT || k < -MAX_IRRATIONAL_EXPONENT) {
      throw new RangeException(
          "an exact power with exponent " + k + " is too long; use ApfloatArithmetic");
    }
    if (k <= 0) {
      return k == 0 ? one() : divide(one(), power(x, -k));
    }
    Surd even = power(multiply(x, x), k / 2);
    return k % 2 == 0 ? even : multiply(even, x);
  }

  @Override
  public Surd sqrt(Surd x) {
    BigFraction value = rational(x);
    if (value.signum() < 0) {
      throw new ArithmeticException("the square root of a negative number");
    }
    return value.signum() == 0
        ? x
        : term(
            new BigFraction(BigInteger.ONE, value.getDenominator()),
            value.getNumerator().multiply(value.getDenominator()));
  }

  @SideEffectFree
  private static boolean isRational(Surd x) {
    return x.terms().isEmpty()
        || (x.terms().size() == 1 && x.terms().get(0).radicand().equals(BigInteger.ONE));
  }

  @SideEffectFree
  private static Surd term(BigFraction coefficient, BigInteger radicand) {
    return Surd.sum(List.of(new Surd.Term(coefficient, radicand)));
  }

  @SideEffectFree
  private static Surd.Term product(Surd.Term x, Surd.Term y) {
    BigInteger common = x.radicand().gcd(y.radicand());
    return new Surd.Term(
        x.coefficient().multiply(y.coefficient()).multiply(common),
        x.radicand().divide(common).multiply(y.radicand().divide(common)));
  }
}
