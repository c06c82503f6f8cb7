package signcomp.oracle.log.check;

import java.util.List;

/** Something to say about a log, with the names, counts and amounts that its topic mentions. */
public record LogRemark(Topic topic, List<Object> values) {
  /** What can be said; the report has the sentence for each. */
  public enum Topic {
    NONE,

    // The rule that a violation breaks.
    CONTROL,
    CONTROL_OR_SATURATED,
    CONTROL_ON_AVERAGE,
    CONTROLLER_STATE,
    THETA_START,
    THETA_NEGATIVE,
    THETA_FALLS,
    THETA_TOO_FAST,
    THETA_TOO_SLOW,
    THRESHOLD_PASSED,
    LENGTH,
    SIGN_VALUE,
    SIGN_OF_CELL,
    SIGN_OF_SUMMED_CELL,
    SIGN_OF_LENGTH,
    SIGN_OF_PLANT,
    V_WITH_RIGHT_SIGNS,
    V_WITH_WRONG_SIGNS,

    // Why a check could not be made, or how sharp it was.
    LACKS_COLUMNS,
    SIGNS_NOT_SHOWN,
    STARTS_TOO_LATE,
    SHIFTS_HIDDEN,
    SCENARIO_HAS_NO_W,
    SCENARIO_HAS_NO_SIGNS,
    BEYOND_DOUBLES,
    ROWS_TOO_FAR_APART,
    GROWS_UNSEEN,
    RATE_NOT_PINNED,
    SUM_TOO_UNCERTAIN,
    NOISE_HIDES_CELLS,
    RATE_PINNED,
    SHARPEST_RATE_PINNED,
    ONE_SWITCH,
    SWITCHES,
    SWITCHES_AFTER_SHIFTS,

    // What stands in the way of a verdict, or of a diagnosis.
    NOT_FINITE,
    NOTHING_CHECKED,
    TOO_COARSE,
    ROUGH_SOLVER,
    OTHER_UNIT,
    CLOCK_UNKNOWN,
    SEVERAL_MISTAKES_FIT;

    LogRemark with(Object... values) {
      return new LogRemark(this, List.of(values));
    }
  }
}
