package signcomp.oracle.log.track;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import signcomp.oracle.log.read.LogColumns;

/**
 * A logger that runs faster than the controller, whose outputs then repeat over several rows. The
 * first row of each such run stands for the controller's sample.
 *
 * @param first the first role that is held; the roles up to {@code end} are too
 * @param period the time between the controller's samples
 * @param rowStep the time between the logger's rows
 * @param firstSample the rows before this time repeat a sample from before the log
 * @param gap after a longer step a row is missing, which may have been the first of the next run
 */
record HeldOutputs(
    int first, int end, double period, double rowStep, double firstSample, double gap) {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  /** The runs over which the controller's period is measured; more show a logger barely faster. */
  private static final int[] RUNS = {16, 100};

  /** Empty if somewhere in these first rows the outputs change at every row. */
  static Optional<HeldOutputs> find(List<double[]> head, LogColumns columns) {
    // A u that repeats only when the states do, as behind a converter, is not held.
    int votes =
        IntStream.range(1, head.size())
            .filter(k -> repeats(head, k, columns.u(0), columns.size()))
            .map(k -> repeats(head, k, columns.state(0), columns.theta(0)) ? -1 : 1)
            .sum();
    return find(head, columns.theta(0), columns.size())
        .or(() -> votes > 0 ? find(head, columns.u(0), columns.size()) : Optional.empty());
  }

  /** Whether row k has the cells of the row before, in these roles. */
  static boolean repeats(List<double[]> rows, int k, int from, int to) {
    return Arrays.equals(rows.get(k), from, to, rows.get(k - 1), from, to);
  }

  private static Optional<HeldOutputs> find(List<double[]> head, int first, int end) {
    Predicate<double[]> changes = new HeldOutputs(first, end, NEVER, 0, -NEVER, NEVER).samples();
    int[] starts =
        IntStream.range(0, head.size()).filter(k -> changes.test(head.get(k)) && k > 0).toArray();
    for (int most : RUNS) {
      // No run is shorter than a sample, so the shortest stretch of runs shows the period.
      int runs = Math.min(most, starts.length - 1);
      int fewest = Integer.MAX_VALUE;
      double shortest = NEVER;
      for (int i = 0; runs >= 4 && i + runs < starts.length; i++) {
        fewest = Math.min(fewest, starts[i + runs] - starts[i]);
        shortest = Math.min(shortest, head.get(starts[i + runs])[0] - head.get(starts[i])[0]);
      }
      if (runs >= 4 && fewest > runs) {
        double period = shortest / runs;
        double rowStep = shortest / fewest;
        double change = head.get(starts[0])[0];
        double firstSample = change - head.get(0)[0] < period - rowStep / 2 ? change : -NEVER;
        return Optional.of(new HeldOutputs(first, end, period, rowStep, firstSample, gap(head)));
      }
    }
    return Optional.empty();
  }

  /** Where long steps are common, they are the logger's way and show no missing row. */
  private static double gap(List<double[]> head) {
    ColumnStatistics steps = new ColumnStatistics(head, LogColumns.TIME).differences();
    double gap = 1.5 * steps.quantile(0.5);
    return steps.quantile(0.85) < gap ? gap : NEVER;
  }

  /** Tells, row by row, which stand for samples. */
  Predicate<double[]> samples() {
    return new Predicate<>() {
      private double[] sample = {};
      private double lastTime = Double.NaN;

      @Override
      public boolean test(double[] row) {
        boolean mayBeLate = row[0] - lastTime > gap;
        boolean isNew = sample.length == 0 ? row[0] >= firstSample : differs(row, sample);
        lastTime = row[0];
        sample = isNew ? row.clone() : sample;
        return isNew && !mayBeLate;
      }
    };
  }

  /** An empty cell repeats the one above. Outputs that last two periods are at rest, not held. */
  private boolean differs(double[] row, double[] sample) {
    boolean outlasts = row[0] - sample[0] >= 2 * period - rowStep / 2;
    return IntStream.range(first, end)
        .anyMatch(role -> !Double.isNaN(row[role]) && (outlasts || row[role] != sample[role]));
  }
}
