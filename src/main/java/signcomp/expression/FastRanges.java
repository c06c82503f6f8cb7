package signcomp.expression;

import java.util.List;
import signcomp.expression.Instructions.Step;
import signcomp.number.Interval;
import signcomp.number.IntervalArithmetic;

/**
 * The ranges of expressions over a box, fast enough for every step of a simulation. It is {@link
 * IntervalArithmetic} with the common operations on primitive arrays. Those round to nearest, so an
 * end can be off by the rounding error of the expression: use it to find things, never to prove
 * them. An instance serves one thread.
 */
public final class FastRanges {
  private static final double ALL = Double.POSITIVE_INFINITY;

  private final Compiled function;
  private final double[] low;
  private final double[] high;

  public FastRanges(Compiled function) {
    this.function = function;
    low = function.registers.clone();
    high = low.clone();
  }

  /** The least value of an output in the last box; −∞ if it may be undefined there. */
  public double low(int output) {
    return low[function.code.outputs[output]];
  }

  /** Its greatest value; ∞ if it may be undefined. */
  public double high(int output) {
    return high[function.code.outputs[output]];
  }

  /** Encloses every output over the box with these corners. */
  public void evaluate(double[] inputLow, double[] inputHigh) {
    for (int i = 0; i < function.code.inputs; i++) {
      put(i, inputLow[i], inputHigh[i]);
    }
    for (Step step : function.code.steps) {
      int r = step.result();
      double a = low[step.x()];
      double b = high[step.x()];
      double c = low[step.y()];
      double d = high[step.y()];
      switch (step.op()) {
        case ADD -> put(r, a + c, b + d);
        case SUBTRACT -> put(r, a - d, b - c);
        case NEGATE -> put(r, -b, -a);
        case MULTIPLY -> {
          if (step.x() == step.y()) {
            put(r, nearest(a, b) * nearest(a, b), greater(a * a, b * b));
          } else {
            product(r, a, b, c, d);
          }
        }
        case DIVIDE -> {
          if (c > 0 || d < 0) {
            product(r, a, b, 1 / d, 1 / c);
          } else {
            put(r, -ALL, ALL);
          }
        }
        case ABS -> put(r, nearest(a, b), greater(-a, b));
        case MIN -> put(r, lesser(a, c), lesser(b, d));
        case MAX -> put(r, greater(a, c), greater(b, d));
        case SQRT -> put(r, Math.sqrt(a), Math.sqrt(b));
        case EXP -> put(r, Math.exp(a), Math.exp(b));
        case SIN -> wave(r, Math.sin((a + b) / 2), (b - a) / 2);
        case COS -> wave(r, Math.cos((a + b) / 2), (b - a) / 2);
        default -> inIntervals(r, List.of(new Interval(a, b), new Interval(c, d)));
      }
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

  private void inIntervals(int r, List<Interval> operands) {
    try {
      Interval range = Tape.apply(IntervalArithmetic.INSTANCE, function.sources.get(r), operands);
      put(r, range.low(), range.high());
    } catch (ArithmeticException undefined) {
      put(r, -ALL, ALL);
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
