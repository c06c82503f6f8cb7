package signcomp.simulation.ode;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import signcomp.expression.Derivatives;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.expression.Op;
import signcomp.expression.Tape;
import signcomp.number.DoubleArithmetic;
import signcomp.simulation.model.Model;

/** Small symbolic operations that the integrators share. */
public final class Formulas {
  public static final ExprArithmetic A = ExprArithmetic.INSTANCE;

  public static final Expr TIME = Expr.variable(Model.TIME);

  private Formulas() {}

  /** Whether one of the expressions has one of these parts in it. */
  public static boolean uses(List<Expr> expressions, Collection<Expr> parts) {
    return !Collections.disjoint(parts, Tape.of(expressions).nodes());
  }

  /** The variables in these expressions, in order of first use. */
  public static List<Expr> variables(List<Expr> expressions) {
    return Tape.of(expressions).nodes().stream().filter(node -> node.op() == Op.VARIABLE).toList();
  }

  /** The nodes that depend on one of the variables, operands first. */
  public static Set<Expr> dependents(List<Expr> roots, Collection<Expr> variables) {
    Set<Expr> found = new LinkedHashSet<>(variables);
    for (Expr node : Tape.of(roots).nodes()) {
      if (!Collections.disjoint(found, node.args())) {
        found.add(node);
      }
    }
    return found;
  }

  /** ∂f/∂variable. */
  public static Expr slope(Expr f, Expr variable) {
    return Derivatives.of(List.of(f), variable.name()).get(0);
  }

  /** The divisor of a quotient, or the base of a power. */
  public static Expr critical(Expr node) {
    return node.arg(node.op() == Op.DIVIDE ? 1 : 0);
  }

  /** The exponent of a root or a power; 0 for any other node, or if it is not a constant. */
  public static double exponent(Expr node) {
    return switch (node.op()) {
      case SQRT -> 0.5;
      case INTEGER_POWER -> (double) node.exponent();
      case REAL_POWER, SIGNED_POWER ->
          node.arg(1).variables().isEmpty() ? constant(node.arg(1)) : 0;
      default -> 0;
    };
  }

  public static double constant(Expr x) {
    return x.evaluate(DoubleArithmetic.INSTANCE, Map.of());
  }

  public static boolean isKink(Expr node) {
    return node.op() == Op.ABS || node.op() == Op.MIN || node.op() == Op.MAX;
  }

  /** What picks, by its sign, the branch of a kink that has these operands. */
  public static Expr selector(List<Expr> operands) {
    return operands.size() == 1 ? operands.get(0) : operands.get(0).minus(operands.get(1));
  }
}
