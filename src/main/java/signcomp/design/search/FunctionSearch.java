package signcomp.design.search;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import signcomp.design.kernel.Blowup;
import signcomp.design.kernel.Certificate;
import signcomp.design.kernel.Curve;
import signcomp.design.kernel.FunctionRules;
import signcomp.design.kernel.Goal;
import signcomp.design.kernel.NormalForm;
import signcomp.design.kernel.Region;
import signcomp.design.kernel.Ruling;
import signcomp.design.kernel.Statement;
import signcomp.design.kernel.Valuation;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.expression.Op;

/** Looks for certificates on continuity, radial unboundedness and changes of sign. */
record FunctionSearch(Prover prover) {
  private static final int BASES = 8;

  private List<Map<String, BigFraction>> weights(List<String> states) {
    return Dilations.of(List.of(prover.model()), states, Blowup.Towards.ORIGIN);
  }

  Optional<Ruling> continuous(Statement.Continuous statement, Budget budget) {
    List<String> states = statement.states();
    List<Map<String, BigFraction>> weights = weights(states);
    List<Ruling> rulings = new ArrayList<>();
    for (Goal goal : FunctionRules.forContinuity(statement.f(), states, weights)) {
      Prover where = goal.centre().isEmpty() ? prover : prover.on(Region.EVERYWHERE);
      Ruling apart = where.decide(goal, budget.share(0.5));
      if (!apart.isProved()) {
        // Look on each coordinate plane for a point at which the function has no limit.
        List<Valuation> bases = Witnesses.bases(states, prover.region(), BASES);
        return along(
            statement,
            states.stream().flatMap(x -> bases.stream().map(y -> new Curve(y, Map.of(x, -1)))));
      }
      rulings.add(apart);
    }
    return prover.conclude(statement, new Certificate.Dilated(weights, rulings));
  }

  private Optional<Ruling> along(Statement statement, Stream<Curve> curves) {
    return prover.first(
        statement, curves.map(c -> new Certificate.Limit(c, c.end().orElse(c.base()))));
  }

  Optional<Ruling> unbounded(Statement.RadiallyUnbounded statement, Budget budget) {
    List<String> states = statement.states();
    List<Map<String, BigFraction>> weights = weights(states);
    Expr normal = NormalForm.simplified(statement.v());
    Prover global = prover.on(Region.EVERYWHERE);
    List<Curve> rays = new ArrayList<>();
    for (Valuation base : Witnesses.bases(states, Region.EVERYWHERE, BASES)) {
      states.forEach(
          axis -> rays.add(new Curve(Witnesses.keeping(base, axis::equals), Map.of(axis, 1))));
      rays.add(new Curve(base, Maps.toMap(states, x -> 1)));
    }
    Stream<Certificate> aboveFloors =
        FunctionRules.floors(statement.v(), states).stream()
            .map(
                floor ->
                    new Certificate.Premises(List.of(global.decide(floor, budget.share(0.4)))));
    return weights.stream()
        .filter(each -> Blowup.of(normal, each, Blowup.Towards.ORIGIN).isHomogeneous())
        .findFirst()
        .map(unused -> global.decide(Goal.positive(statement.v(), states), budget.share(0.5)))
        .flatMap(
            definite ->
                prover.conclude(statement, new Certificate.Dilated(weights, List.of(definite))))
        .or(() -> prover.conclude(statement, new Certificate.Inspection()))
        .or(() -> along(statement, rays.stream()))
        .or(() -> prover.first(statement, aboveFloors));
  }

  /** |f| &gt; 0 fails where a continuous f changes sign, though perhaps at no rational point. */
  Optional<Ruling> crossing(Goal goal, Budget budget) {
    Expr size = goal.right();
    // The size of c·z is kept as |c|·|z|.
    Expr abs = size.op() == Op.MULTIPLY ? size.arg(1) : size;
    if (abs.op() != Op.ABS || !goal.equals(Goal.positive(size, List.of()))) {
      return Optional.empty();
    }
    Expr f = size.replacing(Map.of(abs, abs.arg(0)));
    Optional<Valuation> negative = negativeAt(f, budget.share(0.3));
    return negative
        .flatMap(unused -> negativeAt(ExprArithmetic.INSTANCE.negate(f), budget.share(0.5)))
        .map(
            positive ->
                new Certificate.SignChange(
                    f,
                    negative.orElseThrow(),
                    positive,
                    prover.decide(FunctionRules.unbroken(f), budget)))
        .flatMap(change -> prover.conclude(goal, change));
  }

  private Optional<Valuation> negativeAt(Expr f, Budget budget) {
    return Witnesses.of(prover.decide(Goal.nonNegative(f), budget));
  }
}
