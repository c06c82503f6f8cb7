package signcomp.report.chart;

import java.util.List;
import signcomp.evidence.Figure;
import signcomp.report.text.Markup;

/** A plot as an SVG file of its own, with no style sheet, to put in another document. */
public final class FigureSvg {
  private static final int LEFT = 84;
  private static final int RIGHT = 28;
  private static final int BELOW = 56;
  private static final int LINE = 20;
  private static final String FONT = "font:14px Helvetica,Arial,sans-serif";

  /** No font is at hand to measure text, so the legend allows this for each character. */
  private static final int CHARACTER = 8;

  private FigureSvg() {}

  /** Relative to the page. */
  public static String path(Figure figure) {
    return FigureCsv.path(figure).replaceFirst("csv$", "svg");
  }

  public static String text(Figure.Plot plot, Palette palette) {
    ChartFrame frame = ChartFrame.of(plot);
    List<PaintedSeries> series = palette.paint(plot);
    Markup svg = new Markup().literal("title", plot.title()).literal("desc", plot.caption());
    svg.empty("rect", "width", "100%", "height", "100%", "fill", "#fff");
    at(svg, LEFT, 26)
        .literal("text", plot.title(), "font-size", "17", "font-weight", "bold")
        .close();
    int top = 2 * LINE;
    int used = 0;
    for (PaintedSeries one : series) {
      int room = 2 * LINE + CHARACTER * one.series().name().length();
      if (used > 0 && used + room > frame.width()) {
        top += LINE;
        used = 0;
      }
      one.drawKey(at(svg, LEFT + used, top));
      svg.literal("text", one.series().name(), "x", "30", "y", "11").close();
      used += room;
    }
    top += 3 * LINE / 2;
    int bottom = top + frame.height();
    String width = String.valueOf(frame.width());
    String height = String.valueOf(frame.height());
    at(svg, LEFT, top).open("svg", "width", width, "height", height, "overflow", "visible");
    frame.draw(svg, series, () -> {});
    svg.close().close().open("g", "text-anchor", "middle");
    at(svg, LEFT + frame.width() / 2, bottom + 44)
        .literal("text", ChartFrame.name(plot.x()))
        .close();
    at(svg, LINE, (top + bottom) / 2)
        .literal("text", ChartFrame.name(plot.y()), "transform", "rotate(-90)");
    return """
        <svg xmlns="http://www.w3.org/2000/svg" width="%s" height="%s" viewBox="0 0 %1$s %2$s" \
        role="img" style="%s">%s</svg>
        """
        .formatted(LEFT + frame.width() + RIGHT, bottom + BELOW, FONT, svg.close().close());
  }

  /** Opens a group with its origin at this point. */
  private static Markup at(Markup svg, int x, int y) {
    return svg.open("g", "transform", "translate(" + x + " " + y + ")");
  }
}
