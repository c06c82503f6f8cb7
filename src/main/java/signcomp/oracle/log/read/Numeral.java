package signcomp.oracle.log.read;

import com.google.common.math.LongMath;
import java.math.RoundingMode;
import java.util.regex.Pattern;

/** One cell of a log, read as a number together with how it was printed. */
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

  final String text;

  /** The fields below mean something only for a number. */
  final Kind kind;

  /** To two units in the last place of a double, coded by {@link WideCells}. */
  final double value;

  /** The power of ten of the last digit read. */
  final int exponent;

  /** The power of ten of the leading digit. */
  final int decade;

  /** The significant digits, without trailing zeros; 0 for the number 0. */
  final int digits;

  /** The same with trailing zeros. */
  final int written;

  final boolean scientific;

  /** The decimal mark, or a space if there is none. */
  final char mark;

  /** The cell has no padding. */
  Numeral(String cell) {
    int sign = signAt(cell, 0);
    int first = Math.abs(sign);
    int at = first;
    int markAt = -1;
    int dropped = 0;
    long whole = 0;
    for (; at < cell.length(); at++) {
      char digit = (char) (cell.charAt(at) - '0');
      if (digit <= 9 && whole < FULL) {
        whole = 10 * whole + digit;
      } else if (digit <= 9) {
        dropped++;
      } else if (markAt < 0 && (cell.charAt(at) == '.' || cell.charAt(at) == ',')) {
        markAt = at;
      } else {
        break;
      }
    }
    int kept = whole == 0 ? 0 : LongMath.log10(whole, RoundingMode.FLOOR) + 1;
    int decimals = markAt < 0 ? 0 : at - markAt - 1;
    text = cell;
    mark = markAt < 0 ? ' ' : cell.charAt(markAt);
    scientific = at < cell.length();
    exponent = dropped - decimals + (scientific ? power(cell, at) : 0);
    decade = exponent + kept - 1;
    value = WideCells.of((double) (sign < 0 ? -whole : whole), exponent, decade);
    written = Math.min(kept, MAX_DIGITS);
    digits = significant(whole, kept);
    boolean hasDigit = at - first > (markAt < 0 ? 0 : 1);
    kind = hasDigit && Math.abs(decade) <= MAX_EXPONENT ? Kind.NUMBER : kindOfOther(cell);
  }

  private static Kind kindOfOther(String cell) {
    if (cell.isEmpty()) {
      return Kind.EMPTY;
    }
    return NOT_FINITE.matcher(cell).matches() ? Kind.NOT_FINITE : Kind.TEXT;
  }

  /** How many of a number's digits are left by rounding, and dropping its trailing zeros. */
  private static int significant(long whole, int length) {
    int count = length;
    for (long rest = whole; count > MAX_DIGITS || (count > 1 && rest % 10 == 0); count--) {
      rest = (rest + (count == MAX_DIGITS + 1 ? 5 : 0)) / 10;
    }
    return count;
  }

  /** The power in an ending such as e-05; far out of range if the text is no such ending. */
  private static int power(String cell, int from) {
    int sign = signAt(cell, from + 1);
    int first = from + 1 + Math.abs(sign);
    int power = first < cell.length() && "eEdD".indexOf(cell.charAt(from)) >= 0 ? 0 : NO_POWER;
    for (int at = first; at < cell.length() && power < NO_POWER; at++) {
      char c = cell.charAt(at);
      power = c >= '0' && c <= '9' ? 10 * power + (c - '0') : NO_POWER;
    }
    return sign < 0 ? -power : power;
  }

  /** 1 for a plus, −1 for a minus, and otherwise 0. */
  private static int signAt(String cell, int at) {
    char c = at < cell.length() ? cell.charAt(at) : ' ';
    return c == '+' ? 1 : c == '-' || c == '−' ? -1 : 0;
  }
}
