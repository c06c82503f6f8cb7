package signcomp.paper;

import java.util.List;
import org.checkerframework.dataflow.qual.SideEffectFree;
import signcomp.number.Arithmetic;
import signcomp.number.Lists;
import signcomp.number.Vector;

/**
 * Where θ stands among the thresholds (19) or (28). In continuous time each component is an origin
 * plus an integral that runs towards the length left, so no increment is rounded against the cells
 * already passed.
 *
 * @param scheduler with the shifts (24) made so far
 * @param left the distance from each origin to its next threshold
 */
record ThresholdState<T>(
    Scheduler<T> scheduler, List<Long> cells, Vector<T> origins, List<T> left, List<T> integrals)
    implements SchedulerState<T> {
  @SideEffectFree
  ThresholdState {}

  @SideEffectFree
  static <T> ThresholdState<T> at(
      Scheduler<T> scheduler, Vector<T> theta, List<Long> cells, List<T> left) {
    List<T> none = Lists.generate(theta.size(), i -> theta.arithmetic().zero());
    return new ThresholdState<>(scheduler, cells, theta, left, none);
  }

  @SideEffectFree
  static <T> ThresholdState<T> at(Scheduler<T> scheduler, Vector<T> theta, List<Long> cells) {
    List<ShiftedThresholds<T>> all = scheduler.thresholds();
    Vector<T> next =
        Vector.generate(theta.arithmetic(), all.size(), i -> all.get(i).at(cells.get(i) + 1));
    return at(scheduler, theta, cells, next.subtract(theta).entries());
  }

  @Override
  public Signs signs() {
    return scheduler.signs(cells);
  }

  @Override
  public List<T> theta() {
    return position().entries();
  }

  @Override
  public List<T> held() {
    return Lists.concat(left, origins.entries());
  }

  @Override
  public ThresholdState<T> atEvent(Event<T> event) {
    ThresholdState<T> crossed = crossed(event);
    return scheduler instanceof VectorScheduler<T> vector && vector.tailShift().isPresent()
        ? crossed.shifted(vector, vector.tailShift().get(), event.v())
        : crossed;
  }

  @Override
  public ThresholdState<T> atSample(Vector<T> increments, T v) {
    return moveTo(position().add(increments), v);
  }

  /** A sample may pass several thresholds; that is one switch. */
  @SideEffectFree
  ThresholdState<T> moveTo(Vector<T> next, T v) {
    Arithmetic<T> a = origins.arithmetic();
    Require.nonNegative(a, "the change of theta", next.subtract(position()).min(), "eq. 11");
    ThresholdState<T> moved = at(scheduler, next, cells);
    if (a.isLess(a.zero(), new Vector<>(a, moved.left).min())) {
      return moved;
    }
    // A component that starts on a threshold may have been rounded to just below it.
    List<Long> found = scheduler.cells(next);
    List<Long> reached = Lists.generate(cells.size(), i -> Math.max(cells.get(i), found.get(i)));
    return at(scheduler.afterSwitch(reached, next, v), next, reached);
  }

  /** Each component whose guard fired starts its next cell. */
  @SideEffectFree
  private ThresholdState<T> crossed(Event<T> event) {
    Arithmetic<T> a = origins.arithmetic();
    int d = cells.size();
    List<Boolean> fired = Lists.generate(d, i -> event.fired().contains(i));
    List<Long> now = Lists.generate(d, i -> cells.get(i) + (fired.get(i) ? 1 : 0));
    List<ShiftedThresholds<T>> all = scheduler.thresholds();
    return new ThresholdState<>(
        scheduler,
        now,
        origins.add(Vector.generate(a, d, i -> fired.get(i) ? left.get(i) : a.zero())),
        Lists.generate(d, i -> fired.get(i) ? all.get(i).length(now.get(i)) : left.get(i)),
        Lists.generate(d, i -> fired.get(i) ? a.zero() : event.integrals().get(i)));
  }

  /** (23) and (24) on every component, with θ taken as the origin. */
  @SideEffectFree
  private ThresholdState<T> shifted(VectorScheduler<T> vector, TailShift<T> rule, T v) {
    Arithmetic<T> a = origins.arithmetic();
    int d = cells.size();
    Vector<T> rest =
        Vector.generate(a, d, i -> a.max(a.zero(), a.subtract(left.get(i), integrals.get(i))));
    List<ShiftedThresholds<T>> old = vector.thresholds();
    Vector<T> amounts =
        Vector.generate(
            a, d, i -> rule.amount(a.zero(), old.get(i).base().gamma(), v, rest.get(i)));
    List<ShiftedThresholds<T>> moved =
        Lists.generate(d, i -> old.get(i).shifted(cells.get(i), amounts.get(i)));
    Scheduler<T> next = new VectorScheduler<>(moved, vector.tailShift());
    return at(next, position(), cells, rest.add(amounts).entries());
  }

  @SideEffectFree
  private Vector<T> position() {
    return origins.add(new Vector<>(origins.arithmetic(), integrals));
  }
}
