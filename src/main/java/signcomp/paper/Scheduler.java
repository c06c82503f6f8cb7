package signcomp.paper;

import java.util.List;
import org.checkerframework.dataflow.qual.SideEffectFree;
import signcomp.number.Arithmetic;
import signcomp.number.Lists;
import signcomp.number.Vector;

/**
 * The map from θ to the compensation N. θ has d components: m for the vector scheduler, one for the
 * scalar one. Immutable: a tail shift gives a new scheduler.
 */
public sealed interface Scheduler<T> extends SwitchingLaw<T>
    permits VectorScheduler, ScalarScheduler {
  /** The thresholds of each component of θ. */
  @SideEffectFree
  List<ShiftedThresholds<T>> thresholds();

  /** F_θ in (13): (11) or (12). */
  @SideEffectFree
  Vector<T> thetaRate(Vector<T> psi);

  /** N for the given cell of each component of θ: (20) or (29). */
  @SideEffectFree
  Signs signs(List<Long> cells);

  /** The scheduler after a switch that leaves θ in {@code cells}, with the Lyapunov value v. */
  @SideEffectFree
  Scheduler<T> afterSwitch(List<Long> cells, Vector<T> theta, T v);

  /** The cell of each component of θ. */
  @SideEffectFree
  default List<Long> cells(Vector<T> theta) {
    Require.size("the size of theta", theta.size(), thresholds().size(), "eq. 13");
    return Lists.generate(theta.size(), i -> thresholds().get(i).cell(theta.get(i)));
  }

  /** The state at θ, for a caller that knows its cells and the length left in each. */
  @SideEffectFree
  default SchedulerState<T> stateAt(Vector<T> theta, List<Long> cells, List<T> left) {
    return ThresholdState.at(this, theta, List.copyOf(cells), List.copyOf(left));
  }

  @Override
  default Arithmetic<T> arithmetic() {
    return thresholds().get(0).base().arithmetic();
  }

  @Override
  default Vector<T> rates(ChannelSignals<T> now) {
    return thetaRate(now.psi());
  }

  /** Guard i is component i reaching its threshold. The lengths left are held, then the origins. */
  @Override
  default Equations<T> equations(
      ChannelSignals<T> now, T v, T vRate, Lists.Generator<T> held, Lists.Generator<T> integral) {
    int d = thresholds().size();
    return new Equations<>(
        rates(now).entries(),
        Lists.generate(d, i -> arithmetic().subtract(held.at(i), integral.at(i))),
        Lists.generate(d, i -> arithmetic().add(held.at(d + i), integral.at(i))));
  }

  /** Starts at θ = 0. */
  @Override
  default SchedulerState<T> start(T v) {
    Vector<T> theta = Vector.filled(arithmetic(), thresholds().size(), arithmetic().zero());
    return stateAt(
        theta,
        Lists.generate(theta.size(), i -> 0L),
        Lists.map(thresholds(), each -> each.length(0)));
  }
}
