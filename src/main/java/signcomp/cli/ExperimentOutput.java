package signcomp.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import signcomp.experiment.Cell;
import signcomp.experiment.Example;
import signcomp.experiment.Method;
import signcomp.experiment.Metric;
import signcomp.experiment.Parameter;
import signcomp.experiment.Settings;
import signcomp.experiment.Trial;
import signcomp.io.Decimals;
import signcomp.io.Json;

/** What the experiment command prints. */
final class ExperimentOutput {
  private static final int SWITCHES_SHOWN = 6;

  private ExperimentOutput() {}

  /** A parameter file that reads back as the same settings. */
  static String listing(Example example, Settings settings) {
    StringBuilder text =
        new StringBuilder(
            "# "
                + example.title()
                + ". Edit, then: signcomp experiment "
                + example.word()
                + " --parameters FILE\n");
    for (Parameter p : settings.parameters()) {
      String value = Character.isLetter(p.value().charAt(0)) ? '"' + p.value() + '"' : p.value();
      text.append(
          String.format(
              Locale.ROOT,
              "%-28s # %-9s %s%s; %s\n",
              p.name() + " = " + value,
              p.source().word() + ":",
              p.meaning(),
              p.unit().isEmpty() ? "" : " [" + p.unit() + "]",
              p.domain().description()));
    }
    return text.toString();
  }

  static String text(Example example, Settings settings, Map<Method, Trial> trials) {
    String changes = settings.changes();
    StringBuilder text =
        new StringBuilder(
            example.title() + ", " + (changes.isEmpty() ? "as printed" : "with " + changes) + "\n");
    text.append("Values that the paper leaves out are ours; --list shows which.\n\n");
    text.append(row("", Stream.of(Metric.values()).map(Metric::title).toList()));
    trials.forEach(
        (method, trial) -> {
          text.append(
              row(
                  method.title() + (trial.completed() ? "" : " (stopped)"),
                  Stream.of(Metric.values()).map(metric -> metric.text(trial)).toList()));
          List<Cell> cells = Cell.row(example, method);
          if (!cells.isEmpty()) {
            text.append(row("  the paper's Table 1", cells.stream().map(Cell::printed).toList()));
          }
        });
    List<String> notes = new ArrayList<>();
    trials.forEach(
        (method, trial) -> {
          if (!trial.switches().isEmpty()) {
            notes.add(
                method.title()
                    + " switches at "
                    + trial.switches().stream()
                        .limit(SWITCHES_SHOWN)
                        .map(change -> Decimals.rounded(change.t(), 6))
                        .collect(Collectors.joining(", "))
                    + (trial.switches().size() > SWITCHES_SHOWN ? ", …" : "")
                    + " "
                    + example.timeUnit()
                    + ".\n");
          }
          if (!trial.completed()) {
            notes.add(
                method.title()
                    + " stopped at "
                    + Decimals.rounded(trial.end(), 6)
                    + " "
                    + example.timeUnit()
                    + " ("
                    + trial.statusWord()
                    + "); its figures cover only that time.\n");
          }
        });
    return text + (notes.isEmpty() ? "" : "\n" + String.join("", notes));
  }

  static String json(Example example, Settings settings, Map<Method, Trial> trials) {
    return Json.object()
        .put("example", example)
        .put(
            "parameters",
            settings.parameters().stream()
                .map(
                    p ->
                        Json.object()
                            .put("name", p.name())
                            .put("value", p.value())
                            .put("unit", p.unit())
                            .put("source", p.source())
                            .put("meaning", p.meaning()))
                .toList())
        .put(
            "runs",
            trials.entrySet().stream().map(run -> json(run.getKey(), run.getValue())).toList())
        .pretty();
  }

  private static Json json(Method method, Trial trial) {
    return Json.object()
        .put("method", method)
        .put("status", trial.status())
        .put("end", trial.end())
        .put(
            "switches",
            trial.switches().stream()
                .map(change -> Json.object().put("t", change.t()).put("N", change.n().values()))
                .toList())
        .put(
            "metrics",
            Json.object()
                .put("max_sigma", trial.maxSigma())
                .put("mise", trial.mise())
                .put("rms_u", trial.rmsU()));
  }

  private static String row(String name, List<String> cells) {
    return String.format(Locale.ROOT, "%-30s", name)
        + cells.stream()
            .map(cell -> String.format(Locale.ROOT, "%11s", cell))
            .collect(Collectors.joining())
        + "\n";
  }
}
