package signcomp.expression;

import java.util.List;
import signcomp.number.Vector;

/**
 * Symbolic partial derivatives, valid away from kinks and jumps: abs has slope sign(x), sign and
 * floor have slope 0. Powers of |x| differentiate to signed powers, so |x|^1.5 keeps its continuous
 * slope at 0.
 */
public final class Derivatives {
  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;

  private Derivatives() {}

  /** ∂f/∂variable for each f. */
  public static List<Expr> of(List<Expr> functions, String variable) {
    return Tape.of(functions).fold((node, slopes) -> slope(node, slopes, variable));
  }

  /** The gradient of f in the given variables. */
  public static Vector<Expr> gradient(Expr f, List<String> variables) {
    return new Vector<>(
        A, variables.stream().map(variable -> of(List.of(f), variable).get(0)).toList());
  }

  private static Expr slope(Expr e, List<Expr> slopes, String variable) {
    if (slopes.stream().allMatch(slope -> slope.is(0))) {
      return A.of(e.op() == Op.VARIABLE && e.name().equals(variable) ? 1 : 0);
    }
    Expr x = e.arg(0);
    Expr dx = slopes.get(0);
    Expr y = e.arg(slopes.size() - 1);
    Expr dy = slopes.get(slopes.size() - 1);
    return switch (e.op()) {
      case CONSTANT, VARIABLE, PI, SIGN, FLOOR -> A.zero();
      case ADD -> dx.plus(dy);
      case SUBTRACT -> dx.minus(dy);
      case NEGATE -> A.negate(dx);
      case MULTIPLY -> dx.times(y).plus(x.times(dy));
      case DIVIDE -> dx.minus(e.times(dy)).over(y);
      case ABS -> A.sign(x).times(dx);
      case MIN -> branch(y.minus(x), dx, dy);
      case MAX -> branch(x.minus(y), dx, dy);
      case INTEGER_POWER -> powerSlope(x, dx, A.of(e.exponent()), variable);
      case REAL_POWER -> powerSlope(x, dx, y, variable).plus(exponentSlope(e, x, dy));
      case SIGNED_POWER ->
          y.times(A.realPower(A.abs(x), y.minus(A.one())))
              .times(dx)
              .plus(exponentSlope(e, A.abs(x), dy));
      case SQRT -> dx.over(A.of(2).times(e));
      case EXP -> e.times(dx);
      case LOG -> dx.over(x);
      case SIN -> A.cos(x).times(dx);
      case COS -> A.negate(A.sin(x).times(dx));
      case TANH -> A.one().minus(e.times(e)).times(dx);
      case ATAN -> dx.over(A.one().plus(A.power(x, 2)));
    };
  }

  /** {@code first} where the selector is positive, {@code second} where it is negative. */
  private static Expr branch(Expr selector, Expr first, Expr second) {
    Expr side = A.sign(selector);
    return A.one().plus(side).times(first).plus(A.one().minus(side).times(second)).over(A.of(2));
  }

  private static Expr powerSlope(Expr x, Expr dx, Expr exponent, String variable) {
    Expr lower = exponent.minus(A.one());
    // The slope of |z| is sign(z)·z', and |z|^(a-1)·sign(z) is a signed power.
    if (x.op() == Op.ABS) {
      Expr inner = of(List.of(x.arg(0)), variable).get(0);
      return exponent.times(A.signedPower(x.arg(0), lower)).times(inner);
    }
    return exponent.times(A.realPower(x, lower)).times(dx);
  }

  private static Expr exponentSlope(Expr power, Expr base, Expr dExponent) {
    return dExponent.is(0) ? dExponent : power.times(A.log(base)).times(dExponent);
  }
}
