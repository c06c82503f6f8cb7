package signcomp.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.checkerframework.checker.nullness.qual.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import signcomp.api.LogVerification;
import signcomp.api.Scenario;
import signcomp.oracle.log.read.LogOptions;

@Command(
    name = "check",
    description = "Judge a log that another implementation wrote.",
    footer = {
      "",
      "Examples:",
      "  signcomp check design.toml run.csv --out report",
      "  signcomp check design.toml run.csv --column t=Clock --column x1=Position",
      "  signcomp check design.toml capture.txt --time-unit ms"
    })
@SuppressWarnings("initialization") // picocli sets the fields.
final class CheckCommand extends Subcommand {

  @Parameters(paramLabel = "SCENARIO", description = "A TOML file; see specs/scenarios.md.")
  private Path scenario;

  @Parameters(
      paramLabel = "LOG",
      description = "CSV or other text, a MAT file or a workbook; see specs/logs.md.")
  private Path log;

  @Option(
      names = "--column",
      paramLabel = "NAME=HEADING",
      description =
          "Read NAME (t, a state, theta, N1, u1, ...) from the column with this heading. Repeatable.")
  private Map<String, String> columns = new LinkedHashMap<>();

  @Option(
      names = "--header",
      paramLabel = "HEADING",
      split = ",",
      description = "The headings of a log that has none.")
  private List<String> header = new ArrayList<>();

  @Option(
      names = "--time-unit",
      paramLabel = "s|ms|us|ns",
      description = "The unit of the time column, if its heading does not give it.")
  private @Nullable String timeUnit;

  @Option(
      names = "--plant",
      description = "Let the findings on the plant count towards the verdict, as for a simulator.")
  private boolean plant;

  @Option(
      names = "--tolerance",
      paramLabel = "RTOL",
      description = "The relative tolerance of the solver that made the log (default 1e-6).")
  private double tolerance = LogOptions.DEFAULT.tolerance();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write a page that plots the states and the first violation to DIR/index.html.")
  private @Nullable Path out;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Override
  public Integer call() {
    LogVerification job =
        Scenario.load(scenario)
            .logCheck(log)
            .columns(columns)
            .header(header)
            .tolerance(tolerance)
            .timeUnit(timeUnit)
            .plant(plant);
    return Exit.of(run(job.reportTo(out), json));
  }
}
