package signcomp.design.search;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import signcomp.design.claims.Design;
import signcomp.design.kernel.Exact;
import signcomp.design.kernel.Forms;
import signcomp.design.search.CentreMethod.Feasible;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.number.Lists;
import signcomp.number.Matrix;
import signcomp.number.Vector;
import signcomp.simulation.model.Model;
import signcomp.simulation.model.SchedulerSpec;

/**
 * Proposes a quadratic V for a loop linearised at the origin. It finds the least c_M that {@link
 * DominanceProblem} allows, and then gives up a little of that for a V whose level set through the
 * start is small, since the bounds on the states depend on both.
 */
record LyapunovSearch(Model model, Budget budget) {
  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;

  /** With more states the inequalities take too long, and V solves a Lyapunov equation. */
  private static final int MOST_STATES = 40;

  /** No c_M below the reciprocal of this is sought. */
  private static final double HIGHEST_RHO = 100;

  /** The factors by which c_M may exceed the least one. */
  private static final List<Double> CONCESSIONS = List.of(1.002, 1.01, 1.03, 1.08);

  private static final double TIGHTNESS = 8;

  /** The fewest that V and W are rounded to. */
  private static final int DIGITS = 3;

  static Vector<Expr> start(Model model) {
    Vector<Expr> states = Forms.variables(Design.states(model));
    return states.map(A, x -> model.initial().getOrDefault(x.name(), A.zero()));
  }

  static Vector<Expr> nominalRates(Model model) {
    return Design.nominalRates(model, model.plant().delta().scale(A.zero()));
  }

  /**
   * A V that decays at a share of the slowest mode's rate, and a W in short decimals unless the
   * exact one is as short. Throws unless a quadratic V shows the loop stable for every Δ.
   */
  Model.LyapunovSpec propose(double share) {
    DominanceProblem given = problem(share);
    RealMatrix a = given.a();
    // Only the direction of the start matters, and the start itself may be beyond a double.
    Expr length = start(model).map(A, A::abs).sum();
    RealVector direction = Spectrum.row(start(model).map(A, x -> x.is(0) ? x : x.over(length)));
    RealVector start = length.is(0) ? direction : direction.unitVector();
    // Each state's share of ∫‖x‖² in the nominal run makes the search indifferent to units.
    RealMatrix run = Spectrum.lyapunov(a.transpose(), start.outerProduct(start));
    RealVector shares = new ArrayRealVector(Spectrum.diagonal(run)).mapDivide(run.getTrace());
    RealVector sizes = shares.map(size -> size > 1e-24 ? size : 1);
    RealMatrix first = Spectrum.lyapunov(a, diagonal(sizes.map(size -> 1 / size)));
    // The inequalities are well scaled in the coordinates in which that first P is I.
    RealMatrix toScaled = Spectrum.cholesky(first).getLT();
    RealMatrix toStates = Spectrum.inverse(toScaled);
    DominanceProblem scaled = given.in(toStates, toScaled);
    RealVector y = scaled.start();
    RealMatrix starts = start.outerProduct(start).add(diagonal(sizes.mapMultiply(0.01)));
    RealMatrix spread = toScaled.multiply(starts).multiplyTransposed(toScaled);
    RealVector cost = scaled.cost(spread, y);
    CentreMethod method = new CentreMethod(cost, budget);
    double delta = given.deltaBar();
    if (given.size() > MOST_STATES || !method.meets(scaled.at(0, 0, 1), y)) {
      RealMatrix rate = first.multiply(a);
      Predicate<RealMatrix> decays = p -> Approximations.isBetween(1.1, rate, p.multiply(a), 0.9);
      return spec(Approximations.shortest(first, DIGITS, decays), Optional.empty());
    }
    Feasible robust = method.raise(level -> scaled.at(0, level * delta, 1), y, 1);
    if (robust.level() < 1) {
      throw new ArithmeticException("no quadratic V covers every Δ");
    }
    Feasible least = method.raise(rho -> scaled.at(rho, delta, 1), robust.y(), HIGHEST_RHO);
    Feasible best = conceded(scaled, spread, least, new CentreMethod(cost, budget));
    RealMatrix found = toScaled.transposeMultiply(scaled.p(best.y())).multiply(toScaled);
    double unit = Doubles.max(Spectrum.diagonal(found));
    RealVector rest = best.y().mapDivide(unit);
    List<MatrixInequality> wanted = scaled.at(best.level() / CONCESSIONS.get(0), delta, 1);
    UnaryOperator<RealMatrix> scale = near -> toStates.transposeMultiply(near).multiply(toStates);
    Predicate<RealMatrix> serves = m -> method.meets(wanted, scaled.with(scale.apply(m), rest));
    Matrix<Expr> p = Approximations.shortest(found.scalarMultiply(1 / unit), DIGITS, serves);
    RealMatrix w = given.w(Spectrum.rounded(p), rest);
    RealMatrix sixDigits = Spectrum.rounded(Approximations.rounded(w, 6));
    boolean isShort = delta == 0 && Approximations.isBetween(1 - 1e-9, w, sixDigits, 1 + 1e-9);
    return spec(p, isShort ? Optional.empty() : Optional.of(Approximations.below(w, DIGITS)));
  }

  /** The linearised loop, with its modes moved right by a share of the slowest one's rate. */
  private DominanceProblem problem(double share) {
    RealMatrix a = Spectrum.slopes(nominalRates(model), Design.states(model));
    RealMatrix unit = Spectrum.identity(a.getRowDimension());
    RealMatrix moved = share == 0 ? a : a.add(unit.scalarMultiply(-share * Spectrum.abscissa(a)));
    RealMatrix b0 = Spectrum.rounded(model.plant().b0());
    RealMatrix e = unit.getSubMatrix(0, a.getRowDimension() - 1, 0, b0.getRowDimension() - 1);
    RealMatrix k = Spectrum.slopes(model.loop().q(), Design.states(model));
    return new DominanceProblem(moved, e, b0, k, Spectrum.value(model.plant().deltaBar()));
  }

  private static RealMatrix diagonal(RealVector entries) {
    return MatrixUtils.createRealDiagonalMatrix(entries.toArray());
  }

  /**
   * The concession with the lowest bound on the states. The bound on V grows like c_M^(2^m − 1),
   * and the squared widths of its level set are in the mean V(0)/det(P)^(1/n).
   */
  private Feasible conceded(
      DominanceProblem problem, RealMatrix spread, Feasible least, CentreMethod method) {
    Feasible best = least;
    double lowest = Double.POSITIVE_INFINITY;
    RealVector y = least.y();
    for (double factor : CONCESSIONS) {
      double rho = least.level() / factor;
      if (ceilings().stream().anyMatch(c -> c * least.level() > 1 && c * rho < 1.005)) {
        break;
      }
      y = method.centre(problem.at(rho, problem.deltaBar(), TIGHTNESS), y);
      RealMatrix p = problem.p(y);
      RealMatrix unit = p.scalarMultiply(spread.getTrace() / p.multiply(spread).getTrace());
      double volume = -Math.log(new LUDecomposition(unit, 0).getDeterminant()) / problem.size();
      double score = (Math.pow(2, problem.inputs()) - 1) * Math.log(factor) + volume;
      if (score < lowest) {
        lowest = score;
        best = new Feasible(rho, y);
      }
    }
    return best;
  }

  /** The values of c_M that no concession may pass: of (17) and (30), and the declared one. */
  private List<Double> ceilings() {
    List<Expr> ceilings = new ArrayList<>(List.of(A.of("0.5")));
    model.lyapunov().cM().ifPresent(ceilings::add);
    if (model.scheduler().readout() == SchedulerSpec.Readout.THETA) {
      ceilings.add(model.scheduler().thresholds(A).get(0).r().minus(A.one()).over(A.of(2)));
    }
    return Lists.map(ceilings, c -> Exact.enclose(c).low());
  }

  private Model.LyapunovSpec spec(Matrix<Expr> p, Optional<Matrix<Expr>> w) {
    Function<Matrix<Expr>, Expr> form = m -> Approximations.form(m, Design.states(model));
    return new Model.LyapunovSpec(form.apply(p), w.map(form), Optional.empty());
  }
}
