package signcomp.experiment.comparison;

import java.util.List;
import java.util.stream.IntStream;
import signcomp.evidence.Figure;

/** Axes and series as the comparison draws them. */
final class Plots {
  private Plots() {}

  static Figure.Axis linear(String name, String unit) {
    return new Figure.Axis(name, unit, Figure.Scale.LINEAR);
  }

  static Figure.Axis log(String name) {
    return new Figure.Axis(name, "", Figure.Scale.LOG);
  }

  /** A measure against x, without the runs that stopped early. */
  static Figure.Series series(
      String name, Figure.Style style, List<Double> x, List<Trial> trials, Measure measure) {
    List<Integer> done =
        IntStream.range(0, x.size()).filter(i -> trials.get(i).finished()).boxed().toList();
    return new Figure.Series(
        name,
        style,
        done.stream().map(x::get).toList(),
        done.stream().map(i -> measure.of(trials.get(i))).toList());
  }
}
