package signcomp.design.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import signcomp.design.claims.Design;
import signcomp.design.kernel.Forms;
import signcomp.design.search.CentreMethod.Feasible;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.number.ApfloatArithmetic;
import signcomp.number.Lists;
import signcomp.number.Matrix;
import signcomp.number.Vector;
import signcomp.simulation.model.Model;
import signcomp.simulation.model.SchedulerSpec;

/**
 * Proposes a quadratic V for a linear loop. It finds the least c_M that {@link DominanceProblem}
 * allows, and then gives up a little of that for a V whose level set through the start is small,
 * since the bounds on the states depend on both.
 */
record LyapunovSearch(Model model, List<String> states, Budget budget) {
  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;
  private static final ApfloatArithmetic WIDE = new ApfloatArithmetic(30);

  /** With more states the inequalities take too long, and V solves a Lyapunov equation. */
  private static final int MOST_STATES = 40;

  /** No c_M below the reciprocal of this is sought. */
  private static final double HIGHEST_RHO = 100;

  /** The factors by which c_M may exceed the least one. */
  private static final List<Double> CONCESSIONS = List.of(1.002, 1.01, 1.03, 1.08);

  private static final double TIGHTNESS = 8;
  private static final int FEWEST_DIGITS = 3;

  /** The matrix of the loop with Δ = 0, if that is linear with constant coefficients. */
  static Optional<Matrix<Expr>> nominalLoop(Model model) {
    Vector<Expr> rates = Design.nominalRates(model, model.plant().delta().scale(A.zero()));
    return Forms.linear(rates, Design.states(model)).filter(Forms::isConstant);
  }

  static Vector<Expr> start(Model model) {
    return new Vector<>(
        A, Lists.map(Design.states(model), x -> model.initial().getOrDefault(x, A.zero())));
  }

  /**
   * A V that decays at a share of the slowest mode's rate, and a W in short decimals unless the
   * exact one is as short. Empty unless a quadratic V shows the loop stable for every Δ.
   */
  static Optional<Model.LyapunovSpec> propose(Model linear, double share, Budget budget) {
    RealMatrix a = Spectrum.rounded(nominalLoop(linear).orElseThrow());
    double shift = share == 0 ? 0 : -share * Spectrum.abscissa(a);
    RealMatrix shifted = a.add(Spectrum.identity(a.getRowDimension()).scalarMultiply(shift));
    return Approximations.attempt(
        () -> new LyapunovSearch(linear, Design.states(linear), budget).search(shifted));
  }

  private Optional<Model.LyapunovSpec> search(RealMatrix a) {
    RealVector start = direction();
    double[] sizes = sizes(a, start);
    RealMatrix first = Spectrum.lyapunov(a, diagonal(sizes, size -> 1 / size));
    // The inequalities are well scaled in the coordinates in which that first P is I.
    RealMatrix toScaled = new CholeskyDecomposition(first, Double.POSITIVE_INFINITY, 0).getLT();
    RealMatrix fromScaled = MatrixUtils.inverse(toScaled, 0);
    DominanceProblem given = problem(a);
    DominanceProblem scaled = given.in(fromScaled, toScaled);
    RealVector y = scaled.start();
    RealMatrix starts = start.outerProduct(start).add(diagonal(sizes, size -> 0.01 * size));
    RealMatrix spread = toScaled.multiply(starts).multiplyTransposed(toScaled);
    RealVector cost = scaled.cost(spread, y);
    CentreMethod method = new CentreMethod(cost, budget);
    double delta = given.deltaBar();
    if (states.size() > MOST_STATES || !method.meets(scaled.at(0, 0, 1), y)) {
      Predicate<RealMatrix> decays =
          near -> Approximations.isBetween(1.1, first.multiply(a), near.multiply(a), 0.9);
      return spec(Approximations.shortest(first, FEWEST_DIGITS, decays), Optional.empty());
    }
    Feasible robust = method.raise(level -> scaled.at(0, level * delta, 1), y, 1);
    if (robust.level() < 1) {
      return Optional.empty();
    }
    Feasible least = method.raise(rho -> scaled.at(rho, delta, 1), robust.y(), HIGHEST_RHO);
    Feasible best = conceded(scaled, spread, least, new CentreMethod(cost, budget));
    RealMatrix found = toScaled.transposeMultiply(scaled.p(best.y())).multiply(toScaled);
    double unit =
        IntStream.range(0, states.size()).mapToDouble(i -> found.getEntry(i, i)).max().orElse(1);
    RealVector multipliers = best.y().mapDivide(unit);
    List<MatrixInequality> wanted = scaled.at(best.level() / CONCESSIONS.get(0), delta, 1);
    Predicate<RealMatrix> serves =
        near ->
            method.meets(
                wanted,
                scaled.with(fromScaled.transposeMultiply(near).multiply(fromScaled), multipliers));
    Matrix<Expr> p = Approximations.shortest(found.scalarMultiply(1 / unit), FEWEST_DIGITS, serves);
    RealMatrix w = given.w(Spectrum.rounded(p), multipliers);
    RealMatrix sixDigits = Spectrum.rounded(Approximations.rounded(w, 6));
    boolean isShort = delta == 0 && Approximations.isBetween(1 - 1e-9, w, sixDigits, 1 + 1e-9);
    return spec(
        p, isShort ? Optional.empty() : Optional.of(Approximations.below(w, FEWEST_DIGITS)));
  }

  private DominanceProblem problem(RealMatrix a) {
    RealMatrix b0 = Spectrum.rounded(model.plant().b0());
    RealMatrix e =
        Spectrum.identity(states.size())
            .getSubMatrix(0, states.size() - 1, 0, b0.getRowDimension() - 1);
    RealMatrix k = Spectrum.rounded(Forms.linear(model.loop().q(), states).orElseThrow());
    return new DominanceProblem(a, e, b0, k, value(model.plant().deltaBar()));
  }

  /** The direction of the start, which may itself be beyond a double; or 0. */
  private RealVector direction() {
    Vector<Expr> x = start(model);
    Expr norm = x.norm().evaluate(WIDE, Map.of()).signum() == 0 ? A.one() : x.norm();
    return new ArrayRealVector(
        x.entries().stream().mapToDouble(f -> value(f.over(norm))).toArray());
  }

  private static double value(Expr constant) {
    return constant.evaluate(WIDE, Map.of()).doubleValue();
  }

  private static RealMatrix diagonal(double[] x, DoubleUnaryOperator entry) {
    return MatrixUtils.createRealDiagonalMatrix(Arrays.stream(x).map(entry).toArray());
  }

  /**
   * Each state's share of ∫‖x‖² in the nominal run, which makes the search indifferent to units.
   */
  private static double[] sizes(RealMatrix a, RealVector start) {
    RealMatrix run = Spectrum.lyapunov(a.transpose(), start.outerProduct(start));
    return IntStream.range(0, start.getDimension())
        .mapToDouble(i -> run.getEntry(i, i) / run.getTrace())
        .map(share -> share > 1e-24 ? share : 1)
        .toArray();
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
    List<Double> ceilings = new ArrayList<>(List.of(0.5));
    model.lyapunov().cM().ifPresent(declared -> ceilings.add(value(declared)));
    if (model.scheduler().readout() == SchedulerSpec.Readout.THETA) {
      ceilings.add((value(model.scheduler().thresholds(A).get(0).r()) - 1) / 2);
    }
    return ceilings;
  }

  private Optional<Model.LyapunovSpec> spec(Matrix<Expr> p, Optional<Matrix<Expr>> w) {
    Optional<Expr> rate = w.map(form -> Approximations.form(form, states));
    return Optional.of(
        new Model.LyapunovSpec(Approximations.form(p, states), rate, Optional.empty()));
  }
}
