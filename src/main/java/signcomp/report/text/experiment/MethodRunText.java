package signcomp.report.text.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import signcomp.experiment.Example;
import signcomp.experiment.ExampleRuns;
import signcomp.experiment.MethodRun;
import signcomp.experiment.Parameter;
import signcomp.experiment.Settings;
import signcomp.experiment.SignMethod;
import signcomp.experiment.TableCell;
import signcomp.experiment.TableCell.Metric;
import signcomp.io.Decimals;
import signcomp.io.Json;
import signcomp.simulation.ode.RunStatus;

/** What the experiment command prints. */
public final class MethodRunText {
  private static final int SWITCHES_SHOWN = 6;

  private record ParameterJson(
      String name, String value, String unit, Parameter.Provenance source, String meaning) {}

  private record MetricsJson(double maxSigma, double mise, double rmsU) {}

  private record RunJson(
      SignMethod method, RunStatus status, double end, List<Json> switches, MetricsJson metrics) {}

  private MethodRunText() {}

  /** A parameter file that reads back as the same settings. */
  public static String listing(Settings settings) {
    String heading = "# %s. Edit, then: signcomp experiment %s --parameters FILE\n";
    String text = heading.formatted(settings.example().title, settings.example().word());
    for (Parameter p : settings.parameters()) {
      String value = Character.isLetter(p.value().charAt(0)) ? '"' + p.value() + '"' : p.value();
      String unit = p.unit().isEmpty() ? "" : " [" + p.unit() + "]";
      String note = p.meaning() + unit + "; " + p.domain().description();
      text +=
          "%-28s # %-10s %s\n"
              .formatted(p.name() + " = " + value, Json.word(p.source()) + ":", note);
    }
    return text;
  }

  /** The runs beside Table 1, under a heading that says which values they used. */
  public static String text(ExampleRuns runs) {
    Example example = runs.example();
    String departures = changes(runs.settings(), Parameter.Provenance.DEPARTURE);
    String changes = changes(runs.settings(), Parameter.Provenance.SET);
    String with = changes.isEmpty() ? "" : ", with " + changes;
    List<String> lines = new ArrayList<>();
    if (departures.isEmpty()) {
      lines.add(example.title + (with.isEmpty() ? ", as printed" : with));
    } else {
      lines.add(example.title + ", under the inferred reading" + with);
      lines.add("It departs from the printed reading: " + departures + ".");
      lines.add("This is inference from a table; only the authors can confirm it.");
    }
    lines.add("Values that the paper leaves out are ours; --list shows which.\n");
    lines.add(row("", Metric.ALL.stream().map(metric -> metric.title)));
    StringBuilder notes = new StringBuilder();
    for (SignMethod method : runs.runs().keySet()) {
      MethodRun run = runs.run(method);
      String name = method.title + (run.completed() ? "" : " (stopped)");
      lines.add(row(name, Metric.ALL.stream().map(metric -> Phrases.value(metric, run))));
      List<TableCell> cells = TableCell.row(example, method);
      if (!cells.isEmpty()) {
        lines.add(row("  the paper's Table 1", cells.stream().map(TableCell::printed)));
      }
      notes.append(notes(method.title, run, example.timeUnit));
    }
    return String.join("\n", lines) + (notes.isEmpty() ? "\n" : "\n\n" + notes);
  }

  /** The parameters and the runs as one JSON object. */
  public static String json(ExampleRuns runs) {
    List<ParameterJson> parameters =
        runs.settings().parameters().stream()
            .map(p -> new ParameterJson(p.name(), p.value(), p.unit(), p.source(), p.meaning()))
            .toList();
    return Json.object()
        .put("example", runs.example())
        .put("reading", runs.settings().reading())
        .put("parameters", parameters)
        .put("runs", runs.runs().keySet().stream().map(m -> json(m, runs.run(m))).toList())
        .pretty();
  }

  private static RunJson json(SignMethod method, MethodRun run) {
    List<Json> switches =
        run.switches().stream()
            .map(s -> Json.object().put("t", s.t()).put("N", s.signs().values()))
            .toList();
    MetricsJson metrics = new MetricsJson(run.maxSigma(), run.mise(), run.rmsU());
    return new RunJson(method, run.status(), run.end(), switches, metrics);
  }

  private static String changes(Settings settings, Parameter.Provenance source) {
    Stream<Parameter> changed = settings.parameters().stream().filter(p -> p.source() == source);
    return String.join(" ", changed.map(p -> p.name() + "=" + p.value()).toList());
  }

  private static String notes(String name, MethodRun run, String unit) {
    List<String> times =
        run.switches().stream().limit(SWITCHES_SHOWN).map(s -> Decimals.rounded(s.t(), 6)).toList();
    String listed = String.join(", ", times) + (run.switches().size() > times.size() ? ", …" : "");
    String stopped =
        "%s stopped at %s %s (%s); its figures cover only that time.\n"
            .formatted(name, Decimals.rounded(run.end(), 6), unit, Json.word(run.status()));
    return (times.isEmpty() ? "" : name + " switches at " + listed + " " + unit + ".\n")
        + (run.completed() ? "" : stopped);
  }

  private static String row(String name, Stream<String> cells) {
    return "%-30s".formatted(name) + String.join("", cells.map("%11s"::formatted).toList());
  }
}
