package signcomp.simulation.ode.sliding;

import static signcomp.simulation.ode.Formulas.A;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import signcomp.expression.Expr;
import signcomp.number.Lists;
import signcomp.simulation.ode.Formulas;

/**
 * Gaussian elimination on expressions. The pivots are chosen by their size at one point, and the
 * solution holds wherever they are not 0.
 *
 * @param solved each unknown that was solved for, in terms of those that were not
 */
record Elimination(Valuation<?> point, Map<Expr, Expr> solved) {
  /** A pivot that elimination has shrunk by this factor is rounding error. */
  private static final double SINGULAR = 1e-9;

  /**
   * Solves equation = 0 for one of the unknowns in which it is linear, and says whether it could.
   *
   * @param barred variables that the pivot must not depend on
   */
  boolean solve(Expr equation, List<Expr> unknowns, List<Expr> barred) {
    Expr reduced = equation.replacing(solved);
    Map<Expr, Expr> best = new HashMap<>();
    double largest = 0;
    for (Expr unknown : unknowns) {
      Expr pivot = Formulas.slope(reduced, unknown);
      boolean usable = !Formulas.uses(List.of(pivot), Lists.concat(barred, List.of(unknown)));
      double size = usable ? size(pivot) : 0;
      if (size > largest && size > SINGULAR * size(Formulas.slope(equation, unknown))) {
        largest = size;
        Expr rest = reduced.replacing(Map.of(unknown, A.zero()));
        best.clear();
        best.put(unknown, A.negate(rest).over(pivot));
      }
    }
    solved.replaceAll((unknown, value) -> value.replacing(best));
    solved.putAll(best);
    return largest > 0;
  }

  private double size(Expr slope) {
    try {
      return Math.abs(point.of(slope).doubleValue());
    } catch (ArithmeticException undefined) {
      return 0;
    }
  }
}
