package signcomp.oracle.log.check;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.TreeMap;
import signcomp.number.Lists;
import signcomp.number.RangeException;
import signcomp.oracle.log.check.CheckCoverage.Subject;
import signcomp.oracle.log.check.LogRemark.Topic;
import signcomp.oracle.log.check.LogViolation.Amount;
import signcomp.oracle.log.check.PlantReport.SignStretch;
import signcomp.oracle.log.read.WideCells;
import signcomp.oracle.log.track.LogSample;
import signcomp.oracle.log.track.PlantSignals;
import signcomp.oracle.log.track.Recording;
import signcomp.oracle.log.track.ReplayPremises;
import signcomp.oracle.log.track.RunningSum;
import signcomp.oracle.log.track.SignHistory;
import signcomp.scenario.Scenario;
import signcomp.simulation.model.Model;

/**
 * Reports on the plant: which S fits the log, whether the states move as the scenario's plant does,
 * and whether V obeys (15) and (16). Where that plant itself breaks them, as under saturation or
 * with too large a W, the log is not to blame. A long log is thinned evenly.
 */
final class PlantCheck extends EquationCheck {
  /** A step is judged if the states move by less than this share of their size. */
  static final double RESOLVED = 0.3;

  private final Model model = recording.model;
  private final int sigmas = model.plant().states().size();
  private final int m = columns.inputs();

  /** The largest of the first states, or 1: a solver has an absolute error too. */
  private final double largest =
      Math.min(1, Doubles.max(Arrays.copyOf(recording.peak, 1 + sigmas)));

  private final List<RunningSum> states = Lists.generate(sigmas, j -> new RunningSum());

  /** The rows that are kept, with the N that they show (0 for unknown) and their u filled in. */
  private final List<LogSample> rows = new ArrayList<>();

  /** The highest V that the rows so far allow. */
  private double ceiling = Double.POSITIVE_INFINITY;

  private long firstStray;
  private long firstUnfounded;

  PlantCheck(ReplayPremises premises) {
    super(Subject.LYAPUNOV, "(15), (16)", premises);
    plots = true;
  }

  PlantReport report() {
    if (model.lyapunov().w().isEmpty()) {
      prevent(Topic.SCENARIO_HAS_NO_W.with());
    }
    double span = recording.seconds(log.clock.last() - log.clock.first());
    List<SignStretch> stretches = List.of();
    try {
      PlantSignals signals = new PlantSignals(recording, law.loop);
      needs(signals.lacked);
      load(signals);
      stretches = SignFit.of(recording, signals.drift, rows);
      if (recording.scenario.omits(Scenario.Part.SIGNS)) {
        SignHistory fitted = new SignHistory(new TreeMap<>());
        fitted.changes().put(recording.seconds(log.clock.first()), Collections.nCopies(m, 0));
        stretches.forEach(each -> fitted.changes().put(each.from(), each.signs()));
        // A fitted change is placed only to within a slice or two.
        judge(signals, fitted, 2 * span / Math.min(SignFit.SLICES, Math.max(1, rows.size())));
      } else {
        judge(signals, SignHistory.of(model), 0);
      }
    } catch (RangeException hugeConstant) {
      prevent(Topic.BEYOND_DOUBLES.with());
    }
    return new PlantReport(coverage(span), violation, stretches, firstStray, firstUnfounded);
  }

  /** Keeps evenly spaced rows, and those on either side of a switch. */
  private void load(PlantSignals signals) {
    int most = Recording.mostRows(columns);
    long stride = 1 + recording.rows / most;
    Iterator<double[]> all = log.rows(recording.rows);
    double[] row = all.next();
    boolean switched = false;
    for (long index = 0; all.hasNext(); index++) {
      double[] next = all.next();
      boolean switches =
          !Arrays.equals(row, columns.n(0), columns.u(0), next, columns.n(0), columns.u(0));
      if (index % stride == 0 || ((switched || switches) && rows.size() < 2 * most)) {
        keep(signals.at(row.clone()));
      }
      switched = switches;
      row = next;
    }
    keep(signals.at(row.clone()));
  }

  private void keep(LogSample at) {
    for (int i = 0; i < m; i++) {
      double u = at.cell(columns.u(i));
      double n = at.cell(columns.n(i));
      double q = at.value(PlantSignals.Q + i);
      boolean clear = Math.abs(q) > at.error(PlantSignals.Q + i);
      int sign = (int) Math.signum(Double.isNaN(n) && clear ? u * Math.signum(q) : n);
      at.cells()[columns.n(i)] = sign;
      at.cells()[columns.u(i)] = Double.isNaN(u) && sign != 0 ? sign * q : u;
    }
    if (Arrays.stream(at.cells(), 1, columns.theta(0)).anyMatch(x -> x * x > WideCells.LARGEST)) {
      hindrance = Topic.BEYOND_DOUBLES;
    } else {
      rows.add(at);
    }
  }

  private void judge(PlantSignals signals, SignHistory history, double timeError) {
    for (int k = 1; k < rows.size(); k++) {
      // A sampled plant may see a change of S or N one row late.
      LogSample earlier = rows.get(Math.max(0, k - 2));
      double[] a = rows.get(k - 1).cells().clone();
      double[] b = rows.get(k).cells().clone();
      double blur = timeError + rows.get(k).jitter();
      int[] s = history.held(earlier.t() - blur, rows.get(k).t() + blur);
      boolean known = true;
      boolean right = true;
      for (int i = 0; i < m; i++) {
        int n = columns.n(i);
        double product = earlier.cell(n) == a[n] && a[n] == b[n] ? s[i] * b[n] : 0;
        known &= product != 0;
        right &= product > 0;
        for (double[] row : List.of(a, b)) {
          row[n] = product > 0 ? 1 : -1;
          row[columns.u(i)] *= s[i];
        }
      }
      LogSample from = signals.at(a);
      LogSample to = signals.at(b);
      boolean resolved = isResolved(from, to);
      followStates(signals, from, to, known && resolved);
      if (applies()) {
        followV(signals, from, to, resolved, right);
      }
    }
  }

  private boolean isResolved(LogSample from, LogSample to) {
    double motion = 0;
    double size = 0;
    for (int j = 1; j <= sigmas; j++) {
      motion = Math.max(motion, Math.abs(to.cell(j) - from.cell(j)) - 2 * to.cellError(j));
      size = Math.max(size, Math.max(Math.abs(from.cell(j)), Math.abs(to.cell(j))));
    }
    return motion <= RESOLVED * size;
  }

  /** The most that a signal times {@code side} is at either end. */
  private static double most(LogSample from, LogSample to, int signal, int side) {
    return Math.max(from.most(signal, side), to.most(signal, side));
  }

  private static double change(LogSample from, LogSample to, int signal) {
    return Math.abs(to.value(signal) - from.value(signal));
  }

  private void followStates(PlantSignals signals, LogSample from, LogSample to, boolean known) {
    double dt = to.t() - from.t();
    double speed = 0;
    for (int j = 0; j < sigmas; j++) {
      double each = Math.abs(to.value(signals.motion + j)) + Math.abs(to.value(signals.drift + j));
      speed = Math.max(speed, each);
    }
    for (int j = 0; j < sigmas; j++) {
      int rate = signals.motion + j;
      double change = change(from, to, rate) + change(from, to, signals.drift + j);
      double slack = known ? (dt + 2 * to.jitter()) * change + 0.01 * dt * speed : Double.NaN;
      RunningSum state = states.get(j);
      state.move(-dt * most(from, to, rate, -1) - slack, dt * most(from, to, rate, 1) + slack, 0);
      double x = to.cell(1 + j);
      double error = to.cellError(1 + j) + 2 * to.jitter() * speed + 1e-5 * largest;
      firstStray = firstStray == 0 && !state.meets(x - error, x + error) ? to.number() : firstStray;
      state.narrow(x - error, x + error);
    }
  }

  /** {@code right} says that N = S. */
  private void followV(
      PlantSignals signals, LogSample from, LogSample to, boolean resolved, boolean right) {
    double dt = to.t() - from.t();
    double rate = most(from, to, PlantSignals.BOUND, 1);
    if (firstUnfounded == 0 && -most(from, to, PlantSignals.LAW_RATE, -1) > rate) {
      firstUnfounded = to.number();
    }
    for (int own : List.of(PlantSignals.LAW_RATE, PlantSignals.LOGGED_RATE)) {
      rate = most(from, to, own, 1) > rate ? most(from, to, own, 1) : rate;
    }
    // A fixed step adds the curvature of V along it, and the effect of a held control.
    double sampling = dt * (change(from, to, PlantSignals.PSI) + 1e-3 * Math.abs(rate));
    for (int j = 0; j < columns.states(); j++) {
      double bend = change(from, to, signals.gradient + j);
      sampling += bend > 0 ? bend * Math.abs(to.cell(1 + j) - from.cell(1 + j)) : 0;
    }
    double v = to.value(PlantSignals.V);
    double solver = 1e-5 * v + 1e-10 * largest * largest;
    double error = to.error(PlantSignals.V) + 2 * Math.abs(rate) * to.jitter() + solver;
    double allowed = resolved ? Math.max(0, ceiling + dt * rate + sampling) : Double.NaN;
    plot(to, "V", new Amount(Double.NaN, allowed + error, 0), v);
    if (v - error > allowed) {
      Topic rule = right ? Topic.V_WITH_RIGHT_SIGNS : Topic.V_WITH_WRONG_SIGNS;
      fail(to, right ? "(16)" : "(15)", "V", new Amount(allowed, 0), v, rule.with());
    }
    if (resolved && Double.isFinite(v + rate)) {
      judged(to, dt);
    }
    ceiling = allowed >= v - error ? Math.min(allowed, v + error) : v + error;
  }
}
