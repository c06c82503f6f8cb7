package signcomp.paper;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.checkerframework.dataflow.qual.SideEffectFree;
import signcomp.number.Vector;

/**
 * A {@link SwitchingLaw} at one instant. Immutable: {@link #atEvent} gives the next state in
 * continuous time, and {@link #atSample} in a sampled loop. A step is a switch when it changes
 * {@link #cells}. The defaults are those of a scheduler that never acts.
 */
public interface SchedulerState<T> {
  /**
   * The loop at an instant at which the scheduler acts.
   *
   * @param state σ, ν and any internal states
   * @param integrals the values that the scheduler's integrals have reached
   * @param fired the guards that have fallen to 0; empty at a {@link #deadline}
   */
  record Event<T>(T t, List<T> state, T v, List<T> integrals, Set<Integer> fired) {}

  /** The compensation N. */
  @SideEffectFree
  Signs signs();

  /** The cell of each component of θ, or the count of switches where there are no thresholds. */
  @SideEffectFree
  default List<Long> cells() {
    return List.of();
  }

  /** The visible variable, such as θ of (13). */
  @SideEffectFree
  default List<T> theta() {
    return List.of();
  }

  /** The numbers that the guards read, which stay constant until the next event. */
  @SideEffectFree
  default List<T> held() {
    return List.of();
  }

  /** The values from which the integrals go on. */
  @SideEffectFree
  default List<T> integrals() {
    return List.of();
  }

  /** The time at which the scheduler acts even if no guard has fired. */
  @SideEffectFree
  default Optional<T> deadline() {
    return Optional.empty();
  }

  /** The state just after the event. */
  @SideEffectFree
  default SchedulerState<T> atEvent(Event<T> event) {
    return this;
  }

  /**
   * The state one sample later.
   *
   * @param increments {@link SwitchingLaw#rates} integrated over the step
   * @param v V at the end of the step
   */
  @SideEffectFree
  default SchedulerState<T> atSample(Vector<T> increments, T v) {
    return this;
  }
}
