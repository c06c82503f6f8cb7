package signcomp.report.chart;

import java.util.List;
import java.util.stream.IntStream;
import signcomp.evidence.Figure;
import signcomp.report.text.Ledger;
import signcomp.report.text.Markup;

/** A figure as inline SVG with its legend and caption; no script is needed to see or print it. */
public final class FigureView {
  private FigureView() {}

  public static void draw(Markup html, Figure figure, int number, Palette palette) {
    html.open("figure", "id", "figure-" + figure.id());
    html.open("h3").literal("span", "Figure " + number, "class", "number").text(" ");
    html.prose(figure.title()).close();
    List<PaintedSeries> series = palette.paint(figure);
    html.open("ul", "class", "legend");
    for (PaintedSeries one : series.stream().filter(s -> !s.series().name().isEmpty()).toList()) {
      one.drawKey(html.open("li").open("svg", "aria-hidden", "true"));
      html.close().element("span", one.series().name()).close();
    }
    html.close().open("div");
    long hidden = 0;
    if (figure instanceof Figure.Plot plot) {
      ChartFrame frame = ChartFrame.of(plot);
      chart(html, figure, frame, series, () -> {});
      for (Figure.Series one : plot.series()) {
        hidden += IntStream.range(0, one.x().size()).filter(i -> !frame.shows(one, i)).count();
      }
    } else if (figure instanceof Figure.HeatMap map) {
      HeatCells cells = HeatCells.of(map);
      chart(html, figure, cells.frame(), series, () -> cells.draw(html));
      cells.drawColourBar(html);
    }
    html.close().open("figcaption").prose(figure.caption()).text(" ");
    if (hidden > 0) {
      String points = Ledger.count(hidden, "point");
      html.text("Not drawn: " + points + " that the axes cannot show, such as 0 on a log scale. ");
    }
    html.open("span", "class", "data").literal("a", "CSV", "href", FigureCsv.path(figure));
    if (figure instanceof Figure.Plot) {
      html.text(" ").literal("a", "SVG", "href", FigureSvg.path(figure));
    }
    html.close().close().close();
  }

  private static void chart(
      Markup html, Figure figure, ChartFrame frame, List<PaintedSeries> series, Runnable ground) {
    String x = ChartFrame.name(frame.xAxis());
    String y = ChartFrame.name(frame.yAxis());
    int widest =
        frame.y().ticks().stream()
            .mapToInt(t -> (t.label() + t.power()).length())
            .reduce(4, Math::max);
    String look = frame.square() ? "chart square" : "chart";
    html.open("div", "class", look, "style", "--ticks:" + widest + "ch");
    html.element("div", y, "class", "y-name");
    String description = figure.title() + ": " + y + " against " + x;
    frame.draw(
        html.open("svg", "class", "plot", "role", "img", "aria-label", description),
        series,
        ground);
    html.close().element("div", x, "class", "x-name").close();
  }
}
