package signcomp.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import signcomp.evidence.Figure;

/**
 * Draws the series of one section. A name keeps its colour and mark from figure to figure, unless
 * another series in the same figure has them.
 */
final class SeriesPainter {
  /** The style sheet has this many colours, those of Okabe and Ito. */
  private static final int COLOURS = 8;

  /** Circle, square, triangle and diamond, so that points differ in more than colour. */
  private static final List<String> MARKS =
      List.of(
          "M-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0",
          "M-3-3h6v6h-6z",
          "M0-4.2l4 7.2h-8z",
          "M0-4.3l4.3 4.3-4.3 4.3-4.3-4.3z");

  /** A series with its look. */
  record Painted(Figure.Series series, int colour, String classes) {}

  private final Map<String, Integer> colours = new HashMap<>();

  /** Defines the marks, once a page. */
  static void defineMarks(Html html) {
    html.open("svg", "class", "marks", "aria-hidden", "true").open("defs");
    for (int i = 0; i < MARKS.size(); i++) {
      html.empty("path", "id", "mark-" + i, "d", MARKS.get(i));
    }
    html.close().close();
  }

  List<Painted> paint(List<Figure.Series> all) {
    Map<String, Integer> here = new HashMap<>();
    for (Figure.Series series : all) {
      Integer known = colours.get(series.name());
      if (known != null && !here.containsValue(known)) {
        here.put(series.name(), known);
      }
    }
    long stepsLeft = all.stream().filter(s -> s.style() == Figure.Style.STEPS).count();
    List<Painted> painted = new ArrayList<>();
    for (Figure.Series series : all) {
      int free = 0;
      while (here.containsValue(free)) {
        free++;
      }
      int colour = here.getOrDefault(series.name(), free);
      here.put(series.name(), colour);
      colours.putIfAbsent(series.name(), colour);
      String classes = "c" + colour % COLOURS;
      if (series.style() == Figure.Style.DASHED) {
        classes += " dashed";
      } else if (series.style() == Figure.Style.STEPS) {
        // Signs often coincide, so each is drawn thinner than the one beneath it.
        classes += " under" + Math.min(--stepsLeft, 3);
      }
      painted.add(new Painted(series, colour, classes + (colour >= COLOURS ? " dotted" : "")));
    }
    return painted;
  }

  static void legend(Html html, List<Painted> all) {
    html.open("ul", "class", "legend");
    for (Painted one : all.stream().filter(p -> !p.series().name().isEmpty()).toList()) {
      html.open("li").open("svg", "class", one.classes(), "aria-hidden", "true");
      if (one.series().style() == Figure.Style.POINTS) {
        mark(html, one, "50%", "50%");
      } else {
        html.empty("path", "class", "curve", "d", "M0 6h24");
      }
      html.close().element("span", one.series().name()).close();
    }
    html.close();
  }

  static void curves(Html html, Frame frame, List<Painted> all) {
    for (Painted one : all) {
      if (one.series().style() != Figure.Style.POINTS) {
        html.empty("path", "class", "curve " + one.classes(), "d", path(frame, one.series()));
      }
    }
  }

  /** The series of points, and any series too short to make a line. */
  static void points(Html html, Frame frame, List<Painted> all) {
    for (Painted one : all) {
      Figure.Series series = one.series();
      if (series.style() == Figure.Style.POINTS || series.x().size() == 1) {
        html.open("g", "class", one.classes());
        for (int i = 0; i < series.x().size(); i++) {
          double x = series.x().get(i);
          double y = series.y().get(i);
          if (frame.shows(x, y)) {
            mark(
                html,
                one,
                Frame.percent(frame.x().fraction(x)),
                Frame.percent(1 - frame.y().fraction(y)));
          }
        }
        html.close();
      }
    }
  }

  /** SVG path data; the pen lifts over a point that the axes cannot show. */
  static String path(Frame frame, Figure.Series series) {
    StringBuilder path = new StringBuilder();
    String last = "";
    for (int i = 0; i < series.x().size(); i++) {
      double x = series.x().get(i);
      double y = series.y().get(i);
      String point = frame.shows(x, y) ? frame.column(x) + " " + frame.row(y) : "";
      if (!point.isEmpty() && !point.equals(last)) {
        path.append(
            last.isEmpty()
                ? "M" + point
                : series.style() == Figure.Style.STEPS
                    ? "H" + point.replace(' ', 'V')
                    : "L" + point);
      }
      last = point;
    }
    return path.toString();
  }

  private static void mark(Html html, Painted one, String x, String y) {
    html.empty("use", "href", "#mark-" + one.colour() % MARKS.size(), "x", x, "y", y);
  }
}
