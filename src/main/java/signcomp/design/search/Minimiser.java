package signcomp.design.search;

import com.google.common.collect.Comparators;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;
import signcomp.design.kernel.DesignGoal;
import signcomp.design.kernel.ExactPoint;
import signcomp.design.kernel.Region;
import signcomp.design.kernel.Trees;
import signcomp.expression.Compiled;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.number.Interval;
import signcomp.number.Lists;
import signcomp.simulation.model.Model;

/**
 * Looks for low values of a function of a goal's variables, in doubles. It samples at scales from
 * 1e-12 to 1e24 and descends from the best point of each scale by Nelder and Mead's method.
 */
public final class Minimiser {
  private static final double[] SCALES = {1, 10, 0.1, 1e3, 1e-3, 1e6, 1e-6, 1e12, 1e-12, 1e24};
  private static final double[] PLAIN = {0, 0, 1, -1, 1, -1, 2, -2, 0.5, 3};
  private static final double FARTHEST = 1e40;
  private static final int SAMPLES = 200;
  private static final Comparator<Found> LOWEST = Comparator.comparingDouble(Found::value);

  /** A point and the function's value there, which is infinite where the point is of no use. */
  public record Found(List<String> names, RealVector x, double value) {
    public ExactPoint point() {
      return Approximations.point(names, x.toArray());
    }
  }

  private final List<String> names;
  private final int centre;
  private final List<Interval> ranges;
  private final Random random;
  private final long cost;

  /** The function, and by how much the level set is left; empty if a constant fits no double. */
  private final Optional<Compiled> function;

  public Minimiser(Expr f, DesignGoal goal, Region region, long seed) {
    Optional<Expr> excess = region.level().map(Region.Level::excess);
    Expr zero = ExprArithmetic.INSTANCE.zero();
    Expr outside = excess.filter(v -> goal.centre().containsAll(v.variables())).orElse(zero);
    names = goal.variables();
    centre = goal.centre().size();
    ranges = Lists.map(names, region::range);
    random = new Random(seed);
    cost = 1 + (Trees.nodes(f).size() + 20L * names.size()) / 200;
    function = Approximations.attempt(() -> Compiled.of(List.of(f, outside), goal.variables()));
  }

  /** Local minima, those of ordinary size first. Each round tries every scale. */
  public List<Found> search(int rounds, Budget budget) {
    List<Found> found = new ArrayList<>();
    for (int i = 0; i < rounds * SCALES.length && (i == 0 || !budget.isSpent()); i++) {
      Found best = sample(SCALES[i % SCALES.length], 0);
      for (int turn = 1; turn < SAMPLES; turn++) {
        Found next = sample(SCALES[i % SCALES.length], turn);
        best = next.value < best.value - 1e-12 * Math.abs(next.value) ? next : best;
      }
      budget.spend(SAMPLES * cost);
      found.addAll(descend(best, budget));
    }
    return found;
  }

  /** Each start and the local minimum near it; a missing variable starts at 0. */
  <N extends Number> List<Found> from(List<Map<String, N>> starts, Budget budget) {
    return starts.stream().flatMap(start -> descend(at(inputs(start)), budget).stream()).toList();
  }

  /** The function itself, in the region or not; NaN if a constant fits no double. */
  double valueAt(ExactPoint point) {
    return function.map(f -> f.evaluate(inputs(point.values()))[0]).orElse(Double.NaN);
  }

  private double[] inputs(Map<String, ? extends Number> point) {
    return names.stream()
        .mapToDouble(x -> point.containsKey(x) ? point.get(x).doubleValue() : 0)
        .toArray();
  }

  /** Any member of a bounded range, and else one of ordinary size. */
  static double draw(Interval x, Random random) {
    double share = random.nextDouble();
    return x.isBounded()
        ? x.low() + (x.high() - x.low()) * share
        : Math.max(x.low(), 400 * share - 200);
  }

  /** In turn: plain numbers, a cloud, a cloud with a scale for each variable, and the box. */
  private Found sample(double scale, int turn) {
    double[] x = new double[names.size()];
    for (int i = 0; i < x.length; i++) {
      Interval range = ranges.get(i);
      boolean isState = i < centre || (centre == 0 && !names.get(i).equals(Model.TIME));
      double size = isState || random.nextInt(4) == 0 ? scale : 10;
      x[i] =
          switch (turn < SAMPLES / 5 ? 0 : 1 + turn % 3) {
            case 0 -> size * PLAIN[random.nextInt(PLAIN.length)];
            case 1 -> size * random.nextGaussian();
            case 2 -> StrictMath.pow(size, 2 * random.nextDouble()) * random.nextGaussian();
            default ->
                range.isBounded() && scale >= 1
                    ? draw(range, random)
                    : size * StrictMath.exp(2 * random.nextGaussian()) * random.nextGaussian();
          };
      x[i] = range.low() == 0 ? Math.abs(x[i]) : x[i];
    }
    return at(x);
  }

  /** Moves x into the region's box first. */
  private Found at(double[] x) {
    boolean offCentre = centre == 0;
    for (int i = 0; i < x.length; i++) {
      double tame = Double.isNaN(x[i]) ? 0 : Doubles.constrainToRange(x[i], -FARTHEST, FARTHEST);
      x[i] = Doubles.constrainToRange(tame, ranges.get(i).low(), ranges.get(i).high());
      offCentre |= i < centre && Math.abs(x[i]) > 1 / FARTHEST;
    }
    double[] out = function.map(f -> f.evaluate(x)).orElse(new double[] {Double.NaN, 0});
    boolean usable = Double.isFinite(out[0]) && out[1] <= 0 && offCentre;
    return new Found(names, new ArrayRealVector(x), usable ? out[0] : Double.POSITIVE_INFINITY);
  }

  private List<Found> descend(Found start, Budget budget) {
    Found best = start;
    for (double step : List.of(0.3, 1e-2, 1e-5)) {
      best = names.isEmpty() || budget.isSpent() ? best : simplex(best, step, budget);
    }
    return Stream.of(start, best).filter(found -> Double.isFinite(found.value)).toList();
  }

  private Found simplex(Found start, double step, Budget budget) {
    int n = names.size();
    double size = start.x.getSubVector(0, centre).getLInfNorm();
    List<Found> corners = new ArrayList<>(List.of(start));
    for (int i = 0; i < n; i++) {
      double[] x = start.x.toArray();
      double unit = size > 0 && i < centre ? size : 1;
      double move = step * (x[i] != 0 ? Math.abs(x[i]) : unit);
      x[i] += x[i] + move <= ranges.get(i).high() ? move : -move;
      corners.add(at(x));
    }
    for (int turn = 0; turn < 70 * Math.min(n, 12); turn++) {
      budget.spend(2 * cost);
      corners.sort(LOWEST);
      Found best = corners.get(0);
      Found worst = corners.get(n);
      if (!(worst.value - best.value > 1e-15 * Math.abs(best.value))) {
        break;
      }
      RealVector mean = new ArrayRealVector(n);
      corners.subList(0, n).forEach(corner -> mean.combineToSelf(1, 1, corner.x.mapDivide(n)));
      Found next = along(mean, worst, -1);
      if (next.value < best.value) {
        next = Comparators.min(next, along(mean, worst, -2), LOWEST);
      } else if (next.value >= corners.get(n - 1).value) {
        next = along(mean, worst, 0.5);
      }
      if (next.value < worst.value) {
        corners.set(n, next);
      } else {
        corners.replaceAll(corner -> along(best.x, corner, 0.5));
      }
    }
    return Collections.min(corners, LOWEST);
  }

  private Found along(RealVector from, Found to, double share) {
    return at(from.combine(1, share, to.x.subtract(from)).toArray());
  }
}
