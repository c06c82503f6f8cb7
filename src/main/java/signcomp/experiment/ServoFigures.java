package signcomp.experiment;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import signcomp.evidence.Figure;
import signcomp.evidence.Figure.Series;
import signcomp.evidence.Figure.Style;
import signcomp.number.Lists;
import signcomp.paper.SignPatterns;

/** The counterparts of the paper's two visual-servoing figures. */
final class ServoFigures {
  private static final Figure.Axis TIME = Curves.linear("Time", "s");

  private ServoFigures() {}

  static List<Figure> of(Reading printed, Reading withoutGamma) {
    Map<String, Trial> runs = new LinkedHashMap<>();
    Example.SERVO.methods().forEach(method -> runs.put(method.title(), printed.trial(method)));
    Map<String, Trial> close = new LinkedHashMap<>(runs);
    close.remove(Method.PROPOSED.title());
    String other = "Scheduler with " + withoutGamma.label();
    close.put(other, withoutGamma.trial(Method.PROPOSED));
    Map<String, Trial> all = new LinkedHashMap<>(runs);
    all.putAll(close);
    Map<String, Trial> switching = new LinkedHashMap<>(all);
    switching.remove(Method.BASELINE.title());
    Trace reference = printed.trial(Method.BASELINE).trace();
    return List.of(
        paths("servo-paths", "Image-plane paths, as printed", runs, reference),
        paths(
            "servo-paths-without-gamma",
            "Image-plane paths, " + withoutGamma.label(),
            close,
            reference),
        new Figure.Plot(
            "servo-error",
            "Tracking error",
            "For the paper's Fig. 4(a). " + figures("Peaks", Metric.MAX_SIGMA, all),
            TIME,
            Curves.log("‖σ‖", "pixel"),
            series(
                all, (name, trace) -> Curves.logLine(name, trace, trace.norm("e1", "e2"), 1e-7))),
        new Figure.Plot(
            "servo-control",
            "Control effort",
            "For the paper's Fig. 4(b). " + figures("RMS", Metric.RMS_U, all),
            TIME,
            Curves.log("‖u‖", "mm/s"),
            series(all, (name, trace) -> Curves.logLine(name, trace, trace.norm("u1", "u2"), 0.1))),
        new Figure.Plot(
            "servo-index",
            "Active pattern",
            "For the paper's Fig. 4(c): the index j of Π_j in (27); 4 is −I, the right one.",
            TIME,
            Curves.linear("Pattern j", ""),
            series(
                switching,
                (name, trace) -> Curves.steps(name, Style.LINE, trace, patterns(trace)))));
  }

  private static String figures(String what, Metric metric, Map<String, Trial> runs) {
    return what
        + ", in the order of the legend: "
        + Words.list(runs.values().stream().map(metric::text).toList())
        + ".";
  }

  private static List<Series> series(
      Map<String, Trial> runs, BiFunction<String, Trace, Series> draw) {
    return runs.entrySet().stream()
        .map(run -> draw.apply(run.getKey(), run.getValue().trace()))
        .toList();
  }

  private static Figure paths(String id, String title, Map<String, Trial> runs, Trace reference) {
    return new Figure.Plot(
        id,
        title,
        "For the paper's Fig. 3: the feature y and its reference y_m. "
            + figures("Peak errors", Metric.MAX_SIGMA, runs),
        Curves.linear("y₁", "pixel"),
        Curves.linear("y₂", "pixel"),
        Lists.concat(
            series(
                runs,
                (name, trace) ->
                    Curves.path(name, Style.LINE, position(trace, 1), position(trace, 2))),
            List.of(
                Curves.path(
                    "Reference", Style.GUIDE, reference.column("ym1"), reference.column("ym2")))));
  }

  private static List<Double> position(Trace trace, int axis) {
    return Each.index(
        trace.size(), row -> trace.get(row, "e" + axis) + trace.get(row, "ym" + axis));
  }

  private static List<Double> patterns(Trace trace) {
    SignPatterns patterns = SignPatterns.binary(2);
    return Each.index(
        trace.size(), row -> patterns.indexOf(trace.signs(row, "N", 2)).doubleValue());
  }
}
