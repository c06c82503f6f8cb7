package signcomp.simulation.ode.stepping;

import java.util.Arrays;
import java.util.Optional;
import org.checkerframework.checker.nullness.qual.Nullable;
import signcomp.expression.Compiled;
import signcomp.io.Decimals;

/**
 * The step being tried, and the right-hand side at the present parameters and sides. An evaluation
 * gives the {@link CompiledField#results}.
 */
final class TrialStep {
  /** Errors below this are not controlled, since doubles begin to lose digits. */
  private static final double SMALLEST_ERROR = 1e-303;

  final CompiledField system;
  final double tolerance;

  /** The number of states, and that of states and integrals. */
  final int coupled;

  final int size;
  final int kinks;
  final int guards;

  /** Laid out as {@link CompiledField#inputs}. */
  final double[] inputs;

  final int firstSide;
  double t;
  double h;
  final double[] start;
  final double[] end;
  final double[] startRate;
  final double[] endRate;

  /** The rounding error of each derivative, or all 0 while that is too small to matter. */
  final double[] noise;

  /** The error allowed in each component in the last attempt. */
  final double[] allowed;

  /**
   * No step is short enough to follow t^9 or √t from 0 in relative terms. So a component that
   * starts at exactly 0 is free of error control in a step shorter than this.
   */
  double negligible;

  final Compiled function;
  private @Nullable Compiled jacobian;

  TrialStep(CompiledField system, double tolerance) {
    this.system = system;
    this.tolerance = tolerance;
    coupled = system.ode.rates().size();
    size = coupled + system.ode.integrals().size();
    kinks = system.jumps.size();
    guards = kinks + system.ode.events().size();
    firstSide = system.slots.size();
    function = system.field.copy();
    inputs = new double[system.inputs.size()];
    start = new double[size];
    end = new double[size];
    allowed = new double[size];
    startRate = new double[size + guards];
    endRate = new double[size + guards];
    noise = new double[size + guards];
    Arrays.fill(inputs, firstSide, firstSide + kinks, 1);
    Arrays.fill(startRate, Double.NaN);
  }

  /** The inputs at this time and state. The array is reused. */
  double[] at(double time, double[] y) {
    System.arraycopy(y, 0, inputs, 0, size);
    inputs[size] = time;
    return inputs;
  }

  /** The inputs this long after the start, by Euler's rule. The array is reused. */
  double[] inputsAhead(double time) {
    for (int i = 0; i < size; i++) {
      inputs[i] = start[i] + time * startRate[i];
    }
    inputs[size] = t + time;
    return inputs;
  }

  void evaluate(double time, double[] y, double[] result) {
    function.evaluate(at(time, y), result);
  }

  /** A fault in the field just ahead, within the step or a small multiple of it. */
  Optional<Compiled.Fault> faultAhead() {
    Optional<Compiled.Fault> fault = Optional.empty();
    for (double reach = h; reach <= 1e3 * h && fault.isEmpty(); reach *= 2) {
      fault = function.fault(inputsAhead(reach));
    }
    return fault;
  }

  /** Puts ∂f_i/∂y_j times the factor in {@code columns[j][i]}, or 0 if there is no such slope. */
  void jacobian(double[] point, double factor, double[][] columns) {
    jacobian = jacobian == null ? system.jacobian() : jacobian;
    double[] slopes = jacobian.evaluate(point);
    for (int j = 0; j < coupled; j++) {
      for (int i = 0; i < size; i++) {
        columns[j][i] = Double.isFinite(slopes[j * size + i]) ? factor * slopes[j * size + i] : 0;
      }
    }
  }

  /** Sets the allowed error of component i, once its end is known, and returns it. */
  double allow(int i, double factor, double floor) {
    double relative = start[i] == 0 && h <= negligible ? 1e3 : factor * tolerance;
    allowed[i] = relative * Math.max(Math.abs(start[i]), Math.abs(end[i])) + floor + SMALLEST_ERROR;
    return allowed[i];
  }

  /** This value of guard j, signed so that it is negative once the guard has been crossed. */
  double margin(int j, double value) {
    double side = j < kinks ? inputs[firstSide + j] : 1;
    return side == 0 ? -Math.abs(value) : side * value;
  }

  double startMargin(int j) {
    return margin(j, startRate[size + j]);
  }

  /** Holds kink j on the side where its guard has this value. */
  void takeSide(int j, double value) {
    inputs[firstSide + j] = value == 0 && !system.jumps.get(j) ? 1 : Math.signum(value);
  }

  /** After a change at the start, puts each kink whose guard it moved on its proper side. */
  void settleKinks() {
    double[] earlier = startRate.clone();
    boolean settled = false;
    for (int round = 0; !settled && round <= kinks; round++) {
      evaluate(t, start, startRate);
      settled = true;
      for (int j = 0; j < kinks; j++) {
        if (startRate[size + j] != earlier[size + j] && startMargin(j) <= 0) {
          earlier[size + j] = startRate[size + j];
          takeSide(j, startRate[size + j]);
          settled = false;
        }
      }
    }
  }

  double fastestRate() {
    double largest = 0;
    for (int i = 0; i < coupled; i++) {
      largest = Math.max(largest, Math.abs(startRate[i]));
    }
    return largest;
  }

  /** "at t = …", for a message. */
  String when() {
    return "at t = " + Decimals.rounded(t, 6);
  }

  static boolean isFinite(double[] values) {
    for (double value : values) {
      if (!Double.isFinite(value)) {
        return false;
      }
    }
    return true;
  }
}
