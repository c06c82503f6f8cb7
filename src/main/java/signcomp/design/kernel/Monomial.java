package signcomp.design.kernel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.hipparchus.fraction.BigFraction;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;

/** A product of powers |b|^a·sign(b)^k with rational a, so that x, |x| and spow(x, a) combine. */
public record Monomial(Map<Monomial.Base, Monomial.Power> factors) {
  static final Monomial ONE = new Monomial(Map.of());

  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;
  private static final Comparator<Base> ORDER =
      Comparator.comparing((Base base) -> base.expr.name())
          .thenComparingInt(base -> base.expr.hashCode());

  /** A variable, a positive constant, a function's value, or a sum that is not multiplied out. */
  public record Base(Expr expr, boolean isSum, boolean nonNegative) {}

  /** |b|^exponent, times sign(b) if odd. With exponent 0 and not odd, it is sign(b)². */
  public record Power(BigFraction exponent, boolean odd) {
    static final Power ABSENT = new Power(BigFraction.ZERO, false);

    /** Whether this is b^n for an integer n ≠ 0. */
    boolean isPlain(Base base) {
      return exponent.isInteger()
          && exponent.signum() != 0
          && (base.nonNegative || exponent.getNumerator().testBit(0) == odd);
    }

    private Expr of(Base base) {
      if (isPlain(base)) {
        return A.realPower(base.expr, A.of(exponent));
      } else if (odd) {
        return A.signedPower(base.expr, A.of(exponent));
      }
      return exponent.signum() == 0
          ? A.power(A.sign(base.expr), 2)
          : A.realPower(base.nonNegative ? base.expr : A.abs(base.expr), A.of(exponent));
    }
  }

  /** A monomial as the product of some variables and a rest. */
  record Split(List<String> variables, Expr rest) {}

  public Monomial {
    factors = Collections.unmodifiableMap(factors);
  }

  static Monomial of(Base base, BigFraction exponent, boolean odd) {
    return new Monomial(Map.of(base, new Power(exponent, odd && !base.nonNegative)));
  }

  /** The factor with this base, if there is one. */
  Power power(Base base) {
    return factors.getOrDefault(base, Power.ABSENT);
  }

  /** The product, wherever both are defined. */
  Monomial times(Monomial other) {
    Map<Base, Power> product = new HashMap<>(factors);
    other.factors.forEach(
        (base, power) -> {
          Power mine = power(base);
          product.put(base, new Power(mine.exponent.add(power.exponent), mine.odd != power.odd));
          // Opposite exponents are defined only where b ≠ 0, and there they cancel.
          if (power.exponent.signum() != 0) {
            product.remove(base, Power.ABSENT);
          }
        });
    return new Monomial(product);
  }

  /** |this|^exponent, times its sign if odd. */
  Monomial raised(BigFraction exponent, boolean odd) {
    Map<Base, Power> raised = new HashMap<>(factors);
    raised.replaceAll((base, old) -> new Power(old.exponent.multiply(exponent), odd && old.odd));
    return new Monomial(raised);
  }

  /** Divides out the first {@code count} variables that divide this; empty if fewer do. */
  Optional<Split> split(List<String> order, int count) {
    List<String> found = new ArrayList<>();
    Monomial rest = this;
    for (String name : order) {
      Base base = new Base(Expr.variable(name), false, false);
      while (found.size() < count && rest.power(base).exponent.compareTo(BigFraction.ONE) >= 0) {
        found.add(name);
        rest = rest.times(of(base, BigFraction.MINUS_ONE, true));
      }
    }
    return found.size() < count ? Optional.empty() : Optional.of(new Split(found, rest.expr()));
  }

  /** The factors whose base passes the test. */
  public Monomial part(Predicate<Base> test) {
    Map<Base, Power> kept = new HashMap<>(factors);
    kept.keySet().removeIf(test.negate());
    return new Monomial(kept);
  }

  /** In an order that is the same in every run. */
  List<Base> bases() {
    return List.<Base>copyOf(factors.keySet()).stream().sorted(ORDER).toList();
  }

  Expr expr() {
    return bases().stream().map(base -> power(base).of(base)).reduce(A.one(), A::multiply);
  }
}
