package signcomp.design.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.hipparchus.fraction.BigFraction;
import signcomp.design.claims.Demands;
import signcomp.design.claims.Design;
import signcomp.design.kernel.Blowup;
import signcomp.design.kernel.Forms;
import signcomp.design.kernel.FunctionRules;
import signcomp.design.kernel.Goal;
import signcomp.design.kernel.NormalForm;
import signcomp.design.kernel.Region;
import signcomp.design.kernel.Ruling;
import signcomp.design.kernel.Terms;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.number.Lists;
import signcomp.number.Vector;

/** Proposes the W that a scenario leaves out. */
public record DissipationSearch(Design design, Prover prover, Expr largest) {
  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;
  private static final long QUICK = 200_000;

  /** A shape is of no use as W unless (6) allows more than this multiple of it. */
  private static final double LEAST_MULTIPLE = 1e-9;

  /** The largest W that (6) allows if that will do, and else a simple function below it. */
  public static Optional<Expr> w(Design design, Prover prover, Budget budget) {
    Expr largest = NormalForm.simplified(design.largestW());
    List<String> states = design.states();
    RobustSearch robust = new RobustSearch(design);
    boolean hasNorms =
        states.containsAll(largest.variables()) && Forms.quadratic(largest, states).isEmpty();
    return (hasNorms ? robust.bestWeight(budget.share(0.5)) : Optional.<BigFraction>empty())
        .map(tau -> Approximations.below(robust.w(tau), states))
        .or(() -> new DissipationSearch(design, prover, largest).nonlinear(budget));
  }

  /** (6) with δ̄ &gt; 0, by the τ that suits the loop, or its linearisation if it is not linear. */
  public static Optional<Ruling> robustly(Design design, Goal goal, Prover prover, Budget budget) {
    return design.loop().deltaBar().is(0)
        ? Optional.empty()
        : new RobustSearch(design).decide(goal, prover, budget);
  }

  private boolean isContinuous(Expr f, Budget budget) {
    return design.states().containsAll(f.variables())
        && prover.decide(FunctionRules.unbroken(f), budget).isProved();
  }

  private Optional<Expr> nonlinear(Budget budget) {
    if (isContinuous(largest, budget.share(0.3))) {
      return Optional.of(largest);
    }
    List<String> states = design.states();
    Vector<Expr> x = Forms.variables(states);
    Expr steady =
        NormalForm.of(largest).orElse(Terms.ZERO).sorted().stream()
            .filter(term -> isContinuous(term.expr(), budget.share(0.1)))
            .map(term -> A.of(term.coefficient()).times(term.expr()))
            .reduce(A.zero(), A::add);
    Map<String, BigFraction> weights =
        Dilations.of(List.of(design.v()), states, Blowup.Towards.ORIGIN).get(0);
    Expr powers = twoPowers(weights, budget.share(0.2));
    for (Expr shape :
        List.of(
            powers, steady, sameDegree(weights), design.v(), x.dot(x), x.map(A, A::abs).sum())) {
      double least = leastRatio(shape, budget.share(0.3));
      if (least > LEAST_MULTIPLE
          && prover.decide(Demands.definite(shape, states), budget.share(0.3)).isProved()) {
        return Optional.of(multipleBelow(shape, least, budget.share(0.9)));
      }
    }
    return Optional.empty();
  }

  /** The least ratio of the largest W to a shape that samples and descents find; 0 for 0. */
  private double leastRatio(Expr shape, Budget budget) {
    if (shape.is(0)) {
      return 0;
    }
    Goal goal = Goal.positive(design.largestW(), design.states());
    Minimiser minimiser = new Minimiser(largest.over(shape), goal, prover.region(), prover.seed());
    return minimiser.search(2, budget).stream().mapToDouble(Minimiser.Found::value).min().orElse(0);
  }

  /**
   * Ψ/W stays bounded only if W keeps the degree of (6) both near the origin and far out. Where
   * those differ, and V is homogeneous, this is a sum of two powers of V that does; else it is 0.
   */
  private Expr twoPowers(Map<String, BigFraction> weights, Budget budget) {
    Expr v = Goal.nonNegative(design.v()).normalMargin();
    Blowup ofV = Blowup.of(v, weights, Blowup.Towards.ORIGIN);
    List<BigFraction> degrees =
        Lists.map(
            List.of(Blowup.Towards.values()), limit -> Blowup.of(largest, weights, limit).degree());
    if (!ofV.isHomogeneous()
        || ofV.degree().signum() <= 0
        || degrees.get(0).equals(degrees.get(1))) {
      return A.zero();
    }
    Expr sum = A.zero();
    for (BigFraction degree : degrees) {
      Expr power = A.realPower(v, A.of(degree.divide(ofV.degree())));
      double least = degree.signum() > 0 ? leastRatio(power, budget.share(0.5)) : 0;
      if (!(least > LEAST_MULTIPLE)) {
        return A.zero();
      }
      sum = sum.plus(A.of(Approximations.nearest(least, 2)).times(power));
    }
    return sum;
  }

  /** The sum of powers |x_i|^a with the degree that (6) has at the origin under the weights. */
  private Expr sameDegree(Map<String, BigFraction> weights) {
    BigFraction degree = Blowup.of(largest, weights, Blowup.Towards.ORIGIN).degree();
    List<Expr> powers = new ArrayList<>();
    weights.forEach(
        (x, w) -> powers.add(A.realPower(A.abs(Expr.variable(x)), A.of(degree.divide(w)))));
    return degree.signum() > 0 ? new Vector<>(A, powers).sum() : A.zero();
  }

  /**
   * The multiple of the shape that was found if it is plain and proved, and else one 5% below. A
   * proof may need more room than that, as when it treats sin t and sin 2t as unrelated.
   */
  private Expr multipleBelow(Expr shape, double least, Budget budget) {
    Function<BigFraction, Expr> multiple = c -> NormalForm.simplified(A.of(c).times(shape));
    List<Expr> lower =
        Lists.map(
            List.of(0.95, 0.88, 0.75, 0.5),
            share -> multiple.apply(Approximations.down(share * least, 2)));
    return Approximations.plain(least, 1e-6, 8)
        .map(multiple)
        .filter(w -> fits(w, budget.share(0.2).atMost(QUICK), Region.EVERYWHERE))
        .or(
            () ->
                lower.stream().filter(w -> fits(w, budget.share(0.5), prover.region())).findFirst())
        .orElse(lower.get(2));
  }

  private boolean fits(Expr w, Budget budget, Region where) {
    Goal goal = Goal.atMost(w, design.largestW(), design.states());
    return prover.decide(goal, budget).about(goal, where).isProved();
  }
}
