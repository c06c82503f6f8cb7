package signcomp.design.search;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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
record LyapunovSearch(Model model, Budget budget) {
  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;
  private static final ApfloatArithmetic WIDE = new ApfloatArithmetic(30);

  /** With more states the inequalities take too long, and V solves a Lyapunov equation. */
  private static final int MOST_STATES = 40;

  /** No c_M below the reciprocal of this is sought. */
  private static final double HIGHEST_RHO = 100;

  /** The factors by which c_M may exceed the least one. */
  private static final List<Double> CONCESSIONS = List.of(1.002, 1.01, 1.03, 1.08);

  private static final double TIGHTNESS = 8;

  /** The fewest that V and W are rounded to. */
  private static final int DIGITS = 3;

  /** The matrix of the loop with Δ = 0, if that is linear with constant coefficients. */
  static Optional<Matrix<Expr>> nominalLoop(Model model) {
    Vector<Expr> rates = Design.nominalRates(model, model.plant().delta().scale(A.zero()));
    return Forms.linear(rates, Design.states(model)).filter(Forms::isConstant);
  }

  /** A loop's first-order part at the origin, at t = 0 and with the internal states at 0. */
  static Model linearised(Model model) {
    List<String> x = Design.states(model);
    Model.PlantSpec plant = model.plant();
    Matrix<Expr> b0 = plant.b0().map(A, Design::atOrigin);
    Matrix<Expr> delta = plant.delta().scale(A.zero());
    Vector<Expr> phi = plant.phi().map(A, f -> Design.firstOrder(f, x));
    Vector<Expr> q = model.loop().q().map(A, f -> Design.firstOrder(f, x));
    List<Model.Rate> f2 = new ArrayList<>(model.controller().f2());
    f2.replaceAll(rate -> new Model.Rate(rate.state(), Design.firstOrder(rate.derivative(), x)));
    return model.withLoop(
        new Model.PlantSpec(
            plant.states(), b0, delta, plant.deltaBar(), phi, Optional.empty(), List.of()),
        Model.ControllerSpec.commanding(b0, q, f2));
  }

  static Vector<Expr> start(Model model) {
    return Forms.variables(Design.states(model))
        .map(A, x -> model.initial().getOrDefault(x.name(), A.zero()));
  }

  /**
   * A V that decays at a share of the slowest mode's rate, and a W in short decimals unless the
   * exact one is as short. Throws unless a quadratic V shows the loop stable for every Δ.
   */
  Model.LyapunovSpec propose(double share) {
    DominanceProblem given = problem(share);
    RealMatrix a = given.a();
    RealVector start = direction();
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
      Predicate<RealMatrix> decays =
          near -> Approximations.isBetween(1.1, first.multiply(a), near.multiply(a), 0.9);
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
    RealVector multipliers = best.y().mapDivide(unit);
    List<MatrixInequality> wanted = scaled.at(best.level() / CONCESSIONS.get(0), delta, 1);
    UnaryOperator<RealMatrix> scale = near -> toStates.transposeMultiply(near).multiply(toStates);
    Predicate<RealMatrix> serves =
        m -> method.meets(wanted, scaled.with(scale.apply(m), multipliers));
    Matrix<Expr> p = Approximations.shortest(found.scalarMultiply(1 / unit), DIGITS, serves);
    RealMatrix w = given.w(Spectrum.rounded(p), multipliers);
    RealMatrix sixDigits = Spectrum.rounded(Approximations.rounded(w, 6));
    boolean isShort = delta == 0 && Approximations.isBetween(1 - 1e-9, w, sixDigits, 1 + 1e-9);
    return spec(p, isShort ? Optional.empty() : Optional.of(Approximations.below(w, DIGITS)));
  }

  /** The loop with its modes moved right by a share of the slowest one's rate. */
  private DominanceProblem problem(double share) {
    RealMatrix a = Spectrum.rounded(nominalLoop(model).orElseThrow());
    RealMatrix unit = Spectrum.identity(a.getRowDimension());
    RealMatrix b0 = Spectrum.rounded(model.plant().b0());
    return new DominanceProblem(
        share == 0 ? a : a.subtract(unit.scalarMultiply(share * Spectrum.abscissa(a))),
        unit.getSubMatrix(0, a.getRowDimension() - 1, 0, b0.getRowDimension() - 1),
        b0,
        Spectrum.slopes(model.loop().q(), Design.states(model)),
        value(model.plant().deltaBar()));
  }

  /** The direction of the start, which may itself be beyond a double; or 0. */
  private RealVector direction() {
    Vector<Expr> x = start(model);
    Expr norm = x.norm().evaluate(WIDE, Map.of()).signum() == 0 ? A.one() : x.norm();
    return new ArrayRealVector(Doubles.toArray(Lists.map(x.entries(), f -> value(f.over(norm)))));
  }

  private static double value(Expr constant) {
    return constant.evaluate(WIDE, Map.of()).doubleValue();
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
    List<Double> ceilings = new ArrayList<>(List.of(0.5));
    model.lyapunov().cM().ifPresent(declared -> ceilings.add(value(declared)));
    if (model.scheduler().readout() == SchedulerSpec.Readout.THETA) {
      ceilings.add((value(model.scheduler().thresholds(A).get(0).r()) - 1) / 2);
    }
    return ceilings;
  }

  private Model.LyapunovSpec spec(Matrix<Expr> p, Optional<Matrix<Expr>> w) {
    Function<Matrix<Expr>, Expr> form = m -> Approximations.form(m, Design.states(model));
    return new Model.LyapunovSpec(form.apply(p), w.map(form), Optional.empty());
  }
}
