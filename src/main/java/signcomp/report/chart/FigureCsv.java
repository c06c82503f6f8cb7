package signcomp.report.chart;

import java.util.ArrayList;
import java.util.List;
import signcomp.evidence.Figure;
import signcomp.io.Csv;
import signcomp.io.Decimals;
import signcomp.number.Lists;

/** A figure's data, one point a row. */
public final class FigureCsv {
  private FigureCsv() {}

  /** Relative to the page. */
  public static String path(Figure figure) {
    return "figures/" + figure.id().replaceAll("[^a-zA-Z0-9-]", "-") + ".csv";
  }

  public static String text(Figure figure) {
    List<List<String>> points = new ArrayList<>();
    for (Figure.Series series : Palette.series(figure)) {
      for (int i = 0; i < series.x().size(); i++) {
        points.add(List.of(series.name(), cell(series.x().get(i)), cell(series.y().get(i))));
      }
    }
    if (figure instanceof Figure.Plot plot) {
      return Csv.table(List.of("series", name(plot.x()), name(plot.y())), points);
    }
    Figure.HeatMap map = (Figure.HeatMap) figure;
    List<List<String>> rows = new ArrayList<>();
    for (int y = 0; y < map.ys().size(); y++) {
      for (int x = 0; x < map.xs().size(); x++) {
        String value = cell(map.values().get(y).get(x));
        rows.add(List.of("field", cell(map.xs().get(x)), cell(map.ys().get(y)), value));
      }
    }
    points.forEach(point -> rows.add(Lists.concat(point, List.of(""))));
    return Csv.table(List.of("series", name(map.x()), name(map.y()), name(map.value())), rows);
  }

  private static String name(Figure.Axis axis) {
    return (axis.scale() == Figure.Scale.LOG_OF_VALUE ? "log10 of " : "") + ChartFrame.name(axis);
  }

  private static String cell(double value) {
    return Double.isFinite(value) ? Decimals.full(value) : "";
  }
}
