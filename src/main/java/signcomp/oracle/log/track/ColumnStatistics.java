package signcomp.oracle.log.track;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Robust estimates from one column of numbers, in which NaN stands for a missing one. */
final class ColumnStatistics {
  /** Fewer numbers show neither noise nor a converter. */
  private static final int FEWEST = 30;

  /** The median size of the fourth difference of white normal noise, in standard deviations. */
  private static final double FOURTH_DIFFERENCE = 0.6745 * Math.sqrt(70);

  final double[] values;

  ColumnStatistics(DoubleStream values) {
    this.values = values.filter(Double::isFinite).toArray();
  }

  ColumnStatistics(List<double[]> rows, int role) {
    this(rows.stream().mapToDouble(row -> row[role]));
  }

  DoubleStream stream() {
    return Arrays.stream(values);
  }

  ColumnStatistics differences() {
    return new ColumnStatistics(
        IntStream.range(1, values.length).mapToDouble(k -> values[k] - values[k - 1]));
  }

  /** The size that this share of the numbers does not exceed; 0 if there are none. */
  double quantile(double share) {
    double[] sizes = stream().map(Math::abs).sorted().toArray();
    return sizes.length == 0 ? 0 : sizes[(int) (share * (sizes.length - 1))];
  }

  /**
   * The standard deviation of the noise on a signal. Taking differences makes noise larger and a
   * smooth signal smaller, which tells the two apart.
   */
  double noise() {
    ColumnStatistics third = differences().differences().differences();
    double fourth = third.differences().quantile(0.5);
    boolean grows = third.values.length >= FEWEST && fourth > 1.3 * third.quantile(0.5);
    return grows ? fourth / FOURTH_DIFFERENCE : 0;
  }

  /** The step of the converter that it has passed through, or 0, given each number's error. */
  double converterStep(DoubleUnaryOperator error) {
    ColumnStatistics levels = new ColumnStatistics(stream().sorted().distinct());
    double[] gaps = levels.differences().values;
    double step = Arrays.stream(gaps).min().orElse(0);
    int near = 0;
    int onGrid = 0;
    for (int k = 0; k < gaps.length; k++) {
      double multiple = gaps[k] / step;
      if (multiple < 10 && step > error.applyAsDouble(levels.values[k])) {
        near++;
        onGrid += Math.abs(multiple - Math.rint(multiple)) < 0.15 ? 1 : 0;
      }
    }
    // A signal with few levels is a converter's only if it comes back to them.
    boolean enough = near >= 12 || (near >= 2 && values.length >= FEWEST * levels.values.length);
    return values.length >= FEWEST && enough && onGrid >= 0.9 * near ? step : 0;
  }
}
