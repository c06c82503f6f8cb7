package signcomp.cli;

import com.google.common.collect.Maps;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.checkerframework.checker.nullness.qual.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import signcomp.expression.Spelling;
import signcomp.io.Arguments;
import signcomp.io.AtomicFile;
import signcomp.io.BadInputException;
import signcomp.oracle.protocol.CaseGroup;
import signcomp.oracle.protocol.Conformance;
import signcomp.oracle.protocol.ConformanceRunner;
import signcomp.oracle.protocol.ConformanceRunner.Plan;
import signcomp.oracle.protocol.Freedom;
import signcomp.report.text.conform.ConformanceReport;
import signcomp.report.text.conform.JUnitXml;

@Command(
    name = "conform",
    description = "Test another implementation over a pipe.",
    showEndOfOptionsDelimiterInUsageHelp = true)
@SuppressWarnings("initialization") // picocli sets the fields.
final class ConformCommand extends Subcommand {
  private static final int MAX_CASES = 2000;
  private static final int MAX_SECONDS = 86_400;

  @Parameters(arity = "1..*", paramLabel = "COMMAND", description = "The program, with arguments.")
  private List<String> command;

  @Option(
      names = "--groups",
      paramLabel = "GROUP",
      split = ",",
      defaultValue = "core,reset,coordinated,reject",
      description =
          "Any of core, reset and coordinated (our schedulers), reject (invalid inputs, which only warn), wide (beyond 1e308). Default: ${DEFAULT-VALUE}.")
  private List<String> groups;

  @Option(
      names = "--single-precision",
      description = "Allow for 32-bit floats: three digits, and no case that they cannot decide.")
  private boolean singlePrecision;

  @Option(names = "--any-inverse", description = "Accept any right inverse of B0.")
  private boolean anyInverse;

  @Option(names = "--any-order", description = "Accept any order that lists each pattern once.")
  private boolean anyOrder;

  @Option(names = "--cases", paramLabel = "N", description = "Random cases per operation (25).")
  private int cases = 25;

  @Option(names = "--seed", paramLabel = "N", description = "The seed of the random cases (1).")
  private long seed = 1;

  @Option(names = "--timeout", paramLabel = "SECONDS", description = "The wait for one reply (10).")
  private double timeout = 10;

  @Option(names = "--junit", paramLabel = "FILE.xml", description = "Also write JUnit XML.")
  private @Nullable Path junit;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Override
  public Integer call() {
    Arguments.requireWithin("--cases", cases, 0, MAX_CASES);
    if (!(timeout >= 0.001 && timeout <= MAX_SECONDS)) {
      throw new BadInputException("--timeout must be from 0.001 to " + MAX_SECONDS + " seconds");
    }
    Set<CaseGroup> chosen = groups.stream().map(ConformCommand::group).collect(Collectors.toSet());
    Map<Freedom, Boolean> flags =
        Map.of(
            Freedom.SINGLE_PRECISION, singlePrecision,
            Freedom.ANY_INVERSE, anyInverse,
            Freedom.ANY_ORDER, anyOrder);
    Plan plan = new Plan(chosen, cases, seed, Maps.filterValues(flags, given -> given).keySet());
    Duration wait = Duration.ofMillis(Math.round(timeout * 1000));
    Conformance result =
        showingProgress(progress -> ConformanceRunner.run(command, wait, plan, progress));
    ConformanceReport report = new ConformanceReport(result);
    out().print(json ? report.json().pretty() : report.text());
    if (junit != null) {
      AtomicFile.write(junit, JUnitXml.of(result));
    }
    return switch (result.verdict()) {
      case CONFORMS -> Exit.OK;
      case INCONCLUSIVE -> Exit.NO_ANSWER;
      case VIOLATES, HANGS, CRASHES, FLOODS, GARBLES -> Exit.WRONG;
    };
  }

  private static CaseGroup group(String word) {
    for (CaseGroup group : CaseGroup.values()) {
      if (group.name().equalsIgnoreCase(word)) {
        return group;
      }
    }
    throw new BadInputException(
        "--groups has %s; choose among core, reset, coordinated, reject and wide"
            .formatted(Spelling.quote(word)));
  }
}
