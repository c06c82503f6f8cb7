package signcomp.design.kernel;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.hipparchus.fraction.BigFraction;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.expression.Op;
import signcomp.number.Interval;

/** The curve x_i = y_i·s^k_i, along which functions are followed as s grows without bound. */
public record Curve(ExactPoint base, Map<String, Integer> exponents) {
  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;
  private static final Expr S = Expr.variable("#s");

  /** Limits are enclosed over these values of s. */
  private static final Map<String, Interval> FAR =
      Map.of(S.name(), Interval.of(1), Blowup.SCALE, new Interval(1e60, Double.POSITIVE_INFINITY));

  /** The power of s that stands for an exponential. */
  private static final int STEEP = 100;

  /** f = s^degree·c, where c lies in the interval for all large s. */
  record Growth(BigFraction degree, Interval coefficient) {
    boolean isZero() {
      return coefficient.magnitude() == 0;
    }

    boolean isUnbounded() {
      return degree.signum() > 0 && !coefficient.contains(0);
    }

    /** An enclosure of the values' limit points; unbounded if they may grow. */
    Interval limit() {
      if (isZero() || (degree.signum() < 0 && coefficient.isBounded())) {
        return Interval.of(0);
      }
      return degree.signum() == 0 ? coefficient : Interval.ALL;
    }
  }

  private int exponent(String name) {
    return exponents.getOrDefault(name, 0);
  }

  /** The point at s = 10^decades. */
  public ExactPoint at(int decades) {
    return base.map((name, y) -> y.multiply(new BigFraction(10).pow(decades * exponent(name))));
  }

  boolean escapes(String name) {
    return exponent(name) > 0 && base.get(name).signum() != 0;
  }

  /** The point that it tends to, with 0 for each variable that escapes. */
  private ExactPoint rest() {
    return base.map((name, y) -> exponent(name) == 0 ? y : BigFraction.ZERO);
  }

  /** The point that it tends to; empty if it escapes. */
  public Optional<ExactPoint> end() {
    return base.names().stream().anyMatch(this::escapes) ? Optional.empty() : Optional.of(rest());
  }

  /** The curve that comes from the other side. */
  Curve mirrored() {
    return new Curve(base.map((name, y) -> exponent(name) == 0 ? y : y.negate()), exponents);
  }

  /** Whether the curve lies in the region for all large s. Each of its variables is monotone. */
  public boolean staysIn(Region region) {
    return region.level().isEmpty()
        && region.contains(at(30))
        && region.contains(rest())
        && region.box().keySet().stream().noneMatch(this::escapes);
  }

  /** Empty unless f is known to be defined for all large s. */
  Optional<Growth> growth(Expr f) {
    return follow(f, new HashMap<>(FAR)).filter(unused -> isDefined(f));
  }

  /** The same for f's values just beside the curve too: on a kink, a slope's formula is wrong. */
  Optional<Growth> growthBeside(Expr f) {
    Map<String, Interval> ranges = new HashMap<>(FAR);
    Expr blurred = f.fold((node, x) -> blurred(node.withArgs(x), ranges));
    return follow(blurred, ranges).filter(unused -> isDefined(f));
  }

  /** A step that may be at its jump is anywhere within 1 of its value there. */
  private Expr blurred(Expr node, Map<String, Interval> ranges) {
    if (node.op() == Op.SIGN) {
      Interval z = coefficient(node.arg(0), ranges);
      return z.contains(0) ? Trees.free(new Interval(-1, 1), ranges) : A.of(z.low() > 0 ? 1 : -1);
    }
    return node.op() == Op.FLOOR ? node.plus(Trees.free(new Interval(-1, 1), ranges)) : node;
  }

  private boolean isDefined(Expr f) {
    Predicate<DesignGoal> holds =
        guard ->
            guard.isMetBy(Region.EVERYWHERE.enclose(guard.right()).low())
                || guard.isMetBy(coefficient(guard.right(), new HashMap<>(FAR)).low());
    return Trees.guards(List.of(f), List.of()).stream().allMatch(holds);
  }

  private Interval coefficient(Expr f, Map<String, Interval> ranges) {
    return follow(f, ranges).map(Growth::coefficient).orElse(Interval.ALL);
  }

  /** The growth of f's normal form, which may be defined where f is not. */
  private Optional<Growth> follow(Expr f, Map<String, Interval> ranges) {
    Map<String, Expr> along = base.in(A);
    along.replaceAll((name, y) -> y.times(A.power(S, exponent(name))));
    try {
      Expr restricted = NormalForm.simplified(Trees.substitute(f, along));
      return leading(restricted.fold((node, x) -> tamed(node.withArgs(x), ranges)), ranges);
    } catch (ArithmeticException undefined) {
      return Optional.empty();
    }
  }

  /** If z grows like a power of s, exp(z) ends above every power of s, or below if z &lt; 0. */
  private static Expr tamed(Expr node, Map<String, Interval> ranges) {
    Growth z = node.op() == Op.EXP ? leading(node.arg(0), ranges).orElse(null) : null;
    if (z == null || !z.isUnbounded()) {
      return node;
    }
    boolean rises = z.coefficient.low() > 0;
    Interval factor = rises ? new Interval(1, Double.POSITIVE_INFINITY) : new Interval(0, 1);
    return Trees.free(factor, ranges).times(A.power(S, rises ? STEEP : -STEEP));
  }

  private static Optional<Growth> leading(Expr f, Map<String, Interval> ranges) {
    Blowup blowup = Blowup.of(f, Map.of(S.name(), BigFraction.ONE), Blowup.Towards.INFINITY);
    blowup.unknowns().forEach(name -> ranges.put(name, new Interval(0, 1)));
    return Enclosure.over(blowup.rest(), ranges).map(c -> new Growth(blowup.degree(), c));
  }
}
