package signcomp.simulation.ode;

import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import signcomp.simulation.model.Model;

/**
 * A resumable solution of an {@link Ode} from t = 0, in numbers of type T. One thread may use it.
 */
public interface Trajectory<T> {
  /**
   * Moves on to {@code target}, or to the first event at or before it. Events at one instant fire
   * together; one that is negative already fires at once.
   *
   * @return the indices of the events that fired; none if it reached the target without one
   * @throws Halt if it cannot go on; it then stays at the last point it could compute
   */
  Set<Integer> advanceTo(T target);

  default T time() {
    return get(Model.TIME);
  }

  /** The value of the time, a state or an integral. */
  T get(String name);

  /** Changes a variable, which starts at 0. One that the equations do not use is ignored. */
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
