package signcomp.report.chart;

import java.util.List;
import signcomp.evidence.Figure;
import signcomp.report.text.Markup;

/**
 * A series with its look.
 *
 * @param index chooses the mark of its points
 * @param depth how many series of steps are drawn over this one
 */
record PaintedSeries(Figure.Series series, int index, String colour, String dashes, int depth) {
  /** Circle, square, triangle and diamond, so that points differ in more than colour. */
  private static final List<String> MARKS =
      List.of(
          "M-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0",
          "M-3-3h6v6h-6z",
          "M0-4.2l4 7.2h-8z",
          "M0-4.3l4.3 4.3-4.3 4.3-4.3-4.3z");

  /** Signs often coincide, so each is drawn wider and paler than the one over it. */
  private static final List<String> STROKES =
      List.of("1.6", "4;opacity:.55", "7;opacity:.35", "10;opacity:.25");

  /** A series of points, or one too short to make a line. */
  boolean isPoints() {
    return series.style() == Figure.Style.POINTS || series.x().size() == 1;
  }

  /** Its sample in a legend, 24 wide and 12 high. */
  void drawKey(Markup svg) {
    if (isPoints()) {
      drawMark(svg, "12", "6");
    } else {
      drawCurve(svg, "M0 6h24");
    }
  }

  void drawCurve(Markup svg, String path) {
    String style =
        "fill:none;stroke:%s;stroke-linejoin:round;stroke-dasharray:%s;stroke-width:%s"
            .formatted(colour, dashes, STROKES.get(Math.min(depth, STROKES.size() - 1)));
    svg.empty("path", "class", "curve", "style", style, "d", path);
  }

  /** It is translucent white inside, so that it shows on a heat map and hides no other. */
  void drawMark(Markup svg, String x, String y) {
    String style = "fill:#fff;fill-opacity:.6;stroke-width:1.5;stroke:" + colour;
    svg.open("svg", "x", x, "y", y, "overflow", "visible");
    svg.empty("path", "class", "curve", "style", style, "d", MARKS.get(index % MARKS.size()));
    svg.close();
  }
}
