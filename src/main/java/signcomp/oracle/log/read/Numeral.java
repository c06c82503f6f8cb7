package signcomp.oracle.log.read;

import com.google.common.base.CharMatcher;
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

  /** Spaces of any kind, and quotes. */
  static final CharMatcher PADDING =
      CharMatcher.forPredicate(
          c -> c <= ' ' || c == '"' || c == '\'' || (c > '~' && Character.isSpaceChar(c)));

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

  /** Reads the cell that runs from {@code from} to {@code to} in a line. */
  Kind read(String cell, int from, int to) {
    int at = from;
    int end = to;
    while (at < end && PADDING.matches(cell.charAt(at))) {
      at++;
    }
    while (at < end && PADDING.matches(cell.charAt(end - 1))) {
      end--;
    }
    if (at == end) {
      return Kind.EMPTY;
    }
    if (parse(cell, at, end)) {
      return Kind.NUMBER;
    }
    return NOT_FINITE.matcher(cell).region(at, end).matches() ? Kind.NOT_FINITE : Kind.TEXT;
  }

  private static int signOf(char c) {
    return c == '+' ? 1 : c == '-' || c == '−' ? -1 : 0;
  }

  private boolean parse(String cell, int start, int end) {
    int sign = signOf(cell.charAt(start));
    int at = start + Math.abs(sign);
    long whole = 0;
    int kept = 0;
    boolean anyDigit = false;
    exponent = 0;
    mark = ' ';
    for (; at < end; at++) {
      char c = cell.charAt(at);
      if (c >= '0' && c <= '9') {
        anyDigit = true;
        if (kept < 18) {
          whole = 10 * whole + (c - '0');
          kept += whole > 0 ? 1 : 0;
        } else {
          exponent++;
        }
        exponent -= mark == ' ' ? 0 : 1;
      } else if ((c == '.' || c == ',') && mark == ' ') {
        mark = c;
      } else {
        break;
      }
    }
    scientific = at < end;
    if (!anyDigit || (scientific && !parseExponent(cell, at, end))) {
      return false;
    }
    mantissa = (double) (sign < 0 ? -whole : whole);
    decade = exponent + kept - 1;
    digits = significant(whole, kept);
    written = Math.min(kept, MAX_DIGITS);
    return Math.abs(decade) <= MAX_EXPONENT;
  }

  private boolean parseExponent(String cell, int start, int end) {
    if (start + 1 == end || "eEdD".indexOf(cell.charAt(start)) < 0) {
      return false;
    }
    int sign = signOf(cell.charAt(start + 1));
    int first = start + 1 + Math.abs(sign);
    int power = 0;
    for (int at = first; at < end; at++) {
      char c = cell.charAt(at);
      if (c < '0' || c > '9' || power > MAX_EXPONENT) {
        return false;
      }
      power = 10 * power + (c - '0');
    }
    exponent += sign < 0 ? -power : power;
    return first < end;
  }

  private static int significant(long whole, int length) {
    long rest = whole;
    int count = length;
    for (; count > MAX_DIGITS; count--) {
      rest = (rest + (count == MAX_DIGITS + 1 ? 5 : 0)) / 10;
    }
    for (; count > 1 && rest % 10 == 0; count--) {
      rest /= 10;
    }
    return count;
  }
}
