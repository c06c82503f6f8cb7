package signcomp.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.checkerframework.checker.nullness.qual.Nullable;
import signcomp.io.Arguments;
import signcomp.io.AtomicFile;
import signcomp.io.Progress;
import signcomp.paper.Signs;
import signcomp.report.Report;
import signcomp.report.RunCharts;
import signcomp.report.RunReport;
import signcomp.report.TraceCsv;
import signcomp.simulation.loop.CrossCheck;
import signcomp.simulation.loop.PreciseSimulator;
import signcomp.simulation.loop.Run;
import signcomp.simulation.loop.Run.Sample;
import signcomp.simulation.loop.Simulator;
import signcomp.simulation.model.Model;
import signcomp.simulation.ode.Halt;
import signcomp.simulation.ode.Options;
import signcomp.simulation.ode.RunStatus;

/** Runs a scenario's closed loop, as {@code simulate} does. */
public final class Simulation extends Job<Simulation.Result> {
  private static final int SAMPLES_PER_STEP = 4;

  private final Scenario scenario;
  private @Nullable Integer digits;
  private @Nullable Path trace;
  private int samples = 1000;
  private long maxSteps = Options.DEFAULT.maxSteps();
  private long maxSwitches = Options.DEFAULT.maxSwitches();

  Simulation(Scenario scenario) {
    this.scenario = scenario;
  }

  /** Computes this many significant digits, with no overflow; null, the default, uses doubles. */
  public Simulation digits(@Nullable Integer count) {
    digits = count;
    return this;
  }

  /**
   * Writes the run to a log, unless that is null. The log and the charts get this many rows at
   * least.
   */
  public Simulation trace(@Nullable Path file, int fewestRows) {
    trace = file;
    samples = fewestRows;
    return this;
  }

  /** Stops after this many steps in doubles, or this many switches. */
  public Simulation workLimits(long steps, long switches) {
    maxSteps = steps;
    maxSwitches = switches;
    return this;
  }

  @Override
  Result work(Progress progress) {
    Options options = options().withProgress(progress);
    signcomp.scenario.Scenario complete = scenario.complete();
    Model model = complete.model();
    RunCharts charts = new RunCharts(model);
    if (folder != null) {
      Report.checkFolder(folder);
    }
    try (AtomicFile log = trace == null ? null : AtomicFile.open(trace)) {
      Consumer<Sample<? extends Number>> observer = folder == null ? sample -> {} : charts;
      if (log != null) {
        log.append(TraceCsv.header(model));
        observer = observer.andThen(sample -> log.append(TraceCsv.row(sample)));
      }
      RunReport report = simulate(complete, options, observer);
      if (log != null) {
        log.commit();
      }
      String flags = digits == null ? "" : " --digits " + digits;
      String command = "simulate " + Arguments.quoted(complete.origin()) + flags;
      return new Result(report, written(dir -> report.write(dir, charts, command)));
    } catch (Halt halt) {
      return new Result(model, halt);
    }
  }

  private Options options() {
    Integer wanted = digits;
    if (wanted != null) {
      Arguments.requireWithin("--digits", wanted, 1, PreciseSimulator.MAX_DIGITS);
    }
    if (trace != null) {
      Arguments.requireDistinct("--trace", trace, Path.of(scenario.design.origin()));
    }
    Arguments.requireWithin("--samples", samples, 1, wanted == null ? 100_000_000 : 100_000);
    return Options.DEFAULT
        .withMaxSteps(Arguments.requireWithin("--max-steps", maxSteps, 1, 1_000_000_000_000L))
        .withMaxSwitches(Arguments.requireWithin("--max-switches", maxSwitches, 1, 100_000_000))
        .withSampling(SAMPLES_PER_STEP, trace == null && folder == null ? 1 : samples);
  }

  private RunReport simulate(
      signcomp.scenario.Scenario complete,
      Options options,
      Consumer<Sample<? extends Number>> observer) {
    Model model = complete.model();
    if (digits != null) {
      PreciseSimulator.Result result = PreciseSimulator.run(model, digits, options);
      result.trace().forEach(observer);
      return new RunReport(complete, result.run(), Optional.of(result.digits()));
    }
    boolean observed = trace != null || folder != null;
    Run<Double> run = Simulator.run(model, options, observed ? observer::accept : null);
    return new RunReport(complete, CrossCheck.annotated(run, model, options), Optional.empty());
  }

  /** A switch of the scheduler, with N after it. Numbers are Double, or Apfloat with digits. */
  public record Switch(Number t, Signs n, Number v) {}

  /**
   * Where the run ended, and its metrics up to there.
   *
   * @param state by name
   * @param maxSigma the peak of ‖σ‖
   * @param mise the mean of ‖σ‖²
   */
  public record Ending(
      Number t,
      Map<String, Number> state,
      Number v,
      Number maxSigma,
      Number maxV,
      Number mise,
      Number rmsU) {}

  /** A run. One that stopped early keeps all that it had computed. */
  public static final class Result extends JobResult {
    private final String message;
    private final Optional<RunReport> report;

    private Result(RunReport report, Optional<Path> page) {
      super(
          report.run().status() == RunStatus.COMPLETED ? Outcome.OK : Outcome.NO_ANSWER,
          report::text,
          report::json,
          page);
      this.message = report.run().message();
      this.report = Optional.of(report);
    }

    private Result(Model model, Halt halt) {
      super(
          Outcome.NO_ANSWER,
          () -> "",
          () -> RunReport.json(model, halt.status(), halt.getMessage()),
          Optional.empty());
      this.message = halt.getMessage();
      this.report = Optional.empty();
    }

    /** Why the run stopped early and what to try; empty if it did not. */
    public String message() {
      return message;
    }

    /** Caveats on accuracy. */
    public List<String> notes() {
      return report.isEmpty() ? List.of() : report.get().notes();
    }

    /** The switches in order. */
    public List<Switch> switches() {
      return report.stream()
          .flatMap(each -> each.run().switches().stream())
          .map(each -> new Switch(each.t(), each.n(), each.v()))
          .toList();
    }

    /** Empty if not even the start could be computed. */
    public Optional<Ending> ending() {
      return report.map(Result::ending);
    }

    private static Ending ending(RunReport report) {
      Sample<? extends Number> last = report.run().last();
      Run.Metrics<? extends Number> m = report.run().metrics();
      return new Ending(
          last.t(), report.finalState(), last.v(), m.maxSigma(), m.maxV(), m.mise(), m.rmsU());
    }
  }
}
