package signcomp.simulation.ode.sliding;

import static signcomp.simulation.ode.Formulas.A;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import signcomp.expression.Expr;
import signcomp.expression.Op;
import signcomp.expression.Tape;
import signcomp.simulation.ode.Formulas;

/**
 * What expressions tend to as z goes to 0 along a direction w. With z = ϱ·w, each node is carried
 * as its leading term in ϱ. So z/‖z‖ becomes w and √|z| becomes 0, however the factors are grouped.
 */
final class SurfaceLimit {
  /** The term factor·ϱ^order. */
  private record Term(double order, Expr factor) {
    /** The limit of the term over ϱ^scale. */
    Expr limit(double scale) {
      if (order - scale < -1e-12) {
        throw new ArithmeticException("it is unbounded on a surface that the solution reaches");
      }
      return order - scale > 1e-12 ? A.zero() : factor;
    }
  }

  private final Map<Expr, Term> known = new HashMap<>();

  /** Each z_i leaves 0 at the given slope, so that the norm is ϱ: a |z|, or a sum of squares. */
  SurfaceLimit(Expr norm, List<Expr> z, List<Expr> slopes) {
    for (int i = 0; i < z.size(); i++) {
      known.put(Sums.reversed(z.get(i)), new Term(1, A.negate(slopes.get(i))));
      known.put(z.get(i), new Term(1, slopes.get(i)));
    }
    known.put(norm, new Term(norm.op() == Op.ABS ? 1 : 2, A.one()));
    if (norm.op() == Op.ABS) {
      known.put(A.abs(Sums.reversed(norm.arg(0))), new Term(1, A.one()));
    }
  }

  /** Throws {@link ArithmeticException} if one of them has no limit. */
  List<Expr> of(List<Expr> expressions) {
    return Tape.of(expressions).fold(this::leading).stream().map(term -> term.limit(0)).toList();
  }

  private Term leading(Expr node, List<Term> operands) {
    if (known.containsKey(node) || operands.isEmpty()) {
      return known.getOrDefault(node, new Term(0, node));
    }
    double x = operands.get(0).order();
    double y = operands.get(operands.size() - 1).order();
    double exponent = Formulas.exponent(node);
    return switch (node.op()) {
      case NEGATE, ABS -> term(x, node, operands, Term::factor);
      case MULTIPLY -> term(x + y, node, operands, Term::factor);
      case DIVIDE -> term(x - y, node, operands, Term::factor);
      case ADD, SUBTRACT ->
          term(Math.min(x, y), node, operands, each -> each.limit(Math.min(x, y)));
      default ->
          term(exponent * x, node, operands, exponent == 0 ? each -> each.limit(0) : Term::factor);
    };
  }

  private static Term term(
      double order, Expr node, List<Term> operands, Function<Term, Expr> part) {
    return new Term(order, node.withArgs(operands.stream().map(part).toList()));
  }
}
