package signcomp.simulation.ode.stepping;

import java.util.BitSet;

/**
 * Finds the first point of a step at which a guard reaches 0. The step is halved until, on each
 * part, the guard is bounded away from 0 or is monotone, so no pair of roots can hide.
 *
 * <p>A guard counts as crossed only once it is negative by more than its own uncertainty, its band.
 * So a guard that is rounding noise, or that only tends to 0, never fires; the crossing itself is
 * then located at 0, not at the band.
 */
final class Crossings {
  /** An event before this part of a step is located in a shorter one, for relative accuracy. */
  private static final double EARLY = 0.02;

  /** A step that may hide a spike, or that needs too many parts, is cut to this share of itself. */
  private static final double CUT = 0.3;

  private static final int MAX_PARTS = 200;

  /** The fraction of the step that can be used, or to which it must be cut. */
  double tau;

  /** The guards crossed there. */
  final BitSet crossed = new BitSet();

  /** For each guard with a root, a value that it takes beyond it. */
  private final double[] beyond;

  private final TrialStep step;
  private final WatchedValues watched;
  private final double[] roots;

  /** The last point at which each guard was seen positive, and the margin of the one in hand. */
  private final double[] lastClear;

  private double clearMargin;
  private int parts;

  Crossings(Integrator integrator) {
    step = integrator.step;
    watched = new WatchedValues(integrator);
    beyond = new double[step.guards];
    roots = new double[step.guards];
    lastClear = new double[step.guards];
  }

  /** Marks the events that are clearly negative at the start of the step; says if any is. */
  boolean alreadyPast() {
    crossed.clear();
    for (int j = step.kinks; j < step.guards; j++) {
      crossed.set(j, step.startMargin(j) < 0 && step.startMargin(j) < -watched.bandAt(j, 0));
    }
    return hasEvent();
  }

  boolean hasEvent() {
    return crossed.length() > step.kinks;
  }

  /**
   * Examines the last attempt, and returns false if it must be cut and tried again.
   *
   * @param reachesTarget whether it ends where the caller is to act, so that an event that is due
   *     there to within its band belongs to that instant
   */
  boolean examine(boolean reachesTarget) {
    crossed.clear();
    watched.enclose();
    boolean canCut = step.h > step.negligible;
    tau = CUT;
    if (canCut && watched.mayHideSpike()) {
      return false;
    }
    int first = -1;
    for (int j = 0; j < step.guards; j++) {
      roots[j] = Double.POSITIVE_INFINITY;
      if (!watched.isClear(j)) {
        lastClear[j] = 0;
        clearMargin = step.startMargin(j);
        parts = 0;
        roots[j] = search(j, 0, 1);
        if (canCut && parts > MAX_PARTS) {
          return false;
        }
        first = roots[j] <= (first < 0 ? 1 : roots[first]) ? j : first;
      }
    }
    tau = first < 0 ? 1 : roots[first];
    boolean early = first >= step.kinks && tau < EARLY && lastClear[first] == 0;
    if (early && step.startMargin(first) > watched.bandAt(first, 0)) {
      tau = Math.max(2 * tau, 1e-8);
      return false;
    }
    for (int j = 0; j < step.guards && (first >= 0 || reachesTarget); j++) {
      crossed.set(j, roots[j] <= tau || (!watched.isClear(j) && ties(j)));
    }
    return true;
  }

  /** Puts each kink that was crossed on its new side; says if there was one. */
  boolean turnKinks() {
    for (int j = crossed.nextSetBit(0); j >= 0 && j < step.kinks; j = crossed.nextSetBit(j + 1)) {
      step.takeSide(j, beyond[j]);
    }
    return crossed.previousSetBit(step.kinks - 1) >= 0;
  }

  /** Whether guard j is arriving at 0 along with the first, as opposed to lingering near it. */
  private boolean ties(int j) {
    double margin = step.margin(j, watched.at(tau)[j]);
    if (!(margin <= watched.band(j, 0, 1))) {
      return false;
    }
    if (j < step.kinks) {
      return roots[j] <= 1 && lastClear[j] < tau;
    }
    double band = watched.bandAt(j, tau);
    return margin <= band && step.startMargin(j) > 1e3 * band;
  }

  /** The root of guard j in a part of the step, or ∞ if there is none. */
  private double search(int j, double from, double to) {
    double[] values = watched.sample(j, from, to);
    ChebyshevFit fit = ChebyshevFit.of(values);
    double least = Math.min(step.margin(j, fit.low()), step.margin(j, fit.high()));
    double band = least >= 0 ? 0 : watched.band(j, from, to);
    boolean mayHideRoots = !fit.isMonotone() && least < -band && fit.bend() > band / 2;
    if (mayHideRoots && to - from >= 1e-12 && ++parts <= MAX_PARTS) {
      double root = search(j, from, (from + to) / 2);
      return root <= 1 ? root : search(j, (from + to) / 2, to);
    }
    for (int k = 1; k < values.length; k++) {
      double at = from + ChebyshevFit.NODES[k] * (to - from);
      double margin = step.margin(j, values[k]);
      if (margin > 0) {
        lastClear[j] = at;
        clearMargin = margin;
      } else if (margin < -band) {
        beyond[j] = values[k];
        return clearMargin <= 0 ? 0 : locate(j, at, margin, 1e-5 * band);
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /**
   * A point from the last clear one to {@code past} where guard j is within {@code small} of 0, or
   * as near as can be. Regula falsi with the Anderson-Björck correction, or bisection if it is
   * slow.
   */
  private double locate(int j, double past, double pastMargin, double small) {
    double kept = past;
    double fKept = pastMargin;
    double last = lastClear[j];
    double fLast = clearMargin;
    for (int i = 0; i < 100 && Math.abs(last - kept) > 4 * Math.ulp(last); i++) {
      double x = last + (kept - last) * (fLast / (fLast - fKept));
      if ((i > 8 && i % 2 == 0) || !(x > Math.min(last, kept) && x < Math.max(last, kept))) {
        x = (last + kept) / 2;
      }
      double fx = step.margin(j, watched.at(x)[j]);
      if (Math.abs(fx) <= small) {
        return x;
      }
      if ((fx > 0) != (fLast > 0)) {
        kept = last;
        fKept = fLast;
      } else if (i > 0) {
        fKept *= fx / fLast < 1 ? 1 - fx / fLast : 0.5;
      }
      last = x;
      fLast = fx;
    }
    return Math.max(last, kept);
  }
}
