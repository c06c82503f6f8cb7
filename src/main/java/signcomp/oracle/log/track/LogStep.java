package signcomp.oracle.log.track;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import signcomp.number.Interval;

/**
 * What a signal can have done between two samples. Where they are consecutive samples of the
 * controller, it did nothing. Otherwise it follows the line between them, give or take its bend,
 * which the slopes of the neighbouring steps show. No model of the plant is used.
 */
public final class LogStep {
  /** A single reading is within this many times its noise. */
  public static final double OUTLIER = 5;

  /** Where only the states are resolved, a signal stays within this many times its size nearby. */
  private static final double UNRESOLVED = 4;

  /** A signal that may bend by more than this share of its size is not resolved by the rows. */
  private static final double RESOLVED = 0.25;

  /** So few rows can look smooth by chance. */
  private static final int FEW_ROWS = 50;

  /** How far two clocks may differ in rate. */
  private static final double CLOCK_RATE = 1e-3;

  public final LogSample from;
  public final LogSample to;

  /** The difference of the stamps. */
  public final double dt;

  /** The time that most likely passed; 0 for two rows of one instant. */
  public final double length;

  /** The same for the next step, or 0 if there is none. */
  public final double lengthAfter;

  /** Whether the controller did not run between the two. */
  public final boolean consecutive;

  /** Whether nothing carries over: the log starts here, or its numbers change their scale. */
  public final boolean restarts;

  private final ReplayPremises premises;
  private final Recording recording;
  private final LogSample before;
  private final LogSample after;
  private final double lengthBefore;

  /** Whether the control could have changed V by its own size, where smooth rows prove little. */
  private final boolean mayHideMotion;

  /** A sample stands in for a neighbour that it lacks; {@code to} does so for {@code from}. */
  LogStep(
      ReplayPremises premises, LogSample before, LogSample from, LogSample to, LogSample after) {
    this.premises = premises;
    this.before = before;
    this.from = from;
    this.to = to;
    this.after = after;
    recording = premises.recording();
    restarts = from.number() == to.number();
    dt = Math.max(0, to.t() - from.t());
    length = recording.length(from, to);
    lengthBefore = recording.length(before, from);
    lengthAfter = recording.length(to, after);
    boolean isOnePeriod = length < 1.5 * recording.seconds(recording.grid.period());
    consecutive = length == 0 || (premises.rig() == RigModel.STEP_BY_STEP && isOnePeriod);
    int n = recording.columns.n(0);
    int u = recording.columns.u(0);
    double spent = length * (from.value(LawSignals.PSI) + to.value(LawSignals.PSI));
    mayHideMotion =
        !consecutive
            && spent > from.value(LawSignals.V) + to.value(LawSignals.V)
            && (recording.rows < FEW_ROWS || !Arrays.equals(from.cells(), n, u, to.cells(), n, u));
  }

  /**
   * How far a signal may be off the line between the two samples, on average over the step, beyond
   * its noise. A kink needs half of this, and a smooth curve a sixth.
   */
  public double bend(int signal) {
    double scatter =
        from.error(signal) + to.error(signal) + 1.5 * (from.noise(signal) + to.noise(signal));
    return consecutive ? 0 : bend(sample -> sample.value(signal), scatter / 2);
  }

  private double bend(ToDoubleFunction<LogSample> of, double scatter) {
    double change = of.applyAsDouble(to) - of.applyAsDouble(from);
    double back = of.applyAsDouble(from) - of.applyAsDouble(before);
    double on = of.applyAsDouble(after) - of.applyAsDouble(to);
    double bend =
        larger(
            excess(change, back, lengthBefore, scatter), excess(change, on, lengthAfter, scatter));
    // The signs of a wrong and of a right pattern give slopes that an end of the log may hide.
    return lengthBefore == 0 || lengthAfter == 0 ? Math.max(bend, Math.abs(change) / 8) : bend;
  }

  /** How far a change is from what a neighbouring step suggests; NaN if there is none. */
  private double excess(double change, double neighbour, double itsLength, double scatter) {
    double stretch = length / itsLength;
    return Math.max(0, Math.abs(change - neighbour * stretch) - scatter * (1 + stretch)) / 2;
  }

  /** The larger of two numbers, or the one that is known. */
  private static double larger(double x, double y) {
    return Double.isNaN(x) || y > x ? y : x;
  }

  /** The largest size of a signal at the two samples and their neighbours. */
  public double size(int signal) {
    return size(sample -> Math.abs(sample.value(signal)));
  }

  private double size(ToDoubleFunction<LogSample> of) {
    double nearby = larger(of.applyAsDouble(before), of.applyAsDouble(after));
    return Math.max(Math.max(of.applyAsDouble(from), of.applyAsDouble(to)), larger(nearby, 0));
  }

  /** Whether the rows are close enough together to show what a signal with this bend does. */
  public boolean resolves(int signal, double bend) {
    boolean isKnown = Double.isFinite(from.most(signal, 1) + to.most(signal, 1));
    return isKnown && bend <= RESOLVED * size(signal) && !mayHideMotion;
  }

  /** Whether they show what the measured states do, so that no large motion hides between them. */
  private boolean resolvesStates() {
    double bend = 0;
    double size = 0;
    for (int role : recording.sensors) {
      if (recording.log.has(role)) {
        double scatter = to.cellError(role) + 3 * recording.noise[role];
        bend = Math.max(bend, bend(sample -> sample.cell(role), scatter));
        size = Math.max(size, size(sample -> Math.abs(sample.cell(role))));
      }
    }
    return consecutive || (bend <= RESOLVED / 2 * size && !mayHideMotion);
  }

  /** The bend to allow for a signal that the rows do not resolve; NaN for any amount. */
  public double hiddenBend(int signal) {
    return resolvesStates() ? UNRESOLVED * size(signal) : Double.NaN;
  }

  /**
   * How far the integral of a signal with this bend may be from dt times a weighted mean of its two
   * values. An error in a stamp takes from one step what it gives to the next, so only the change
   * of the signal counts here, and the rest once, as {@link #blur}.
   */
  public double slack(int signal, double bend) {
    boolean twoClocks = recording.grid.jitter() > 0 || recording.log.clock.wall();
    double relative = (twoClocks ? CLOCK_RATE : 0) + premises.solverError();
    double size = Math.max(Math.abs(from.value(signal)), Math.abs(to.value(signal)));
    double error = Math.max(from.error(signal), to.error(signal));
    double change = Math.abs(to.value(signal) - from.value(signal));
    // A held row that stands for its sample is late, and so are the states in it.
    double late = isSkewed() && recording.dropsHeldRows() ? 2 * change + 4 * bend : 0;
    return Math.max(dt, length) * (bend + error + relative * size)
        + Math.max(from.jitter(), to.jitter()) * (change + late);
  }

  /** The least integral of a signal that is never negative, under any rule of summation. */
  public double leastIntegral(int signal) {
    double least = dt * Math.min(from.value(signal), to.value(signal));
    double bend = bend(signal);
    return resolves(signal, bend) ? least - slack(signal, bend) : -blur(signal);
  }

  /** The greatest; infinite if the rows do not show it. */
  public double mostIntegral(int signal) {
    double bend = bend(signal);
    double slack = slack(signal, resolves(signal, bend) ? bend : hiddenBend(signal));
    double most = dt * Math.max(from.value(signal), to.value(signal)) + slack;
    return Double.isNaN(most) ? Double.POSITIVE_INFINITY : most;
  }

  /** The noise in such an integral from readings that the log does not show. */
  public double noise(int signal) {
    return consecutive ? 0 : Math.max(dt, length) * Math.max(from.noise(signal), to.noise(signal));
  }

  /** How far the integral of a signal moves within the uncertainty of the later sample's time. */
  public double blur(int signal) {
    double time = to.jitter() + (isSkewed() ? Math.max(length, lengthAfter) : 0);
    return larger(time * (size(signal) + to.error(signal)), 0);
  }

  /** The least value that the controller can have had for a signal at the later sample. */
  public double lowAtEnd(int signal) {
    return -mostAtEnd(signal, -1);
  }

  public double highAtEnd(int signal) {
    return mostAtEnd(signal, 1);
  }

  private double mostAtEnd(int signal, int side) {
    double most = to.most(signal, side);
    if (isSkewed()) {
      double back = side * (from.value(signal) - to.value(signal));
      double on = lengthAfter == 0 ? -back : side * (after.value(signal) - to.value(signal));
      back = restarts ? -on : back;
      // At a kink or a peak, the extreme lies between the rows.
      most += Math.max(0, Math.max(back, on)) + Math.abs(back + on) / 2;
    }
    return most + (premises.rig().allows(RigModel.FRESH_READINGS) ? OUTLIER * to.noise(signal) : 0);
  }

  /** The values of a signal that is never negative, anywhere in the step. */
  public Interval range(int signal) {
    double bend = bend(signal);
    // A range is of use even where it is too wide to pin an integral.
    boolean shows = resolves(signal, bend / 2);
    double low = shows ? larger(-mostWithin(signal, -1, bend), 0) : 0;
    double high = shows ? mostWithin(signal, 1, bend) : Double.NaN;
    return new Interval(low, high >= low ? high : Double.POSITIVE_INFINITY);
  }

  private double mostWithin(int signal, int side, double bend) {
    double noise = consecutive ? 0 : OUTLIER * Math.max(from.noise(signal), to.noise(signal));
    double ends = Math.max(from.most(signal, side), to.most(signal, side));
    return Math.max(mostAtEnd(signal, side), ends + noise + bend)
        + premises.solverError() * size(signal);
  }

  private boolean isSkewed() {
    return premises.rig().allows(RigModel.SKEWED_READINGS);
  }
}
