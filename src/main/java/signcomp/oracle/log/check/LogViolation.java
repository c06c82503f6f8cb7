package signcomp.oracle.log.check;

import java.util.Collection;
import signcomp.oracle.log.check.CheckCoverage.Subject;
import signcomp.oracle.log.track.LogSample;

/**
 * The first row at which one check fails.
 *
 * @param quantity the column, or V
 * @param found at the scale of {@code expected}
 * @param near what the check compared in the rows around this one, for a chart
 */
public record LogViolation(
    Subject check,
    LogSample at,
    String equation,
    String quantity,
    Amount expected,
    double found,
    LogRemark cause,
    Collection<Comparison> near) {
  /** A number known to lie from low·10^scale to high·10^scale. An infinite end is no bound. */
  public record Amount(double low, double high, int scale) {

    public Amount(double x, int scale) {
      this(x, x, scale);
    }

    Amount widened(double error) {
      return new Amount(low - error, high + error, scale);
    }
  }

  /** What a row has for a quantity, against a range and at its scale. */
  public record Comparison(String quantity, long row, double t, Amount range, double found) {}

  /** Counted from 1 over the rows of numbers. */
  public long row() {
    return at.number();
  }

  /** Whether expected and found are signs, and not reals. */
  public boolean isSign() {
    return switch (cause.topic()) {
      case SIGN_OF_CELL, SIGN_OF_SUMMED_CELL, SIGN_OF_LENGTH, SIGN_OF_PLANT -> true;
      default -> false;
    };
  }
}
