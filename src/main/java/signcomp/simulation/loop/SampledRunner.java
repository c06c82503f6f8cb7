package signcomp.simulation.loop;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.hipparchus.fraction.BigFraction;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.number.Arithmetic;
import signcomp.number.Vector;
import signcomp.simulation.loop.Run.Sample;
import signcomp.simulation.model.Model;
import signcomp.simulation.ode.Halt;
import signcomp.simulation.ode.RunStatus;
import signcomp.simulation.ode.Trajectory;

/**
 * Runs the controller as it is deployed. Once in each period it moves ν and the scheduler on by
 * Euler's rule from its last reading, reads the states with their noise, and sets u until the next
 * sample. An observer gets what its log would show: a row for each sample, with the states as read.
 */
final class SampledRunner<T> extends LoopRunner<T> {
  /** Draws are multiples of one over this, so every precision sees the same noise. */
  private static final long GRID = 1_000_000_000_000L;

  private static final long MOST_SAMPLES = 10_000_000;

  private final @Nullable Consumer<Sample<T>> log;
  private final Model.Sampling sampling;
  private final Random random;
  private final T period;
  private long samples;

  /** ν̇ at the last reading, and then the scheduler's rates. */
  private List<T> rates = List.of();

  SampledRunner(
      Model model, Arithmetic<T> a, Trajectory<T> trajectory, @Nullable Consumer<Sample<T>> log) {
    super(model, a, trajectory, null);
    this.log = log;
    sampling = model.sampling().orElseThrow();
    random = new Random(sampling.seed());
    period = sampling.period().evaluate(a, Map.of());
    if (a.isLess(a.of(MOST_SAMPLES), a.divide(model.horizon().evaluate(a, Map.of()), period))) {
      throw new Halt(
          RunStatus.WORK_LIMIT,
          "the horizon holds more than %s samples; choose a longer sample_time or a shorter horizon"
              .formatted(MOST_SAMPLES));
    }
  }

  @Override
  void start() {
    T v = read().v();
    step(v, () -> model.scheduler().start(model, a, v));
    hold(computed());
  }

  /** Rounded once, so that a sample falls exactly on a change of S that is typed at its time. */
  @Override
  Optional<T> deadline() {
    Expr next = ExprArithmetic.INSTANCE.of(samples).times(sampling.period());
    return Optional.of(next.evaluate(a, Map.of()));
  }

  @Override
  void act(Sample<T> now, Set<Integer> fired) {
    List<T> changes = new Vector<>(a, rates).scale(period).entries();
    List<String> nu = model.controllerStates();
    for (int i = 0; i < nu.size(); i++) {
      trajectory.set(nu.get(i), a.add(trajectory.get(nu.get(i)), changes.get(i)));
    }
    Sample<T> seen = read();
    Vector<T> increments = new Vector<>(a, changes.subList(nu.size(), changes.size()));
    step(seen.v(), () -> scheduler.atSample(increments, seen.v()));
    hold(n.equals(now.n()) ? seen : computed());
  }

  private Sample<T> read() {
    for (String state : sampling.noise().keySet()) {
      T draw = a.of(new BigFraction(Math.round(random.nextGaussian() * GRID), GRID));
      trajectory.set(TracedLoop.noise(state), draw);
    }
    return computed();
  }

  /** The states as read, with the u and V that follow from them. It also renews the rates. */
  private Sample<T> computed() {
    List<T> outputs = trajectory.outputs();
    int shown = states + model.inputs() + 1;
    rates = outputs.subList(2 * shown, outputs.size());
    return sample(trajectory.time(), outputs.subList(shown, 2 * shown));
  }

  private void hold(Sample<T> seen) {
    set(TracedLoop.numbered(TracedLoop.U, model.inputs()), seen.u());
    samples++;
    if (log != null) {
      Sample<T> at = now();
      log.accept(new Sample<>(at.t(), seen.state(), at.theta(), at.k(), n, at.s(), at.u(), at.v()));
    }
  }
}
