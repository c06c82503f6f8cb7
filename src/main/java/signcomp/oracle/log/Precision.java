package signcomp.oracle.log;

import java.util.Arrays;

/**
 * How finely one column is printed. A cell alone does not tell, since 0.5 may be exact; so each
 * number is taken to have as many digits as the longest of its size in the column. That fits fixed
 * digits, fixed decimals, and formats that change with the size, as in Excel and num2str.
 */
final class Precision {
  /** Sizes further from 1 share their entry with the last one. */
  private static final int DECADES = 400;

  /** Excel prints this many digits with an exponent, however many it prints without. */
  private static final int SHORT_SCIENTIFIC = 6;

  private final int[] longest = new int[2 * DECADES + 1];
  private final boolean[] scientific = new boolean[longest.length];
  private int finestPlace = Integer.MAX_VALUE;
  private int largestDecade = Integer.MIN_VALUE;
  private double firstValue = Double.NaN;
  private boolean varies;

  /** Trailing zeros count only if {@code padded}, since a number rounded earlier gains them too. */
  void see(Numeral cell, boolean padded) {
    int digits = padded && !cell.scientific ? cell.written : cell.digits;
    if (!varies) {
      varies = !Double.isNaN(firstValue) && firstValue != cell.asDouble();
      firstValue = cell.asDouble();
    }
    if (cell.digits > 0) {
      int i = index(cell.decade);
      longest[i] = Math.max(longest[i], digits);
      scientific[i] |= cell.scientific;
      finestPlace = Math.min(finestPlace, cell.decade - digits + 1);
      largestDecade = Math.max(largestDecade, cell.decade);
    }
  }

  /** Whether this column shows a later decimal place than the other. */
  boolean isFinerThan(Precision other) {
    return finestPlace < other.finestPlace;
  }

  boolean varies() {
    return varies;
  }

  /** A column of one value shows nothing of its format, so it is given that of another. */
  void borrowIfConstant(Precision other) {
    if (!varies) {
      Arrays.setAll(longest, i -> Math.max(longest[i], other.longest[i]));
      finestPlace = Math.min(finestPlace, other.finestPlace);
    }
  }

  /** Ends the survey. No format loses more than one digit from a decade to the next. */
  void settle() {
    int[] seen = longest.clone();
    for (int i = 0; i < seen.length; i++) {
      int from = Math.max(0, i - Numeral.MAX_DIGITS);
      for (int j = from; j < Math.min(seen.length, i + Numeral.MAX_DIGITS); j++) {
        int borrowed = seen[j] - Math.abs(i - j);
        longest[i] =
            Math.max(longest[i], scientific[i] ? Math.min(borrowed, SHORT_SCIENTIFIC) : borrowed);
      }
    }
  }

  /** One unit in the last place of a cell of this column. */
  Span unit(Numeral cell) {
    if (cell.digits == 0) {
      boolean isFixed = cell.exponent < -1 && !cell.scientific;
      return SpanArithmetic.powerOfTen(
          isFixed || finestPlace == Integer.MAX_VALUE ? cell.exponent : finestPlace);
    }
    return SpanArithmetic.powerOfTen(cell.decade - longest[index(cell.decade)] + 1);
  }

  /** A power of ten above every number in the column. */
  Span peak() {
    return largestDecade == Integer.MIN_VALUE
        ? Span.ZERO
        : SpanArithmetic.powerOfTen(largestDecade + 1);
  }

  private static int index(int decade) {
    return Math.max(-DECADES, Math.min(DECADES, decade)) + DECADES;
  }
}
