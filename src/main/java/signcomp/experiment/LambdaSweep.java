package signcomp.experiment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import signcomp.evidence.Figure;
import signcomp.evidence.Figure.Series;
import signcomp.evidence.Figure.Style;
import signcomp.io.Decimals;
import signcomp.io.Progress;
import signcomp.number.Lists;

/** The proposed scheduler run at each of some values of λ0, in increasing order. */
record LambdaSweep(String name, List<Double> values, List<Point> points) {
  /** What one run came to; the metrics mean nothing unless it completed. */
  record Point(boolean completed, boolean follows, Map<Metric, Double> metrics) {
    double of(Metric metric) {
      return metrics.getOrDefault(metric, 0.0);
    }
  }

  static LambdaSweep of(
      String name, Example example, Settings settings, List<Double> values, int channels) {
    return new LambdaSweep(
        name,
        values,
        values.parallelStream()
            .map(
                value ->
                    example.run(
                        settings.with("lambda0", Decimals.full(value)),
                        Method.PROPOSED,
                        Progress.NONE))
            .map(
                trial ->
                    new Point(
                        trial.completed(),
                        Tracking.of(trial, channels).follows(),
                        Stream.of(Metric.values())
                            .collect(
                                Collectors.toMap(metric -> metric, metric -> metric.of(trial)))))
            .toList());
  }

  /** The unbroken runs of values at which N follows S. */
  List<List<Double>> windows() {
    List<List<Double>> windows = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      if (points.get(i).follows()) {
        if (i == 0 || !points.get(i - 1).follows()) {
          windows.add(new ArrayList<>());
        }
        windows.get(windows.size() - 1).add(values.get(i));
      }
    }
    return windows;
  }

  /** The middle of the widest window. */
  Optional<Double> centre() {
    return windows().stream()
        .max(Comparator.comparingInt(List::size))
        .map(window -> window.get(window.size() / 2));
  }

  /** Such as "λ₀ = 380 to 410 and 500". */
  String windowsText() {
    List<String> parts =
        Each.map(
            windows(),
            window ->
                Decimals.full(window.get(0))
                    + (window.size() > 1
                        ? " to " + Decimals.full(window.get(window.size() - 1))
                        : ""));
    return parts.isEmpty() ? "no value tried" : "λ₀ = " + Words.list(parts);
  }

  /** The positive values of a metric in the runs that completed. */
  Series series(Metric metric) {
    List<Integer> shown =
        IntStream.range(0, values.size())
            .filter(i -> points.get(i).completed() && points.get(i).of(metric) > 0)
            .boxed()
            .toList();
    return new Series(
        name,
        Style.POINTS,
        Each.map(shown, values::get),
        Each.map(shown, i -> points.get(i).of(metric)));
  }

  /** A metric against λ0, with the printed λ0 and the printed metric marked. */
  static Figure figure(
      Example example,
      Metric metric,
      Figure.Axis x,
      String unit,
      List<LambdaSweep> sweeps,
      String caption) {
    List<Series> series = new ArrayList<>(Each.map(sweeps, sweep -> sweep.series(metric)));
    List<Double> values = sweeps.get(0).values();
    double printed =
        Cell.row(example, Method.PROPOSED).stream()
            .filter(cell -> cell.metric() == metric)
            .mapToDouble(Cell::value)
            .sum();
    List<Double> heights =
        Lists.concat(series.stream().flatMap(each -> each.y().stream()).toList(), List.of(printed));
    double lambda0 = example.defaults().number("lambda0");
    series.add(
        new Series(
            "Table 1",
            Style.GUIDE,
            List.of(values.get(0), values.get(values.size() - 1)),
            List.of(printed, printed)));
    series.add(
        new Series(
            "Printed λ₀",
            Style.GUIDE,
            List.of(lambda0, lambda0),
            List.of(Collections.min(heights), Collections.max(heights))));
    return new Figure.Plot(
        example.word() + "-lambda0-" + metric.word(),
        metric.title() + " against λ₀",
        caption,
        x,
        Curves.log(metric.title(), unit),
        series);
  }
}
