package signcomp.simulation.loop;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.checkerframework.checker.nullness.qual.Nullable;
import signcomp.expression.Expr;
import signcomp.expression.Tape;
import signcomp.number.Arithmetic;
import signcomp.number.Lists;
import signcomp.number.RangeException;
import signcomp.number.Vector;
import signcomp.paper.Signs;
import signcomp.simulation.loop.Run.Sample;
import signcomp.simulation.model.Model;
import signcomp.simulation.model.SchedulerSpec.Readout;
import signcomp.simulation.ode.Halt;
import signcomp.simulation.ode.RunStatus;
import signcomp.simulation.ode.Trajectory;

/**
 * Runs a model on any {@link Trajectory} of its {@link TracedLoop}: changes S on time, lets the
 * controller act when it is due, and gathers the results.
 *
 * @param <T> the type of a number
 */
public final class LoopRunner<T> {
  private final Model model;
  private final Arithmetic<T> a;
  private final Trajectory<T> trajectory;
  private final LoopController<T> controller;
  private final @Nullable Consumer<Sample<T>> observer;
  private final int states;
  private final List<Run.Switch<T>> switches = new ArrayList<>();
  private @Nullable Sample<T> observed;
  private Signs s;

  private LoopRunner(
      Model model,
      Arithmetic<T> a,
      Trajectory<T> trajectory,
      @Nullable Consumer<Sample<T>> observer) {
    this.model = model;
    this.a = a;
    this.trajectory = trajectory;
    this.observer = observer;
    states = model.stateNames().size();
    s = model.signs().get(0).s();
    controller =
        model.sampling().isPresent()
            ? new SampledController<>(model, a, trajectory)
            : new ContinuousController<>(model, a, trajectory);
  }

  /**
   * Runs to the horizon, or as far as it can.
   *
   * @param trajectory at t = 0, with every state and parameter still 0
   * @param observer gets the start, the trajectory's samples, and one before and one after each
   *     switch or change of S; in a sampled loop it gets each sample alone, with the states as read
   * @throws Halt if not even the start can be computed
   */
  public static <T> Run<T> run(
      Model model,
      Arithmetic<T> a,
      Trajectory<T> trajectory,
      long maxSwitches,
      @Nullable Consumer<Sample<T>> observer) {
    try {
      for (Map.Entry<String, Expr> entry : model.initial().entrySet()) {
        trajectory.set(entry.getKey(), entry.getValue().evaluate(a, Map.of()));
      }
      return new LoopRunner<>(model, a, trajectory, observer).run(maxSwitches);
    } catch (RangeException e) {
      throw outOfRange(e);
    }
  }

  /** The halt for a number that is out of range before the run starts. */
  static Halt outOfRange(RangeException e) {
    String message = String.valueOf(e.getMessage());
    return new Halt(message.contains("below") ? RunStatus.UNDERFLOW : RunStatus.OVERFLOW, message);
  }

  private Run<T> run(long maxSwitches) {
    controller.start(s);
    changeSigns(s);
    emit(now());
    if (observer != null && model.sampling().isEmpty()) {
      trajectory.observe((t, outputs) -> emit(sample(t, outputs)));
    }
    try {
      advance(maxSwitches);
      return result(RunStatus.COMPLETED, "");
    } catch (Halt halt) {
      return result(halt.status(), halt.getMessage());
    }
  }

  private void advance(long maxSwitches) {
    T horizon = model.horizon().evaluate(a, Map.of());
    List<T> times =
        Tape.of(model.signs().stream().map(Model.SignChange::time).toList()).evaluate(a, Map.of());
    int next = 1;
    while (true) {
      // A change of S at the horizon acts on nothing, so it is not made.
      boolean changesAhead = next < times.size() && a.isLess(times.get(next), horizon);
      T stop = changesAhead ? times.get(next) : horizon;
      Optional<T> deadline = controller.deadline();
      boolean timed = deadline.isPresent() && !a.isLess(stop, deadline.get());
      Set<Integer> fired = trajectory.advanceTo(timed ? deadline.get() : stop);
      boolean event = !fired.isEmpty();
      if (!event && !timed && !changesAhead) {
        return;
      }
      Sample<T> before = now();
      emit(before);
      if (changesAhead && (!(event || timed) || !a.isLess(before.t(), stop))) {
        changeSigns(model.signs().get(next++).s());
      }
      if (event || timed) {
        act(before, fired);
      }
      if (observer != null) {
        emit(now());
      }
      if (switches.size() >= maxSwitches) {
        throw new Halt(
            RunStatus.ENDLESS_SWITCHING,
            "the scheduler has switched "
                + maxSwitches
                + " times and has not settled; choose a larger "
                + (model.scheduler().readout() == Readout.LENGTH_LEFT
                    ? "c_M or epsilon"
                    : "r or lambda0")
                + ", shorten the horizon or raise --max-switches");
      }
    }
  }

  private void act(Sample<T> before, Set<Integer> fired) {
    try {
      controller.act(before, fired, s);
    } catch (RangeException e) {
      throw new Halt(RunStatus.OVERFLOW, "the next threshold is out of range: " + e.getMessage());
    }
    List<Long> cells = controller.scheduler.cells();
    if (!cells.equals(before.k())) {
      switches.add(new Run.Switch<>(before.t(), cells, controller.n, before.v()));
    }
  }

  private void changeSigns(Signs next) {
    s = next;
    for (int i = 0; i < s.size(); i++) {
      trajectory.set(TracedLoop.s(i), a.of(s.get(i)));
    }
    // A sampled controller waits for its next sample, even if it knows the signs.
    if (model.sampling().isEmpty()) {
      controller.applySigns(s);
    }
  }

  private void emit(Sample<T> sample) {
    Consumer<Sample<T>> to = observer;
    if (to == null) {
      return;
    }
    Optional<Sample<T>> row = controller.logged(sample);
    if (row.isPresent() && !Objects.equals(row.get(), observed)) {
      observed = row.get();
      to.accept(row.get());
    }
  }

  private Sample<T> now() {
    return sample(trajectory.time(), trajectory.outputs());
  }

  private Sample<T> sample(T t, List<T> outputs) {
    int v = states + s.size();
    return new Sample<>(
        t,
        outputs.subList(0, states),
        controller.theta(outputs.subList(v + 1, outputs.size())),
        controller.scheduler.cells(),
        controller.n,
        s,
        outputs.subList(states, v),
        outputs.get(v));
  }

  private Run<T> result(RunStatus status, String message) {
    Sample<T> last = now();
    emit(last);
    Vector<T> sigma = new Vector<>(a, last.state().subList(0, model.plant().states().size()));
    T mise = mean(TracedLoop.SIGMA_INTEGRAL, sigma);
    T meanSquareU = mean(TracedLoop.U_INTEGRAL, new Vector<>(a, last.u()));
    Run.Metrics<T> metrics =
        new Run.Metrics<>(
            a.sqrt(trajectory.peak(0)), trajectory.peak(1), mise, a.sqrt(meanSquareU));
    return new Run<>(status, message, List.copyOf(switches), last, metrics, notes(status));
  }

  /** The mean of ‖x‖² from its integral; over no time at all, its present value. */
  private T mean(String integral, Vector<T> x) {
    T t = trajectory.time();
    return a.isLess(a.zero(), t)
        ? a.divide(a.max(a.zero(), trajectory.get(integral)), t)
        : x.dot(x);
  }

  private List<String> notes(RunStatus status) {
    return status == RunStatus.FINITE_ESCAPE
        ? Lists.concat(
            trajectory.notes(),
            List.of("the last values and the metrics show only how far the escape was followed"))
        : trajectory.notes();
  }
}
