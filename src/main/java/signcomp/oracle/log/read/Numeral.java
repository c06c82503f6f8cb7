package signcomp.oracle.log.read;

import com.google.common.math.LongMath;
import java.math.RoundingMode;
import java.util.regex.Pattern;

/** One cell of a log, read as a number together with how it was printed. Mutable, for speed. */
final class Numeral {
  /** What a cell holds. */
  enum Kind {
    NUMBER,
    EMPTY,
    /** NaN or an infinity, as some tool spells it. */
    NOT_FINITE,
    TEXT
  }

  static final int MAX_EXPONENT = 1_000_000;

  /** Digits past these are the noise of a binary fraction, as in 0.30000000000000004. */
  static final int MAX_DIGITS = 15;

  /** A long that has reached this takes no further digit. */
  private static final long FULL = 100_000_000_000_000_000L;

  private static final int NO_POWER = 10 * MAX_EXPONENT;
  private static final Pattern NOT_FINITE =
      Pattern.compile(
          "(?i)[-+]?(nan(\\(\\w*\\))?|ovf|inf(inity)?|∞|1\\.#\\w+|#?n/?a|none|null|#(num|div/0|value)!)");

  private double mantissa;

  /** The power of ten of the last digit read. */
  int exponent;

  /** The power of ten of the leading digit. */
  int decade;

  /** The significant digits, without trailing zeros; 0 for the number 0. */
  int digits;

  /** The same with trailing zeros. */
  int written;

  boolean scientific;

  /** The decimal mark, or a space if there is none. */
  char mark;

  /** The value to two units in the last place of a double, coded by {@link WideCells}. */
  double value() {
    return WideCells.of(mantissa, exponent, decade);
  }

  Kind read(String cell) {
    return read(cell, 0, cell.length());
  }

  /** Reads the cell that runs from {@code from} to {@code to} in a line, with no padding. */
  Kind read(String line, int from, int to) {
    if (from == to) {
      return Kind.EMPTY;
    }
    if (parse(line, from, to)) {
      return Kind.NUMBER;
    }
    return NOT_FINITE.matcher(line).region(from, to).matches() ? Kind.NOT_FINITE : Kind.TEXT;
  }

  private boolean parse(String line, int from, int to) {
    int sign = signOf(line.charAt(from));
    int first = from + Math.abs(sign);
    int at = first;
    int markAt = -1;
    int dropped = 0;
    long whole = 0;
    for (; at < to; at++) {
      char digit = (char) (line.charAt(at) - '0');
      if (digit <= 9 && whole < FULL) {
        whole = 10 * whole + digit;
      } else if (digit <= 9) {
        dropped++;
      } else if (markAt < 0 && (line.charAt(at) == '.' || line.charAt(at) == ',')) {
        markAt = at;
      } else {
        break;
      }
    }
    int kept = whole == 0 ? 0 : LongMath.log10(whole, RoundingMode.FLOOR) + 1;
    int decimals = markAt < 0 ? 0 : at - markAt - 1;
    mark = markAt < 0 ? ' ' : line.charAt(markAt);
    scientific = at < to;
    mantissa = (double) (sign < 0 ? -whole : whole);
    exponent = dropped - decimals + (scientific ? power(line, at, to) : 0);
    decade = exponent + kept - 1;
    written = Math.min(kept, MAX_DIGITS);
    for (digits = kept; digits > MAX_DIGITS || (digits > 1 && whole % 10 == 0); digits--) {
      whole = (whole + (digits == MAX_DIGITS + 1 ? 5 : 0)) / 10;
    }
    return at - first > (markAt < 0 ? 0 : 1) && Math.abs(decade) <= MAX_EXPONENT;
  }

  /** The power in an ending such as e-05; far out of range if the text is no such ending. */
  private static int power(String line, int from, int to) {
    int sign = from + 1 < to ? signOf(line.charAt(from + 1)) : 0;
    int first = from + 1 + Math.abs(sign);
    int power = first < to && "eEdD".indexOf(line.charAt(from)) >= 0 ? 0 : NO_POWER;
    for (int at = first; at < to && power < NO_POWER; at++) {
      char c = line.charAt(at);
      power = c >= '0' && c <= '9' ? 10 * power + (c - '0') : NO_POWER;
    }
    return sign < 0 ? -power : power;
  }

  private static int signOf(char c) {
    return c == '+' ? 1 : c == '-' || c == '−' ? -1 : 0;
  }
}
