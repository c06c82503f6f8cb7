package signcomp.oracle.log.track;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.apfloat.Apfloat;
import signcomp.number.Arithmetic;
import signcomp.number.DoubleArithmetic;
import signcomp.number.RangeException;
import signcomp.oracle.log.read.WideCells;
import signcomp.oracle.mistake.Ladder;
import signcomp.oracle.mistake.Laws;
import signcomp.paper.TailShift;
import signcomp.simulation.model.SchedulerSpec;

/**
 * One component's thresholds and tail shift under given laws, as doubles over a power of ten.
 *
 * @param <T> what they are computed in: doubles, or apfloat where a log leaves their range
 */
public final class ThresholdTable<T> {
  private static final int MOST_KNOWN = 10_000;

  private final Laws laws;
  private final Ladder<T> ladder;
  private final Optional<TailShift<T>> rule;
  private final DoubleFunction<T> from;
  private final ToDoubleFunction<T> to;
  private final Map<Long, Double> known = new HashMap<>();

  /** How far a tail shift moves the next threshold, and how much further those after it. */
  public record Shift(double next, double gap) {}

  private ThresholdTable(
      SchedulerSpec spec,
      int component,
      Laws laws,
      Arithmetic<T> a,
      DoubleFunction<T> from,
      ToDoubleFunction<T> to) {
    this.laws = laws;
    this.from = from;
    this.to = to;
    ladder = laws.ladder(spec.thresholds(a).get(component));
    rule = spec.allowance().map(margin -> laws.margin(margin.in(a)));
  }

  /** With every number over 10^scale. */
  public static ThresholdTable<?> of(SchedulerSpec spec, int component, Laws laws, int scale) {
    try {
      if (scale == 0) {
        return new ThresholdTable<>(
            spec, component, laws, DoubleArithmetic.INSTANCE, x -> x, Double::doubleValue);
      }
    } catch (RangeException hugeConstant) {
      // The same table is made in apfloat.
    }
    DoubleFunction<Apfloat> from = x -> WideRows.power(x, Math.log10(Math.abs(x)) + scale);
    ToDoubleFunction<Apfloat> to = x -> WideCells.scaled(WideRows.coded(x), scale);
    return new ThresholdTable<>(spec, component, laws, WideRows.ARITHMETIC, from, to);
  }

  /** Θ_k before any shift; infinite if it is out of range. */
  public double at(long k) {
    if (known.size() > MOST_KNOWN) {
      known.clear();
    }
    try {
      return known.computeIfAbsent(k, unused -> to.applyAsDouble(ladder.at(k)));
    } catch (RangeException beyond) {
      known.put(k, Double.POSITIVE_INFINITY);
      return Double.POSITIVE_INFINITY;
    }
  }

  /** The length of cell k before any shift. */
  public double length(long k) {
    return Double.isFinite(at(k + 1)) ? at(k + 1) - at(k) : at(k + 1);
  }

  /** The cell of θ before any shift; −1 if it cannot be told. */
  public long cell(double theta) {
    try {
      return Double.isFinite(theta) ? laws.cell(ladder, 0, from.apply(Math.max(0, theta))) : -1;
    } catch (ArithmeticException beyond) {
      return -1;
    }
  }

  /**
   * (23) and (24) in cell k with this much of it left, which is all of θ that they depend on. A
   * shift that is out of range is infinite.
   */
  public Shift shift(long k, double left, double v, boolean crossed) {
    if (rule.isEmpty() || left == Double.POSITIVE_INFINITY) {
      return new Shift(0, 0);
    }
    try {
      if (Double.isFinite(left + v + at(k + 2))) {
        Ladder<T> moved =
            laws.shift(rule.get(), ladder, k, from.apply(at(k + 1) - left), from.apply(v), crossed);
        double next = to.applyAsDouble(moved.at(k + 1)) - at(k + 1);
        double later = to.applyAsDouble(moved.at(k + 2)) - at(k + 2);
        return new Shift(next, Double.isFinite(next) ? later - next : 0);
      }
    } catch (RangeException beyond) {
      // As for an infinite V.
    }
    return new Shift(Double.POSITIVE_INFINITY, 0);
  }
}
