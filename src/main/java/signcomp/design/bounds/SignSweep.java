package signcomp.design.bounds;

import com.google.common.collect.Maps;
import java.math.BigInteger;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apfloat.Apfloat;
import signcomp.design.bounds.Consequences.Promise;
import signcomp.design.kernel.Enclosure;
import signcomp.design.search.Budget;
import signcomp.expression.ExprArithmetic;
import signcomp.io.Decimals;
import signcomp.io.Progress;
import signcomp.number.Interval;
import signcomp.number.Lists;
import signcomp.paper.SignPatterns;
import signcomp.paper.Signs;
import signcomp.simulation.loop.Run;
import signcomp.simulation.loop.Simulator;
import signcomp.simulation.model.Model;
import signcomp.simulation.ode.Halt;
import signcomp.simulation.ode.Options;
import signcomp.simulation.ode.RunStatus;

/**
 * Runs of a model from its start, one for each constant S. The controller is continuous and free of
 * noise, as in the theorems.
 *
 * @param planned how many were meant to be made
 * @param own the run with the scenario's own signs, unless it is among the others
 */
public record SignSweep(
    List<Outcome> outcomes, int planned, boolean isSample, Optional<Outcome> own) {
  public static final SignSweep NONE = new SignSweep(List.of(), 0, false, Optional.empty());

  /** The reset scheduler attains its bound, so a run may pass it by the error of integration. */
  private static final double TOLERANCE = 1e-6;

  /** Every S is run up to a number of inputs, and a sample beyond. The steps are shared out. */
  private record Effort(int inputsInFull, int sample, long steps, long stepsPerRun) {}

  private static final Effort FULL = new Effort(8, 64, 3_000_000, 300_000);
  private static final Effort BRIEF = new Effort(3, 8, 160_000, 40_000);

  /**
   * One run, as far as it got.
   *
   * @param s the last S
   * @param blur the rounding error of V in doubles, which dwarfs a small 1 − cos x
   * @param swing the highest ‖σ‖
   * @param ranges the finite values that each state and command took, by name
   */
  public record Outcome(
      Signs s,
      RunStatus status,
      double end,
      int switches,
      double peak,
      double blur,
      boolean correct,
      double swing,
      Map<String, Interval> ranges) {
    /** The highest size of a state or a command. */
    public double size(String name) {
      return ranges.getOrDefault(name, Interval.of(0)).magnitude();
    }

    public Optional<String> largest(List<String> names) {
      return names.stream().max(Comparator.comparingDouble(this::size));
    }

    public boolean completed() {
      return status == RunStatus.COMPLETED;
    }

    public boolean escapes() {
      return status == RunStatus.OVERFLOW || status == RunStatus.FINITE_ESCAPE;
    }

    /** Whether it goes against a promise, or past a bound on the size of a state or a command. */
    public boolean breaks(Promise promise, Map<String, Apfloat> sizes) {
      Optional<Bounds> bounds = promise.bounds();
      BigInteger made = BigInteger.valueOf(switches);
      return (promise.quiet() && !s.values().contains(-1) && switches > 0)
          || made.compareTo(bounds.flatMap(Bounds::switches).orElse(made)) > 0
          || bounds.flatMap(Bounds::peak).filter(most -> exceeds(peak - blur, most)).isPresent()
          || sizes.keySet().stream().anyMatch(name -> exceeds(size(name), sizes.get(name)));
    }

    private static boolean exceeds(double value, Apfloat most) {
      return value > 0 && Decimals.log10(value) > Decimals.log10(most) + Math.log10(1 + TOLERANCE);
    }
  }

  /** The names of the commands, as in a log. No state has such a name. */
  public static List<String> commands(Model model) {
    return Lists.generate(model.inputs(), i -> "u" + (i + 1));
  }

  /** Every constant S, or a seeded sample for many inputs, and the scenario's own signs. */
  public static SignSweep full(Model model, long seed, Budget budget, Progress progress) {
    SignSweep all = run(model, FULL, seed, budget, progress);
    Optional<Outcome> own =
        all.hasSignsOf(model) ? Optional.empty() : one(model, FULL.stepsPerRun(), budget);
    return new SignSweep(all.outcomes, all.planned, all.isSample, own);
  }

  /** A few runs, to compare schedulers by. */
  static SignSweep brief(Model model, long seed, Budget budget) {
    return run(model, BRIEF, seed, budget, Progress.NONE);
  }

  /** Whether each planned run was made, and the one with the model's own signs. */
  public boolean ranAll(Model model) {
    return outcomes.size() == planned && (own.isPresent() || hasSignsOf(model));
  }

  private boolean hasSignsOf(Model model) {
    Signs first = model.signs().get(0).s();
    return model.signs().size() == 1 && outcomes.stream().anyMatch(run -> run.s().equals(first));
  }

  public long completed() {
    return outcomes.stream().filter(Outcome::completed).count();
  }

  /** The highest value in any run; empty if there are none. */
  public Optional<Double> worst(ToDoubleFunction<Outcome> value) {
    return outcomes.stream().map(value::applyAsDouble).max(Double::compare);
  }

  /** The run with S = I. */
  public Optional<Outcome> wiredRight() {
    return outcomes.stream().filter(run -> !run.s.values().contains(-1)).findFirst();
  }

  private static SignSweep run(
      Model model, Effort effort, long seed, Budget budget, Progress progress) {
    List<Signs> signs = patterns(model.inputs(), effort, seed);
    long steps = Math.min(effort.stepsPerRun(), effort.steps() / signs.size());
    AtomicInteger begun = new AtomicInteger();
    Function<Signs, Optional<Outcome>> simulate =
        s -> {
          progress.report("simulating each S", (double) begun.getAndIncrement() / signs.size());
          var always = List.of(new Model.SignChange(ExprArithmetic.INSTANCE.zero(), s));
          return one(model.withRun(always, model.initial(), model.horizon()), steps, budget);
        };
    List<Outcome> outcomes =
        signs.parallelStream().map(simulate).flatMap(Optional::stream).toList();
    boolean isSample = model.inputs() > effort.inputsInFull();
    return new SignSweep(outcomes, signs.size(), isSample, Optional.empty());
  }

  /** All of them, or I, −I and a seeded sample. */
  private static List<Signs> patterns(int m, Effort effort, long seed) {
    SignPatterns all = SignPatterns.binary(m);
    if (m <= effort.inputsInFull()) {
      return Lists.generate(1 << m, all::ofCell);
    }
    Random random = new Random(seed);
    Set<Signs> sample = new LinkedHashSet<>(List.of(Signs.identity(m), all.pattern(all.count())));
    while (sample.size() < effort.sample()) {
      sample.add(all.pattern(new BigInteger(m, random).add(BigInteger.ONE)));
    }
    return List.copyOf(sample);
  }

  private static Optional<Outcome> one(Model model, long steps, Budget budget) {
    Progress watchdog =
        (task, fraction) -> {
          if (budget.isSpent()) {
            throw new Halt(RunStatus.WORK_LIMIT, "");
          }
        };
    Options options = Options.DEFAULT.withMaxSteps(steps).withSampling(4, 1).withProgress(watchdog);
    List<String> names = Lists.concat(model.stateNames(), commands(model));
    Map<String, Interval> ranges = new LinkedHashMap<>();
    try {
      watchdog.report("", 0);
      Model continuous = model.withSampling(Optional.empty());
      Run<Double> run = Simulator.run(continuous, options, sample -> widen(ranges, names, sample));
      Run.Sample<Double> last = run.last();
      Outcome outcome =
          new Outcome(
              last.s(),
              run.status(),
              last.t(),
              run.switches().size(),
              Math.min(run.metrics().maxV(), Double.MAX_VALUE),
              blur(model),
              last.n().compensates(last.s()),
              Math.min(run.metrics().maxSigma(), Double.MAX_VALUE),
              Collections.unmodifiableMap(ranges));
      return Double.isNaN(outcome.peak + outcome.swing) ? Optional.empty() : Optional.of(outcome);
    } catch (Halt cannotStart) {
      return Optional.empty();
    }
  }

  private static void widen(
      Map<String, Interval> ranges, List<String> names, Run.Sample<Double> sample) {
    int states = sample.state().size();
    for (int i = 0; i < names.size(); i++) {
      double value = i < states ? sample.state().get(i) : sample.u().get(i - states);
      if (Double.isFinite(value)) {
        ranges.merge(names.get(i), Interval.of(value), Interval::hull);
      }
    }
  }

  private static double blur(Model model) {
    Map<String, Interval> start =
        Maps.transformValues(
            model.initial(), x -> Enclosure.over(x, Map.of()).orElse(Interval.ALL));
    Interval v = Enclosure.over(model.lyapunov().v(), start).orElse(Interval.ALL);
    return v.isBounded() ? 4 * (v.high() - v.low()) : 0;
  }
}
