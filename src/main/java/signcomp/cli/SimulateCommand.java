package signcomp.cli;

import java.nio.file.Path;
import org.checkerframework.checker.nullness.qual.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import signcomp.api.Scenario;
import signcomp.api.Simulation;
import signcomp.simulation.ode.Options;

@Command(
    name = "simulate",
    description = "Run the closed loop of a scenario.",
    footer = {
      "",
      "Examples:",
      "  signcomp simulate specs/scenarios/integrator.toml --trace run.csv",
      "  signcomp simulate specs/scenarios/ten-inputs.toml --digits 20 --out run"
    })
@SuppressWarnings("initialization") // picocli sets the fields.
final class SimulateCommand extends Subcommand {

  @Parameters(paramLabel = "SCENARIO", description = "A TOML file; see specs/scenarios.md.")
  private Path scenario;

  @Option(
      names = "--digits",
      paramLabel = "N",
      description = "Compute N significant digits in arbitrary precision, with no overflow.")
  private @Nullable Integer digits;

  @Option(names = "--trace", paramLabel = "FILE.csv", description = "Write the run as a log.")
  private @Nullable Path trace;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write a page of charts to DIR/index.html.")
  private @Nullable Path out;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Option(
      names = "--samples",
      paramLabel = "N",
      description = "The fewest rows in the trace (default ${DEFAULT-VALUE}).")
  private int samples = 1000;

  @Option(
      names = "--max-steps",
      paramLabel = "N",
      description = "The work limit in doubles (default ${DEFAULT-VALUE}).")
  private long maxSteps = Options.DEFAULT.maxSteps();

  @Option(
      names = "--max-switches",
      paramLabel = "N",
      description = "Stop after this many switches (default ${DEFAULT-VALUE}).")
  private long maxSwitches = Options.DEFAULT.maxSwitches();

  @Override
  public Integer call() {
    Simulation job =
        Scenario.load(scenario)
            .simulation()
            .digits(digits)
            .trace(trace, samples)
            .workLimits(maxSteps, maxSwitches);
    Simulation.Result result = run(job.reportTo(out), json);
    if (!result.message().isEmpty()) {
      err().println("signcomp: " + result.message());
    }
    return Exit.of(result);
  }
}
