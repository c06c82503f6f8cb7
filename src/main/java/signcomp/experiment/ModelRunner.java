package signcomp.experiment;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.List;
import signcomp.number.Lists;
import signcomp.number.RangeException;
import signcomp.simulation.loop.Run;
import signcomp.simulation.loop.Simulator;
import signcomp.simulation.model.Model;
import signcomp.simulation.model.SchedulerSpec;
import signcomp.simulation.ode.Halt;
import signcomp.simulation.ode.Options;

/** What roll reversal and visual servoing share: the scalar scheduler, and the simulator. */
final class ModelRunner {
  /** The step limit also bounds the trace, which is kept in memory. */
  private static final Options OPTIONS =
      Options.DEFAULT
          .withTolerance(1e-9)
          .withMaxSteps(300_000)
          .withMaxSwitches(20_000)
          .withSampling(2, 1000);

  private ModelRunner() {}

  /** The scheduler's table. Cells of length λ0·r^k are those of (28) with λ0/γ in place of λ0. */
  static String scheduler(Settings s) {
    return """
        [scheduler]
        kind = "scalar"
        gamma = "gamma"
        lambda0 = "%s"
        r = "r"
        theta0 = "theta0"
        """
        .formatted(s.is("thresholds", "with-gamma") ? "lambda0" : "lambda0/gamma");
  }

  /** Runs the model with the method in place of its scheduler. */
  static MethodRun run(Model model, Settings s, SignMethod method) {
    SchedulerSpec scheduler =
        switch (method) {
          case BASELINE -> new SchedulerSpec.Ideal();
          case IDENTIFIER -> RivalScheduler.signIdentifier(s);
          case MONITORING -> RivalScheduler.monitoringFunction(s);
          case PROPOSED -> model.scheduler();
        };
    List<String> columns = new ArrayList<>(Lists.concat(List.of("t"), model.stateNames()));
    columns.addAll(Lists.generate(model.inputs(), i -> "u" + (i + 1)));
    columns.add("V");
    columns.addAll(Lists.generate(model.inputs(), i -> "S" + (i + 1)));
    columns.addAll(Lists.generate(model.inputs(), i -> "N" + (i + 1)));
    columns.addAll(method == SignMethod.PROPOSED ? List.of("theta") : List.of());
    RunTrace trace = new RunTrace(columns, new ArrayList<>());
    Run<Double> run;
    try {
      run = Simulator.run(model.withScheduler(scheduler), OPTIONS, now -> trace.add(row(now)));
    } catch (Halt halt) {
      throw new RangeException("the run cannot start: " + halt.getMessage());
    }
    List<MethodRun.Switch> switches =
        run.switches().stream().map(it -> new MethodRun.Switch(it.t(), it.n())).toList();
    Run.Metrics<Double> m = run.metrics();
    return new MethodRun(
        run.status(), run.message(), switches, m.maxSigma(), m.mise(), m.rmsU(), trace);
  }

  private static double[] row(Run.Sample<Double> now) {
    List<Number> row = new ArrayList<>(List.of(now.t()));
    List.of(now.state(), now.u(), List.of(now.v()), now.s().values(), now.n().values(), now.theta())
        .forEach(row::addAll);
    return Doubles.toArray(row);
  }
}
