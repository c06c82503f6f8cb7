package signcomp.oracle.log;

/** A survey of a log's times. Evenly spaced ones are exact, however few digits they need. */
final class TimeGrid {
  private long rows;
  private double first;
  private double last;
  private double firstStep;
  private int lastStates;
  private long firstUneven = Long.MAX_VALUE;

  /**
   * Takes the next row, unless its time goes back.
   *
   * @param states a hash of its states, which tells a repeated row from a rounded time
   */
  boolean add(double t, int states) {
    double step = t - last;
    if (rows > 0 && step < -1e-12 * Math.abs(t)) {
      return false;
    }
    if (++rows == 1) {
      first = t;
    } else if (step > 0 || states != lastStates) {
      firstStep = firstStep > 0 ? firstStep : step;
      if (step <= 0 || Math.abs(step - firstStep) > 1e-9 * firstStep + 1e-14 * Math.abs(t)) {
        firstUneven = Math.min(firstUneven, rows);
      }
    }
    last = t;
    lastStates = states;
    return true;
  }

  /** The last row may close a run off the grid. */
  boolean isExact(long row) {
    return rows > 4 && firstUneven >= rows && row < firstUneven;
  }

  double first() {
    return first;
  }

  double last() {
    return last;
  }

  /** The first step that takes time, or 0. */
  double firstStep() {
    return firstStep;
  }
}
