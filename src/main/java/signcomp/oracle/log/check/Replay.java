package signcomp.oracle.log.check;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import signcomp.io.Progress;
import signcomp.oracle.log.check.CheckCoverage.Status;
import signcomp.oracle.log.check.CheckCoverage.Subject;
import signcomp.oracle.log.check.LogRemark.Topic;
import signcomp.oracle.log.read.LogColumns;
import signcomp.oracle.log.track.LogStep;
import signcomp.oracle.log.track.LogWalk;
import signcomp.oracle.log.track.ReplayPremises;
import signcomp.simulation.model.SchedulerSpec;

/** One pass of every check of the controller over a recording, under one set of premises. */
final class Replay {
  final ReplayPremises premises;
  final ControlCheck control;
  final IntegralCheck adaptation;
  final ScheduleCheck schedule;
  final LogWalk walk;

  /** Those that the scenario calls for. */
  final List<EquationCheck> checks;

  /** What each of them came to, once the replay has run. */
  List<CheckCoverage> coverage = List.of();

  long samples;
  private final IntegralCheck controllerStates;

  Replay(ReplayPremises premises) {
    this.premises = premises;
    SchedulerSpec spec = premises.scheduler();
    LogColumns columns = premises.recording().columns;
    boolean listed = spec.order().isPresent();
    walk = new LogWalk(premises);
    control = new ControlCheck(premises);
    controllerStates = new IntegralCheck(Subject.CONTROLLER_STATES, "(4)", premises);
    adaptation = new IntegralCheck(Subject.ADAPTATION, listed ? "(12)" : "(11)", premises);
    String ours = (listed ? "reset" : "coordinated") + " scheduler (ours)";
    String cells = listed ? "(28), (29)" : "(19), (20)";
    schedule =
        switch (spec.readout()) {
          case NONE -> new IdealCheck(premises);
          case LENGTH_LEFT -> new LengthCheck(ours, premises);
          case THETA, THETA_PER_CHANNEL -> new ThresholdCheck(cells, premises);
        };
    boolean showsSigns = control.applies() || control.log.hasAny(columns.n(0), columns.inputs());
    boolean showsLength = schedule instanceof LengthCheck && control.log.has(columns.theta(0));
    if (!showsSigns && !showsLength) {
      schedule.obstacle = Topic.SIGNS_NOT_SHOWN.with();
    }
    checks =
        Stream.of(control, controllerStates, adaptation, schedule)
            .filter(check -> !(check instanceof IntegralCheck integral && integral.count == 0))
            .toList();
  }

  /** Goes through the log, and stops {@code aftermath} samples after the first violation. */
  Replay run(long aftermath, Progress progress) {
    long sinceFailure = 0;
    for (LogStep step = walk.next(); step != null; step = walk.next()) {
      if (++samples % 4096 == 0) {
        progress.report("checking the log", (double) samples / (double) premises.recording().rows);
      }
      int[] shown = control.judge(step);
      controllerStates.judge(step);
      adaptation.judge(step);
      schedule.judge(step, shown);

      if (hasFailed() && ++sinceFailure > aftermath) {
        break;
      }
    }

    coverage = checks.stream().map(check -> check.coverage(walk.span())).toList();
    return this;
  }

  boolean hasFailed() {
    return checks.stream().anyMatch(check -> check.violation.isPresent());
  }

  /** The first of each check, the earliest first. */
  List<LogViolation> violations() {
    return checks.stream()
        .flatMap(check -> check.violation.stream())
        .sorted(Comparator.comparingLong(LogViolation::row))
        .toList();
  }

  /** The row of the first violation; beyond every row if there is none. */
  long reach() {
    return hasFailed() ? violations().get(0).row() : Long.MAX_VALUE;
  }

  /** Whether nothing failed, something passed, and the log is not too coarse. */
  boolean conforms() {
    boolean passed = coverage.stream().anyMatch(each -> each.status() == Status.PASSED);
    return !hasFailed() && passed && !isTooCoarse();
  }

  /** Whether it is too coarse for any check but that of u. */
  boolean isTooCoarse() {
    return coverage.stream().skip(1).anyMatch(each -> each.status() == Status.TOO_COARSE);
  }

  /** Whether the rows have shown themselves to be the single steps of a sampled controller. */
  boolean showsEulerSteps() {
    return adaptation.showsEulerSteps || controllerStates.showsEulerSteps;
  }

  /** Whether u, and θ or ν under Euler's rule, fit every row. */
  boolean confirmsEverySample() {
    return control.violation.isEmpty()
        && Stream.of(adaptation, controllerStates)
            .anyMatch(check -> check.violation.isEmpty() && check.showsEulerSteps);
  }

  /** Whether u fits every row, and ℓ falls too slowly, which no unseen sample could cause. */
  boolean lagsOnSingleSamples() {
    return control.violation.isEmpty()
        && schedule instanceof LengthCheck length
        && length.lagsOnSingleSamples();
  }
}
