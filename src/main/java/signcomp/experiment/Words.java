package signcomp.experiment;

import java.util.List;
import signcomp.io.Decimals;

/** Pieces of sentences. */
public final class Words {
  private Words() {}

  /** Three or four digits, and a small whole number in full. */
  public static String number(double x) {
    return Decimals.rounded(x, Math.abs(x) >= 1000 && Math.abs(x) < 10_000 ? 4 : 3);
  }

  /** Such as "1 switch" or "3 switches". */
  static String switches(int count) {
    return count + (count == 1 ? " switch" : " switches");
  }

  /** Such as "once" or "3 times". */
  static String times(int count) {
    return count == 1 ? "once" : count == 2 ? "twice" : count + " times";
  }

  /** Such as "a, b and c". */
  public static String list(List<String> parts) {
    int last = parts.size() - 1;
    return last <= 0
        ? String.join("", parts)
        : String.join(", ", parts.subList(0, last)) + " and " + parts.get(last);
  }

  /** Text that the report must leave as typed. */
  static String code(String text) {
    return text.isEmpty() ? "" : "`" + text + "`";
  }

  static String stopped(Trial trial, Example example) {
    return "The run stopped at t = "
        + number(trial.end())
        + " "
        + example.timeUnit()
        + " ("
        + trial.statusWord()
        + ").";
  }

  /** With its trailing zeros, as Table 1 has them. */
  static String threeDigits(double x) {
    String text = Decimals.rounded(x, 3);
    String mantissa = text.replaceFirst("e.*", "");
    int missing = 3 - mantissa.replaceAll("^[-0.]+|\\.", "").length();
    if (x == 0 || missing <= 0) {
      return text;
    }
    return mantissa
        + (mantissa.contains(".") ? "" : ".")
        + "0".repeat(missing)
        + text.substring(mantissa.length());
  }
}
