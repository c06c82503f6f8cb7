package signcomp.oracle.log.track;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Goes through a recording from sample to sample, with the neighbours of each step at hand. */
public final class LogWalk {
  /**
   * Between rows, a state this close to a jump of the law, as a share of its peak, may be on either
   * side of it: that is how a sliding mode looks.
   */
  private static final double NEAR_JUMP = 1e-3;

  /** Noise that only u shows is believed up to this share of the states' peak. */
  private static final double MOST_UNSEEN = 0.01;

  /** A neighbour is looked for this far, past rows that share a time. */
  private static final int AHEAD = 4;

  private final ReplayPremises premises;
  private final Recording recording;
  private final Iterator<double[]> rows;
  private final Predicate<double[]> isSample;
  private final double[] margins;
  private final double[] noise;
  private final List<LogSample> ahead = new ArrayList<>();
  private double @Nullable [] pending;
  private double stepBefore = Double.NaN;
  private @Nullable LogSample earlier;
  private @Nullable LogSample last;

  /** The rows passed over so far because their outputs were held. */
  public long held;

  public LogWalk(ReplayPremises premises) {
    this.premises = premises;
    recording = premises.recording();
    rows = recording.log.rows(recording.rows);
    isSample = recording.held.isPresent() ? recording.held.get().samples() : row -> true;
    margins = new double[recording.columns.size()];
    double[] deviations = new double[margins.length];
    boolean fresh = premises.rig().allows(RigModel.FRESH_READINGS);
    boolean slides = premises.rig().allows(RigModel.BETWEEN_ROWS) && premises.law().jumps;
    double unseen = fresh ? unseenNoise(recording, premises.law()) : 0;
    for (int role : recording.sensors) {
      deviations[role] = Math.max(recording.noise[role], unseen);
      margins[role] += fresh ? recording.converter[role] / 2 : 0;
      margins[role] += slides ? NEAR_JUMP * recording.peak[role] : 0;
    }
    noise = Doubles.max(deviations) > 0 ? deviations : new double[0];
  }

  /** The sensor noise that u shows where the log has cleaner states than the controller had. */
  private static double unseenNoise(Recording recording, LawSignals law) {
    double probe = 0;
    double seen = 0;
    for (int role : recording.sensors) {
      probe = Math.max(probe, MOST_UNSEEN * recording.peak[role]);
      seen = Math.max(seen, recording.noise[role]);
    }
    double[] margins = new double[recording.columns.size()];
    for (int role : recording.sensors) {
      margins[role] = probe;
    }
    double[] row = recording.head.get(recording.head.size() / 2).clone();
    LogSample moved = law.at(row, recording.seconds(row[0]), 0, margins, new double[0]);
    double needed = 0;
    for (int i = 0; i < recording.columns.inputs(); i++) {
      double each = probe * recording.noise[recording.columns.u(i)] / moved.error(law.q + i);
      needed = Double.isFinite(each) ? Math.max(needed, each) : needed;
    }
    return needed > 2 * seen && needed < probe ? needed : 0;
  }

  /** The next step, or null after the last. The first one starts and ends at the first sample. */
  public @Nullable LogStep next() {
    while (ahead.size() <= AHEAD && (rows.hasNext() || pending != null)) {
      read(rows.hasNext() ? rows.next() : null);
    }
    if (ahead.isEmpty()) {
      return null;
    }
    LogSample to = ahead.remove(0);
    LogSample from = last != null && Arrays.equals(last.scales(), to.scales()) ? last : to;
    LogSample before = earlier;
    before =
        before != null && isNeighbour(before, from) && from.number() < to.number() ? before : from;
    LogSample after = to;
    for (int i = ahead.size() - 1; i >= 0; i--) {
      after = isNeighbour(to, ahead.get(i)) ? ahead.get(i) : after;
    }
    LogStep step = new LogStep(premises, before, from, to, after);
    earlier = step.length > 0 ? from : earlier;
    last = to;
    return step;
  }

  /** The time from the first sample to the last one that a step has reached. */
  public double span() {
    return last == null ? 0 : last.t() - recording.seconds(recording.head.get(0)[0]);
  }

  private boolean isNeighbour(LogSample one, LogSample later) {
    return recording.length(one, later) > 0 && Arrays.equals(one.scales(), later.scales());
  }

  /** A row's time has an error that depends on the next, so each waits for that, or for null. */
  private void read(double @Nullable [] next) {
    if (next != null && !isSample.test(next)) {
      held++;
      return;
    }
    double[] row = pending;
    if (row != null) {
      double stepAfter = next == null ? Double.NaN : next[0] - row[0];
      double error = recording.grid.errorAt(row[0], stepBefore, stepAfter, recording.log);
      double t = recording.seconds(row[0]);
      ahead.add(premises.law().at(row, t, recording.seconds(error), margins, noise));
      stepBefore = stepAfter;
    }
    pending = next;
  }
}
