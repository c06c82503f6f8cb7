package signcomp.cli;

import com.google.common.collect.Maps;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.checkerframework.checker.nullness.qual.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import signcomp.experiment.Example;
import signcomp.experiment.ExampleRuns;
import signcomp.experiment.PaperReading;
import signcomp.experiment.Settings;
import signcomp.experiment.SignMethod;
import signcomp.expression.Spelling;
import signcomp.io.Arguments;
import signcomp.io.AtomicFile;
import signcomp.io.BadInputException;
import signcomp.io.Json;
import signcomp.report.text.experiment.MethodRunText;
import signcomp.scenario.ValueFile;
import signcomp.simulation.loop.Run.Sample;

@Command(
    name = "experiment",
    description = "Run one of the paper's three examples, as printed or with your own values.",
    footer = {"", "Example: signcomp experiment roll --reading inferred --set rho1=5.9"})
final class ExperimentCommand extends Subcommand {

  @Parameters(paramLabel = "EXAMPLE", description = "roll, servo or reservoir.")
  private String exampleName = "";

  @Option(
      names = "--method",
      paramLabel = "METHOD",
      description = "baseline, proposed, identifier (roll) or monitoring (servo). Default: all.")
  private @Nullable String methodName;

  @Option(
      names = "--reading",
      paramLabel = "READING",
      description =
          "printed (the default), or inferred: with the departures that Table 1 suggests.")
  private String readingName = "printed";

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "Change a parameter; may be repeated, and overrides --parameters.")
  private List<String> assignments = new ArrayList<>();

  @Option(
      names = "--parameters",
      paramLabel = "FILE.toml",
      description = "Read name = value lines, as --list writes them.")
  private @Nullable Path parameterFile;

  @Option(names = "--list", description = "Show each parameter and its source; run nothing.")
  private boolean list;

  @Option(names = "--trace", paramLabel = "FILE.csv", description = "Write one --method as CSV.")
  private @Nullable Path traceFile;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Override
  public Integer call() {
    Example example = choose("example", exampleName, List.of(Example.values()));
    List<SignMethod> methods = example.methods();
    String chosen = methodName;
    if (chosen != null) {
      methods = List.of(choose("method of " + example.word(), chosen, methods));
    }
    Settings settings = settings(example);
    Path trace = traceFile;
    if (trace != null && list) {
      throw new BadInputException("--list runs nothing, so there is no trace; drop one of the two");
    }
    if (trace != null && methods.size() > 1) {
      throw new BadInputException("--trace writes one run; add --method proposed or another");
    }
    if (trace != null && parameterFile != null) {
      Arguments.requireDistinct("--trace", trace, parameterFile);
    }
    ExampleRuns runs;
    try (AtomicFile file = trace == null ? null : AtomicFile.open(trace);
        TerminalProgress progress = TerminalProgress.on(err())) {
      Consumer<Sample<Double>> rows =
          file == null ? null : now -> file.append(MethodRunText.traceRow(example, now));
      if (file != null) {
        file.append(MethodRunText.traceHeader(example, methods.get(0)));
      }
      List<SignMethod> asked = list ? List.of() : methods;
      runs = new ExampleRuns(settings, Maps.toMap(asked, it -> settings.run(it, progress, rows)));
      if (file != null) {
        file.commit();
      }
    }
    String text = list ? MethodRunText.listing(settings) : MethodRunText.text(runs);
    out().print(json ? MethodRunText.json(runs) : text);
    for (SignMethod method : runs.runs().keySet()) {
      if (!runs.run(method).completed()) {
        err().println("signcomp: " + method.word() + ": " + runs.run(method).run().message());
      }
    }
    return runs.stopped().isEmpty() ? Exit.OK : Exit.NO_ANSWER;
  }

  private Settings settings(Example example) {
    PaperReading reading = choose("reading", readingName, List.of(PaperReading.values()));
    if (reading == PaperReading.INFERRED && example == Example.RESERVOIR) {
      throw new BadInputException(
          "the reservoir is not in Table 1, so it has no inferred reading; drop --reading");
    }
    Settings[] settings = {
      reading == PaperReading.PRINTED ? example.defaults() : example.inferred()
    };
    if (parameterFile != null) {
      ValueFile.read(parameterFile, (name, value) -> settings[0] = settings[0].with(name, value));
    }
    for (String assignment : assignments) {
      String[] sides = assignment.split("=", 2);
      if (sides.length < 2) {
        throw new BadInputException(
            "--set " + Spelling.quote(assignment) + " has no value; write --set name=value");
      }
      try {
        settings[0] = settings[0].with(sides[0].strip(), sides[1]);
      } catch (IllegalArgumentException refusal) {
        throw new BadInputException("--set: " + refusal.getMessage(), refusal);
      }
    }
    return settings[0];
  }

  private static <T extends Enum<T>> T choose(String what, String typed, List<T> options) {
    List<String> words = options.stream().map(Json::word).toList();
    int index = words.indexOf(typed.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new BadInputException(
          Spelling.quote(typed) + " is no " + what + "; choose from " + Spelling.list(words));
    }
    return options.get(index);
  }
}
