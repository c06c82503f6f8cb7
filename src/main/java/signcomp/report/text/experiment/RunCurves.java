package signcomp.report.text.experiment;

import java.util.Collection;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import signcomp.evidence.Envelope;
import signcomp.evidence.Figure.Series;
import signcomp.evidence.Figure.Style;
import signcomp.experiment.ExampleRuns;
import signcomp.experiment.RunTrace;

/** Turns runs into series of a size that a page can draw. */
final class RunCurves {
  private RunCurves() {}

  /** A series through one point for each item. */
  static <T> Series through(
      String name, Style style, Collection<T> items, Function<T, Double> x, Function<T, Double> y) {
    return new Series(name, style, items.stream().map(x).toList(), items.stream().map(y).toList());
  }

  /** A series for each method, from its title and its trace. */
  static Function<ExampleRuns, List<Series>> eachMethod(BiFunction<String, RunTrace, Series> draw) {
    return runs ->
        runs.example().methods().stream()
            .map(m -> draw.apply(m.title, runs.run(m).trace()))
            .toList();
  }

  /** The norm of some columns for each method, leaving out values below {@code floor}. */
  static Function<ExampleRuns, List<Series>> norms(double floor, String... columns) {
    return eachMethod(
        (name, trace) -> overTime(name, Style.LINE, trace, row -> trace.norm(row, columns), floor));
  }

  static Series column(String name, Style style, RunTrace trace, String column) {
    return overTime(name, style, trace, row -> trace.get(row, column), Double.NEGATIVE_INFINITY);
  }

  static Series overTime(
      String name, Style style, RunTrace trace, IntToDoubleFunction ofRow, double floor) {
    Envelope envelope = new Envelope();
    for (int row = 0; row < trace.size(); row++) {
      double y = ofRow.applyAsDouble(row);
      if (y >= floor) {
        envelope.add(trace.get(row, "t"), y);
      }
    }
    return envelope.series(name, style);
  }
}
