package signcomp.design.search;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;
import signcomp.design.claims.Design;
import signcomp.design.kernel.Blowup;
import signcomp.design.kernel.Certificate;
import signcomp.design.kernel.Curve;
import signcomp.design.kernel.Goal;
import signcomp.design.kernel.Kernel;
import signcomp.design.kernel.LoopRules;
import signcomp.design.kernel.NormalForm;
import signcomp.design.kernel.Region;
import signcomp.design.kernel.Statement;
import signcomp.design.kernel.Trees;
import signcomp.design.kernel.Valuation;
import signcomp.expression.Compiled;
import signcomp.expression.Expr;
import signcomp.number.Lists;
import signcomp.number.Rationals;

/** Looks for a curve along which Ψ has a higher degree than W, so that no c_M exists. */
record UnboundedGain(Design design, Statement.GainExists gain, Region region) {
  private static final int BASES = 18;
  private static final int HIGHEST_EXPONENT = 60;

  Optional<Certificate> find(Budget budget) {
    Goal goal = gain.goal(LoopRules.SHOWN_RATIO, gain.largestW());
    List<String> names = goal.variables();
    List<Expr> sides = Lists.map(List.of(gain.psi(), gain.largestW()), NormalForm::simplified);
    Optional<Compiled> quick = Approximations.attempt(() -> Optional.of(Compiled.of(sides, names)));
    List<Valuation> bases = new ArrayList<>(Witnesses.bases(names, region, BASES));
    for (String name : names) {
      bases.add(Witnesses.keeping(bases.get(0), other -> !other.equals(name)));
      bases.add(Witnesses.keeping(bases.get(0), name::equals));
    }
    Set<Map<String, Integer>> shapes = shapes(names);
    for (Curve curve :
        bases.stream().flatMap(y -> shapes.stream().map(k -> new Curve(y, k))).toList()) {
      budget.spend(20);
      if (budget.isSpent()) {
        break;
      } else if (quick.map(values -> mayGrow(values, curve)).orElse(true)
          && curve.staysIn(region)) {
        budget.spend(100L * Trees.nodes(goal.margin()).size());
        Optional<Certificate> found =
            LoopRules.outgrows(gain, curve) ? shown(goal, curve) : Optional.empty();
        if (found.isPresent()) {
          return found;
        }
      }
    }
    return Optional.empty();
  }

  /** One variable to infinity or to 0, the internal ones first; then dilations of the states. */
  private Set<Map<String, Integer>> shapes(List<String> names) {
    Set<Map<String, Integer>> shapes = new LinkedHashSet<>();
    List<String> states = gain.states();
    for (String name : Lists.concat(names.subList(states.size(), names.size()), states)) {
      shapes.addAll(List.of(Map.of(name, 1), Map.of(name, -1)));
    }
    for (Blowup.Towards limit : Blowup.Towards.values()) {
      int sign = limit == Blowup.Towards.ORIGIN ? -1 : 1;
      for (Map<String, BigFraction> weights :
          Dilations.of(List.of(design.v(), gain.largestW()), states, limit)) {
        IntStream.rangeClosed(
                1, (int) (HIGHEST_EXPONENT / Collections.max(weights.values()).doubleValue()))
            .filter(k -> weights.values().stream().allMatch(w -> w.multiply(k).isInteger()))
            .limit(1)
            .forEach(
                k ->
                    shapes.add(
                        Maps.transformValues(weights, w -> w.multiply(sign * k).intValue())));
      }
    }
    return shapes;
  }

  /** A cheap look in doubles that spares most curves the full check. */
  private static boolean mayGrow(Compiled sides, Curve curve) {
    double far = ratio(sides, curve.at(16));
    return !Double.isFinite(far) || far > 1.1 * ratio(sides, curve.at(8));
  }

  private static double ratio(Compiled sides, Valuation point) {
    double[] at =
        sides.evaluate(point.values().values().stream().mapToDouble(Rationals::toDouble).toArray());
    return at[0] / Math.abs(at[1]);
  }

  /** The curve, with an early point of it at which the goal fails. */
  private Optional<Certificate> shown(Goal goal, Curve curve) {
    return IntStream.iterate(0, decades -> decades < 2000, decades -> decades + 1 + decades / 8)
        .mapToObj(curve::at)
        .filter(point -> Kernel.check(goal, region, new Certificate.Witness(point)).isRefuted())
        .findFirst()
        .map(point -> new Certificate.Limit(curve, point));
  }
}
