package signcomp.oracle.log.read;

import java.util.Arrays;

/**
 * How finely one column is printed. A cell alone does not tell, since 0.5 may be exact; so each
 * number is taken to have as many digits as the longest of its size in the column. That fits fixed
 * digits, fixed decimals, and formats that change with the size, as in Excel and num2str.
 */
final class PrintedPrecision {
  /** Sizes further from 1 share their entry with the last one. */
  private static final int DECADES = 400;

  /** Excel prints this many digits with an exponent, however many it prints without. */
  private static final int SHORT_SCIENTIFIC = 6;

  /** Numbers this many decades below their column's largest, or below 1, may have underflowed. */
  private static final int UNDERFLOW = 36;

  private final int[] longest = new int[2 * DECADES + 1];
  private final boolean[] scientific = new boolean[longest.length];
  private int finestPlace = Integer.MAX_VALUE;
  private int largestDecade = Integer.MIN_VALUE;
  private double firstValue = Double.NaN;
  private boolean varies;

  /** The last place of a zero, where one is printed with fixed decimals or nothing else is. */
  private int zeroPlace = Integer.MAX_VALUE;

  private boolean fixedZero;

  /** Trailing zeros count only if {@code padded}, since a number rounded earlier gains them too. */
  void see(Numeral cell, boolean padded) {
    int digits = padded && !cell.scientific ? cell.written : cell.digits;
    if (!varies) {
      varies = !Double.isNaN(firstValue) && firstValue != cell.value;
      firstValue = cell.value;
    }
    if (cell.digits > 0) {
      int i = index(cell.decade);
      longest[i] = Math.max(longest[i], digits);
      scientific[i] |= cell.scientific;
      finestPlace = Math.min(finestPlace, cell.decade - digits + 1);
      largestDecade = Math.max(largestDecade, cell.decade);
    } else {
      fixedZero = cell.exponent < -1 && !cell.scientific;
      zeroPlace = cell.exponent;
    }
  }

  /** Whether this column shows a later decimal place than the other. */
  boolean isFinerThan(PrintedPrecision other) {
    return finestPlace < other.finestPlace;
  }

  boolean varies() {
    return varies;
  }

  /** A column of one value shows nothing of its format, so it is given that of another. */
  void borrowIfConstant(PrintedPrecision other) {
    if (!varies) {
      Arrays.setAll(longest, i -> Math.max(longest[i], other.longest[i]));
      finestPlace = Math.min(finestPlace, other.finestPlace);
    }
  }

  /** Ends the survey. No format loses more than one digit from a decade to the next. */
  void settle() {
    int[] seen = longest.clone();
    for (int j = 0; j < seen.length; j++) {
      for (int i = Math.max(0, j - seen[j]); i < Math.min(seen.length, j + seen[j]); i++) {
        int borrowed = seen[j] - Math.abs(i - j);
        longest[i] =
            Math.max(longest[i], scientific[i] ? Math.min(borrowed, SHORT_SCIENTIFIC) : borrowed);
      }
    }
  }

  /** One unit in the last place of a number of this column. */
  double unit(double x) {
    return WideCells.powerOfTen(lastPlace(x, WideCells.decade(x)));
  }

  /** The power of ten of the same, but no less than may have underflowed. */
  int errorPlace(double cell, int decade) {
    return Math.max(lastPlace(cell, decade), Math.min(0, peakDecade()) - UNDERFLOW);
  }

  private int lastPlace(double cell, int decade) {
    if (cell != 0) {
      return decade - longest[index(decade)] + 1;
    }
    return fixedZero || finestPlace == Integer.MAX_VALUE ? Math.min(0, zeroPlace) : finestPlace;
  }

  /** A power of ten above every number in the column; 0 if all are 0. */
  int peakDecade() {
    return largestDecade == Integer.MIN_VALUE ? 0 : largestDecade + 1;
  }

  private static int index(int decade) {
    return Math.max(-DECADES, Math.min(DECADES, decade)) + DECADES;
  }
}
