package signcomp.simulation.loop;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import signcomp.number.Arithmetic;
import signcomp.paper.SchedulerState;
import signcomp.paper.Signs;
import signcomp.simulation.loop.Run.Sample;
import signcomp.simulation.model.Model;
import signcomp.simulation.model.SchedulerSpec;
import signcomp.simulation.ode.Halt;
import signcomp.simulation.ode.RunStatus;
import signcomp.simulation.ode.Trajectory;

/**
 * The controller's side of a trajectory: it keeps the scheduler's state, and sets what the {@link
 * TracedLoop} leaves as parameters, but for S.
 */
abstract class LoopController<T> {
  final Model model;
  final Arithmetic<T> a;
  final Trajectory<T> trajectory;
  SchedulerState<T> scheduler;

  /** The N that is applied. */
  Signs n;

  LoopController(Model model, Arithmetic<T> a, Trajectory<T> trajectory) {
    this.model = model;
    this.a = a;
    this.trajectory = trajectory;
    scheduler = new SchedulerSpec.Uncompensated().start(model, a, a.zero());
    n = scheduler.signs();
  }

  /** Starts the model's scheduler at t = 0, where the plant's signs are s. */
  abstract void start(Signs s);

  /** The time at which it acts even if no guard has fired. */
  abstract Optional<T> deadline();

  /** Acts at its deadline, or on the guards that have fired. */
  abstract void act(Sample<T> now, Set<Integer> fired, Signs s);

  /** θ, from the outputs that follow V. */
  abstract List<T> theta(List<T> outputs);

  /** Of a sample, what the controller's own log would show now; empty if it writes no row. */
  abstract Optional<Sample<T>> logged(Sample<T> sample);

  /**
   * Takes a step of the scheduler at the Lyapunov value v, and applies its N. It refuses a negative
   * V, and a parameter that rounding has taken out of range.
   */
  final void step(T v, Signs s, Supplier<SchedulerState<T>> step) {
    try {
      scheduler = step.get();
    } catch (IllegalArgumentException e) {
      throw a.isLess(v, a.zero())
          ? new Halt(RunStatus.UNDEFINED, e.getMessage() + "; choose a positive definite V")
          : new Halt(
              RunStatus.UNDERFLOW,
              "after rounding, " + e.getMessage() + "; ask for more digits with --digits");
    }
    applySigns(s);
  }

  final void applySigns(Signs s) {
    n = model.scheduler().knowsSigns() ? s : scheduler.signs();
    for (int i = 0; i < n.size(); i++) {
      trajectory.set(TracedLoop.n(i), a.of(n.get(i)));
    }
  }
}
