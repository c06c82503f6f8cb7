package signcomp.report.chart;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import signcomp.evidence.Figure;
import signcomp.report.text.Markup;

/**
 * The plotting area of a chart, for the page and for a file alike. Ticks and marks are placed in
 * percent and curves in a stretched grid, so it fills any size while text and lines keep theirs.
 *
 * @param square whether both axes have the same length
 */
record ChartFrame(Figure.Axis xAxis, Figure.Axis yAxis, AxisRuler x, AxisRuler y, boolean square) {
  private static final double MARGIN = 0.05;

  static ChartFrame of(Figure.Plot plot) {
    List<Double> xs = plot.series().stream().flatMap(series -> series.x().stream()).toList();
    List<Double> ys = plot.series().stream().flatMap(series -> series.y().stream()).toList();
    boolean isPath = plot.series().stream().anyMatch(ChartFrame::turnsBack);
    boolean hasPoints = plot.series().stream().anyMatch(s -> s.style() == Figure.Style.POINTS);
    AxisRuler x = AxisRuler.fit(plot.x().scale(), xs, isPath || hasPoints ? MARGIN : 0);
    return of(plot.x(), plot.y(), x, AxisRuler.fit(plot.y().scale(), ys, MARGIN), isPath);
  }

  /** A plane with like, linear axes gets one unit of length, so that a circle stays a circle. */
  static ChartFrame of(
      Figure.Axis xAxis, Figure.Axis yAxis, AxisRuler x, AxisRuler y, boolean plane) {
    boolean linear = x.scale() == Figure.Scale.LINEAR && y.scale() == Figure.Scale.LINEAR;
    double half = Math.max(x.halfSpan(), y.halfSpan());
    return plane && linear && xAxis.unit().equals(yAxis.unit())
        ? new ChartFrame(xAxis, yAxis, x.widened(half), y.widened(half), true)
        : new ChartFrame(xAxis, yAxis, x, y, false);
  }

  static String name(Figure.Axis axis) {
    return axis.name() + (axis.unit().isEmpty() ? "" : " [" + axis.unit() + "]");
  }

  static String percent(double fraction) {
    return BigDecimal.valueOf(Math.round(fraction * 10_000), 2).toPlainString() + "%";
  }

  /** The size of the grid, which is also that of the area in a file. */
  int width() {
    return square ? 480 : 768;
  }

  int height() {
    return square ? 480 : 300;
  }

  String column(double value) {
    return tenths(width() * x.fraction(value));
  }

  String row(double value) {
    return tenths(height() * (1 - y.fraction(value)));
  }

  /** Whether the axes can show point i. */
  boolean shows(Figure.Series series, int i) {
    return Double.isFinite(x.fraction(series.x().get(i)) + y.fraction(series.y().get(i)));
  }

  /** Fills the open svg element; {@code ground} draws in the grid, beneath the curves. */
  void draw(Markup svg, List<PaintedSeries> all, Runnable ground) {
    svg.open("g", "stroke", "#e7eaee");
    for (AxisRuler.Tick tick : x.ticks()) {
      String at = percent(tick.at());
      svg.empty("line", "x1", at, "x2", at, "y2", "100%");
      tick.draw(svg, "x-tick", at, "100%");
    }
    for (AxisRuler.Tick tick : y.ticks()) {
      String at = percent(1 - tick.at());
      svg.empty("line", "x2", "100%", "y1", at, "y2", at);
      tick.draw(svg, "y-tick", "-6", at);
    }
    String grid = "0 0 " + width() + " " + height();
    svg.close().open("svg", "viewBox", grid, "preserveAspectRatio", "none");
    ground.run();
    all.stream()
        .filter(one -> !one.isPoints())
        .forEach(one -> one.drawCurve(svg, path(one.series())));
    String border = "fill:none;stroke:#8b95a1";
    svg.close()
        .empty("rect", "class", "border", "width", "100%", "height", "100%", "style", border);
    for (PaintedSeries one : all) {
      Figure.Series series = one.series();
      for (int i = 0; one.isPoints() && i < series.x().size(); i++) {
        if (shows(series, i)) {
          String left = percent(x.fraction(series.x().get(i)));
          one.drawMark(svg, left, percent(1 - y.fraction(series.y().get(i))));
        }
      }
    }
  }

  /** SVG path data; the pen lifts over a point that the axes cannot show. */
  String path(Figure.Series series) {
    boolean steps = series.style() == Figure.Style.STEPS;
    StringBuilder path = new StringBuilder();
    String last = "";
    for (int i = 0; i < series.x().size(); i++) {
      String point =
          shows(series, i) ? column(series.x().get(i)) + " " + row(series.y().get(i)) : "";
      if (!point.isEmpty() && !point.equals(last)) {
        String line = steps ? "H" + point.replace(' ', 'V') : "L" + point;
        path.append(last.isEmpty() ? "M" + point : line);
      }
      last = point;
    }
    return path.toString();
  }

  private static String tenths(double x) {
    return StringUtils.removeStart(BigDecimal.valueOf(Math.round(10 * x), 1).toPlainString(), '0');
  }

  private static boolean turnsBack(Figure.Series series) {
    List<Double> x = series.x();
    return series.style() != Figure.Style.POINTS
        && IntStream.range(1, x.size()).anyMatch(i -> x.get(i) < x.get(i - 1))
        && IntStream.range(1, x.size()).anyMatch(i -> x.get(i) > x.get(i - 1));
  }
}
