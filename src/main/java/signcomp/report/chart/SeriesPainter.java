package signcomp.report.chart;

import signcomp.report.text.Markup;

/** Unused. */
public final class SeriesPainter {
  private SeriesPainter() {}

  /** Does nothing: each mark is drawn in its place. */
  public static void defineMarks(Markup html) {}
}
