package signcomp.oracle.log;

/** One row of a log. A cell that is absent, empty or not finite is {@link Span#ANY}. */
final class Row {
  /** Counted from 1, over the rows of numbers alone. */
  final long number;

  final long line;
  final double t;

  /** How far the true time may be from t. */
  final double jitter;

  /** By {@link Roles}. */
  final Span[] cells;

  Row(long number, long line, double t, double jitter, Span[] cells) {
    this.number = number;
    this.line = line;
    this.t = t;
    this.jitter = jitter;
    this.cells = cells;
  }
}
