package signcomp.oracle.log.track;

import java.util.List;
import java.util.stream.IntStream;
import signcomp.oracle.log.read.LogColumns;
import signcomp.oracle.log.read.LogTable;

/**
 * How regular a log's time stamps are, in the time column's own unit.
 *
 * @param period the usual step
 * @param jitter how far a stamp usually is from its sample, apart from its printed digits
 */
record StampGrid(Kind kind, double period, double jitter) {
  /** What made the stamps. */
  enum Kind {
    /** A solver that chose its steps, or stopped at events: the stamps are right. */
    SOLVER,
    /** Nearly all steps are whole periods. */
    EVEN,
    /** The steps scatter about whole periods. */
    JITTERED,
    /** Several rows share a stamp, as when they reach the logger in batches. */
    BATCHED
  }

  static StampGrid of(List<double[]> rows, LogColumns columns) {
    ColumnStatistics all = new ColumnStatistics(rows, LogColumns.TIME).differences();
    ColumnStatistics steps = new ColumnStatistics(all.stream().filter(step -> step > 0));
    int count = all.values.length;
    int positive = steps.values.length;
    long shared =
        IntStream.rangeClosed(1, count)
            .filter(k -> all.values[k - 1] <= 0)
            .filter(k -> !HeldOutputs.repeats(rows, k, columns.state(0), columns.theta(0)))
            .count();
    double median = steps.quantile(0.5);
    double span = steps.stream().sum();
    if (positive >= 4 && 5 * shared > count) {
      return new StampGrid(Kind.BATCHED, span / count, 0.6 * steps.quantile(0.99));
    }
    if (positive < 4 || (positive < count && shared == 0)) {
      return new StampGrid(Kind.SOLVER, median, 0);
    }
    for (double period : new double[] {steps.quantile(0.05), median}) {
      if (offsets(steps, period).quantile(0.9) < 1e-3 * period) {
        return new StampGrid(Kind.EVEN, period, 0);
      }
    }
    double rough = span / steps.stream().map(step -> periods(step, median)).sum();
    double period = span / steps.stream().map(step -> periods(step, rough)).sum();
    ColumnStatistics offsets = offsets(steps, period);
    // A solver's steps change slowly, while jitter lengthens one step and shortens the next.
    return steps.differences().quantile(0.7) < 0.5 * offsets.quantile(0.5)
        ? new StampGrid(Kind.SOLVER, median, 0)
        : new StampGrid(Kind.JITTERED, period, 0.75 * offsets.quantile(0.95));
  }

  /**
   * Where the controller's period is no multiple of the logger's, the row that stands for a sample
   * is up to one row late, however regular the stamps look.
   */
  StampGrid behind(HeldOutputs held) {
    return period < 0.995 * held.period() || kind == Kind.SOLVER
        ? new StampGrid(Kind.JITTERED, held.period(), jitter + 0.6 * held.rowStep())
        : this;
  }

  /** Where each row repeats the controller's latest sample, which is up to one row old. */
  StampGrid stale() {
    return kind == Kind.SOLVER
        ? this
        : new StampGrid(kind == Kind.EVEN ? Kind.JITTERED : kind, period, jitter + 0.6 * period);
  }

  private static ColumnStatistics offsets(ColumnStatistics steps, double period) {
    return new ColumnStatistics(steps.stream().map(step -> offset(step, period)));
  }

  private static double offset(double step, double period) {
    return Double.isNaN(step) ? 0 : Math.abs(step - periods(step, period) * period);
  }

  private static double periods(double step, double period) {
    return Math.max(1, Math.rint(step / period));
  }

  /** The length that a step between two stamps most likely had. */
  double nominal(double step) {
    return switch (kind) {
      case SOLVER, EVEN -> step;
      case JITTERED -> periods(step, period) * period;
      case BATCHED -> period;
    };
  }

  /** How far the stamp t may be from its sample, given the steps around it, or NaN for none. */
  double errorAt(double t, double before, double after, LogTable log) {
    double off = kind == Kind.SOLVER ? 0 : Math.max(offset(before, period), offset(after, period));
    double resolution = log.resolution(t);
    // Steps of one unit in the last place may be longer ones, rounded.
    boolean mayBeRounded =
        period <= 1.5 * resolution && (before > 1.5 * period || after > 1.5 * period);
    return kind == Kind.EVEN && log.clock.exactIfEven() && off < 1e-6 * period && !mayBeRounded
        ? 1e-15 * Math.abs(t) + off
        : Math.max(Math.max(jitter, off), 0.51 * resolution) + LogTable.ROUNDING * Math.abs(t);
  }
}
