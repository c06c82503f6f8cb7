package signcomp.expression;

import java.util.ArrayList;
import java.util.List;
import signcomp.number.Interval;
import signcomp.number.IntervalArithmetic;

/**
 * The ranges of expressions over a box, fast enough for every step of a simulation. It is {@link
 * IntervalArithmetic} with the common operations on primitive arrays. Those round to nearest, so an
 * end can be off by the rounding error of the expression: use it to find things, never to prove
 * them. An instance serves one thread; {@link #copy} gives another.
 */
public final class FastRanges {
  private static final double ALL = Double.POSITIVE_INFINITY;

  /** One node: the slots of its result and its operands. A variable's operand is its input. */
  private record Operation(Expr node, Op op, int slot, int x, int y) {}

  private final Tape tape;
  private final Operation[] operations;
  private final double[] low;
  private final double[] high;

  private FastRanges(Tape tape, Operation[] operations, double[] low, double[] high) {
    this.tape = tape;
    this.operations = operations;
    this.low = low;
    this.high = high;
  }

  /** Prepares {@code outputs} as functions of the variables named in {@code inputs}. */
  public static FastRanges of(List<Expr> outputs, List<String> inputs) {
    Tape tape = Tape.of(outputs);
    int size = tape.nodes().size();
    FastRanges constants =
        new FastRanges(tape, new Operation[0], new double[size], new double[size]);
    List<Operation> operations = new ArrayList<>();
    boolean[] varies = new boolean[size];
    for (int slot = 0; slot < size; slot++) {
      Expr node = tape.nodes().get(slot);
      int operands = node.args().size();
      int x = operands == 0 ? inputs.indexOf(node.name()) : tape.operand(slot, 0);
      int y = operands == 0 ? x : tape.operand(slot, operands - 1);
      Operation operation = new Operation(node, node.op(), slot, x, y);
      varies[slot] = node.op() == Op.VARIABLE || (operands > 0 && (varies[x] || varies[y]));
      if (varies[slot]) {
        operations.add(operation);
      } else {
        constants.inIntervals(operation);
      }
    }
    return new FastRanges(
        tape, operations.toArray(Operation[]::new), constants.low, constants.high);
  }

  /** The same functions, for another thread. */
  public FastRanges copy() {
    return new FastRanges(tape, operations, low.clone(), high.clone());
  }

  /** The least value of an output in the last box; −∞ if it may be undefined there. */
  public double low(int output) {
    return low[tape.output(output)];
  }

  /** Its greatest value; ∞ if it may be undefined. */
  public double high(int output) {
    return high[tape.output(output)];
  }

  /** Encloses every output over the box with these corners. */
  public void evaluate(double[] inputLow, double[] inputHigh) {
    for (Operation each : operations) {
      int r = each.slot();
      if (each.op() == Op.VARIABLE) {
        put(r, inputLow[each.x()], inputHigh[each.x()]);
        continue;
      }
      double a = low[each.x()];
      double b = high[each.x()];
      double c = low[each.y()];
      double d = high[each.y()];
      switch (each.op()) {
        case ADD -> put(r, a + c, b + d);
        case SUBTRACT -> put(r, a - d, b - c);
        case NEGATE -> put(r, -b, -a);
        case MULTIPLY -> multiply(each, a, b, c, d);
        case DIVIDE -> divide(each, a, b, c, d);
        case ABS -> put(r, nearest(a, b), greater(-a, b));
        case MIN -> put(r, lesser(a, c), lesser(b, d));
        case MAX -> put(r, greater(a, c), greater(b, d));
        case SQRT -> put(r, Math.sqrt(a), Math.sqrt(b));
        case EXP -> put(r, Math.exp(a), Math.exp(b));
        case SIN -> wave(r, Math.sin((a + b) / 2), (b - a) / 2);
        case COS -> wave(r, Math.cos((a + b) / 2), (b - a) / 2);
        case INTEGER_POWER -> {
          if (each.node().exponent() == 2) {
            multiply(each, a, b, a, b);
          } else {
            inIntervals(each);
          }
        }
        default -> inIntervals(each);
      }
    }
  }

  private void multiply(Operation each, double a, double b, double c, double d) {
    if (each.x() == each.y()) {
      put(each.slot(), nearest(a, b) * nearest(a, b), greater(a * a, b * b));
    } else {
      product(each.slot(), a, b, c, d);
    }
  }

  private void divide(Operation each, double a, double b, double c, double d) {
    if (c > 0 || d < 0) {
      product(each.slot(), a, b, 1 / d, 1 / c);
    } else {
      put(each.slot(), -ALL, ALL);
    }
  }

  private void product(int r, double a, double b, double c, double d) {
    if (Double.isNaN(a * c + a * d + b * c + b * d)) {
      put(r, -ALL, ALL);
    } else {
      put(
          r,
          lesser(lesser(a * c, a * d), lesser(b * c, b * d)),
          greater(greater(a * c, a * d), greater(b * c, b * d)));
    }
  }

  /** A sine or cosine within {@code radius} of a point where it has this value, by Taylor. */
  private void wave(int r, double value, double radius) {
    double reach = radius * (Math.sqrt(1 - value * value + 0x1p-51) + radius / 2);
    put(r, value - reach > -1 ? value - reach : -1, value + reach < 1 ? value + reach : 1);
  }

  private void inIntervals(Operation each) {
    List<Interval> operands = new ArrayList<>(2);
    for (int i = 0; i < each.node().args().size(); i++) {
      int slot = i == 0 ? each.x() : each.y();
      operands.add(new Interval(low[slot], high[slot]));
    }
    try {
      Interval range = Tape.apply(IntervalArithmetic.INSTANCE, each.node(), operands);
      put(each.slot(), range.low(), range.high());
    } catch (ArithmeticException undefined) {
      put(each.slot(), -ALL, ALL);
    }
  }

  private void put(int r, double least, double greatest) {
    boolean known = least <= greatest && least < ALL && greatest > -ALL;
    low[r] = known ? least : -ALL;
    high[r] = known ? greatest : ALL;
  }

  /** The least magnitude from a to b. */
  private static double nearest(double a, double b) {
    return a > 0 ? a : b < 0 ? -b : 0;
  }

  // Math.min and Math.max take several times as long, to order NaN and −0.
  private static double lesser(double x, double y) {
    return x < y ? x : y;
  }

  private static double greater(double x, double y) {
    return x > y ? x : y;
  }
}
