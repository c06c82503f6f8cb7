package signcomp.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.checkerframework.checker.nullness.qual.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import signcomp.expression.Spelling;
import signcomp.io.AtomicFile;
import signcomp.io.BadInputException;
import signcomp.oracle.protocol.Conform;
import signcomp.oracle.protocol.Conformance;
import signcomp.oracle.protocol.Group;
import signcomp.oracle.protocol.JUnitXml;

/** {@code conform}: tests the user's program over the pipe protocol. */
@Command(
    name = "conform",
    description = "Test another implementation over a pipe.",
    showEndOfOptionsDelimiterInUsageHelp = true)
@SuppressWarnings("initialization") // picocli sets the fields.
final class ConformCommand implements Callable<Integer> {
  private static final int MAX_CASES = 2000;
  private static final int MAX_SECONDS = 86_400;

  @Spec private CommandSpec spec;

  @Parameters(
      arity = "1..*",
      paramLabel = "COMMAND",
      description = "The program and its arguments.")
  private List<String> command;

  @Option(
      names = "--groups",
      paramLabel = "GROUP",
      split = ",",
      defaultValue = "core,reset,reject",
      description =
          "Any of core, reset (our scheduler), reject, wide (beyond 1e308). Default: ${DEFAULT-VALUE}.")
  private List<String> groups;

  @Option(
      names = "--cases",
      paramLabel = "N",
      defaultValue = "25",
      description = "Random cases for each operation. Default: ${DEFAULT-VALUE}.")
  private int cases;

  @Option(
      names = "--seed",
      paramLabel = "N",
      defaultValue = "1",
      description = "The seed of the random cases. Default: ${DEFAULT-VALUE}.")
  private long seed;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      defaultValue = "10",
      description = "The longest wait for one reply. Default: ${DEFAULT-VALUE}.")
  private double timeout;

  @Option(
      names = "--junit",
      paramLabel = "FILE.xml",
      description = "Also write the result as JUnit XML.")
  private @Nullable Path junit;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Override
  public Integer call() {
    if (cases < 0 || cases > MAX_CASES) {
      throw new BadInputException("--cases must be from 0 to " + MAX_CASES + ", but is " + cases);
    }
    if (!(timeout >= 0.001 && timeout <= MAX_SECONDS)) {
      throw new BadInputException("--timeout must be from 0.001 to " + MAX_SECONDS + " seconds");
    }
    Set<Group> chosen = groups.stream().map(ConformCommand::group).collect(Collectors.toSet());
    Conformance result;
    try (TerminalProgress progress = TerminalProgress.on(spec.commandLine().getErr())) {
      result =
          Conform.run(
              command,
              Duration.ofMillis(Math.round(timeout * 1000)),
              chosen,
              cases,
              seed,
              progress);
    }
    spec.commandLine().getOut().print(json ? result.json().pretty() : result.text());
    if (junit != null) {
      AtomicFile.write(junit, JUnitXml.of(result));
    }
    return switch (result.verdict()) {
      case CONFORMS -> Exit.OK;
      case INCONCLUSIVE -> Exit.NO_ANSWER;
      case VIOLATES, HANGS, CRASHES, FLOODS, GARBLES -> Exit.WRONG;
    };
  }

  private static Group group(String word) {
    return Stream.of(Group.values())
        .filter(group -> group.word().equalsIgnoreCase(word))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "--groups has "
                        + Spelling.quote(word)
                        + "; choose among core, reset, reject and wide"));
  }
}
