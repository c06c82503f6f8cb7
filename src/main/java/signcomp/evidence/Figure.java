package signcomp.evidence;

import java.util.List;

/** A chart as data; the report draws it and writes its CSV. */
public sealed interface Figure {
  /** In lower case with hyphens; it names the CSV file. */
  String id();

  /** A few words. */
  String title();

  /** What to see in it. */
  String caption();

  /** How an axis shows its values. */
  enum Scale {
    LINEAR,
    LOG,
    /** The data are already base-10 logarithms, so values beyond 1e308 can be drawn. */
    LOG_OF_VALUE
  }

  /** How a series is drawn. */
  enum Style {
    LINE,
    DASHED,
    STEPS,
    POINTS,
    /** A grey line to compare the others with. */
    GUIDE
  }

  /** An axis; the unit is empty for a pure number. */
  record Axis(String name, String unit, Scale scale) {}

  /** Finite points in drawing order; x need not increase, as in a path in the plane. */
  record Series(String name, Style style, List<Double> x, List<Double> y) {}

  /** Series on common axes. */
  record Plot(String id, String title, String caption, Axis x, Axis y, List<Series> series)
      implements Figure {}

  /** A field on a grid: {@code values.get(row).get(column)} is at xs[column], ys[row]. */
  record HeatMap(
      String id,
      String title,
      String caption,
      Axis x,
      Axis y,
      Axis value,
      List<Double> xs,
      List<Double> ys,
      List<List<Double>> values,
      List<Series> markers)
      implements Figure {}
}
