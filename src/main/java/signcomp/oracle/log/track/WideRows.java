package signcomp.oracle.log.track;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import signcomp.expression.Expr;
import signcomp.expression.Op;
import signcomp.expression.Tape;
import signcomp.number.ApfloatArithmetic;
import signcomp.number.Lists;
import signcomp.number.RangeException;
import signcomp.oracle.log.read.LogColumns;
import signcomp.oracle.log.read.LogTable;
import signcomp.oracle.log.read.WideCells;
import signcomp.simulation.model.Model;

/**
 * Evaluates the {@link LawSignals} in apfloat on rows whose numbers do not fit a double, and scales
 * them back into its range.
 *
 * @param tape the signals, then their error bounds
 * @param inputs the time and the states, then their errors
 */
record WideRows(Model model, LogTable log, Tape tape, List<String> inputs, boolean isTiny) {
  private static final int PLAIN_DECADES = 280;
  private static final int SCALE_STEP = 200;
  static final int DIGITS = 20;

  /** A log is tiny if its states are so small that their squares underflow. */
  WideRows(Model model, LogTable log, Tape tape, List<String> inputs) {
    this(model, log, tape, inputs, log.peakDecade(1, log.columns.states()) < -PLAIN_DECADES / 2);
  }

  /** Whether doubles will do. A huge signal at modest states is a pole, and no overflow. */
  boolean fits(double[] row, double[] signals) {
    double largest = largest(row, 1, log.columns.size());
    boolean overflows = largest >= 1e30 && largest(signals, 0, signals.length) > WideCells.LARGEST;
    return !isTiny && largest <= WideCells.LARGEST && !overflows;
  }

  private static double largest(double[] numbers, int from, int to) {
    double largest = 0;
    for (int i = from; i < to; i++) {
      largest = Math.abs(numbers[i]) > largest ? Math.abs(numbers[i]) : largest;
    }
    return largest;
  }

  /** The sample for a row with these errors; {@code in} has the value of each input. */
  LogSample sample(double[] row, double[] errors, double[] in, double jitter) {
    ApfloatArithmetic a = new ApfloatArithmetic(DIGITS);
    int half = in.length / 2;
    Map<String, Apfloat> known = new HashMap<>();
    for (int j = 0; j < half; j++) {
      if (!Double.isNaN(in[j])) {
        double error = j == 0 ? Math.log10(in[half]) : log.logError(j, in[j]);
        known.put(inputs.get(j), power(in[j], WideCells.log10(in[j])));
        known.put(inputs.get(half + j), power(1, error));
      }
    }
    List<Optional<Apfloat>> results = tape.fold((node, args) -> apply(a, node, args, known));
    double[] values =
        results.stream().mapToDouble(x -> x.isPresent() ? coded(x.get()) : Double.NaN).toArray();
    LogColumns columns = log.columns;
    int q = LawSignals.RATE + columns.thetas();
    int f2 = q + columns.inputs();
    int nu = columns.state(model.plant().states().size());
    int nus = model.controllerStates().size();
    LogSample.Scales scales =
        new LogSample.Scales(
            rescale(row, errors, columns.u(0), columns.inputs(), values, q, f2),
            rescale(row, errors, columns.theta(0), columns.thetas(), values, 0, q),
            rescale(row, errors, nu, nus, values, f2, f2 + 2 * nus));
    return new LogSample(in[0], jitter, scales, row, errors, values, new double[0]);
  }

  /** Empty where the row lacks a state, or the operation is undefined. */
  private static Optional<Apfloat> apply(
      ApfloatArithmetic a, Expr node, List<Optional<Apfloat>> args, Map<String, Apfloat> known) {
    if (node.op() == Op.VARIABLE || args.contains(Optional.<Apfloat>empty())) {
      return Optional.ofNullable(known.get(node.name()));
    }
    try {
      return Optional.of(Tape.apply(a, node, Lists.map(args, Optional::orElseThrow)));
    } catch (ArithmeticException undefined) {
      return Optional.empty();
    }
  }

  /** Divides some cells, and the signals that they are compared with, by one power of ten. */
  private int rescale(
      double[] row, double[] errors, int role, int roles, double[] values, int from, int to) {
    double largest =
        DoubleStream.concat(Arrays.stream(row, role, role + roles), Arrays.stream(values, from, to))
            .map(WideCells::log10)
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    boolean fits = largest <= PLAIN_DECADES && (largest >= -PLAIN_DECADES || !isTiny);
    double bounded = Math.max(-1e9, Math.min(1e9, largest));
    int scale = fits ? 0 : SCALE_STEP * (int) Math.round(bounded / SCALE_STEP);
    for (int i = role; i < role + roles; i++) {
      errors[i] = Math.pow(10, log.logError(i, row[i]) - scale) + 1 / WideCells.LARGEST;
      row[i] = WideCells.scaled(row[i], scale);
    }
    for (int i = from; i < to; i++) {
      values[i] = WideCells.scaled(values[i], scale);
      values[values.length / 2 + i] = WideCells.scaled(values[values.length / 2 + i], scale);
    }
    return scale;
  }

  /** The number that has this sign and the size 10^log. */
  static Apfloat power(double sign, double log) {
    if (log < -1e15) {
      return Apfloat.ZERO;
    }
    double decade = Math.floor(log);
    Apfloat mantissa = new Apfloat(Math.copySign(Math.pow(10, log - decade), sign), DIGITS);
    return ApfloatMath.scale(mantissa, (long) decade);
  }

  /** The number as {@link WideCells} codes it. */
  static double coded(Apfloat x) {
    if (x.signum() == 0) {
      return 0;
    }
    double mantissa = ApfloatMath.scale(x, -x.scale()).doubleValue();
    return WideCells.ofLog10(mantissa, Math.log10(Math.abs(mantissa)) + (double) x.scale());
  }

  /** The same for a constant, which stays the nearest double if it has one. */
  static double coded(Expr constant) {
    try {
      double x = Recording.value(constant);
      if (x == 0 ? constant.is(0) : Math.abs(Math.log10(Math.abs(x))) < PLAIN_DECADES) {
        return x;
      }
    } catch (RangeException beyond) {
      // It is evaluated in apfloat.
    }
    return coded(constant.evaluate(new ApfloatArithmetic(DIGITS), Map.of()));
  }
}
