package signcomp.design.search;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.hipparchus.linear.RealMatrix;
import signcomp.design.claims.Design;
import signcomp.design.kernel.Certificate;
import signcomp.design.kernel.Forms;
import signcomp.design.kernel.Goal;
import signcomp.design.kernel.InequalityRules;
import signcomp.design.kernel.Ruling;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.number.DoubleArithmetic;
import signcomp.number.Lists;
import signcomp.number.Matrix;
import signcomp.number.Rationals;
import signcomp.number.Vector;
import signcomp.paper.ClosedLoop;
import signcomp.simulation.model.Model;

/** Settles (6) for every Δ at once, by the weight τ in ‖p‖‖f1‖ ≤ (τ‖p‖² + ‖f1‖²/τ)/2. */
record RobustSearch(Design design) {
  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;

  /** A loop's first-order part at the origin, at t = 0 and with the internal states at 0. */
  static Model linearised(Model model) {
    Lists.Mapper<Expr, Expr> firstOrder = f -> Design.firstOrder(f, Design.states(model));
    Model.PlantSpec plant = model.plant();
    Matrix<Expr> b0 = plant.b0().map(A, Design::atOrigin);
    Matrix<Expr> delta = plant.delta().scale(A.zero());
    Vector<Expr> phi = plant.phi().map(A, firstOrder);
    List<Model.Rate> f2 =
        Lists.map(
            model.controller().f2(),
            rate -> new Model.Rate(rate.state(), firstOrder.apply(rate.derivative())));
    return model.withLoop(
        new Model.PlantSpec(
            plant.states(), b0, delta, plant.deltaBar(), phi, Optional.empty(), List.of()),
        Model.ControllerSpec.commanding(b0, model.loop().q().map(A, firstOrder), f2));
  }

  /** A linear design gets the best τ for this goal, or is refuted in the worst direction. */
  Optional<Ruling> decide(Goal goal, Prover prover, Budget budget) {
    Spectrum.Balance best = balance(design.loop().nominalVRate().minus(goal.right())).orElse(null);
    if (best == null) {
      return Forms.quadratic(design.v(), design.states())
          .flatMap(
              unused -> Approximations.attempt(() -> linearised().bestWeight(budget.share(0.1))))
          .flatMap(tau -> prover.conclude(goal, square(goal, tau, prover, budget.share(0.2))));
    }
    Stream<Certificate> squares =
        Stream.of(1e-3, 1e-6, 1e-9, 1e-14)
            .map(tolerance -> Approximations.simple(best.weight(), tolerance))
            .map(tau -> square(goal, tau, prover, budget.share(0.1)));
    return prover
        .first(goal, squares)
        .or(() -> Witnesses.along(goal, prover.region(), best.vector()));
  }

  /** With the same V. Throws {@link ArithmeticException} if a slope is undefined. */
  RobustSearch linearised() {
    return new RobustSearch(Design.of(linearised(design.model()), design.v()));
  }

  private Certificate square(Goal goal, BigFraction tau, Prover prover, Budget budget) {
    ClosedLoop<Expr> loop = design.loop();
    Ruling rest = prover.decide(withoutNorms(goal, tau), budget);
    return new Certificate.Square(
        loop.deltaBar(), tau, loop.lyapunov().p().norm(), loop.f1().norm(), rest);
  }

  private Goal withoutNorms(Goal goal, BigFraction tau) {
    ClosedLoop<Expr> loop = design.loop();
    return InequalityRules.lessSquare(
        goal, loop.deltaBar(), tau, loop.lyapunov().p().norm(), loop.f1().norm());
  }

  /** The largest W that this τ leaves, in a design that need not be linear. */
  Expr w(BigFraction tau) {
    return withoutNorms(Goal.atMost(design.worstRate(), A.zero(), design.states()), tau).right();
  }

  /** The τ of a linear design's best W: it is moved while that lowers c_M by enough to matter. */
  Optional<BigFraction> bestWeight(Budget budget) {
    Spectrum.Balance start = balance(design.loop().nominalVRate()).orElse(null);
    if (start == null || !(start.value() < 0)) {
      return Optional.empty();
    }
    BigFraction tau = Approximations.simple(start.weight(), 1e-5);
    double least = gainWith(tau, budget);
    for (String step : List.of("2", "0.5", "1.25", "0.8")) {
      while (!budget.isSpent()) {
        BigFraction next = Approximations.nearest(tau.multiply(Rationals.parse(step)), 3);
        double gain = gainWith(next, budget);
        if (!(gain < 0.97 * least)) {
          break;
        }
        tau = next;
        least = gain;
      }
    }
    return Optional.of(tau);
  }

  private double gainWith(BigFraction tau, Budget budget) {
    Optional<LinearGain> gain = LinearGain.of(design.withW(Optional.of(w(tau))));
    return Approximations.attempt(() -> gain.map(linear -> linear.estimate(budget)))
        .orElse(Double.POSITIVE_INFINITY);
  }

  /**
   * The best τ for {@code rate} plus Δ's share; empty unless it is quadratic and p and f1 linear.
   */
  private Optional<Spectrum.Balance> balance(Expr rate) {
    ClosedLoop<Expr> loop = design.loop();
    Optional<Matrix<Expr>> form = Forms.quadratic(rate, design.states());
    Optional<Matrix<Expr>> p = Forms.linear(loop.lyapunov().p(), design.states());
    Optional<Matrix<Expr>> f1 = Forms.linear(loop.f1(), design.states());
    if (form.isEmpty() || p.isEmpty() || f1.isEmpty()) {
      return Optional.empty();
    }
    return Approximations.attempt(
        () ->
            Optional.of(
                Spectrum.balance(Spectrum.rounded(form.get()), share(p.get()), share(f1.get()))));
  }

  /** The matrix of δ̄·‖m·x‖². */
  private RealMatrix share(Matrix<Expr> m) {
    RealMatrix values = Spectrum.rounded(m);
    double deltaBar = design.loop().deltaBar().evaluate(DoubleArithmetic.INSTANCE, Map.of());
    return values.transposeMultiply(values).scalarMultiply(deltaBar);
  }
}
