package signcomp.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import signcomp.evidence.Envelope;
import signcomp.evidence.Figure.Axis;
import signcomp.evidence.Figure.Scale;
import signcomp.evidence.Figure.Series;
import signcomp.evidence.Figure.Style;

/** Turns traces into series of a size that a page can draw. */
final class Curves {
  private Curves() {}

  static Axis linear(String name, String unit) {
    return new Axis(name, unit, Scale.LINEAR);
  }

  static Axis log(String name, String unit) {
    return new Axis(name, unit, Scale.LOG);
  }

  /** y over time. */
  static Series line(String name, Trace trace, List<Double> y) {
    return thinned(name, Style.LINE, trace.column("t"), y);
  }

  /** The same from one time to another. */
  static Series between(String name, Trace trace, List<Double> y, double from, double to) {
    List<Double> t = trace.column("t");
    List<Integer> shown =
        IntStream.range(0, y.size())
            .filter(i -> t.get(i) >= from && t.get(i) <= to)
            .boxed()
            .toList();
    return thinned(name, Style.LINE, Each.map(shown, t::get), Each.map(shown, y::get));
  }

  /** The same for a logarithmic axis, leaving out values below {@code floor}. */
  static Series logLine(String name, Trace trace, List<Double> y, double floor) {
    List<Integer> shown =
        IntStream.range(0, y.size()).filter(i -> y.get(i) >= floor).boxed().toList();
    return thinned(
        name, Style.LINE, Each.map(shown, trace.column("t")::get), Each.map(shown, y::get));
  }

  /** A piecewise constant y, by the corners of its graph. */
  static Series steps(String name, Style style, Trace trace, List<Double> y) {
    List<Double> t = trace.column("t");
    List<Double> xs = new ArrayList<>(List.of(t.get(0)));
    List<Double> ys = new ArrayList<>(List.of(y.get(0)));
    for (int i = 1; i < y.size(); i++) {
      if (!y.get(i).equals(y.get(i - 1)) || i == y.size() - 1) {
        xs.addAll(List.of(t.get(i), t.get(i)));
        ys.addAll(List.of(y.get(i - 1), y.get(i)));
      }
    }
    return new Series(name, style, xs, ys);
  }

  /** The part of a series of {@link #steps} from one time to another. */
  static Series window(Series steps, double from, double to) {
    return new Series(
        steps.name(),
        steps.style(),
        Each.map(steps.x(), t -> Math.max(from, Math.min(to, t))),
        Each.index(
            steps.x().size(),
            i -> valueAt(steps, Math.max(from, Math.min(to, steps.x().get(i))), i)));
  }

  /** A path in the plane, by evenly spaced rows. */
  static Series path(String name, Style style, List<Double> x, List<Double> y) {
    int stride = 1 + x.size() / Envelope.MOST_POINTS;
    List<Integer> kept =
        IntStream.range(0, x.size())
            .filter(i -> i % stride == 0 || i == x.size() - 1)
            .boxed()
            .toList();
    return new Series(name, style, Each.map(kept, x::get), Each.map(kept, y::get));
  }

  static Series thinned(String name, Style style, List<Double> x, List<Double> y) {
    Envelope envelope = new Envelope();
    for (int i = 0; i < x.size(); i++) {
      envelope.add(x.get(i), y.get(i));
    }
    return envelope.series(name, style);
  }

  /** Point i's own value if it lies at t, or else the value that holds at t. */
  private static double valueAt(Series steps, double t, int i) {
    int last = 0;
    while (last + 1 < steps.x().size() && steps.x().get(last + 1) <= t) {
      last++;
    }
    return steps.y().get(steps.x().get(i) == t ? i : last);
  }
}
