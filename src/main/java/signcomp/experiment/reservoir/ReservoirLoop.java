package signcomp.experiment.reservoir;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.checkerframework.checker.nullness.qual.Nullable;
import signcomp.experiment.MethodRun;
import signcomp.experiment.Settings;
import signcomp.experiment.SignMethod;
import signcomp.experiment.reservoir.ReservoirStepper.LoopState;
import signcomp.experiment.reservoir.ReservoirStepper.TimeStep;
import signcomp.io.Progress;
import signcomp.number.DoubleArithmetic;
import signcomp.number.RangeException;
import signcomp.number.Vector;
import signcomp.paper.SchedulerState;
import signcomp.paper.Signs;
import signcomp.paper.SwitchingLaw;
import signcomp.paper.Thresholds;
import signcomp.paper.WrappedControl;
import signcomp.simulation.loop.Run;
import signcomp.simulation.loop.Run.Sample;
import signcomp.simulation.model.Model;
import signcomp.simulation.ode.RunStatus;

/**
 * Runs the reservoir under any scheduler, ending a step at each change of S and at each switch. The
 * state in a sample is σ, ν, the source Q_s and the mean pressure.
 */
public final class ReservoirLoop {
  private static final DoubleArithmetic A = DoubleArithmetic.INSTANCE;
  private static final int MAX_STEPS = 1_000_000;
  private static final int MAX_SWITCHES = 1_000;

  /** A switch is located to the length of a step over 2 to this power. */
  private static final int BISECTIONS = 32;

  /** The shortest step, as a share of the time run so far. */
  private static final double SHORTEST = 1e-15;

  /**
   * A run, with the time and the field at which |σ| was largest.
   *
   * @param imbalance the largest gap between the fluid stored and the net fluid injected, as a
   *     share of all the fluid moved
   */
  public record Result(
      MethodRun run, double peakTime, ReservoirPlant.Snapshot peakField, double imbalance) {}

  private final Settings settings;
  private final Model reduced;
  private final boolean knowsSigns;
  private final @Nullable Consumer<Sample<Double>> observer;
  private final ReservoirPlant plant;
  private final ReservoirStepper stepper;
  private final SwitchingLaw<Double> law;
  private final List<Thresholds<Double>> cells;
  private final List<Run.Switch<Double>> switches = new ArrayList<>();
  private SchedulerState<Double> scheduler;
  private Signs s = Signs.identity(2);
  private LoopState now;
  private LoopState peak;
  private double nextStep;
  private double lag;
  private double maxV;
  private double errorIntegral;
  private double effortIntegral;
  private double netVolume;
  private double grossVolume;
  private double largestGap;

  private ReservoirLoop(
      Settings settings, SignMethod method, @Nullable Consumer<Sample<Double>> observer) {
    this.settings = settings;
    this.observer = observer;
    knowsSigns = method == SignMethod.BASELINE;
    reduced = ReservoirModel.reduced(settings);
    plant = new ReservoirPlant(settings);
    stepper = new ReservoirStepper(settings, reduced);
    now = stepper.state(0, plant.atRest(), 0, settings.number("nu0"));
    law = reduced.scheduler().law(A).orElseThrow();
    cells = reduced.scheduler().thresholds(A);
    scheduler = reduced.scheduler().start(reduced, A, now.v());
    peak = now;
    maxV = now.v();
    nextStep = stepper.longest;
    lag = stepper.longest / 2;
  }

  public static Result run(
      Settings settings,
      SignMethod method,
      Progress progress,
      @Nullable Consumer<Sample<Double>> observer) {
    ReservoirLoop loop = new ReservoirLoop(settings, method, observer);
    try {
      return loop.runToHorizon(progress);
    } catch (RangeException e) {
      return loop.result(
          RunStatus.OVERFLOW,
          "the loop diverged: the seismicity rate or the scheduler left the range of a double; shorten the horizon or lower lambda0");
    }
  }

  private Result runToHorizon(Progress progress) {
    List<Model.SignChange> signs = reduced.signs();
    double horizon = settings.number("horizon");
    int steps = 0;
    for (int i = 0; i < signs.size(); i++) {
      s = signs.get(i).s();
      record(scheduler.theta());
      double end = i + 1 < signs.size() ? signs.get(i + 1).time().evaluate(A, Map.of()) : horizon;
      while (now.t() < end) {
        if (++steps > MAX_STEPS || switches.size() >= MAX_SWITCHES) {
          String limit = "the run reached its limit of %s steps or %s switches; ";
          String remedy = "shorten the horizon, or raise step or r";
          return result(RunStatus.WORK_LIMIT, limit.formatted(MAX_STEPS, MAX_SWITCHES) + remedy);
        }
        stepTowards(end);
        progress.report("reservoir", now.t() / horizon);
      }
    }
    return result(RunStatus.COMPLETED, "");
  }

  private Signs n() {
    return knowsSigns ? s : scheduler.signs();
  }

  private void stepTowards(double end) {
    Vector<Double> signs = s.in(A).diagonalTimes(n().in(A));
    double room = end - now.t();
    Optional<TimeStep> slide = stepper.sliding(now, signs, Math.min(stepper.longest, room), lag);
    TimeStep whole = slide.orElseGet(() -> accurateStep(signs, room));
    boolean switching = switches(whole);
    TimeStep step = switching ? untilSwitch(whole, signs) : whole;
    SchedulerState<Double> next = after(step);
    tally(step);
    LoopState at = step.end();
    now = step.h() == room ? stepper.state(end, at.field(), at.sigma(), at.nu()) : at;
    lag = (step.slid() ? step.h() : stepper.longest) / 2;
    peak = Math.abs(now.sigma()) > Math.abs(peak.sigma()) ? now : peak;
    if (switching) {
      record(next.theta());
      switches.add(new Run.Switch<>(now.t(), next.cells(), next.signs(), now.v()));
    }
    scheduler = next;
    record(next.theta());
  }

  private TimeStep accurateStep(Vector<Double> signs, double room) {
    while (nextStep > SHORTEST * (now.t() + stepper.longest)) {
      double h = Math.min(nextStep, room);
      Optional<TimeStep> step = stepper.free(now, signs, h);
      double error = step.isPresent() ? error(step.get()) / stepper.tolerance : Double.MAX_VALUE;
      double factor = Math.max(0.1, Math.min(3, 0.9 / Math.sqrt(error)));
      if (error > 1 || h == nextStep) {
        nextStep = Math.min(stepper.longest, h * factor);
      }
      if (error <= 1) {
        return step.orElseThrow();
      }
    }
    throw new RangeException("the seismicity rate");
  }

  /** The step's own error, or that of θ against the length that it has to cover if larger. */
  private double error(TimeStep step) {
    double error = step.error();
    Vector<Double> change = law.rates(step.end().signals()).subtract(law.rates(now.signals()));
    for (int i = 0; i < scheduler.theta().size() && !knowsSigns; i++) {
      double length =
          cells.isEmpty()
              ? scheduler.theta().get(i) + settings.number("epsilon")
              : cells.get(i).gamma() * cells.get(i).lambda(scheduler.cells().get(i));
      error = Math.max(error, Math.abs(change.get(i)) * step.h() / 2 / length);
    }
    return error;
  }

  /** The scheduler after the step, with its integrals by the trapezoidal rule. */
  private SchedulerState<Double> after(TimeStep step) {
    Vector<Double> rates = law.rates(now.signals()).add(law.rates(step.end().signals()));
    return knowsSigns ? scheduler : scheduler.atSample(rates.scale(step.h() / 2), step.end().v());
  }

  private boolean switches(TimeStep step) {
    return !after(step).cells().equals(scheduler.cells());
  }

  /** The shortest part of a step at whose end the scheduler has switched. */
  private TimeStep untilSwitch(TimeStep whole, Vector<Double> signs) {
    TimeStep late = whole;
    double early = 0;
    for (int i = 0; i < BISECTIONS; i++) {
      double h = (early + late.h()) / 2;
      Optional<TimeStep> slid =
          whole.slid() ? stepper.sliding(now, signs, h, lag) : Optional.empty();
      TimeStep part =
          slid.or(() -> stepper.free(now, signs, h))
              .orElseThrow(() -> new RangeException("the seismicity rate"));
      if (switches(part)) {
        late = part;
      } else {
        early = h;
      }
    }
    return late;
  }

  private void tally(TimeStep step) {
    double h = step.h();
    LoopState end = step.end();
    maxV = Math.max(maxV, end.v());
    errorIntegral += h * (now.sigma() * now.sigma() + end.sigma() * end.sigma()) / 2;
    effortIntegral += h * step.fluxes().dot(step.fluxes());
    netVolume += h * step.fluxes().sum();
    grossVolume += h * (Math.abs(step.fluxes().get(0)) + Math.abs(step.fluxes().get(1)));
    double stored = plant.storage * end.field().meanPressure();
    largestGap =
        Math.max(largestGap, Math.abs(stored - netVolume - stepper.source.volume(end.t())));
  }

  private void record(List<Double> theta) {
    if (observer != null) {
      observer.accept(sample(theta));
    }
  }

  private Sample<Double> sample(List<Double> theta) {
    List<Double> state =
        List.of(now.sigma(), now.nu(), stepper.source.at(now.t()), now.field().meanPressure());
    List<Double> u = WrappedControl.u(n().in(A), now.q()).entries();
    return new Sample<>(now.t(), state, theta, scheduler.cells(), n(), s, u, now.v());
  }

  private Result result(RunStatus status, String message) {
    double t = now.t();
    double mise = t == 0 ? 0 : errorIntegral / t;
    double rmsU = t == 0 ? 0 : Math.sqrt(effortIntegral / t);
    var metrics = new Run.Metrics<>(Math.abs(peak.sigma()), maxV, mise, rmsU);
    var run = new Run<>(status, message, switches, sample(scheduler.theta()), metrics, List.of());
    double moved = grossVolume + Math.abs(stepper.source.volume(t));
    double imbalance = moved == 0 ? 0 : largestGap / moved;
    return new Result(new MethodRun(reduced, run, List.of()), peak.t(), peak.field(), imbalance);
  }
}
