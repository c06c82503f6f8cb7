package signcomp.simulation.ode.stepping;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.checkerframework.checker.nullness.qual.Nullable;
import signcomp.expression.Compiled;
import signcomp.number.Lists;
import signcomp.simulation.ode.Halt;
import signcomp.simulation.ode.Options;
import signcomp.simulation.ode.RunStatus;
import signcomp.simulation.ode.Trajectory;

/**
 * A solution in doubles of equations whose moving jumps are held. It takes steps, cuts each at the
 * first kink or event, and ends a run that cannot finish in a {@link Halt}.
 */
public final class SteppedPiece implements Trajectory<Double> {
  private static final int STEPS_PER_REPORT = 2000;

  final Integrator integrator;
  private final TrialStep step;
  private final Options options;
  private final Crossings crossings;
  private final Peaks peaks;
  private final Vanishing vanishing;
  private final StallWatch stalls;
  private final Compiled outputs;
  private final double[] point;
  private @Nullable BiConsumer<Double, List<Double>> observer;
  private double observedUntil;
  private boolean changed = true;
  private long nextReport;

  /** What rounding has dropped from t, so that steps far below its resolution still add up. */
  private double timeCarry;

  /** Starts at t = 0, with every state and parameter 0. The horizon sets the scale of time. */
  public SteppedPiece(CompiledField system, double horizon, Options options) {
    this.options = options;
    step = new TrialStep(system, options.tolerance());
    integrator = new Integrator(step, horizon);
    crossings = new Crossings(integrator);
    peaks = new Peaks(integrator);
    vanishing = new Vanishing(step);
    stalls = new StallWatch(integrator);
    outputs = system.outputs.copy();
    point = new double[step.size];
  }

  @Override
  public Set<Integer> advanceTo(Double target) {
    crossings.crossed.clear();
    observedUntil = step.t;
    if (changed) {
      restart();
      if (crossings.alreadyPast()) {
        stalls.count(true, true);
      }
    }
    while (!crossings.hasEvent() && target - step.t > timeCarry) {
      takeStep(target);
    }
    Set<Integer> fired = new HashSet<>();
    for (int j = step.kinks; j < step.guards; j++) {
      if (crossings.crossed.get(j)) {
        fired.add(j - step.kinks);
      }
    }
    return fired;
  }

  private void takeStep(double target) {
    if (integrator.attempts >= options.maxSteps()) {
      String cause = "the limit of " + options.maxSteps() + " steps was reached";
      throw stalls.halt(RunStatus.WORK_LIMIT, cause, "shorten the horizon or raise --max-steps");
    }
    if (integrator.attempts >= nextReport) {
      nextReport = integrator.attempts + STEPS_PER_REPORT;
      options.progress().report("simulating", Math.min(1, step.t / integrator.horizon));
    }
    double left = (target - step.t) - timeCarry;
    if (!integrator.advance(left)) {
      throw stalls.failure(step.faultAhead());
    }
    if (!crossings.examine(step.h == left)) {
      integrator.limitNext(crossings.tau);
      return;
    }
    double tau = crossings.tau;
    double h = tau * step.h;
    if (tau > 0) {
      double advance = h + timeCarry;
      double t = h == left ? target : step.t + advance;
      double carry = h == left ? 0 : advance - (t - step.t);
      move(tau, t);
      timeCarry = carry;
    }
    stalls.count(tau < 1e-9, crossings.hasEvent());
    if (crossings.turnKinks()) {
      settle();
    }
    if (tau < 0.5) {
      // Crossings that undo each other at one point may come from too long a look ahead.
      integrator.limitNext(stalls.crossingsInPlace > 3 ? 0.1 : 1);
    }
    stalls.afterStep(h);
    System.arraycopy(step.start, 0, point, 0, point.length);
    if (vanishing.flushUnderflow(h)) {
      restartAtZero();
    }
    if (vanishing.finishCollapse()) {
      restartAtZero();
      integrator.resume();
      vanishing.noteCollapse();
    }
  }

  /** Moves to the fraction {@code tau} of the step, which is at the time t. */
  private void move(double tau, double t) {
    double[] rate = tau == 1 ? step.endRate : new double[step.endRate.length];
    System.arraycopy(integrator.inputsAt(tau), 0, point, 0, point.length);
    if (tau < 1) {
      step.evaluate(t, point, rate);
      if (!TrialStep.isFinite(rate)) {
        // z/abs(z) has no value exactly on its surface, but has one just past it.
        integrator.stepper.interpolate(tau + 1e-13, point);
        step.evaluate(t, point, rate);
      }
    }
    stalls.requireInRange(t, point, rate);
    if (step.h < 1e-9 * t) {
      // Rounding may have carried t past the edge of a domain that all the stages were in.
      outputsAt(t, point);
    }
    if (!peaks.cover(tau, t, point, rate)) {
      throw stalls.failure(peaks.function.fault(step.inputs));
    }
    if (observer != null) {
      sample(observer, tau, t);
    }
    integrator.accept(tau);
    step.t = t;
    System.arraycopy(point, 0, step.start, 0, point.length);
    System.arraycopy(rate, 0, step.startRate, 0, rate.length);
  }

  /** The end is left to the next step: at a jump, u there need not fit the rounded state. */
  private void sample(BiConsumer<Double, List<Double>> to, double tau, double endTime) {
    double share = tau * step.h / integrator.horizon * options.samplesOverHorizon();
    int count = (int) Math.ceil(Math.max(options.samplesPerStep(), share));
    for (int k = 0; k < count; k++) {
      double fraction = tau * k / count;
      double t = k == 0 ? step.t : step.t + (fraction * step.h + timeCarry);
      if (t > observedUntil && t < endTime) {
        observedUntil = t;
        to.accept(t, outputsAt(t, integrator.inputsAt(fraction)));
      }
    }
  }

  /** Goes on from states just set to 0, or returns to the point before if that is undefined. */
  private void restartAtZero() {
    try {
      restart();
      outputs();
    } catch (Halt undefined) {
      System.arraycopy(point, 0, step.start, 0, point.length);
      throw stalls.singularityOr(undefined);
    }
  }

  private void restart() {
    integrator.stepper.continueFrom(0);
    settle();
    changed = false;
  }

  private void settle() {
    step.settleKinks();
    stalls.requireInRange(step.t, step.start, step.startRate);
    peaks.reach(step.t, step.start, step.startRate);
  }

  @Override
  public Double get(String name) {
    int slot = step.system.slots.getOrDefault(name, -1);
    return slot == step.size ? step.t : step.start[slot];
  }

  @Override
  public void set(String name, Double value) {
    int slot = step.system.slots.getOrDefault(name, -1);
    if (slot == step.size) {
      changed |= value != step.t;
      timeCarry = value == step.t ? timeCarry : 0;
      step.t = value;
    } else if (slot >= 0) {
      double[] values = slot < step.size ? step.start : step.inputs;
      changed |= values[slot] != value;
      values[slot] = value;
    }
  }

  @Override
  public List<Double> outputs() {
    return outputsAt(step.t, step.start);
  }

  private List<Double> outputsAt(double t, double[] y) {
    double[] values = outputs.evaluate(step.at(t, y));
    if (!TrialStep.isFinite(values)) {
      throw stalls.failure(outputs.fault(step.inputs));
    }
    // Adding 0 turns −0 into 0.
    return Lists.generate(values.length, i -> values[i] + 0.0);
  }

  @Override
  public Double peak(int index) {
    if (changed) {
      peaks.reach(step.t, step.start, step.startRate);
    }
    return peaks.highest[index];
  }

  @Override
  public void observe(BiConsumer<Double, List<Double>> to) {
    observer = to;
  }

  @Override
  public List<String> notes() {
    return vanishing.notes();
  }
}
