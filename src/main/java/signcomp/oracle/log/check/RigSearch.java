package signcomp.oracle.log.check;

import java.util.Optional;
import signcomp.io.Progress;
import signcomp.oracle.log.track.LawSignals;
import signcomp.oracle.log.track.Recording;
import signcomp.oracle.log.track.ReplayPremises;
import signcomp.oracle.log.track.RigModel;

/**
 * How a recording fares under the published laws, from the simplest account of its rig on.
 *
 * @param strict the replay step by step
 * @param best the first replay that has no violation, or else the one that got furthest
 * @param loosest the last replay that the log gave reason for
 */
record RigSearch(Replay strict, Replay best, Replay loosest) {
  /** The samples read after the first violation, for other checks to fail and constants to show. */
  static final int AFTERMATH = 50_000;

  /** The first replay is expected to fail on many correct logs, so it gives up sooner. */
  private static final int SHORT_AFTERMATH = 1000;

  /** A logger with readings of its own misses u at many rows. A few misses are faults. */
  private static final int MANY_MISSES = 10;

  /** Takes the stamps for the times of the samples, unless that fails and the rows look stale. */
  static RigSearch of(Recording recording, LawSignals law, double tolerance, Progress progress) {
    RigSearch timely = asStamped(recording, law, tolerance, progress);
    if (!timely.best.hasFailed() || !StaleRows.showIn(timely.best)) {
      return timely;
    }
    RigSearch stale =
        climb(new ReplayPremises(recording.withStaleRows(), law), tolerance, progress);
    return stale.best.reach() > timely.best.reach() ? stale : timely;
  }

  /** Tries every row as a sample, and then, if outputs repeat, only the rows where they change. */
  private static RigSearch asStamped(
      Recording recording, LawSignals law, double tolerance, Progress progress) {
    RigSearch all = climb(new ReplayPremises(recording, law), tolerance, progress);
    boolean settled = all.best.conforms() && all.trustsReadings();
    Optional<Recording> sampled = settled ? Optional.empty() : recording.withoutHeldRows();
    if (sampled.isEmpty()) {
      return all;
    }
    RigSearch held = climb(new ReplayPremises(sampled.get(), law), tolerance, progress);
    // Where u fits the first row of every hold, the other rows' misses are no reason for leeway.
    if (held.trustsReadings() && !all.trustsReadings() && held.best.hasFailed()) {
      return held;
    }
    boolean better = held.best.conforms() || held.best.reach() > all.best.reach();
    return better && !all.best.conforms() ? held : all;
  }

  /** Whether the logged states were taken for those that the controller read. */
  private boolean trustsReadings() {
    return !loosest.premises.rig().allows(RigModel.FRESH_READINGS);
  }

  /** Each account of the rig is tried only if the log shows a reason for it. */
  private static RigSearch climb(ReplayPremises premises, double tolerance, Progress progress) {
    Recording recording = premises.recording();
    Replay strict = new Replay(premises).run(SHORT_AFTERMATH, progress);
    // Where a column confirms every row as one sample, no other account can excuse the rest.
    if (!strict.hasFailed()
        || strict.lagsOnSingleSamples()
        || (strict.showsEulerSteps()
            && new Replay(premises).run(AFTERMATH, progress).confirmsEverySample())) {
      return new RigSearch(strict, strict, strict);
    }
    Replay best = strict;
    Replay last = strict;
    long misses = 0;
    boolean held = recording.dropsHeldRows();
    boolean lacksU = !strict.control.applies();
    for (RigModel rig : RigModel.values()) {
      boolean mayMiss = held ? misses > 0 || lacksU : misses >= MANY_MISSES;
      boolean reason =
          switch (rig) {
            case STEP_BY_STEP -> false;
            case BETWEEN_ROWS -> true;
            case SINGLE_PRECISION -> !strict.showsEulerSteps() && recording.mayBeSingle();
            case FRESH_READINGS -> mayMiss || lacksU || (misses > 0 && recording.hasConverter());
            case SKEWED_READINGS -> mayMiss && (held || last.control.misses() > 0);
          };
      if (best.hasFailed() && reason) {
        last = new Replay(premises.on(rig, tolerance)).run(AFTERMATH, progress);
        misses = Math.max(misses, last.control.misses());
        boolean blamesLess =
            last.reach() == best.reach() && last.violations().size() < best.violations().size();
        best = last.reach() > best.reach() || blamesLess ? last : best;
      }
    }
    return new RigSearch(strict, best, last);
  }
}
