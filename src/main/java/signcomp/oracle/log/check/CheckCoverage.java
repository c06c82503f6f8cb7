package signcomp.oracle.log.check;

/**
 * How far one check got.
 *
 * @param rows the rows that it could judge, which run from one time to another
 * @param share the part of the log's time that they cover
 * @param detail why it could not be made, or how sharp it was
 */
public record CheckCoverage(
    Subject check,
    String equation,
    Status status,
    long rows,
    double from,
    double to,
    double share,
    LogRemark detail) {
  /** What a log is checked for. All but the last concern the controller alone. */
  public enum Subject {
    CONTROL,
    CONTROLLER_STATES,
    ADAPTATION,
    SCHEDULE,
    LYAPUNOV
  }

  public enum Status {
    PASSED,
    FAILED,
    TOO_COARSE,
    NOT_CHECKED
  }
}
