package signcomp.paper;

import java.util.List;
import org.checkerframework.dataflow.qual.SideEffectFree;
import signcomp.number.Lists;
import signcomp.number.Vector;

/**
 * The map from θ to the compensation N. θ has d components: m for the vector scheduler, one for the
 * scalar one. Immutable: a tail shift gives a new scheduler.
 *
 * @param <T> the type of a number
 */
public sealed interface Scheduler<T> permits VectorScheduler, ScalarScheduler {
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
}
