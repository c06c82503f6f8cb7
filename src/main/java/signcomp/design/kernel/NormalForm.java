package signcomp.design.kernel;

import java.math.BigInteger;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hipparchus.fraction.BigFraction;
import signcomp.design.kernel.Monomial.Base;
import signcomp.design.kernel.Monomial.Power;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.expression.Op;
import signcomp.expression.RecentCache;
import signcomp.number.Lists;
import signcomp.number.RangeException;
import signcomp.number.RationalArithmetic;

/**
 * Multiplies an expression out so that equal parts cancel exactly, which intervals cannot do. The
 * result is defined, and equal to the expression, wherever the expression is defined.
 */
public final class NormalForm {
  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;
  private static final RationalArithmetic Q = RationalArithmetic.INSTANCE;
  private static final BigFraction ONE = BigFraction.ONE;
  private static final int MAX_POWER = 32;
  private static final RecentCache<Expr, Optional<Terms>> RECENT = new RecentCache<>(64);

  private NormalForm() {}

  /** Empty if it is too long, or is defined nowhere. */
  public static Optional<Terms> of(Expr expr) {
    return RECENT.get(expr, () -> Exact.attempt(() -> expr.fold(NormalForm::step)));
  }

  /** The normal form as an expression, or {@code expr} itself if it has none. */
  public static Expr simplified(Expr expr) {
    return of(expr).map(Terms::expr).orElse(expr);
  }

  /** Throws {@link ArithmeticException} where {@link #of} is empty. */
  static Terms expand(Expr expr) {
    return of(expr).orElseThrow(() -> new ArithmeticException("there is no normal form"));
  }

  private static Terms step(Expr node, List<Terms> x) {
    return switch (node.op()) {
      case ADD -> x.get(0).plus(x.get(1));
      case SUBTRACT -> x.get(0).minus(x.get(1));
      case NEGATE -> Terms.ZERO.minus(x.get(0));
      case MULTIPLY -> reduced(x.get(0).times(x.get(1)));
      case DIVIDE -> reduced(x.get(0).times(power(x.get(1), BigFraction.MINUS_ONE, true)));
      case ABS -> power(x.get(0), ONE, false);
      case SIGN -> power(x.get(0), BigFraction.ZERO, true);
      case SQRT -> power(x.get(0), BigFraction.ONE_HALF, false);
      case INTEGER_POWER -> power(x.get(0), node.value(), node.exponent() % 2 != 0);
      case REAL_POWER, SIGNED_POWER -> {
        boolean odd = node.op() == Op.SIGNED_POWER;
        Optional<BigFraction> a = Trees.exponent(node).filter(value -> odd || !value.isInteger());
        yield a.isPresent() ? power(x.get(0), a.get(), odd) : atom(node, x);
      }
      case SIN, COS, TANH, ATAN -> symmetric(node, x.get(0));
      default -> atom(node, x);
    };
  }

  /** An odd or even function, of whichever of ±angle leads with a positive coefficient. */
  private static Terms symmetric(Expr node, Terms angle) {
    if (angle.isZero() || angle.sorted().get(0).coefficient().signum() > 0) {
      return atom(node, List.of(angle));
    }
    Terms mirrored = atom(node, List.of(Terms.ZERO.minus(angle)));
    return node.op() == Op.COS ? mirrored : Terms.ZERO.minus(mirrored);
  }

  /** A node that is not multiplied out, though its operands are. */
  private static Terms atom(Expr node, List<Terms> operands) {
    Expr value = node.withArgs(Lists.map(operands, Terms::expr));
    Base b = new Base(value, false, value.op() == Op.PI || value.op() == Op.EXP);
    return value.isConstant() ? Terms.of(value.value()) : Terms.of(ONE, Monomial.of(b, ONE, true));
  }

  /** |x|^exponent, times sign(x) if odd. The exponent is 0 only if odd. */
  private static Terms power(Terms x, BigFraction exponent, boolean odd) {
    if (x.isZero()) {
      if (exponent.signum() < 0) {
        throw new ArithmeticException("division by zero");
      }
      return x;
    }
    Terms.Term lead = x.sorted().get(0);
    Monomial product = lead.monomial();
    if (x.coefficients().size() > 1) {
      // A sum is its leading coefficient, times its common factor, times a base of its own.
      Monomial common = commonFactor(x);
      Terms rest = x.times(Terms.of(ONE, common.raised(BigFraction.MINUS_ONE, true)));
      lead = rest.sorted().get(0);
      Terms sum = rest.times(lead.coefficient().reciprocal());
      Base base = new Base(sum.expr(), true, sum.isNonNegative());
      product = common.times(Monomial.of(base, ONE, true));
    }
    BigFraction sign = Q.of(odd ? lead.coefficient().signum() : 1);
    Terms size = constantPower(lead.coefficient().abs(), exponent);
    return reduced(size.times(Terms.of(sign, product.raised(exponent, odd))));
  }

  /** The positive powers that divide every summand and leave no bare sign behind. */
  private static Monomial commonFactor(Terms x) {
    Set<Monomial> summands = x.coefficients().keySet();
    Map<Base, Power> common = new HashMap<>();
    for (Base base : summands.iterator().next().bases()) {
      List<Power> powers = summands.stream().map(summand -> summand.power(base)).toList();
      Power least = Collections.min(powers, Comparator.comparing(Power::exponent));
      if (least.exponent().signum() > 0
          && !powers.contains(new Power(least.exponent(), !least.odd()))) {
        common.put(base, least);
      }
    }
    return new Monomial(common);
  }

  private static Terms constantPower(BigFraction positive, BigFraction exponent) {
    try {
      return Terms.of(Q.realPower(positive, exponent));
    } catch (RangeException tooLong) {
      throw tooLong;
    } catch (ArithmeticException irrational) {
      // Small squares come out of a square root, so that √8 and √2 share a base.
      BigFraction root = exponent.multiply(2).isInteger() ? squarePart(positive) : ONE;
      Base base = new Base(A.of(positive.divide(root.pow(2))), false, true);
      return Terms.of(Q.realPower(root, exponent.multiply(2)), Monomial.of(base, exponent, false));
    }
  }

  /** An s for which x/s² is a whole number with no small square factor. */
  private static BigFraction squarePart(BigFraction x) {
    BigFraction root = new BigFraction(x.getDenominator()).reciprocal();
    BigFraction rest = x.divide(root.pow(2));
    for (int k = 2; k < 100; k++) {
      while (rest.getNumerator().mod(BigInteger.valueOf((long) k * k)).signum() == 0) {
        rest = rest.divide(k * k);
        root = root.multiply(k);
      }
    }
    return root;
  }

  /** Multiplies out whole powers of sums and constants, and replaces cos² by 1 − sin². */
  private static Terms reduced(Terms x) {
    Map<Monomial, BigFraction> kept = new HashMap<>(x.coefficients());
    Terms rewritten = Terms.ZERO;
    for (Map.Entry<Monomial, BigFraction> term : x.coefficients().entrySet()) {
      for (Base base : term.getKey().bases()) {
        Optional<Terms> value = rewrite(base, term.getKey().power(base));
        if (value.isPresent()) {
          Monomial others = term.getKey().part(other -> !other.equals(base));
          rewritten = rewritten.plus(reduced(value.get().times(Terms.of(term.getValue(), others))));
          kept.remove(term.getKey());
          break;
        }
      }
    }
    return new Terms(kept).plus(rewritten);
  }

  private static Optional<Terms> rewrite(Base base, Power power) {
    Expr b = base.expr();
    BigFraction exponent = power.exponent();
    if (exponent.signum() == 0 && base.nonNegative() && !base.isSum()) {
      return Optional.of(Terms.of(ONE));
    } else if (b.isConstant() && exponent.isInteger()) {
      return Optional.of(constantPower(b.value(), exponent));
    }
    boolean expands = power.isPlain(base) && exponent.abs().compareTo(Q.of(MAX_POWER)) <= 0;
    int n = expands ? exponent.getNumeratorAsInt() : 0;
    if (base.isSum() && n >= 1) {
      return Collections.nCopies(n, expand(b)).stream().reduce(Terms::times);
    } else if (b.op() == Op.COS && n >= 2) {
      Terms square = expand(A.one().minus(A.power(A.sin(b.arg(0)), 2)));
      Monomial others = n == 2 ? Monomial.ONE : Monomial.of(base, Q.of(n - 2), power.odd());
      return Optional.of(square.times(Terms.of(ONE, others)));
    }
    return Optional.empty();
  }
}
