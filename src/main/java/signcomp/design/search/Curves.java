package signcomp.design.search;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import signcomp.design.kernel.Blowup;
import signcomp.design.kernel.Blowup.Towards;
import signcomp.design.kernel.Certificate;
import signcomp.design.kernel.Curve;
import signcomp.design.kernel.ExactPoint;
import signcomp.design.kernel.NormalForm;
import signcomp.design.kernel.Region;
import signcomp.design.kernel.Trees;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.number.Interval;
import signcomp.number.Lists;

/** Guesses at the dilations that suit a function, and at curves along which to follow it. */
final class Curves {
  private static final int BASES = 18;
  private static final int HIGHEST_EXPONENT = 60;
  private static final List<Double> PLAIN = List.of(1., -1., 2., -2., 0.5, -0.5, 3., 0.1, -10.);

  private Curves() {}

  /** The weights that give each model one degree along every axis, then equal weights. */
  static List<Map<String, BigFraction>> dilations(List<String> x, Towards limit, Expr... models) {
    Set<Map<String, BigFraction>> guesses = new LinkedHashSet<>();
    for (Expr model : models) {
      Approximations.attempt(() -> weights(model, x, limit)).ifPresent(guesses::add);
    }
    guesses.add(Maps.toMap(x, axis -> BigFraction.ONE));
    return x.isEmpty() ? List.of() : List.copyOf(guesses);
  }

  private static Map<String, BigFraction> weights(Expr model, List<String> x, Towards limit) {
    Map<String, BigFraction> degrees = new LinkedHashMap<>();
    for (String axis : x) {
      Map<String, Expr> others = ExactPoint.origin(x).in(ExprArithmetic.INSTANCE);
      others.remove(axis);
      Expr restricted = NormalForm.simplified(Trees.substitute(model, others));
      Blowup along = Blowup.of(restricted, Map.of(axis, BigFraction.ONE), limit);
      if (along.degree().signum() <= 0 || along.rest().is(0)) {
        throw new ArithmeticException("there is no positive degree along an axis");
      }
      degrees.put(axis, along.degree());
    }
    return new ExactPoint(degrees)
        .map((axis, d) -> Collections.max(degrees.values()).divide(d))
        .values();
  }

  /** The first of the dilations under which f is homogeneous. */
  static Optional<Map<String, BigFraction>> homogeneous(
      Expr f, List<Map<String, BigFraction>> all) {
    return all.stream().filter(w -> Blowup.of(f, w, Towards.ORIGIN).isHomogeneous()).findFirst();
  }

  /** Each curve in the states, with the point that it ends at, or else starts from. */
  static Stream<Certificate> limits(List<String> states, Region region) {
    return of(states, states, region).stream()
        .map(c -> new Certificate.Limit(c, c.end().orElse(c.base())));
  }

  /**
   * Curves from plain points: with one variable going to infinity or to 0, the states last, and
   * then with all the states going there by the models' dilations.
   */
  static List<Curve> of(List<String> names, List<String> states, Region region, Expr... models) {
    Set<Map<String, Integer>> shapes = new LinkedHashSet<>();
    for (String name : Lists.concat(names.subList(states.size(), names.size()), states)) {
      shapes.addAll(List.of(Map.of(name, 1), Map.of(name, -1)));
    }
    for (Towards limit : Towards.values()) {
      for (Map<String, BigFraction> weights : dilations(states, limit, models)) {
        BigFraction multiple = limit == Towards.ORIGIN ? BigFraction.MINUS_ONE : BigFraction.ONE;
        for (BigFraction weight : weights.values()) {
          multiple = multiple.multiply(weight.multiply(multiple).getDenominator());
        }
        Map<String, BigFraction> whole = Maps.transformValues(weights, multiple::multiply);
        if (whole.values().stream().allMatch(k -> k.abs().doubleValue() <= HIGHEST_EXPONENT)) {
          shapes.add(Map.copyOf(Maps.transformValues(whole, BigFraction::intValue)));
        }
      }
    }
    return bases(names, region).stream()
        .flatMap(y -> shapes.stream().map(k -> new Curve(y, k)))
        .toList();
  }

  /** Plain points of the region with no coordinate 0; then with one, and with all but one. */
  static List<ExactPoint> bases(List<String> names, Region region) {
    Random random = new Random(0);
    List<ExactPoint> points = new ArrayList<>();
    for (int i = 0; i < BASES; i++) {
      int choices = i == 0 ? 1 : i < BASES / 3 ? 2 : PLAIN.size();
      ToDoubleFunction<String> draw =
          x -> within(PLAIN.get(random.nextInt(choices)), region.range(x));
      points.add(Approximations.point(names, names.stream().mapToDouble(draw).toArray()));
    }
    for (String axis : names) {
      points.add(points.get(0).map((x, y) -> x.equals(axis) ? BigFraction.ZERO : y));
      points.add(points.get(0).map((x, y) -> x.equals(axis) ? y : BigFraction.ZERO));
      points.add(points.get(0).map((x, y) -> x.equals(axis) ? y.negate() : BigFraction.ZERO));
    }
    return points.stream().distinct().toList();
  }

  private static double within(double x, Interval range) {
    DoubleStream near = DoubleStream.of(x, -x, x / 100, x / 10_000);
    return near.filter(range::contains).findFirst().orElse(SubdivisionSearch.middle(range));
  }
}
