package signcomp.design.kernel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import signcomp.expression.Derivatives;
import signcomp.expression.Expr;
import signcomp.number.Interval;
import signcomp.number.IntervalArithmetic;
import signcomp.number.Lists;

/** Bounds a function directly, and by the mean value theorem. */
public final class SlopeBound implements BoxBound {
  private static final IntervalArithmetic I = IntervalArithmetic.INSTANCE;

  private final List<String> names;
  private final Enclosure value;

  /** The gradient, and then each function at whose zeros this one may jump. */
  private final Enclosure slopes;

  /** The variables of each of the latter. */
  private final List<List<Integer>> jumps;

  public SlopeBound(Expr function, List<String> names) {
    List<Expr> switches = Trees.jumps(function);
    List<Expr> gradient = Derivatives.gradient(function, names).entries();
    this.names = names;
    value = new Enclosure(List.of(function), names);
    slopes = new Enclosure(Lists.concat(gradient, switches), names);
    jumps = Lists.map(switches, f -> f.variables().stream().map(names::indexOf).toList());
  }

  /** The direct enclosure; empty unless the function is known to be defined on the whole box. */
  public Optional<Interval> range(List<Interval> box) {
    return value.on(box).get(0);
  }

  @Override
  public List<String> names() {
    return names;
  }

  /** Works no harder once the bound is positive. */
  @Override
  public Known on(List<Interval> box) {
    Optional<Interval> direct = range(box);
    double low = direct.orElse(Interval.ALL).low();
    if (direct.isEmpty() || low > 0) {
      return new Known(low, Collections.nCopies(box.size(), Interval.ALL));
    }
    List<Interval> found = Lists.map(slopes.on(box), range -> range.orElse(Interval.ALL));
    List<Interval> slope = new ArrayList<>(found.subList(0, names.size()));
    for (int j = 0; j < jumps.size(); j++) {
      if (found.get(names.size() + j).contains(0)) {
        jumps.get(j).forEach(i -> slope.set(i, Interval.ALL));
      }
    }
    return new Known(Math.max(low, meanValue(box, slope)), slope);
  }

  /** A variable without a bounded slope and range keeps its whole range in the centre. */
  private double meanValue(List<Interval> box, List<Interval> slope) {
    List<Interval> centre = new ArrayList<>(box);
    Interval change = I.zero();
    for (int i = 0; i < box.size(); i++) {
      if (slope.get(i).isBounded() && box.get(i).isBounded()) {
        centre.set(i, Interval.of(bestCentre(box.get(i), slope.get(i))));
        change = I.add(change, I.multiply(slope.get(i), I.subtract(box.get(i), centre.get(i))));
      }
    }
    return I.add(range(centre).orElse(Interval.ALL), change).low();
  }

  /** Any member would be sound; Baumann's gives the highest lower bound. */
  private static double bestCentre(Interval x, Interval slope) {
    if (slope.low() >= 0 || slope.high() <= 0) {
      return slope.low() >= 0 ? x.low() : x.high();
    }
    double at = (slope.high() * x.low() - slope.low() * x.high()) / (slope.high() - slope.low());
    return x.contains(at) ? at : x.low();
  }
}
