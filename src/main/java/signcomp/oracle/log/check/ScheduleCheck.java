package signcomp.oracle.log.check;

import org.checkerframework.checker.nullness.qual.Nullable;
import signcomp.number.Interval;
import signcomp.oracle.log.check.CheckCoverage.Subject;
import signcomp.oracle.log.check.LogRemark.Topic;
import signcomp.oracle.log.check.LogViolation.Amount;
import signcomp.oracle.log.track.LogSample;
import signcomp.oracle.log.track.LogStep;
import signcomp.oracle.log.track.ReplayPremises;

/**
 * Follows a scheduler along a log, and checks the signs that the log shows against it. N may follow
 * a crossing at once or one row later. Signs come as an array over all inputs, with 0 for unknown.
 */
abstract class ScheduleCheck extends EquationCheck {
  final PatternOrder order = new PatternOrder(premises);

  /** The switches that the log has shown, and the scheduler has agreed with, so far. */
  long switches;

  /** The factor on λ0 that would put a first threshold where the log has its first switch. */
  Interval firstSwitch = Interval.ALL;

  /** The latest step before this one that took time; null after a restart. */
  private @Nullable LogStep lastStep;

  ScheduleCheck(String equation, ReplayPremises premises) {
    super(Subject.SCHEDULE, equation, premises);
  }

  /** {@code shown} is N at the step's last row. */
  abstract void follow(LogStep step, int[] shown);

  final void judge(LogStep step, int[] shown) {
    for (int i = 0; i < shown.length; i++) {
      double logged = step.to.cell(columns.n(i));
      String name = columns.names().get(columns.n(i));
      plot(step.to, name, new Amount(Double.NaN, 0), shown[i] == 0 ? logged : shown[i]);
      if (step.to.sign(columns.n(i)) == 0 && !Double.isNaN(logged)) {
        Amount nearest = new Amount(logged < 0 ? -1 : 1, 0);
        fail(step.to, "(8)", name, nearest, logged, Topic.SIGN_VALUE.with());
      }
    }
    lastStep = step.restarts ? null : lastStep;
    if (applies()) {
      follow(step, shown);
    }
    lastStep = step.length > 0 ? step : lastStep;
  }

  final LogRemark counted() {
    return switches == 1 ? Topic.ONE_SWITCH.with() : Topic.SWITCHES.with(switches);
  }

  /** The step in which a switch may have come that shows a row late. */
  final LogStep before(LogStep step) {
    return lastStep == null ? step : lastStep;
  }

  /** Records the first channel that shows another sign than it should. */
  final void failSigns(LogSample at, String source, int[] signs, int[] shown, LogRemark cause) {
    for (int i = 0; i < signs.length; i++) {
      if (signs[i] * shown[i] < 0) {
        fail(at, source, "N" + (i + 1), new Amount(signs[i], 0), shown[i], cause);
      }
    }
  }
}
