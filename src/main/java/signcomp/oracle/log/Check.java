package signcomp.oracle.log;

import java.util.List;
import java.util.Optional;
import signcomp.expression.Spelling;

/** One of the things that a log is checked for, with what it has covered and found so far. */
final class Check {
  /** Sees every comparison, to plot it. */
  @FunctionalInterface
  interface Watcher {
    Watcher NONE = (quantity, row, allowed, found) -> {};

    void see(String quantity, Row row, Span allowed, Span found);
  }

  static final String CONTROL = "control";
  static final String ADAPTATION = "adaptation";
  static final String SCHEDULE = "schedule";
  static final String LYAPUNOV = "lyapunov";

  /** The part of the log's time that must be judged for a check to pass. */
  private static final double ENOUGH = 0.5;

  private static final int DIGITS = 14;

  final String name;
  final Watcher watcher;
  private final String equation;

  /** What the log lacks for this check; empty if nothing. */
  private final String lack;

  private Optional<Violation> violation = Optional.empty();
  private long tooHigh;
  private long tooLow;
  private long rows;
  private double first;
  private double last;
  private double time;
  private String hindrance = "the rows are too far apart, or have too few digits";
  private String doubt = "";
  private String remark = "";

  Check(String name, String equation, String lack, Watcher watcher) {
    this.name = name;
    this.equation = equation;
    this.lack = lack;
    this.watcher = watcher;
  }

  /** What a check says when these columns are missing. */
  static String needs(List<String> columns) {
    return columns.isEmpty() ? "" : "the log has no " + Spelling.list(columns);
  }

  boolean applies() {
    return lack.isEmpty();
  }

  Optional<Violation> violation() {
    return violation;
  }

  /** Counts a row, and the step of length dt before it, as judged. */
  void judged(Row row, double dt) {
    first = rows++ == 0 ? row.t - dt : first;
    last = row.t;
    time += dt;
  }

  /** Says why the rows judged are not enough. */
  void doubt(String why) {
    doubt = why;
  }

  /** Says what is likeliest to keep rows from being judged. */
  void hinderedBy(String what) {
    hindrance = what;
  }

  void remark(String text) {
    remark = text;
  }

  /** Records a real that lies outside what is allowed, unless something failed before. */
  void fail(Row row, String source, String quantity, Span expected, Span found, String cause) {
    tooHigh += expected.isBelow(found) ? 1 : 0;
    tooLow += found.isBelow(expected) ? 1 : 0;
    if (violation.isEmpty()) {
      String shown = expected.text(shownDigits(expected));
      violation =
          Optional.of(
              new Violation(
                  name,
                  row.number,
                  row.line,
                  row.t,
                  source,
                  quantity,
                  shown,
                  found.text(DIGITS),
                  false,
                  cause));
    }
  }

  /** The same for a sign. */
  void failSign(Row row, String source, int channel, int expected, int found, String cause) {
    if (violation.isEmpty()) {
      violation =
          Optional.of(
              new Violation(
                  name,
                  row.number,
                  row.line,
                  row.t,
                  source,
                  "N" + (channel + 1),
                  Integer.toString(expected),
                  Integer.toString(found),
                  true,
                  cause));
    }
  }

  /**
   * Whether it has failed repeatedly and to both sides, as with a solver's error and unlike most
   * mistakes.
   */
  boolean wanders() {
    return Math.min(tooHigh, tooLow) >= 1 && tooHigh + tooLow >= 3;
  }

  /** One digit more than a span's ends share. */
  private static int shownDigits(Span span) {
    double shared = (span.size().logHigh() - span.width().logHigh()) / Math.log(10);
    return span.isBounded() && shared > 0 ? (int) Math.max(4, Math.min(12, shared + 2)) : 9;
  }

  /** The outcome, on a log that spans this much time. */
  Coverage coverage(double span) {
    double share = rows == 0 ? 0 : span > 0 ? Math.min(1, time / span) : 1;
    String why = share < ENOUGH ? hindrance : doubt;
    Coverage.Status status =
        violation.isPresent()
            ? Coverage.Status.FAILED
            : !applies()
                ? Coverage.Status.NOT_CHECKED
                : why.isEmpty() ? Coverage.Status.PASSED : Coverage.Status.TOO_COARSE;
    String detail =
        switch (status) {
          case FAILED -> "";
          case NOT_CHECKED -> lack;
          case TOO_COARSE -> why;
          case PASSED -> remark;
        };
    return applies()
        ? new Coverage(name, equation, status, rows, first, last, share, detail)
        : new Coverage(name, equation, status, 0, 0, 0, 0, detail);
  }
}
