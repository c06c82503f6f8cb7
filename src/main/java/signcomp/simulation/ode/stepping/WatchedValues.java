package signcomp.simulation.ode.stepping;

import static signcomp.simulation.ode.Formulas.A;
import static signcomp.simulation.ode.stepping.ChebyshevFit.DEGREE;
import static signcomp.simulation.ode.stepping.ChebyshevFit.NODES;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import signcomp.expression.Compiled;
import signcomp.expression.Expr;
import signcomp.expression.FastRanges;
import signcomp.expression.Op;
import signcomp.expression.Tape;

/**
 * The guards, and then the operands of the spike sources, along the step being tried. Each is first
 * enclosed over a box around the step, which is cheap and settles most steps. The rest are examined
 * on the dense output.
 */
final class WatchedValues {
  /** A value is uncertain by this many times its estimated error, which is called its band. */
  private static final double BAND = 4;

  private final Integrator integrator;
  private final TrialStep step;
  private final Compiled function;
  private final FastRanges ranges;
  private final double[] low;
  private final double[] high;
  private final double[] errors;
  private final double[] probe;

  /** The results of the field, with the phase of each wave left free. */
  private final Map<Expr, FastRanges> sways = new HashMap<>();

  /** The errors of all values, at each fraction of the step at which they were needed. */
  private final Map<Double, double[]> stepErrors = new TreeMap<>();

  /** Once they are needed: all values at each Chebyshev point of the step. */
  private final double[][] samples;

  private boolean hasSamples;

  WatchedValues(Integrator integrator) {
    this.integrator = integrator;
    step = integrator.step;
    function = step.system.watched.copy();
    ranges = new FastRanges(function);
    low = new double[step.inputs.length];
    high = new double[low.length];
    errors = new double[low.length];
    probe = new double[step.guards + step.system.sources.size()];
    samples = new double[DEGREE + 1][probe.length];
  }

  /** Takes up the last attempt. */
  void enclose() {
    hasSamples = false;
    stepErrors.clear();
    System.arraycopy(step.inputs, 0, low, 0, low.length);
    System.arraycopy(step.inputs, 0, high, 0, low.length);
    low[step.size] = step.t;
    high[step.size] = step.t + step.h;
    for (int i = 0; i < step.size; i++) {
      double start = step.start[i];
      double end = step.end[i];
      double bend = integrator.stepper.bend(i);
      double beyond = Math.abs(end - start) >= 4 * bend ? 0 : bend;
      low[i] = (start < end ? start : end) - beyond;
      high[i] = (start < end ? end : start) + beyond;
    }
    ranges.evaluate(low, high);
  }

  /** Whether the enclosure shows that guard j stays well on its side. */
  boolean isClear(int j) {
    double room = 1e-3 * (ranges.high(j) - ranges.low(j));
    return step.margin(j, ranges.low(j)) >= room && step.margin(j, ranges.high(j)) >= room;
  }

  /** Whether the step is too long for its stages to see what some function does. */
  boolean mayHideSpike() {
    for (int j = step.guards; j < probe.length; j++) {
      SpikeSource source = step.system.sources.get(j - step.guards);
      if (!source.isResolved(ranges.low(j), ranges.high(j), Double.POSITIVE_INFINITY)
          && !(source.op() == Op.SIN && isMute(source.operand()))) {
        double[] values = sample(j, 0, 1);
        ChebyshevFit fit = ChebyshevFit.of(values);
        // A range that is only the operand's own error does not narrow with the step. One that is
        // not finite comes from an overflow further in, which has a source of its own.
        if (!source.isResolved(fit.low(), fit.high(), Math.min(values[0], values[DEGREE]))
            && TrialStep.isFinite(values)
            && fit.high() - fit.low() > 2 * band(j, 0, 1)) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Whether the wave with this phase has died out: at each end, no value of it changes anything.
   */
  private boolean isMute(Expr phase) {
    FastRanges sway = sways.computeIfAbsent(phase, this::withAnyPhase);
    for (int end = 0; end <= 1; end++) {
      double[] fullTurn = integrator.inputsAt(end).clone();
      fullTurn[fullTurn.length - 1] = 2 * Math.PI;
      sway.evaluate(step.inputs, fullTurn);
      for (int i = 0; i < step.size + step.guards; i++) {
        double allowed =
            i < step.size ? 1e-3 * step.allowed[i] / step.h : 0x1p-52 * Math.abs(sway.low(i));
        if (!(sway.high(i) - sway.low(i) <= allowed && Double.isFinite(allowed))) {
          return false;
        }
      }
    }
    return true;
  }

  private FastRanges withAnyPhase(Expr phase) {
    Expr any = CompiledField.PHASE;
    Map<Expr, Expr> waves = Map.of(A.sin(phase), A.sin(any), A.cos(phase), A.cos(any));
    List<Expr> results = Tape.of(step.system.results).replacing(waves);
    return new FastRanges(Compiled.of(results, step.system.inputs));
  }

  /** Value j at the Chebyshev points of a part of the step. */
  double[] sample(int j, double from, double to) {
    boolean whole = to - from == 1;
    double[] values = new double[DEGREE + 1];
    for (int k = 0; k <= DEGREE; k++) {
      if (whole && !hasSamples) {
        function.evaluate(integrator.inputsAt(NODES[k]), samples[k]);
      }
      values[k] = whole ? samples[k][j] : at(from + NODES[k] * (to - from))[j];
    }
    hasSamples |= whole;
    return values;
  }

  /** Every value at this fraction of the step. The array is reused. */
  double[] at(double fraction) {
    function.evaluate(integrator.inputsAt(fraction), probe);
    return probe;
  }

  /** The band of value j over a part of the step. Near a flat root a part's is far the smaller. */
  double band(int j, double from, double to) {
    double atStart = to - from < 1 ? stepErrors.computeIfAbsent(from, this::errorsOfStep)[j] : 0;
    return BAND * Math.max(atStart, stepErrors.computeIfAbsent(to, this::errorsOfStep)[j]);
  }

  /** The band of value j at this fraction of the step, from the sizes of the states there. */
  double bandAt(int j, double fraction) {
    double[] point = integrator.inputsAt(fraction);
    for (int i = 0; i < step.size; i++) {
      errors[i] = step.tolerance * Math.abs(point[i]);
    }
    return BAND * spread(point)[j];
  }

  private double[] errorsOfStep(double fraction) {
    for (int i = 0; i < step.size; i++) {
      double fromZero = step.tolerance * Math.abs(step.end[i]) + step.h * step.noise[i];
      errors[i] = step.start[i] == 0 ? fromZero : step.allowed[i];
    }
    return spread(integrator.inputsAt(fraction));
  }

  private double[] spread(double[] point) {
    double[] result = new double[probe.length];
    errors[step.size] = Math.ulp(point[step.size]);
    function.uncertainty(point, errors, result);
    return result;
  }
}
