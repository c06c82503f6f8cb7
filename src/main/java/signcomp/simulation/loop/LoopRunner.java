package signcomp.simulation.loop;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.checkerframework.checker.nullness.qual.Nullable;
import signcomp.number.Arithmetic;
import signcomp.number.Lists;
import signcomp.number.RangeException;
import signcomp.number.Vector;
import signcomp.paper.SchedulerState;
import signcomp.paper.Signs;
import signcomp.simulation.loop.Run.Sample;
import signcomp.simulation.model.LoopTerms;
import signcomp.simulation.model.Model;
import signcomp.simulation.model.SchedulerSpec.Readout;
import signcomp.simulation.ode.Halt;
import signcomp.simulation.ode.Ode;
import signcomp.simulation.ode.RunStatus;
import signcomp.simulation.ode.Trajectory;

/**
 * Runs the loop (13) on any {@link Trajectory} of its {@link TracedLoop}: changes S on time, lets
 * the scheduler act at the instant at which a guard reaches 0, and gathers the results.
 */
public sealed class LoopRunner<T> permits SampledRunner {
  final Model model;
  final Arithmetic<T> a;
  final Trajectory<T> trajectory;
  final int states;
  SchedulerState<T> scheduler;

  /** The N that is applied. */
  Signs n;

  private Signs s;
  private final List<String> sNames;
  private final List<String> nNames;
  private List<String> heldNames = List.of();
  private List<String> integralNames = List.of();

  private final @Nullable Consumer<Sample<T>> observer;
  private List<Object> observed = List.of();
  private final List<Run.Switch<T>> switches = new ArrayList<>();

  LoopRunner(
      Model model,
      Arithmetic<T> a,
      Trajectory<T> trajectory,
      @Nullable Consumer<Sample<T>> observer) {
    this.model = model;
    this.a = a;
    this.trajectory = trajectory;
    this.observer = observer;
    states = model.stateNames().size();
    sNames = TracedLoop.numbered(TracedLoop.S, model.inputs());
    nNames = TracedLoop.numbered(TracedLoop.N, model.inputs());
    Signs identity = Signs.identity(model.inputs());
    scheduler = () -> identity;
    n = identity;
    s = model.signs().get(0).s();
  }

  /**
   * Runs to the horizon, or as far as it can.
   *
   * @param solver gives the trajectory of an Ode with a horizon, with every state and parameter
   *     still 0
   * @throws Halt if not even the start can be computed
   */
  public static <T> Run<T> run(
      Model model,
      Arithmetic<T> a,
      BiFunction<Ode, T, Trajectory<T>> solver,
      long maxSwitches,
      @Nullable Consumer<Sample<T>> observer) {
    try {
      T horizon = model.horizon().evaluate(a, Map.of());
      Trajectory<T> trajectory = solver.apply(TracedLoop.of(model), horizon);
      model.initial().forEach((name, value) -> trajectory.set(name, value.evaluate(a, Map.of())));
      return model.sampling().isPresent()
          ? new SampledRunner<>(model, a, trajectory, observer).run(maxSwitches)
          : new LoopRunner<>(model, a, trajectory, observer).run(maxSwitches);
    } catch (RangeException e) {
      String message = String.valueOf(e.getMessage());
      throw new Halt(e.isUnderflow() ? RunStatus.UNDERFLOW : RunStatus.OVERFLOW, message);
    }
  }

  final Run<T> run(long maxSwitches) {
    set(sNames, s.in(a).entries());
    start();
    emit();
    if (observer != null) {
      trajectory.observe((t, outputs) -> emit(sample(t, outputs)));
    }
    try {
      advance(maxSwitches);
      return result(RunStatus.COMPLETED, "");
    } catch (Halt halt) {
      return result(halt.status(), halt.getMessage());
    }
  }

  /** Starts the model's scheduler at t = 0. */
  void start() {
    T v = now().v();
    step(v, () -> model.scheduler().start(model, a, v));
    heldNames = Lists.generate(scheduler.held().size(), i -> LoopTerms.held(i).name());
    integralNames = Lists.generate(scheduler.integrals().size(), i -> LoopTerms.integral(i).name());
    set(heldNames, scheduler.held());
    set(integralNames, scheduler.integrals());
  }

  /** The time at which the controller acts even if no guard has fired. */
  Optional<T> deadline() {
    return scheduler.deadline();
  }

  /** Lets the controller act at its deadline, or on the guards that have fired. */
  void act(Sample<T> now, Set<Integer> fired) {
    List<T> integrals = new ArrayList<>();
    integralNames.forEach(name -> integrals.add(trajectory.get(name)));
    var event = new SchedulerState.Event<>(now.t(), now.state(), now.v(), integrals, fired);
    step(now.v(), () -> scheduler.atEvent(event));
    set(heldNames, scheduler.held());
    // An integral that the scheduler has left alone is not rounded.
    for (int i = 0; i < integrals.size(); i++) {
      if (!scheduler.integrals().get(i).equals(integrals.get(i))) {
        trajectory.set(integralNames.get(i), scheduler.integrals().get(i));
      }
    }
  }

  /**
   * Takes a step of the scheduler at the Lyapunov value v, and applies its N. It refuses a negative
   * V, and a parameter that rounding has taken out of range.
   */
  final void step(T v, Supplier<SchedulerState<T>> step) {
    try {
      scheduler = step.get();
    } catch (IllegalArgumentException e) {
      String rounding = "after rounding, " + e.getMessage() + "; ask for more digits with --digits";
      throw a.isLess(v, a.zero())
          ? new Halt(RunStatus.UNDEFINED, e.getMessage() + "; choose a positive definite V")
          : new Halt(RunStatus.UNDERFLOW, rounding);
    }
    applyN();
  }

  final void set(List<String> names, List<T> values) {
    for (int i = 0; i < values.size(); i++) {
      trajectory.set(names.get(i), values.get(i));
    }
  }

  final Sample<T> now() {
    return sample(trajectory.time(), trajectory.outputs());
  }

  final Sample<T> sample(T t, List<T> outputs) {
    int v = states + s.size();
    List<T> theta =
        model.sampling().isPresent() ? scheduler.theta() : outputs.subList(v + 1, outputs.size());
    List<T> state = outputs.subList(0, states);
    List<T> u = outputs.subList(states, v);
    return new Sample<>(t, state, theta, scheduler.cells(), n, s, u, outputs.get(v));
  }

  private void applyN() {
    n = model.scheduler().knowsSigns() ? s : scheduler.signs();
    set(nNames, n.in(a).entries());
  }

  private void advance(long maxSwitches) {
    T horizon = model.horizon().evaluate(a, Map.of());
    List<T> times = model.signs().stream().map(each -> each.time().evaluate(a, Map.of())).toList();
    int next = 1;
    while (switches.size() < maxSwitches) {
      // A change of S at the horizon acts on nothing, so it is not made.
      boolean changesAhead = next < times.size() && a.isLess(times.get(next), horizon);
      T stop = changesAhead ? times.get(next) : horizon;
      Optional<T> deadline = deadline();
      boolean timed = deadline.isPresent() && !a.isLess(stop, deadline.get());
      Set<Integer> fired = trajectory.advanceTo(timed ? deadline.get() : stop);
      boolean acts = timed || !fired.isEmpty();
      if (!acts && !changesAhead) {
        return;
      }
      Sample<T> before = now();
      emit(before);
      if (changesAhead && (!acts || !a.isLess(before.t(), stop))) {
        changeS(model.signs().get(next++).s());
      }
      if (acts) {
        actAndRecord(before, fired);
      }
      emit();
    }
    boolean capped = model.scheduler().readout() == Readout.LENGTH_LEFT;
    throw new Halt(
        RunStatus.ENDLESS_SWITCHING,
        "the scheduler has switched %s times and has not settled; choose a larger %s, shorten the horizon or raise --max-switches"
            .formatted(maxSwitches, capped ? "c_M or epsilon" : "r or lambda0"));
  }

  private void changeS(Signs next) {
    s = next;
    set(sNames, s.in(a).entries());
    // A sampled controller waits for its next sample, even if it knows the signs.
    if (model.sampling().isEmpty()) {
      applyN();
    }
  }

  private void actAndRecord(Sample<T> before, Set<Integer> fired) {
    try {
      act(before, fired);
    } catch (RangeException e) {
      throw new Halt(RunStatus.OVERFLOW, "the next threshold is out of range: " + e.getMessage());
    }
    if (!scheduler.cells().equals(before.k())) {
      switches.add(new Run.Switch<>(before.t(), scheduler.cells(), n, before.v()));
    }
  }

  private void emit() {
    if (observer != null) {
      emit(now());
    }
  }

  /** Skips a repeat. It compares lists, since the first equals of a record is slow to link. */
  private void emit(Sample<T> at) {
    List<Object> row =
        List.of(at.t(), at.state(), at.theta(), at.k(), at.n().values(), at.s().values(), at.u());
    if (observer != null && !row.equals(observed)) {
      observed = row;
      observer.accept(at);
    }
  }

  private Run<T> result(RunStatus status, String message) {
    Sample<T> last = now();
    emit(last);
    T mise =
        mean(TracedLoop.SIGMA_INTEGRAL, last.state().subList(0, model.plant().states().size()));
    T rmsU = a.sqrt(mean(TracedLoop.U_INTEGRAL, last.u()));
    var metrics = new Run.Metrics<>(a.sqrt(trajectory.peak(0)), trajectory.peak(1), mise, rmsU);
    Run<T> run =
        new Run<>(status, message, List.copyOf(switches), last, metrics, trajectory.notes());
    return status == RunStatus.FINITE_ESCAPE
        ? run.withNote("the last values and the metrics show only how far the escape was followed")
        : run;
  }

  /** The mean of ‖x‖² from its integral; over no time at all, its present value. */
  private T mean(String integral, List<T> x) {
    return a.isLess(a.zero(), trajectory.time())
        ? a.divide(a.max(a.zero(), trajectory.get(integral)), trajectory.time())
        : new Vector<>(a, x).dot(new Vector<>(a, x));
  }
}
