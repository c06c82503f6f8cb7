package signcomp.oracle.log;

/** A row with the model's quantities at it. */
final class Point {
  final Row row;
  final Span[] q;

  /** The products s_i·N_i that the values assume: a guess, which {@link Reach} tests. */
  final int[] d;

  /** By {@link Signals}. */
  final Span[] values;

  Point(Row row, Span[] q, int[] d, Span[] values) {
    this.row = row;
    this.q = q;
    this.d = d;
    this.values = values;
  }

  Span state(int j) {
    return row.cells[1 + j];
  }

  /** How far the integral of a value moves within the uncertainty of the row's time. */
  Span blur(int value) {
    return values[value].isBounded() ? values[value].size().times(row.jitter) : Span.ZERO;
  }
}
