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
 * @param inputs the columns, then their errors
 */
record WideRows(Model model, LogTable log, Tape tape, List<String> inputs, boolean isTiny) {
  private static final int PLAIN_DECADES = 280;
  private static final int SCALE_STEP = 200;
  private static final int DIGITS = 20;
  static final ApfloatArithmetic ARITHMETIC = new ApfloatArithmetic(DIGITS);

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
    int[] scales = new int[errors.length];
    LogSample at = new LogSample(in[0], jitter, scales, row, errors, evaluate(in), new double[0]);
    LogColumns columns = log.columns;
    int q = LawSignals.RATE + columns.thetas();
    int f2 = q + columns.inputs();
    int nus = model.controllerStates().size();
    rescale(at, columns.theta(0), columns.thetas(), 0, q);
    rescale(at, columns.u(0), columns.inputs(), q, f2);
    rescale(at, columns.state(model.plant().states().size()), nus, f2, f2 + 2 * nus);
    return at;
  }

  /** A signal is NaN where the row lacks a state that it needs, or where it is undefined. */
  private double[] evaluate(double[] in) {
    int size = in.length / 2;
    Map<String, Apfloat> known = new HashMap<>();
    for (int j = 0; j < log.columns.theta(0); j++) {
      if (!Double.isNaN(in[j])) {
        double error = j == 0 ? Math.log10(in[size]) : log.logError(j, in[j]);
        known.put(inputs.get(j), power(in[j], WideCells.log10(in[j])));
        known.put(inputs.get(size + j), power(1, error));
      }
    }
    List<Optional<Apfloat>> values = tape.fold((node, operands) -> apply(node, operands, known));
    return values.stream().mapToDouble(x -> x.isPresent() ? coded(x.get()) : Double.NaN).toArray();
  }

  private static Optional<Apfloat> apply(
      Expr node, List<Optional<Apfloat>> operands, Map<String, Apfloat> known) {
    if (node.op() == Op.VARIABLE || operands.stream().anyMatch(Optional::isEmpty)) {
      return Optional.ofNullable(node.op() == Op.VARIABLE ? known.get(node.name()) : null);
    }
    try {
      return Optional.of(Tape.apply(ARITHMETIC, node, Lists.map(operands, Optional::orElseThrow)));
    } catch (ArithmeticException undefined) {
      return Optional.empty();
    }
  }

  /** Divides some cells, and the signals that they are compared with, by one power of ten. */
  private void rescale(LogSample at, int role, int roles, int from, int to) {
    double[] row = at.cells();
    double[] values = at.signals();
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
      at.scales()[i] = scale;
      at.cellErrors()[i] = Math.pow(10, log.logError(i, row[i]) - scale) + 1 / WideCells.LARGEST;
      row[i] = WideCells.scaled(row[i], scale);
    }
    for (int i = from; i < to; i++) {
      values[i] = WideCells.scaled(values[i], scale);
      values[values.length / 2 + i] = WideCells.scaled(values[values.length / 2 + i], scale);
    }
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
    return coded(constant.evaluate(ARITHMETIC, Map.of()));
  }
}
