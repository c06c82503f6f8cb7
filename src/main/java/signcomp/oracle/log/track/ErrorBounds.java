package signcomp.oracle.log.track;

import java.util.List;
import java.util.stream.Stream;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.expression.Op;
import signcomp.expression.Tape;
import signcomp.number.Lists;

/**
 * How far expressions can move when each variable is off by at most its own error, as expressions
 * themselves, so that they compile and run in any arithmetic as the values do.
 *
 * <p>In exact arithmetic each bound is rigorous, not only to first order. Where the inputs reach a
 * pole or leave a function's domain, it is infinite or NaN. In doubles it is rounded by about 1e-16
 * of the largest term; a log's cells carry errors of at least 3e-7, which covers that.
 */
final class ErrorBounds {
  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;
  private static final String ERROR = "#error ";

  private ErrorBounds() {}

  /** The variables, followed by those that stand for their errors. */
  static List<String> withErrors(List<String> variables) {
    return Lists.concat(variables, Lists.map(variables, name -> ERROR + name));
  }

  /** The outputs, followed by a bound on the error of each. */
  static List<Expr> withBounds(List<Expr> outputs) {
    return Lists.concat(outputs, Tape.of(outputs).fold(ErrorBounds::bound));
  }

  private static Expr bound(Expr node, List<Expr> errors) {
    if (errors.stream().allMatch(error -> error.is(0))) {
      return node.op() == Op.VARIABLE ? Expr.variable(ERROR + node.name()) : A.zero();
    }
    Expr x = node.arg(0);
    Expr y = node.arg(errors.size() - 1);
    Expr dx = errors.get(0);
    Expr dy = errors.get(errors.size() - 1);
    return switch (node.op()) {
      case ADD, SUBTRACT -> dx.plus(dy);
      case NEGATE, ABS, SIN, COS -> dx;
      case MULTIPLY -> A.abs(x).times(dy).plus(A.abs(y).plus(dy).times(dx));
      case DIVIDE -> dx.plus(A.abs(node).times(dy)).over(inward(y, dy));
      case INTEGER_POWER -> {
        Expr worst = node.exponent() > 0 ? A.abs(x).plus(dx) : inward(x, dx);
        yield A.abs(A.power(worst, node.exponent()).minus(A.abs(node)));
      }
      case SQRT, REAL_POWER -> atCorners(node, List.of(inward(x, dx), x.plus(dx)), y, dy);
      default -> atCorners(node, List.of(x.minus(dx), x.plus(dx)), y, dy);
    };
  }

  /** The least size that x can have. */
  private static Expr inward(Expr x, Expr dx) {
    return A.max(A.zero(), A.abs(x).minus(dx));
  }

  /** For a function that is monotone in each argument, the extremes are at the corners. */
  private static Expr atCorners(Expr node, List<Expr> firsts, Expr y, Expr dy) {
    return Stream.of(y.minus(dy), y.plus(dy))
        .flatMap(second -> firsts.stream().map(x -> Tape.apply(A, node, List.of(x, second))))
        .distinct()
        .map(corner -> A.abs(corner.minus(node)))
        .reduce(A::max)
        .orElseThrow();
  }
}
