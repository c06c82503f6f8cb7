package signcomp.design.search;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.hipparchus.linear.RealMatrix;
import signcomp.design.claims.Demands;
import signcomp.design.claims.Design;
import signcomp.design.kernel.Blowup;
import signcomp.design.kernel.Blowup.Towards;
import signcomp.design.kernel.Certificate;
import signcomp.design.kernel.DesignGoal;
import signcomp.design.kernel.ExactPoint;
import signcomp.design.kernel.Forms;
import signcomp.design.kernel.FunctionRules;
import signcomp.design.kernel.InequalityRules;
import signcomp.design.kernel.NormalForm;
import signcomp.design.kernel.Region;
import signcomp.design.kernel.Ruling;
import signcomp.design.kernel.Statement;
import signcomp.design.kernel.Terms;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.number.Matrix;
import signcomp.number.Rationals;
import signcomp.number.Vector;
import signcomp.paper.ClosedLoop;
import signcomp.paper.Plant;

/**
 * Proposes the W that a scenario leaves out, and certificates for (6) under every Δ. Those rest on
 * a weight τ in ‖p‖‖f1‖ ≤ (τ‖p‖² + ‖f1‖²/τ)/2.
 */
public record DissipationSearch(Design design, Prover prover) {
  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;
  private static final long QUICK = 200_000;

  /** A shape is of no use as W unless (6) allows more than this multiple of it. */
  private static final double LEAST_MULTIPLE = 1e-9;

  /** (6) with δ̄ &gt; 0, by the τ that suits the loop, or its linearisation if it is not linear. */
  public Optional<Ruling> robustly(DesignGoal goal, Budget budget) {
    if (design.loop().deltaBar().is(0)) {
      return Optional.empty();
    }
    Spectrum.Balance worst = balance(goal.right()).orElse(null);
    if (worst == null) {
      return Approximations.attempt(this::linearised)
          .flatMap(near -> near.bestWeight(budget.share(0.1)))
          .flatMap(tau -> bySquare(goal, tau, budget.share(0.2)));
    }
    ExactPoint direction = Approximations.point(design.states(), worst.vector().toArray());
    return Stream.of(1e-3, 1e-6, 1e-9, 1e-14)
        .map(tolerance -> Approximations.simple(worst.weight(), tolerance))
        .flatMap(tau -> bySquare(goal, tau, budget.share(0.1)).stream())
        .findFirst()
        .or(() -> Witnesses.along(goal, prover, direction));
  }

  /** The loop's first-order part where every variable is 0. Throws if a slope is undefined. */
  DissipationSearch linearised() {
    ClosedLoop<Expr> loop = design.loop();
    UnaryOperator<Vector<Expr>> linear = f -> f.map(A, z -> Design.firstOrder(z, design.states()));
    Matrix<Expr> b0 = loop.plant().b0().map(A, Design::atOrigin);
    Plant<Expr> plant = new Plant<>(b0, loop.delta(), linear.apply(loop.phi()));
    ClosedLoop<Expr> near =
        ClosedLoop.commanded(
            plant,
            loop.deltaBar(),
            linear.apply(loop.q()),
            linear.apply(loop.f2()),
            loop.lyapunov());
    return new DissipationSearch(new Design(design.model(), near, false), prover);
  }

  private Optional<Ruling> bySquare(DesignGoal goal, BigFraction tau, Budget budget) {
    Expr p = design.loop().lyapunov().p().norm();
    Expr f1 = design.loop().f1().norm();
    Expr deltaBar = design.loop().deltaBar();
    Ruling rest = prover.decide(InequalityRules.lessSquare(goal, deltaBar, tau, p, f1), budget);
    return prover.conclude(goal, new Certificate.Square(deltaBar, tau, p, f1, rest));
  }

  /** The largest W that this τ leaves. */
  Expr left(BigFraction tau) {
    DesignGoal falls = Demands.dissipation(design, A.zero());
    Expr p = design.loop().lyapunov().p().norm();
    Expr f1 = design.loop().f1().norm();
    return InequalityRules.lessSquare(falls, design.loop().deltaBar(), tau, p, f1).right();
  }

  /** The τ of a linear design's best W: it is moved while that lowers c_M by enough to matter. */
  Optional<BigFraction> bestWeight(Budget budget) {
    Spectrum.Balance start = balance(A.zero()).orElse(null);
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
    return LinearGain.of(design.withW(Optional.of(left(tau))))
        .flatMap(gain -> Approximations.attempt(() -> gain.search(List.of(), true, budget)))
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** The τ at which the rate of V exceeds a form least; empty unless the design is linear. */
  private Optional<Spectrum.Balance> balance(Expr most) {
    List<String> x = design.states();
    Matrix<Expr> rate = Forms.quadratic(design.loop().nominalVRate().minus(most), x).orElse(null);
    Matrix<Expr> p = Forms.linear(design.loop().lyapunov().p(), x).orElse(null);
    Matrix<Expr> f1 = Forms.linear(design.loop().f1(), x).orElse(null);
    return rate == null || p == null || f1 == null
        ? Optional.empty()
        : Approximations.attempt(() -> Spectrum.balance(Spectrum.rounded(rate), gram(p), gram(f1)));
  }

  /** The matrix of δ̄·‖m·x‖². */
  private RealMatrix gram(Matrix<Expr> m) {
    return Spectrum.rounded(m.transpose().times(m).scale(design.loop().deltaBar()));
  }

  /** The largest W that (6) allows if that will do, and else a simple function below it. */
  public Optional<Expr> w(Budget budget) {
    List<String> states = design.states();
    Expr largest = NormalForm.simplified(design.largestW());
    if (states.containsAll(largest.variables()) && Forms.quadratic(largest, states).isEmpty()) {
      Optional<BigFraction> tau = bestWeight(budget.share(0.5));
      if (tau.isPresent()) {
        return Optional.of(Approximations.below(left(tau.get()), states));
      }
    }
    if (isContinuous(largest, budget.share(0.3))) {
      return Optional.of(largest);
    }
    for (Expr shape : shapes(largest, budget)) {
      double least = leastRatio(shape, budget.share(0.3));
      Statement definite = Demands.definite(shape, states);
      if (least > LEAST_MULTIPLE && prover.decide(definite, budget.share(0.3)).isProved()) {
        return Optional.of(multipleBelow(shape, least, budget.share(0.9)));
      }
    }
    return Optional.empty();
  }

  private boolean isContinuous(Expr f, Budget budget) {
    return design.states().containsAll(f.variables())
        && prover.decide(FunctionRules.unbroken(f), budget).isProved();
  }

  /** Ψ/W stays bounded only if W keeps the degrees that (6) has near the origin and far out. */
  private List<Expr> shapes(Expr largest, Budget budget) {
    Expr steady = A.zero();
    for (Terms.Term term : NormalForm.of(largest).orElse(Terms.ZERO).sorted()) {
      if (isContinuous(term.expr(), budget.share(0.1))) {
        steady = steady.plus(A.of(term.coefficient()).times(term.expr()));
      }
    }
    List<String> states = design.states();
    Map<String, BigFraction> weights = Curves.dilations(states, Towards.ORIGIN, design.v()).get(0);
    BigFraction near = Blowup.of(largest, weights, Towards.ORIGIN).degree();
    BigFraction far = Blowup.of(largest, weights, Towards.INFINITY).degree();
    Expr v = DesignGoal.nonNegative(design.v()).normalMargin();
    Blowup ofV = Blowup.of(v, weights, Towards.ORIGIN);
    boolean twoDegrees = ofV.isHomogeneous() && ofV.degree().signum() > 0 && !near.equals(far);
    Expr powersOfV = A.zero();
    for (BigFraction degree : twoDegrees ? List.of(near, far) : List.<BigFraction>of()) {
      Expr power = A.realPower(v, A.of(degree.divide(ofV.degree())));
      double least = degree.signum() > 0 ? leastRatio(power, budget.share(0.1)) : 0;
      twoDegrees &= least > LEAST_MULTIPLE;
      powersOfV = powersOfV.plus(A.of(Approximations.nearest(least, 2)).times(power));
    }
    Vector<Expr> x = Forms.variables(states);
    Function<Expr, Expr> exponent = z -> A.of(near.divide(weights.getOrDefault(z.name(), near)));
    Expr powers = x.map(A, z -> A.realPower(A.abs(z), exponent.apply(z))).sum();
    return List.of(
        twoDegrees ? powersOfV : A.zero(),
        steady,
        powers,
        design.v(),
        x.dot(x),
        x.map(A, A::abs).sum());
  }

  /** The least ratio of the largest W to a shape that samples and descents find; 0 for 0. */
  private double leastRatio(Expr shape, Budget budget) {
    if (shape.is(0)) {
      return 0;
    }
    Expr ratio = NormalForm.simplified(design.largestW()).over(shape);
    DesignGoal goal = DesignGoal.positive(design.largestW(), design.states());
    Minimiser minimiser = new Minimiser(ratio, goal, prover.region(), prover.seed());
    return minimiser.search(2, budget).stream().mapToDouble(Minimiser.Found::value).min().orElse(0);
  }

  /**
   * The multiple of the shape that was found if it is plain and proved, and else one 5% below. A
   * proof may need more room than that, as when it treats sin t and sin 2t as unrelated.
   */
  private Expr multipleBelow(Expr shape, double least, Budget budget) {
    Function<BigFraction, Expr> multiple = c -> NormalForm.simplified(A.of(c).times(shape));
    Optional<Expr> tight = Approximations.plain(least, 1e-6, 8).map(multiple);
    Function<Double, Expr> below = share -> multiple.apply(Approximations.down(share * least, 2));
    Stream<Expr> lower = Stream.of(0.95, 0.88, 0.75, 0.5).map(below);
    return tight
        .filter(w -> fits(w, Region.EVERYWHERE, budget.share(0.2).atMost(QUICK)))
        .or(() -> lower.filter(w -> fits(w, prover.region(), budget.share(0.5))).findFirst())
        .orElse(below.apply(0.75));
  }

  private boolean fits(Expr w, Region where, Budget budget) {
    DesignGoal goal = DesignGoal.atMost(w, design.largestW(), design.states());
    return prover.decide(goal, budget).about(goal, where).isProved();
  }
}
