package signcomp.simulation.ode;

import java.util.List;
import java.util.function.BiConsumer;
import signcomp.simulation.model.Model;

/**
 * A resumable solution of an {@link Ode}, from t = 0.
 *
 * @param <T> the type of a number
 */
public interface Trajectory<T> {
  /**
   * Moves on to {@code target}, or to the first event at or before it. Events at one instant fire
   * together; one that is negative already fires at once.
   *
   * @return whether an event fired
   * @throws Halt if it cannot go on; it then stays at the last point it could compute
   */
  boolean advanceTo(T target);

  /** Whether the event with this index fired in the last advance. */
  boolean fired(int event);

  /** The time reached. */
  default T time() {
    return get(Model.TIME);
  }

  /** The value of a state, an integral or a parameter. */
  T get(String name);

  /** Changes a state, an integral or a parameter. */
  void set(String name, T value);

  /** The outputs now; throws {@link Halt} if one has no value. */
  List<T> outputs();

  /** The largest value so far of the peak with this index, the start included. */
  T peak(int index);

  /** From now on, passes the time and the outputs at increasing times along the way. */
  void observe(BiConsumer<T, List<T>> observer);

  /** Caveats on what was computed so far, in words. */
  List<String> notes();
}
