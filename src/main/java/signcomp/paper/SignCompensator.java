package signcomp.paper;

import java.util.List;
import org.checkerframework.dataflow.qual.SideEffectFree;
import signcomp.number.Arithmetic;
import signcomp.number.Lists;
import signcomp.number.Vector;

/**
 * The wrapper for a sampled control loop: a scheduler with its θ. Immutable; {@link #advance} gives
 * the next one. A switch takes effect at the first sample at or after its threshold.
 *
 * @param <T> the type of a number
 */
public final class SignCompensator<T> {
  private final Scheduler<T> scheduler;
  private final Vector<T> theta;
  private final List<Long> cells;

  @SideEffectFree
  private SignCompensator(Scheduler<T> scheduler, Vector<T> theta, List<Long> cells) {
    this.scheduler = scheduler;
    this.theta = theta;
    this.cells = cells;
  }

  /** Starts at θ = 0. */
  @SideEffectFree
  public static <T> SignCompensator<T> start(Scheduler<T> scheduler) {
    Arithmetic<T> a = scheduler.thresholds().get(0).base().arithmetic();
    return start(scheduler, Vector.filled(a, scheduler.thresholds().size(), a.zero()));
  }

  /** Starts at θ(0) ≥ 0. The start is not a switch, so nothing shifts. */
  @SideEffectFree
  public static <T> SignCompensator<T> start(Scheduler<T> scheduler, Vector<T> theta0) {
    return new SignCompensator<>(scheduler, theta0, scheduler.cells(theta0));
  }

  /** The scheduler, with the shifts made so far. */
  @SideEffectFree
  public Scheduler<T> scheduler() {
    return scheduler;
  }

  /** θ. */
  @SideEffectFree
  public Vector<T> theta() {
    return theta;
  }

  /** The cell of each component of θ. */
  @SideEffectFree
  public List<Long> cells() {
    return cells;
  }

  /** N(θ). */
  @SideEffectFree
  public Signs signs() {
    return scheduler.signs(cells);
  }

  /** (8): the control to apply for the nominal control q. */
  @SideEffectFree
  public Vector<T> control(Vector<T> q) {
    return WrappedControl.u(signs().in(q.arithmetic()), q);
  }

  /**
   * One Euler step of (11) or (12).
   *
   * @param psi {@link Mismatch#psi} over the step
   * @param dt the length of the step, at least 0
   * @param v V at the end of the step, which the tail shift uses
   */
  @SideEffectFree
  public SignCompensator<T> advance(Vector<T> psi, T dt, T v) {
    Require.nonNegative(theta.arithmetic(), "dt", dt, "eq. 13");
    return moveTo(theta.add(scheduler.thetaRate(psi).scale(dt)), v);
  }

  /**
   * Moves to a θ that the caller has integrated, where the Lyapunov function is v.
   *
   * @throws IllegalArgumentException if a component of θ has decreased
   */
  @SideEffectFree
  public SignCompensator<T> moveTo(Vector<T> next, T v) {
    Arithmetic<T> a = theta.arithmetic();
    Require.nonNegative(a, "the change of theta", next.subtract(theta).min(), "eq. 11");
    List<Long> reached =
        Lists.generate(
            cells.size(),
            i -> {
              ShiftedThresholds<T> thresholds = scheduler.thresholds().get(i);
              return a.isLess(next.get(i), thresholds.at(cells.get(i) + 1))
                  ? cells.get(i)
                  : Long.valueOf(thresholds.cell(next.get(i)));
            });
    return new SignCompensator<>(
        reached.equals(cells) ? scheduler : scheduler.afterSwitch(reached, next, v), next, reached);
  }
}
