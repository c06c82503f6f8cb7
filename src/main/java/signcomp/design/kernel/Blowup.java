package signcomp.design.kernel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.hipparchus.fraction.BigFraction;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.expression.Op;
import signcomp.number.Lists;
import signcomp.number.RationalArithmetic;

/**
 * Factors the leading power of a scale out of an expression, so that intervals can reach the origin
 * and infinity. Each chosen variable x becomes s^w·x. Then f = s^degree·rest for all s &gt; 0 at
 * which f is defined, for some values in [0, 1] of the mean value theorem's unknowns in the rest.
 *
 * @param unknowns the names of those unknowns
 */
public record Blowup(BigFraction degree, Expr rest, List<String> unknowns) {
  /** The name of s. */
  public static final String SCALE = "#scale";

  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;
  private static final RationalArithmetic Q = RationalArithmetic.INSTANCE;
  private static final BigFraction ZERO = BigFraction.ZERO;

  /** The limit in which the rest should stay bounded. */
  public enum Towards {
    ORIGIN,
    INFINITY
  }

  public static Blowup of(Expr f, Map<String, BigFraction> weights, Towards limit) {
    List<String> unknowns = new ArrayList<>();
    Expansion expansion = new Expansion(weights, limit == Towards.ORIGIN ? 1 : -1, unknowns);
    Germ germ = expansion.flat(f.fold(expansion::step));
    unknowns.retainAll(germ.rest.variables());
    return new Blowup(germ.order.multiply(expansion.direction), germ.rest, List.copyOf(unknowns));
  }

  /** Whether the weights are positive, and are those of exactly these variables. */
  static boolean isDilation(Map<String, BigFraction> weights, List<String> names) {
    return !names.isEmpty()
        && weights.keySet().equals(Set.copyOf(names))
        && weights.values().stream().allMatch(w -> w.signum() > 0);
  }

  /** Whether f(s^w·x) = s^degree·f(x) for every s &gt; 0. */
  public boolean isHomogeneous() {
    return unknowns.isEmpty() && !rest.variables().contains(SCALE);
  }

  /** constant + ε^order·rest for a small ε. A constant implies order &gt; 0 or no rest. */
  private record Germ(BigFraction constant, BigFraction order, Expr rest) {
    static Germ plain(Expr value) {
      return new Germ(ZERO, ZERO, value);
    }

    Germ times(BigFraction factor) {
      return new Germ(constant.multiply(factor), order, A.of(factor).times(rest));
    }

    Germ negated() {
      return times(Q.of(-1));
    }
  }

  /** The germ of each operation from those of its operands, where ε = s^direction. */
  private record Expansion(Map<String, BigFraction> weights, int direction, List<String> unknowns) {
    Germ step(Expr node, List<Germ> x) {
      Optional<BigFraction> exponent = Trees.exponent(node);
      if (exponent.isPresent()) {
        return power(x.get(0), exponent.get(), Trees.operation(node));
      }
      return switch (node.op()) {
        case CONSTANT -> new Germ(node.value(), ZERO, A.zero());
        case VARIABLE -> variable(node.name());
        case ADD -> add(x.get(0), x.get(1));
        case SUBTRACT -> add(x.get(0), x.get(1).negated());
        case NEGATE -> x.get(0).negated();
        case MULTIPLY -> multiply(x.get(0), x.get(1));
        case DIVIDE -> multiply(x.get(0), power(x.get(1), Q.of(-1), z -> A.power(z, -1)));
        case ABS -> abs(x.get(0));
        case SIGN -> Germ.plain(A.sign(flat(x.get(0)).rest));
        case MIN, MAX -> clamped(node, extreme(node.op() == Op.MAX, x.get(0), x.get(1)));
        case COS -> cos(x.get(0));
        case EXP, LOG, SIN, TANH, ATAN -> smooth(x.get(0), Trees.operation(node));
        default -> Germ.plain(node.withArgs(Lists.map(x, this::value)));
      };
    }

    private Germ variable(String x) {
      return new Germ(ZERO, weights.getOrDefault(x, ZERO).multiply(direction), Expr.variable(x));
    }

    /** ε^order. */
    private Expr small(BigFraction order) {
      return A.realPower(Expr.variable(SCALE), A.of(order.multiply(direction)));
    }

    private Expr value(Germ x) {
      return A.of(x.constant).plus(restAt(x, ZERO));
    }

    /** The same value without a constant. */
    Germ flat(Germ x) {
      return x.constant.signum() == 0 ? x : Germ.plain(value(x));
    }

    private Expr restAt(Germ x, BigFraction order) {
      return small(x.order.subtract(order)).times(x.rest);
    }

    private static BigFraction leading(Germ x, Germ y) {
      boolean first = !x.rest.is(0) && (y.rest.is(0) || x.order.compareTo(y.order) < 0);
      return first ? x.order : y.order;
    }

    private Germ add(Germ x, Germ y) {
      BigFraction constant = x.constant.add(y.constant);
      BigFraction order = leading(x, y);
      Expr rest = restAt(x, order).plus(restAt(y, order));
      return order.signum() > 0 || rest.is(0)
          ? new Germ(constant, order, rest)
          : new Germ(ZERO, order, rest.plus(A.of(constant).times(small(order.negate()))));
    }

    /** x·y = x0·y + (x − x0)·y, where x0 is x's constant. */
    private Germ multiply(Germ x, Germ y) {
      Germ whole = flat(y);
      Germ product = new Germ(ZERO, x.order.add(whole.order), x.rest.times(whole.rest));
      return add(y.times(x.constant), product);
    }

    private Germ power(Germ x, BigFraction exponent, UnaryOperator<Expr> f) {
      return x.constant.signum() == 0
          ? new Germ(ZERO, x.order.multiply(exponent), f.apply(x.rest))
          : smooth(x, f);
    }

    /** f(c + z) = f(c) + z·f'(c + τ·z), where z vanishes in the limit and f(c) is rational. */
    private Germ smooth(Germ x, UnaryOperator<Expr> f) {
      Optional<BigFraction> start =
          Exact.attempt(() -> f.apply(A.of(x.constant)).evaluate(Q, Map.of()));
      if (x.order.signum() <= 0 || start.isEmpty()) {
        return Germ.plain(f.apply(value(x)));
      }
      Expr between = A.of(x.constant).plus(Trees.unknown(unknowns).times(restAt(x, ZERO)));
      return new Germ(start.get(), x.order, x.rest.times(Trees.slopeAt(f, between)));
    }

    /** cos z = 1 − (z²/2)·cos(τ·z). */
    private Germ cos(Germ x) {
      if (x.order.signum() <= 0 || x.constant.signum() != 0) {
        return Germ.plain(A.cos(value(x)));
      }
      Expr bend = A.power(x.rest, 2).times(A.cos(Trees.unknown(unknowns).times(value(x))));
      return new Germ(BigFraction.ONE, x.order.multiply(2), bend.over(A.of(-2)));
    }

    private Germ abs(Germ x) {
      boolean plain = x.constant.signum() == 0;
      return plain ? new Germ(ZERO, x.order, A.abs(x.rest)) : extreme(true, x, x.negated());
    }

    private Germ extreme(boolean max, Germ x, Germ y) {
      Germ gap = add(x, y.negated());
      int side = gap.constant.signum();
      if (side != 0) {
        // One operand wins in the limit. Past the kink, the result is within the gap's tail of it.
        Germ winner = (side > 0) == max ? x : y;
        Expr crossed = A.abs(A.sign(value(gap)).minus(A.of(side)));
        Expr share = crossed.times(A.of(2).times(Trees.unknown(unknowns)).minus(A.one()));
        return add(winner, new Germ(ZERO, gap.order, gap.rest.times(share)));
      }
      BigFraction order = leading(flat(x), flat(y));
      BinaryOperator<Expr> pick = max ? A::max : A::min;
      return new Germ(ZERO, order, pick.apply(restAt(flat(x), order), restAt(flat(y), order)));
    }

    /** A limiter does not grow, though its operand does. */
    private Germ clamped(Expr node, Germ germ) {
      if (germ.order.signum() >= 0 || !Region.EVERYWHERE.enclose(node).isBounded()) {
        return germ;
      }
      Map<Expr, Expr> scaled = new HashMap<>();
      weights.keySet().forEach(x -> scaled.put(Expr.variable(x), value(variable(x))));
      return Germ.plain(node.replacing(scaled));
    }
  }
}
