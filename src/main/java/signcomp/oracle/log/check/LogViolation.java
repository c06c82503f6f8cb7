package signcomp.oracle.log.check;

import signcomp.oracle.log.check.CheckCoverage.Subject;

/**
 * The first row at which one check fails.
 *
 * @param row counted from 1 over the rows of numbers
 * @param line the line of the file
 * @param quantity the column, or V
 */
public record LogViolation(
    Subject check,
    long row,
    long line,
    double t,
    String equation,
    String quantity,
    Amount expected,
    Amount found,
    LogRemark cause) {
  /** A number known to lie from low·10^scale to high·10^scale. An infinite end is no bound. */
  public record Amount(double low, double high, int scale) {
    Amount(double x, int scale) {
      this(x, x, scale);
    }

    Amount widened(double error) {
      return new Amount(low - error, high + error, scale);
    }
  }

  /** Whether expected and found are signs, and not reals. */
  public boolean isSign() {
    return switch (cause.topic()) {
      case SIGN_OF_CELL, SIGN_OF_SUMMED_CELL, SIGN_OF_LENGTH, SIGN_OF_PLANT -> true;
      default -> false;
    };
  }
}
