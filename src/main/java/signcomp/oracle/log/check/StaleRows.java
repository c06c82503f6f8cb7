package signcomp.oracle.log.check;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import signcomp.oracle.log.track.LawSignals;
import signcomp.oracle.log.track.LogSample;
import signcomp.oracle.log.track.LogStep;
import signcomp.oracle.log.track.LogWalk;
import signcomp.oracle.log.track.Recording;
import signcomp.oracle.log.track.RigModel;

/**
 * Looks for the mark of a logger that copies the controller's latest sample at a pace of its own.
 * Now and then a step between its rows spans one sample more than usual, or one fewer, so θ, ℓ or ν
 * moves by an odd amount between two steps that are alike. A wrong law changes its rate smoothly.
 */
final class StaleRows {
  /**
   * An odd step is off by at least this share of a step, and its neighbours by this share of it.
   */
  private static final double CLEAR = 0.1;

  /** The usual step is off by up to half, and an odd one by a whole step; both have a margin. */
  private static final double USUAL_OFF = 0.55;

  private static final double ODD_OFF = 1.2;

  /** By what share a column's change over a step exceeds the integral of its rate. */
  private record Excess(double share, double error) {
    boolean isOddBetween(Excess before, Excess after) {
      double jump = Math.abs(share - before.share);
      return Math.abs(before.share) < USUAL_OFF
          && Math.abs(share) < ODD_OFF
          && jump > CLEAR + error
          && Math.abs(after.share - before.share) < CLEAR * jump;
    }
  }

  private StaleRows() {}

  /** Whether the mark shows in the rows up to soon after this replay's first violation. */
  static boolean showIn(Replay failed) {
    Recording recording = failed.premises.recording();
    int thetas = recording.columns.thetas();
    boolean isLength = failed.schedule instanceof LengthCheck;
    List<Excess> earlier = Collections.nCopies(thetas + recording.nus, new Excess(0, 0));
    List<Excess> last = earlier;
    long end = failed.reach() + RigSearch.AFTERMATH;
    LogWalk walk = new LogWalk(failed.premises.on(RigModel.BETWEEN_ROWS, 0));
    for (LogStep step = walk.next(); step != null && step.to.number() < end; step = walk.next()) {
      List<Excess> next = new ArrayList<>();
      for (int i = 0; i < thetas; i++) {
        int role = recording.columns.theta(i);
        next.add(isLength ? ofLength(step, role) : of(step, role, LawSignals.RATE + i));
      }
      for (int i = 0; i < recording.nus; i++) {
        next.add(of(step, recording.firstNu + i, failed.premises.law().f2 + i));
      }
      for (int i = 0; i < next.size(); i++) {
        if (last.get(i).isOddBetween(earlier.get(i), next.get(i))) {
          return true;
        }
      }
      earlier = last;
      last = step.length > 0 ? next : last;
    }
    return false;
  }

  private static Excess of(LogStep step, int role, int rate) {
    double change = step.to.cell(role) - step.from.cell(role);
    return excess(step, rate, change, 2 * step.to.cellError(role));
  }

  /** On its cap ℓ follows V, noise and all, so only a step that leaves it as it was tells. */
  private static Excess ofLength(LogStep step, int role) {
    LogSample at = step.to;
    double level = at.cell(role) + at.value(LawSignals.FLOOR);
    double fall = step.from.cell(role) + step.from.value(LawSignals.FLOOR) - level;
    double error = 2 * (at.cellError(role) + at.error(LawSignals.FLOOR));
    boolean capped = fall != 0 && level + error > -at.most(LawSignals.CEILING, -1);
    return excess(step, LawSignals.RATE, fall, capped ? Double.POSITIVE_INFINITY : error);
  }

  private static Excess excess(LogStep step, int rate, double change, double error) {
    double integral = step.length * (step.from.value(rate) + step.to.value(rate)) / 2;
    double unknown = step.length * step.to.error(rate) + LogStep.OUTLIER * step.noise(rate);
    return new Excess(change / integral - 1, (error + unknown) / Math.abs(integral));
  }
}
