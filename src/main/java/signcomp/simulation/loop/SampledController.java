package signcomp.simulation.loop;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.hipparchus.fraction.BigFraction;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.number.Arithmetic;
import signcomp.number.Vector;
import signcomp.paper.Signs;
import signcomp.simulation.loop.Run.Sample;
import signcomp.simulation.model.Model;
import signcomp.simulation.ode.Halt;
import signcomp.simulation.ode.RunStatus;
import signcomp.simulation.ode.Trajectory;

/**
 * The controller as it is deployed. Once in each period it moves ν and the scheduler on by Euler's
 * rule from its last reading, reads the states with their noise, and sets u until the next sample.
 */
final class SampledController<T> extends LoopController<T> {
  /** What the controller computes from one reading: the last outputs of the sampled loop. */
  private record Computed<T>(List<T> seen, List<T> u, T v, List<T> nuRates, List<T> rates) {}

  /** Draws are multiples of one over this, so every precision sees the same noise. */
  private static final long GRID = 1_000_000_000_000L;

  private static final long MOST_SAMPLES = 10_000_000;

  private final Model.Sampling sampling;
  private final Random random;
  private final T period;
  private long samples;
  private T next;
  private boolean rowDue;
  private Computed<T> last;

  SampledController(Model model, Arithmetic<T> a, Trajectory<T> trajectory) {
    super(model, a, trajectory);
    sampling = model.sampling().orElseThrow();
    random = new Random(sampling.seed());
    period = sampling.period().evaluate(a, Map.of());
    T count = a.divide(model.horizon().evaluate(a, Map.of()), period);
    if (a.isLess(a.of(MOST_SAMPLES), count)) {
      throw new Halt(
          RunStatus.WORK_LIMIT,
          "the horizon holds more than "
              + MOST_SAMPLES
              + " samples; choose a longer sample_time or a shorter horizon");
    }
    next = a.zero();
    last = new Computed<>(List.of(), List.of(), a.zero(), List.of(), List.of());
  }

  @Override
  void start(Signs s) {
    T v = read().v();
    step(v, s, () -> model.scheduler().start(model, a, v));
    hold(computed());
  }

  @Override
  Optional<T> deadline() {
    return Optional.of(next);
  }

  @Override
  void act(Sample<T> now, Set<Integer> fired, Signs s) {
    List<String> nu = model.controllerStates();
    for (int i = 0; i < nu.size(); i++) {
      T change = a.multiply(period, last.nuRates().get(i));
      trajectory.set(nu.get(i), a.add(trajectory.get(nu.get(i)), change));
    }
    Computed<T> reading = read();
    Vector<T> increments = new Vector<>(a, last.rates()).scale(period);
    step(reading.v(), s, () -> scheduler.atSample(increments, reading.v()));
    hold(n.equals(now.n()) ? reading : computed());
  }

  @Override
  List<T> theta(List<T> outputs) {
    return scheduler.theta();
  }

  /** One row for each sample, with the states as they were read. */
  @Override
  Optional<Sample<T>> logged(Sample<T> at) {
    boolean due = rowDue;
    rowDue = false;
    return due
        ? Optional.of(
            new Sample<>(at.t(), last.seen(), at.theta(), at.k(), at.n(), at.s(), at.u(), at.v()))
        : Optional.empty();
  }

  private Computed<T> read() {
    for (Map.Entry<String, Expr> noise : sampling.noise().entrySet()) {
      T draw = a.of(new BigFraction(Math.round(random.nextGaussian() * GRID), GRID));
      trajectory.set(TracedLoop.noise(noise.getKey()), draw);
    }
    return computed();
  }

  private Computed<T> computed() {
    List<T> outputs = trajectory.outputs();
    int states = model.stateNames().size();
    int seen = states + model.inputs() + 1;
    int v = 2 * seen - 1;
    int rates = v + 1 + model.controller().f2().size();
    return new Computed<>(
        outputs.subList(seen, seen + states),
        outputs.subList(seen + states, v),
        outputs.get(v),
        outputs.subList(v + 1, rates),
        outputs.subList(rates, outputs.size()));
  }

  private void hold(Computed<T> reading) {
    last = reading;
    rowDue = true;
    for (int i = 0; i < reading.u().size(); i++) {
      trajectory.set(TracedLoop.heldControl(i), reading.u().get(i));
    }
    // Rounded once, so that a sample falls exactly on a change of S that is typed at its time.
    ExprArithmetic exact = ExprArithmetic.INSTANCE;
    next = exact.multiply(exact.of(++samples), sampling.period()).evaluate(a, Map.of());
  }
}
