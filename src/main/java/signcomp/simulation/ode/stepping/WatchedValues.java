package signcomp.simulation.ode.stepping;

import static signcomp.simulation.ode.stepping.ChebyshevFit.DEGREE;
import static signcomp.simulation.ode.stepping.ChebyshevFit.NODES;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.checkerframework.checker.nullness.qual.Nullable;
import signcomp.expression.Compiled;
import signcomp.expression.FastRanges;

/**
 * The guards, and then the operands of the spike sources, along the step being tried. Each is first
 * enclosed over a box around the step, which is cheap and settles most steps. The rest are examined
 * on the dense output.
 */
final class WatchedValues {
  /** A value is uncertain by this many times its estimated error. */
  private static final double BAND = 4;

  private final RightHandSide field;
  private final Step step;
  private final double tolerance;
  private final SpikeSource[] sources;
  private final Compiled function;
  private final FastRanges ranges;
  private final double[] boxLow;
  private final double[] boxHigh;
  private final double[] y;
  private final double[] errors;
  private final double[] probe;
  private final double[] bands;
  private final double[] pointBands;

  /** Each value at the Chebyshev points of the whole step. */
  private final double[][] samples;

  private final Map<SpikeSource, FastRanges> sways = new HashMap<>();
  private final ChebyshevFit fit = new ChebyshevFit();
  private @Nullable Stepper stepper;
  private boolean hasSamples;
  private boolean hasBands;

  WatchedValues(RightHandSide field, Step step, double tolerance) {
    this.field = field;
    this.step = step;
    this.tolerance = tolerance;
    sources = field.system.sources.toArray(SpikeSource[]::new);
    function = field.system.watched.copy();
    ranges = field.system.watchedRanges.copy();
    boxLow = new double[field.inputs.length];
    boxHigh = new double[boxLow.length];
    y = new double[field.size];
    errors = new double[boxLow.length];
    probe = new double[field.guards + sources.length];
    bands = new double[probe.length];
    pointBands = new double[probe.length];
    samples = new double[probe.length][DEGREE + 1];
  }

  /** Takes up the last attempt of this method. */
  void enclose(Stepper method) {
    stepper = method;
    hasSamples = false;
    hasBands = false;
    System.arraycopy(field.inputs, 0, boxLow, 0, boxLow.length);
    System.arraycopy(field.inputs, 0, boxHigh, 0, boxLow.length);
    for (int i = 0; i < field.size; i++) {
      double start = step.start[i];
      double end = step.end[i];
      double bend = method.bend(i);
      double beyond = Math.abs(end - start) >= 4 * bend ? 0 : bend;
      boxLow[i] = (start < end ? start : end) - beyond;
      boxHigh[i] = (start < end ? end : start) + beyond;
    }
    boxLow[boxLow.length - 1] = step.t;
    boxHigh[boxLow.length - 1] = step.t + step.h;
    ranges.evaluate(boxLow, boxHigh);
  }

  /** Whether the enclosure shows that guard j stays well on its side. */
  boolean isClear(int j) {
    double low = ranges.low(j);
    double high = ranges.high(j);
    double room = 1e-3 * (high - low);
    return field.signed(j, low) >= room && field.signed(j, high) >= room;
  }

  /** Whether the step is too long for its stages to see what some function does. */
  boolean mayHideSpike() {
    for (int s = 0; s < sources.length; s++) {
      int j = field.guards + s;
      if (!sources[s].isResolved(ranges.low(j), ranges.high(j), Double.POSITIVE_INFINITY)
          && !isMute(sources[s])) {
        double[] values = samples(j);
        fit.fit(values);
        // A range that is only the operand's own error does not narrow with the step. One that is
        // not finite comes from an overflow further in, which has a source of its own.
        if (!sources[s].isResolved(fit.low, fit.high, Math.min(values[0], values[DEGREE]))
            && Step.isFinite(values)
            && fit.high - fit.low > 2 * band(j)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether this is a wave that has died out: at each end, no value of it changes anything. */
  private boolean isMute(SpikeSource source) {
    if (source.kind() != SpikeSource.Kind.WAVE) {
      return false;
    }
    FastRanges sway = sways.computeIfAbsent(source, field.system::withAnyPhase);
    for (int end = 0; end <= 1; end++) {
      double[] low =
          Arrays.copyOf(field.at(step.t + end * step.h, stateAt(end)), boxLow.length + 1);
      double[] high = low.clone();
      high[boxLow.length] = 2 * Math.PI;
      sway.evaluate(low, high);
      for (int i = 0; i < field.size + field.guards; i++) {
        double allowed =
            i < field.size ? 1e-3 * step.allowed[i] / step.h : 0x1p-52 * Math.abs(sway.low(i));
        if (!(sway.high(i) - sway.low(i) <= allowed && Double.isFinite(allowed))) {
          return false;
        }
      }
    }
    return true;
  }

  /** Value j at the Chebyshev points of the step. The array is reused. */
  double[] samples(int j) {
    for (int k = 0; !hasSamples && k <= DEGREE; k++) {
      at(NODES[k]);
      for (int each = 0; each < probe.length; each++) {
        samples[each][k] = probe[each];
      }
    }
    hasSamples = true;
    return samples[j];
  }

  /** Every value at this fraction of the step. The array is reused. */
  double[] at(double fraction) {
    function.evaluate(field.at(step.t + fraction * step.h, stateAt(fraction)), probe);
    return probe;
  }

  /** The uncertainty of value j over the step. */
  double band(int j) {
    if (!hasBands) {
      hasBands = true;
      spreadStepErrors(1, bands);
    }
    return BAND * bands[j];
  }

  /** The same over a part of the step. Near a flat root that is far less. */
  double band(int j, double from, double to) {
    if (to - from == 1) {
      return band(j);
    }
    spreadStepErrors(from, pointBands);
    double atStart = pointBands[j];
    spreadStepErrors(to, pointBands);
    return BAND * Math.max(atStart, pointBands[j]);
  }

  /** The uncertainty of value j at this fraction of the step. */
  double bandAt(int j, double fraction) {
    double[] point = stateAt(fraction);
    for (int i = 0; i < field.size; i++) {
      errors[i] = tolerance * Math.abs(point[i]);
    }
    spread(step.t + fraction * step.h, point, pointBands);
    return BAND * pointBands[j];
  }

  private void spreadStepErrors(double fraction, double[] result) {
    for (int i = 0; i < field.size; i++) {
      errors[i] =
          step.start[i] == 0
              ? tolerance * Math.abs(step.end[i]) + step.h * step.noise[i]
              : step.allowed[i];
    }
    spread(step.t + fraction * step.h, stateAt(fraction), result);
  }

  private void spread(double t, double[] point, double[] result) {
    errors[errors.length - 1] = Math.ulp(t);
    function.uncertainty(field.at(t, point), errors, result);
  }

  private double[] stateAt(double fraction) {
    Stepper method = stepper;
    if (fraction == 0 || fraction == 1 || method == null) {
      return fraction == 1 ? step.end : step.start;
    }
    method.interpolate(fraction, y);
    return y;
  }
}
