package signcomp.report;

import java.util.List;
import java.util.stream.IntStream;
import signcomp.evidence.Figure;

/** A figure as inline SVG with its legend and caption; no script is needed to see or print it. */
final class FigureView {
  private static final double MARGIN = 0.05;

  private FigureView() {}

  static void draw(Html html, Figure figure, int number, Palette palette) {
    html.open("figure", "id", "figure-" + figure.id());
    html.open("h3").literal("span", "Figure " + number, "class", "number").text(" ");
    html.prose(figure.title()).close();
    long hidden = 0;
    if (figure instanceof Figure.Plot plot) {
      Frame frame = frame(plot);
      chart(html, figure, frame, palette.paint(plot), () -> {});
      hidden = plot.series().stream().mapToLong(series -> hidden(frame, series)).sum();
    } else if (figure instanceof Figure.HeatMap map) {
      HeatCells cells = new HeatCells(map);
      Frame frame = cells.frame();
      chart(html, figure, frame, palette.paint(map), () -> cells.draw(html, frame));
      cells.colourBar(html);
    }
    html.close();
    html.open("figcaption").prose(figure.caption()).text(" ");
    if (hidden > 0) {
      html.text(
          "Not drawn: "
              + Ledger.count(hidden, "point")
              + " that the axes cannot show, such as 0 on a log scale. ");
    }
    html.open("span", "class", "data").literal("a", "CSV", "href", FigureCsv.path(figure));
    if (figure instanceof Figure.Plot) {
      html.text(" ").literal("a", "SVG", "href", FigureSvg.path(figure));
    }
    html.close().close().close();
  }

  /** Leaves the element around the axes open, for a colour bar. */
  private static void chart(
      Html html, Figure figure, Frame frame, List<Palette.Painted> series, Runnable ground) {
    SeriesPainter.legend(html, series);
    html.open("div");
    frame.draw(
        html,
        figure.title() + ": " + Frame.name(frame.yAxis()) + " against " + Frame.name(frame.xAxis()),
        () -> {
          ground.run();
          SeriesPainter.curves(html, frame, series);
        },
        () -> SeriesPainter.points(html, frame, series));
  }

  static Frame frame(Figure.Plot plot) {
    List<Double> xs = plot.series().stream().flatMap(series -> series.x().stream()).toList();
    List<Double> ys = plot.series().stream().flatMap(series -> series.y().stream()).toList();
    boolean isPath = plot.series().stream().anyMatch(FigureView::turnsBack);
    boolean hasPoints = plot.series().stream().anyMatch(s -> s.style() == Figure.Style.POINTS);
    Ruler x = Ruler.fit(plot.x().scale(), xs, isPath || hasPoints ? MARGIN : 0);
    Ruler y = Ruler.fit(plot.y().scale(), ys, MARGIN);
    return isPath && Frame.alike(plot.x(), plot.y())
        ? Frame.square(plot.x(), plot.y(), x, y)
        : new Frame(plot.x(), plot.y(), x, y, false);
  }

  private static boolean turnsBack(Figure.Series series) {
    List<Double> x = series.x();
    return series.style() != Figure.Style.POINTS
        && IntStream.range(1, x.size()).anyMatch(i -> x.get(i) < x.get(i - 1))
        && IntStream.range(1, x.size()).anyMatch(i -> x.get(i) > x.get(i - 1));
  }

  private static long hidden(Frame frame, Figure.Series series) {
    return IntStream.range(0, series.x().size())
        .filter(i -> !frame.shows(series.x().get(i), series.y().get(i)))
        .count();
  }
}
