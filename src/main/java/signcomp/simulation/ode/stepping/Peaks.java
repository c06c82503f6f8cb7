package signcomp.simulation.ode.stepping;

import java.util.Arrays;
import signcomp.expression.Compiled;

/** The largest values of some quantities along a solution, between the ends of steps too. */
final class Peaks {
  private static final int INTERVALS = 8;

  final double[] highest;
  final Compiled function;
  private final Integrator integrator;
  private final TrialStep step;

  /** The quantities, and then their derivatives. */
  private double[] atStart;

  Peaks(Integrator integrator) {
    this.integrator = integrator;
    step = integrator.step;
    function = step.system.peaks.copy();
    highest = new double[step.system.ode.peaks().size()];
    atStart = new double[2 * highest.length];
    Arrays.fill(highest, Double.NEGATIVE_INFINITY);
  }

  /** Takes in the point from which the next step starts; returns whether all have values there. */
  boolean reach(double t, double[] y, double[] rate) {
    System.arraycopy(rate, 0, step.inputs, step.firstSide + step.kinks, step.coupled);
    atStart = function.evaluate(step.at(t, y));
    boolean defined = true;
    for (int p = 0; p < highest.length; p++) {
      defined &= Double.isFinite(raise(p, atStart[p]));
    }
    return defined;
  }

  /** The same for the point at the fraction {@code tau} of the step, and for all before it. */
  boolean cover(double tau, double t, double[] y, double[] rate) {
    double[] first = atStart;
    if (!reach(t, y, rate)) {
      return false;
    }
    double third = tau * step.h / 3;
    for (int p = 0, slope = highest.length; p < highest.length; p++, slope++) {
      // The cubic through the ends stays below its Bézier points. Their rise is doubled, to allow
      // for what the cubic misses. A slope that is not a number leads to a search too.
      double ends = Math.max(first[p], atStart[p]);
      double inner = Math.max(first[p] + third * first[slope], atStart[p] - third * atStart[slope]);
      if (!(ends + 2 * (inner - ends) <= highest[p] + 1e-13 * Math.abs(highest[p]))) {
        search(p, tau, first[slope] < 0, atStart[slope] > 0);
      }
    }
    return true;
  }

  /** Climbs from each local maximum on a grid, unless it is an end that the slope points to. */
  private void search(int p, double tau, boolean startsFalling, boolean endsRising) {
    double before = startsFalling ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    double beyond = endsRising ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    double here = valueAt(p, 0);
    for (int k = 0; k <= INTERVALS; k++) {
      double after = k < INTERVALS ? valueAt(p, tau * (k + 1) / INTERVALS) : beyond;
      if (here > before && here >= after) {
        climb(p, tau, tau * k / INTERVALS, here);
      }
      before = here;
      here = after;
    }
  }

  /** Goes uphill from a point with the value {@code top}, by ever shorter strides. */
  private void climb(int p, double tau, double at, double top) {
    for (double stride = tau / INTERVALS / 2; stride > 1e-7 * tau; stride /= 2) {
      double left = at > stride ? valueAt(p, at - stride) : top;
      double right = at + stride < tau && left <= top ? valueAt(p, at + stride) : top;
      if (left > top || right > top) {
        at += left > top ? -stride : stride;
        top = Math.max(left, right);
      }
    }
  }

  private double valueAt(int p, double fraction) {
    return raise(p, function.evaluate(integrator.inputsAt(fraction))[p]);
  }

  private double raise(int p, double value) {
    highest[p] = value > highest[p] && Double.isFinite(value) ? value : highest[p];
    return value;
  }
}
