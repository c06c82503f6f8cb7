package signcomp.report.text.log;

import java.math.BigDecimal;
import java.util.List;
import signcomp.expression.Spelling;
import signcomp.io.Decimals;
import signcomp.number.Lists;
import signcomp.oracle.log.check.CheckCoverage.Subject;
import signcomp.oracle.log.check.LogRemark;
import signcomp.oracle.log.check.LogRemark.Topic;
import signcomp.oracle.log.check.LogViolation;
import signcomp.oracle.log.check.LogViolation.Amount;
import signcomp.oracle.log.read.LogTable;

/** The words for a violation, and for each remark on a log. */
final class RemarkText {
  private static final int FOUND_DIGITS = 14;

  /** A number beyond a double's range is kept to this many digits. */
  private static final int SCALED_DIGITS = 9;

  private RemarkText() {}

  static String of(LogViolation violation) {
    return "Row %s (line %s), t = %s, %s: %s should be %s, but is %s; %s."
        .formatted(
            violation.row(),
            LogTable.line(violation.at().cells()),
            Decimals.full(violation.at().t()),
            violation.equation(),
            violation.quantity(),
            (violation.check() == Subject.LYAPUNOV ? "at most " : "") + expected(violation),
            found(violation),
            of(violation.cause()));
  }

  /** With one digit more than the ends of its range share. */
  static String expected(LogViolation violation) {
    Amount range = violation.expected();
    double size = Math.max(Math.abs(range.low()), Math.abs(range.high()));
    double shared = Math.log10(size / (range.high() - range.low()));
    boolean isRange = Double.isFinite(shared) && shared > 0;
    return number(range, isRange ? (int) Math.max(4, Math.min(12, shared + 2)) : SCALED_DIGITS);
  }

  static String found(LogViolation violation) {
    return number(new Amount(violation.found(), violation.expected().scale()), FOUND_DIGITS);
  }

  /** The middle of a range, or the one end that it has. */
  private static String number(Amount range, int digits) {
    double low = Double.isFinite(range.low()) ? range.low() : range.high();
    double high = Double.isFinite(range.high()) ? range.high() : low;
    if (!Double.isFinite(low)) {
      return "unknown";
    }
    BigDecimal middle = new BigDecimal(low / 2 + high / 2).scaleByPowerOfTen(range.scale());
    return Decimals.rounded(middle, range.scale() == 0 ? digits : Math.min(digits, SCALED_DIGITS));
  }

  static String of(LogRemark remark) {
    return template(remark.topic())
        .formatted(Lists.map(remark.values(), RemarkText::word).toArray());
  }

  /** An amount has six digits, and a share is a percentage, rounded up. */
  private static String word(Object value) {
    if (value instanceof Amount amount) {
      boolean isOpen = Double.isFinite(amount.low()) && !Double.isFinite(amount.high());
      return (isOpen ? "at least " : "") + number(amount, 6);
    }
    if (value instanceof Double share) {
      return new BigDecimal(Decimals.up(100 * share, 1)).toPlainString() + "%";
    }
    if (value instanceof List<?> names) {
      return Spelling.list(names.stream().map(String::valueOf).toList());
    }
    return value instanceof LogRemark remark ? of(remark) : value.toString();
  }

  private static String template(Topic topic) {
    return switch (topic) {
      case NONE -> "";
      case CONTROL -> "u is N·q at the row's own state";
      case CONTROL_OR_SATURATED -> "u is N·q at the row's own state, before or after saturation";
      case CONTROL_ON_AVERAGE -> "u has kept to one side of N·q for longer than noise can explain";
      case CONTROLLER_STATE ->
          "a state of the controller moves at the rate f2, also through a switch";
      case THETA_START -> "the states are at their stated start, where θ is the scenario's theta0";
      case THETA_NEGATIVE -> "θ is never negative";
      case THETA_FALLS -> "θ never falls";
      case THETA_TOO_FAST -> "θ grows faster than %s along the logged states";
      case THETA_TOO_SLOW -> "θ grows more slowly than %s along the logged states";
      case THRESHOLD_PASSED -> "N has not followed θ past this threshold";
      case LENGTH ->
          "the length ℓ runs down as Ψ is spent, never exceeds its cap, and returns to the cap on reaching 0";
      case SIGN_VALUE -> "each N_i is -1 or +1";
      case SIGN_OF_CELL -> "%s is %s, in cell %s, which runs from %s to %s";
      case SIGN_OF_SUMMED_CELL ->
          "%s, summed from the states, is about %s, in cell %s, which runs from %s to %s";
      case SIGN_OF_LENGTH ->
          "the length ℓ is about %s of at most %s, and N moves to the next pattern when ℓ reaches 0";
      case SIGN_OF_PLANT -> "the ideal scheduler applies the scenario's S";
      case V_WITH_RIGHT_SIGNS -> "where N = S, V falls at least at the rate W";
      case V_WITH_WRONG_SIGNS ->
          "V grows at most at the rate 2·Σψ_i − W, summed over the wrong channels";
      case LACKS_COLUMNS -> "the log has no %s";
      case SIGNS_NOT_SHOWN -> "the log has no N, nor u with the states";
      case STARTS_TOO_LATE -> "the log has no theta, and does not show the start to sum it from";
      case SHIFTS_HIDDEN -> "the log has no switch, and the tail shifts before it are unknown";
      case SCENARIO_HAS_NO_W -> "the scenario has no W";
      case SCENARIO_HAS_NO_SIGNS -> "the scenario has no [signs]";
      case BEYOND_DOUBLES -> "the numbers are beyond the range of a double";
      case ROWS_TOO_FAR_APART -> "the rows are too far apart, or have too few digits";
      case GROWS_UNSEEN -> "θ does most of its growing where the rows are too far apart";
      case RATE_NOT_PINNED -> "the rows and digits do not pin the rate of θ to within 10%%";
      case SUM_TOO_UNCERTAIN -> "theta, summed from the states, is too uncertain; log it";
      case NOISE_HIDES_CELLS ->
          "the rows do not fit step by step, and between them noise could hide whole cells";
      case RATE_PINNED -> "γ confirmed to ±%s";
      case SHARPEST_RATE_PINNED -> "γ confirmed to ±%s in the sharpest channel";
      case ONE_SWITCH -> "1 switch";
      case SWITCHES -> "%s switches";
      case SWITCHES_AFTER_SHIFTS -> "%s; the tail shifts before the log are unknown";
      case NOT_FINITE ->
          "Row %s has a value that is not finite, which cannot be judged. Look for an overflow or a division by zero, or leave the cell empty if it has no value.";
      case NOTHING_CHECKED -> "Nothing could be checked. Log the columns %s.";
      case TOO_COARSE ->
          "Nothing is wrong where the log could be judged, but it is too coarse for a verdict. Log more rows, digits or columns.";
      case ROUGH_SOLVER ->
          "From row %s on, %s departs from %s, but by no more than a rough solver can. If yours runs at a tolerance such as 1e-3, tighten it to 1e-8 and log again, or allow for it with --tolerance.";
      case OTHER_UNIT ->
          "The log conforms if the unit of its times is %1$s. If it is, add --time-unit %1$s.";
      case CLOCK_UNKNOWN ->
          "The log departs from the law, but the law depends on t, and the log starts in mid-run with a clock of its own. Log the controller's t.";
      case SEVERAL_MISTAKES_FIT ->
          "Several known mistakes would fit this log, and yours may be none of them, so none is named. A run with more switches, or conform, can tell them apart.";
    };
  }
}
