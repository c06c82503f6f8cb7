package signcomp.report.chart;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import signcomp.evidence.Figure;
import signcomp.number.Lists;
import signcomp.report.text.Markup;

/** A field on an even grid: blue below 0 and brown above, the stronger the further from 0. */
record HeatCells(Figure.HeatMap map, ChartFrame frame, double reach) {
  /** The shades on each side of 0. */
  private static final int LEVELS = 16;

  static HeatCells of(Figure.HeatMap map) {
    AxisRuler x = AxisRuler.fit(Figure.Scale.LINEAR, edges(map.xs()), 0);
    AxisRuler y = AxisRuler.fit(Figure.Scale.LINEAR, edges(map.ys()), 0);
    Stream<Double> sizes = map.values().stream().flatMap(List::stream).map(Math::abs);
    double reach = sizes.reduce(Double.MIN_NORMAL, Math::max);
    return new HeatCells(map, ChartFrame.of(map.x(), map.y(), x, y, true), reach);
  }

  /** One path for each shade. */
  void draw(Markup html) {
    List<String> xs = Lists.map(edges(map.xs()), frame::column);
    List<String> ys = Lists.map(edges(map.ys()), frame::row);
    Map<Long, String> paths = new TreeMap<>();
    for (int y = 0; y < map.ys().size(); y++) {
      for (int x = 0; x < map.xs().size(); x++) {
        String box =
            "M%s %sH%sV%sH%1$sz".formatted(xs.get(x), ys.get(y), xs.get(x + 1), ys.get(y + 1));
        paths.merge(Math.round(LEVELS * map.values().get(y).get(x) / reach), box, String::concat);
      }
    }
    paths.forEach((level, d) -> html.empty("path", "class", "cell", "style", shade(level), "d", d));
  }

  void drawColourBar(Markup html) {
    html.open("div", "class", "colour-bar").open("svg", "aria-hidden", "true");
    String width = ChartFrame.percent(0.5 / LEVELS);
    for (int level = -LEVELS; level <= LEVELS; level++) {
      String x = ChartFrame.percent((level + LEVELS - 0.5) / (2 * LEVELS));
      html.empty("rect", "x", x, "width", width, "height", "12", "style", shade(level));
    }
    AxisRuler ruler = new AxisRuler(Figure.Scale.LINEAR, -reach, reach, false);
    ruler.ticks().forEach(tick -> tick.draw(html, "x-tick", ChartFrame.percent(tick.at()), "12"));
    html.close().element("div", ChartFrame.name(map.value()), "class", "x-name").close();
  }

  private static String shade(long level) {
    String opacity = ChartFrame.percent((double) Math.abs(level) / LEVELS);
    return "fill:" + (level < 0 ? "#08529c" : "#b85000") + ";fill-opacity:" + opacity;
  }

  private static List<Double> edges(List<Double> centres) {
    double step = centres.size() == 1 ? 1 : centres.get(1) - centres.get(0);
    return Lists.generate(centres.size() + 1, i -> centres.get(0) + step * (i - 0.5));
  }
}
