package signcomp.expression;

import signcomp.expression.Instructions.Step;

/** A running error analysis: how uncertain each register of an evaluation is. */
final class ErrorSpread {
  private static final double ROUNDOFF = 0x1p-53;

  /** A divisor more uncertain than this is too near 0 for a first-order estimate. */
  private static final double NEAR_POLE = 1e-3;

  private ErrorSpread() {}

  /** Takes the steps, and gives each result an error from those of its operands. */
  static void run(Step[] steps, double[] values, double[] errors) {
    for (Step step : steps) {
      double x = values[step.x()];
      double y = values[step.y()];
      values[step.result()] = Instructions.apply(step.op(), x, y);
      double size = Math.abs(values[step.result()]);
      // Subnormal numbers are slow, so the rounding of a tiny result is overstated.
      double rounding = size < 1e-290 ? (size == 0 ? 0 : 1e-306) : ROUNDOFF * size;
      errors[step.result()] =
          rounding + spread(step.op(), x, errors[step.x()], y, errors[step.y()], size);
    }
  }

  private static double spread(Op op, double x, double dx, double y, double dy, double size) {
    return switch (op) {
      case ADD, SUBTRACT -> dx + dy;
      case MULTIPLY -> Math.abs(x) * dy + (Math.abs(y) + dy) * dx;
      case DIVIDE -> dy > NEAR_POLE * Math.abs(y) ? Double.NaN : (dx + size * dy) / Math.abs(y);
      case VARIABLE, NEGATE, ABS, SIN, COS -> dx;
      case CONSTANT, PI, SIGN, FLOOR -> 0;
      case MIN -> x < y ? dx : dy;
      case MAX -> x > y ? dx : dy;
      case INTEGER_POWER, REAL_POWER, SIGNED_POWER -> power(Math.abs(x), dx, y, dy, size);
      case SQRT -> power(x, dx, 0.5, 0, size);
      case EXP -> size * dx;
      case LOG -> dx > NEAR_POLE * x ? Double.NaN : dx / x;
      case TANH -> (1 - size * size) * dx;
      case ATAN -> dx / (1 + x * x);
    };
  }

  private static double power(double x, double dx, double y, double dy, double size) {
    if (dx >= NEAR_POLE * x) {
      return y > 0 ? Math.pow(x + dx, y) - size : Double.NaN;
    }
    return size * (Math.abs(y) * (dx / x) + (dy == 0 ? 0 : Math.abs(Math.log(x)) * dy));
  }
}
