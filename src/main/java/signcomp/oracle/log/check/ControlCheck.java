package signcomp.oracle.log.check;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import signcomp.number.DoubleArithmetic;
import signcomp.number.Vector;
import signcomp.oracle.log.check.CheckCoverage.Subject;
import signcomp.oracle.log.check.LogRemark.Topic;
import signcomp.oracle.log.check.LogViolation.Amount;
import signcomp.oracle.log.read.WideCells;
import signcomp.oracle.log.track.LogSample;
import signcomp.oracle.log.track.LogStep;
import signcomp.oracle.log.track.ReplayPremises;
import signcomp.oracle.log.track.ReplayPremises.Variant;
import signcomp.oracle.log.track.RigModel;
import signcomp.oracle.log.track.RunningSum;
import signcomp.oracle.mistake.Laws;

/** Checks (8) at each row, and reads N from the row: from its own columns, or the sign of u. */
final class ControlCheck extends EquationCheck {
  /** Rounding in B0⁺ leaks this much of the largest command into the others. */
  private static final double LEAK = 1e-9;

  /** A row counts as judged if u is pinned to this share of the power of ten above its peak. */
  private static final double SHARP = 0.03;

  private final boolean fresh = premises.rig().allows(RigModel.FRESH_READINGS);
  private final double[] limits = new double[columns.inputs()];
  private final int peakDecade = log.peakDecade(columns.u(0), columns.inputs());

  /** The sign that the laws put on each q_i where all of N is +1, and where it is −1. */
  private final int[] whenPlus = applied(law.laws, Collections.nCopies(columns.inputs(), 1));

  private final int[] whenMinus = applied(law.laws, Collections.nCopies(columns.inputs(), -1));

  /** The sum of u − N·q in each channel, where each row alone has noise. */
  private final RunningSum[] drifts = new RunningSum[columns.inputs()];

  /** The logged N, and the signs that it puts on q; 0 stands for either. */
  private int[] n = new int[columns.inputs()];

  private int[] applied = n;

  /** Whether u has shown itself to be logged after saturation, or before it. */
  private boolean clipped;

  private boolean unclipped;

  ControlCheck(ReplayPremises premises) {
    super(Subject.CONTROL, "(8)", premises);
    int m = columns.inputs();
    needs(log.hasAny(columns.u(0), m) ? law.lacked(law.q, m) : List.of("u"));
    Arrays.setAll(limits, premises.recording()::limit);
    Arrays.setAll(drifts, i -> new RunningSum(0, 0));
  }

  private static int[] applied(Laws laws, List<Integer> n) {
    Vector<Double> ones = Vector.filled(DoubleArithmetic.INSTANCE, n.size(), 1.0);
    return Ints.toArray(laws.control(Vector.of(Doubles.toArray(n)), ones).entries());
  }

  /** Judges the step's last row, and returns its N, with 0 where it does not show. */
  int[] judge(LogStep step) {
    LogSample at = step.to;
    int q = law.q;
    int[] shown = new int[n.length];
    double largest = 0;
    for (int i = 0; i < shown.length; i++) {
      shown[i] = at.sign(columns.n(i));
      largest = Math.abs(at.value(q + i)) > largest ? Math.abs(at.value(q + i)) : largest;
    }
    int[] before = applied;
    if (!Arrays.equals(shown, n)) {
      n = shown.clone();
      applied = applied(law.laws, Ints.asList(n));
    }
    boolean lags = premises.variant() == Variant.LAGGED_CONTROL;
    double sharpest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < shown.length && !(lags && step.restarts); i++) {
      int role = columns.u(i);
      double low = lags ? -step.from.most(q + i, -1) : step.lowAtEnd(q + i);
      double high = lags ? step.from.most(q + i, 1) : step.highAtEnd(q + i);
      double converter = fresh ? recording.converter[role] : 0;
      double error = at.cellError(role) + LEAK * largest + converter;
      if (Double.isFinite(at.cell(role) + high - low)) {
        // Noise is summed away over many rows, so it does not make a row less sharp.
        sharpest = Math.min(sharpest, high - low + 2 * error - 2 * LogStep.OUTLIER * noise(at, i));
        // At a switch, u may still carry the old sign.
        int sign = judge(at, i, low, high, error, before[i] == -applied[i] ? 0 : applied[i]);
        shown[i] = n[i] != 0 || whenPlus[i] == whenMinus[i] ? n[i] : sign * whenPlus[i];
      }
    }
    if (sharpest < SHARP * WideCells.powerOfTen(peakDecade - at.scale(columns.u(0)))) {
      judged(at, step.dt);
    }
    return shown;
  }

  private double noise(LogSample at, int i) {
    return fresh ? at.noise(law.q + i) : 0;
  }

  /**
   * Holds u_i to a q_i between low and high, times {@code known} unless that is 0. Returns the sign
   * that u_i shows, or 0.
   */
  private int judge(LogSample at, int i, double low, double high, double error, int known) {
    double u = at.cell(columns.u(i));
    int scale = at.scale(columns.u(i));
    double limit = limit(i, Math.abs(u), Math.max(0, Math.max(low, -high)), error, scale);
    double least = clip(low, limit);
    double most = clip(high, limit);
    boolean plus = u >= least - error && u <= most + error;
    boolean minus = -u >= least - error && -u <= most + error;
    int shown = Boolean.compare(plus, minus);
    int fixed = whenPlus[i] == whenMinus[i] ? whenPlus[i] : known;
    int certain = fixed != 0 ? fixed : shown;
    boolean negated = certain == 0 ? u * (least + most) < 0 : certain < 0;
    Amount allowed = negated ? new Amount(-most, -least, scale) : new Amount(least, most, scale);
    String name = columns.names().get(columns.u(i));
    plot(at, name, allowed.widened(error), u);
    if (negated ? !minus : !plus) {
      Topic rule = Double.isFinite(limits[i]) ? Topic.CONTROL_OR_SATURATED : Topic.CONTROL;
      fail(at, name, allowed, u, rule.with());
    } else if (noise(at, i) > 0 && certain != 0) {
      least = clip(low + LogStep.OUTLIER * noise(at, i), limit);
      most = clip(high - LogStep.OUTLIER * noise(at, i), limit);
      drifts[i].move(least - error - certain * u, most + error - certain * u, noise(at, i));
      if (!drifts[i].meets(0, 0)) {
        Amount mean = new Amount(certain * (least + most) / 2, scale);
        fail(at, name, mean, u, Topic.CONTROL_ON_AVERAGE.with());
        drifts[i] = new RunningSum(0, 0);
      }
      drifts[i].narrow(0, 0);
    }
    return shown;
  }

  static double clip(double x, double limit) {
    return Math.max(-limit, Math.min(limit, x));
  }

  /** A log may show u before saturation or after it, but must keep to one. */
  private double limit(int i, double sizeOfU, double leastSizeOfQ, double error, int scale) {
    double limit = limits[i] * Math.max(WideCells.powerOfTen(-scale), Double.MIN_VALUE);
    clipped |= !unclipped && sizeOfU + error < leastSizeOfQ && Math.abs(sizeOfU - limit) <= error;
    unclipped |= !clipped && sizeOfU - error > limit && sizeOfU + error >= leastSizeOfQ;
    return unclipped ? Double.POSITIVE_INFINITY : limit;
  }
}
