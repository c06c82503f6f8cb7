package signcomp.paper;

import java.util.List;
import org.checkerframework.dataflow.qual.SideEffectFree;
import signcomp.number.Arithmetic;
import signcomp.number.Vector;

/**
 * The wrapper for a sampled control loop: any scheduler with its state. Immutable; {@link #advance}
 * gives the next one. A switch takes effect at the first sample at or after it is due.
 */
public final class SignCompensator<T> {
  private final SwitchingLaw<T> law;
  private final SchedulerState<T> state;

  @SideEffectFree
  private SignCompensator(SwitchingLaw<T> law, SchedulerState<T> state) {
    this.law = law;
    this.state = state;
  }

  /** Starts one of the paper's schedulers at θ = 0. */
  @SideEffectFree
  public static <T> SignCompensator<T> start(Scheduler<T> scheduler) {
    Arithmetic<T> a = scheduler.arithmetic();
    return start(scheduler, Vector.filled(a, scheduler.thresholds().size(), a.zero()));
  }

  /** Starts at θ(0) ≥ 0. The start is not a switch, so nothing shifts. */
  @SideEffectFree
  public static <T> SignCompensator<T> start(Scheduler<T> scheduler, Vector<T> theta0) {
    return new SignCompensator<>(
        scheduler, ThresholdState.at(scheduler, theta0, scheduler.cells(theta0)));
  }

  /** Starts any scheduler, where the Lyapunov function is v. */
  @SideEffectFree
  public static <T> SignCompensator<T> of(SwitchingLaw<T> law, T v) {
    return new SignCompensator<>(law, law.start(v));
  }

  /**
   * The scheduler, with the shifts made so far.
   *
   * @throws IllegalStateException unless it is one of the paper's
   */
  @SideEffectFree
  public Scheduler<T> scheduler() {
    return amongThresholds().scheduler();
  }

  /** θ, or what the scheduler shows in its place. */
  @SideEffectFree
  public Vector<T> theta() {
    return new Vector<>(law.arithmetic(), state.theta());
  }

  /** The cell of each component of θ. */
  @SideEffectFree
  public List<Long> cells() {
    return state.cells();
  }

  /** N(θ). */
  @SideEffectFree
  public Signs signs() {
    return state.signs();
  }

  /** (8): the control to apply for the nominal control q. */
  @SideEffectFree
  public Vector<T> control(Vector<T> q) {
    return WrappedControl.u(signs().in(q.arithmetic()), q);
  }

  /**
   * One Euler step of a scheduler that reads ψ alone, as (11) and (12) do.
   *
   * @param psi {@link Mismatch#psi} over the step
   * @param dt the length of the step, at least 0
   * @param v V at the end of the step, which the tail shift uses
   */
  @SideEffectFree
  public SignCompensator<T> advance(Vector<T> psi, T dt, T v) {
    return step(new ChannelSignals<>(psi, Vector.of(psi.arithmetic())), dt, v);
  }

  /** As {@link #advance}, for any scheduler. */
  @SideEffectFree
  public SignCompensator<T> step(ChannelSignals<T> signals, T dt, T v) {
    Require.nonNegative(law.arithmetic(), "dt", dt, "eq. 13");
    return new SignCompensator<>(law, state.atSample(law.rates(signals).scale(dt), v));
  }

  /**
   * Moves to a θ that the caller has integrated, where the Lyapunov function is v.
   *
   * @throws IllegalArgumentException if a component of θ has decreased
   * @throws IllegalStateException unless the scheduler is one of the paper's
   */
  @SideEffectFree
  public SignCompensator<T> moveTo(Vector<T> next, T v) {
    return new SignCompensator<>(law, amongThresholds().moveTo(next, v));
  }

  @SideEffectFree
  private ThresholdState<T> amongThresholds() {
    if (state instanceof ThresholdState<T> thresholds) {
      return thresholds;
    }
    throw new IllegalStateException("only the paper's schedulers have thresholds (eq. 19, 28)");
  }
}
