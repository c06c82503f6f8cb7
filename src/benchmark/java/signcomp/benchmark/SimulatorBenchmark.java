package signcomp.benchmark;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import signcomp.scenario.ScenarioReader;
import signcomp.simulation.loop.PreciseSimulator;
import signcomp.simulation.loop.Run;
import signcomp.simulation.loop.Simulator;
import signcomp.simulation.model.Model;
import signcomp.simulation.ode.Options;

/** One whole run of a scenario that is already read. */
@State(Scope.Benchmark)
public class SimulatorBenchmark {
  static final int DIGITS = 50;

  @Param("integrator")
  public String scenario = "";

  @Param("1e-11")
  public double tolerance;

  private Model model;

  /** Reads the scenario. */
  @Setup
  public void read() {
    model = ScenarioReader.bundled(scenario).model();
  }

  /** In doubles. */
  @Benchmark
  public Run<Double> doubles() {
    return Simulator.run(model, Options.DEFAULT.withTolerance(tolerance));
  }

  /** To 50 digits, with the run that confirms them. */
  @Benchmark
  public PreciseSimulator.Result digits() {
    return PreciseSimulator.run(model, DIGITS, Options.DEFAULT);
  }
}
