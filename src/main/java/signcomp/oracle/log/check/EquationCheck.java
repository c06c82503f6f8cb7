package signcomp.oracle.log.check;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import signcomp.oracle.log.check.CheckCoverage.Status;
import signcomp.oracle.log.check.CheckCoverage.Subject;
import signcomp.oracle.log.check.LogRemark.Topic;
import signcomp.oracle.log.check.LogViolation.Amount;
import signcomp.oracle.log.check.LogViolation.Comparison;
import signcomp.oracle.log.read.LogColumns;
import signcomp.oracle.log.read.LogTable;
import signcomp.oracle.log.track.LawSignals;
import signcomp.oracle.log.track.LogSample;
import signcomp.oracle.log.track.Recording;
import signcomp.oracle.log.track.ReplayPremises;

/** What every check of a log keeps: how much it has covered so far, and what it has found. */
abstract class EquationCheck {
  /** The part of the log's time that must be judged for a check to pass. */
  static final double ENOUGH = 0.5;

  /** A chart shows so many rows before a violation, and after it. */
  private static final int ROWS_BEFORE = 60;

  private static final int ROWS_AFTER = 20;

  final Subject subject;
  final String equation;
  final ReplayPremises premises;
  final Recording recording;
  final LawSignals law;
  final LogTable log;
  final LogColumns columns;

  /** The first only. */
  Optional<LogViolation> violation = Optional.empty();

  /** Why the check cannot be made. */
  LogRemark obstacle = Topic.NONE.with();

  /** Why the rows that were judged are not enough. */
  Topic doubt = Topic.NONE;

  /** What is likeliest to keep rows from being judged. */
  Topic hindrance = Topic.ROWS_TOO_FAR_APART;

  /** Whether to keep the comparisons for a chart. */
  boolean plots;

  /** The numbers of reals that were out of range. */
  long tooHigh;

  long tooLow;

  private final Deque<Comparison> near = new ArrayDeque<>();
  private long rows;
  private double first;
  private double last;
  private double time;

  EquationCheck(Subject subject, String equation, ReplayPremises premises) {
    this.subject = subject;
    this.equation = equation;
    this.premises = premises;
    recording = premises.recording();
    law = premises.law();
    log = recording.log;
    columns = log.columns;
  }

  /** Says why the check cannot be made, unless a reason has been given. */
  final void prevent(LogRemark why) {
    obstacle = applies() ? why : obstacle;
  }

  /** The same if any of these columns are lacking. */
  final void needs(List<String> lacking) {
    if (!lacking.isEmpty()) {
      prevent(Topic.LACKS_COLUMNS.with(lacking));
    }
  }

  final boolean applies() {
    return obstacle.topic() == Topic.NONE;
  }

  /** Counts a row, and the step of length dt before it, as judged. */
  final void judged(LogSample at, double dt) {
    first = rows++ == 0 ? at.t() - dt : first;
    last = at.t();
    time += dt;
  }

  final void plot(LogSample at, String quantity, Amount range, double found) {
    if (plots && (violation.isEmpty() || at.number() <= violation.get().row() + ROWS_AFTER)) {
      near.add(new Comparison(quantity, at.number(), at.t(), range, found));
      while (violation.isEmpty() && near.getFirst().row() < at.number() - ROWS_BEFORE) {
        near.removeFirst();
      }
    }
  }

  /** Records a real that lies outside what the check's equation allows. */
  final void fail(LogSample at, String quantity, Amount expected, double found, LogRemark cause) {
    tooHigh += found > expected.high() ? 1 : 0;
    tooLow += found < expected.low() ? 1 : 0;
    fail(at, equation, quantity, expected, found, cause);
  }

  final void fail(
      LogSample at, String source, String name, Amount expected, double found, LogRemark why) {
    if (violation.isEmpty()) {
      violation =
          Optional.of(new LogViolation(subject, at, source, name, expected, found, why, near));
    }
  }

  final long misses() {
    return tooHigh + tooLow;
  }

  /** Whether it has failed repeatedly and to both sides, as a solver does and few mistakes do. */
  final boolean wanders() {
    return 20 * Math.min(tooHigh, tooLow) >= misses() && misses() >= 3;
  }

  /** Whether it has failed many times, and always to one side, as no solver does. */
  final boolean drifts() {
    return Math.min(tooHigh, tooLow) == 0 && misses() >= 10;
  }

  /** Ends the check, and returns how sharp it was, should it pass. */
  LogRemark finish() {
    return Topic.NONE.with();
  }

  /** The outcome, on a log that spans this much time. */
  final CheckCoverage coverage(double span) {
    LogRemark sharpness = finish();
    double share = span > 0 ? Math.min(1, time / span) : Math.min(1, rows);
    Topic flaw = share < ENOUGH ? hindrance : doubt;
    if (violation.isEmpty() && !applies()) {
      return new CheckCoverage(subject, equation, Status.NOT_CHECKED, 0, 0, 0, 0, obstacle);
    }
    Status status = flaw == Topic.NONE ? Status.PASSED : Status.TOO_COARSE;
    LogRemark detail = flaw == Topic.NONE ? sharpness : flaw.with();
    if (violation.isPresent()) {
      status = Status.FAILED;
      detail = Topic.NONE.with();
    }
    return new CheckCoverage(subject, equation, status, rows, first, last, share, detail);
  }
}
