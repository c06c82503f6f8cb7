package signcomp.report.chart;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import signcomp.evidence.Figure;
import signcomp.number.Lists;
import signcomp.report.text.Markup;

/** The coloured cells of a heat map on an even grid, and their colour bar. */
record HeatCells(Figure.HeatMap map, ChartFrame frame, AxisRuler ruler, List<Integer> anchors) {
  private static final int LEVELS = 33;

  /** Dark to light, as viridis runs, so that order survives grey print and colour blindness. */
  private static final List<Integer> SEQUENTIAL =
      List.of(0x440154, 0x3b528b, 0x21918c, 0x5ec962, 0xfde725);

  /** Blue to brown through white, for a field with both signs. */
  private static final List<Integer> DIVERGING =
      List.of(0x08407a, 0x5aa2d4, 0xf7f7f7, 0xeea04a, 0x8c3a06);

  static HeatCells of(Figure.HeatMap map) {
    AxisRuler x = AxisRuler.fit(Figure.Scale.LINEAR, edges(map.xs()), 0);
    AxisRuler y = AxisRuler.fit(Figure.Scale.LINEAR, edges(map.ys()), 0);
    ChartFrame frame = ChartFrame.of(map.x(), map.y(), x, y, true);
    List<Double> values = map.values().stream().flatMap(List::stream).toList();
    AxisRuler fitted = AxisRuler.fit(Figure.Scale.LINEAR, values, 0);
    double reach = Math.max(-fitted.low(), fitted.high());
    return fitted.low() < 0 && fitted.high() > 0
        ? new HeatCells(map, frame, new AxisRuler(fitted.scale(), -reach, reach, false), DIVERGING)
        : new HeatCells(map, frame, fitted, SEQUENTIAL);
  }

  /** One path for each colour, with neighbours in a row merged. */
  void draw(Markup html) {
    List<String> columns = edges(map.xs()).stream().map(frame::column).toList();
    List<String> rows = edges(map.ys()).stream().map(frame::row).toList();
    Map<Integer, String> paths = new TreeMap<>();
    for (int row = 0; row < map.ys().size(); row++) {
      List<Integer> levels = map.values().get(row).stream().map(this::level).toList();
      int start = 0;
      for (int end = 1; end <= levels.size(); end++) {
        if (end == levels.size() || !levels.get(end).equals(levels.get(start))) {
          String box =
              "M%s %sH%sV%sH%1$sz"
                  .formatted(
                      columns.get(start), rows.get(row), columns.get(end), rows.get(row + 1));
          paths.merge(levels.get(start), box, String::concat);
          start = end;
        }
      }
    }
    paths.forEach((level, d) -> html.empty("path", "class", "cell", "fill", colour(level), "d", d));
  }

  void drawColourBar(Markup html) {
    html.open("div", "class", "colour-bar").open("svg", "aria-hidden", "true");
    for (int level = 0; level < LEVELS; level++) {
      String x = ChartFrame.percent((double) level / LEVELS);
      String width = ChartFrame.percent(1 - (double) level / LEVELS);
      html.empty("rect", "x", x, "width", width, "height", "12", "fill", colour(level));
    }
    ruler.ticks().forEach(tick -> tick.draw(html, "x-tick", ChartFrame.percent(tick.at()), "12"));
    html.close().element("div", ChartFrame.name(map.value()), "class", "x-name").close();
  }

  private int level(double value) {
    return Math.min(LEVELS - 1, (int) (ruler.fraction(value) * LEVELS));
  }

  private String colour(int level) {
    double position = (double) level * (anchors.size() - 1) / (LEVELS - 1);
    int below = Math.min((int) position, anchors.size() - 2);
    String colour = "#";
    for (int shift = 16; shift >= 0; shift -= 8) {
      int from = (anchors.get(below) >> shift) & 0xff;
      int to = (anchors.get(below + 1) >> shift) & 0xff;
      colour += "%02x".formatted(Math.round(from + (to - from) * (position - below)));
    }
    return colour;
  }

  private static List<Double> edges(List<Double> centres) {
    double step = centres.size() == 1 ? 1 : centres.get(1) - centres.get(0);
    return Lists.generate(centres.size() + 1, i -> centres.get(0) + step * (i - 0.5));
  }
}
