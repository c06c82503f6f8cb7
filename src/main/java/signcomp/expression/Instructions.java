package signcomp.expression;

import java.util.Arrays;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * The shape of a list of expressions as register code, without the values of its constants, so that
 * models that differ only in their numbers share one generated class.
 */
final class Instructions implements Routine {
  /**
   * Instruction i writes register {@code constants + i}. A unary one repeats its operand, and a
   * variable's operand is the index of its input.
   */
  final Op[] ops;

  final int[] first;
  final int[] second;
  final int constants;
  final int[] outputs;

  Instructions(Op[] ops, int[] first, int[] second, int constants, int[] outputs) {
    this.ops = ops;
    this.first = first;
    this.second = second;
    this.constants = constants;
    this.outputs = outputs;
  }

  @Override
  public void run(double[] in, double[] out, double[] registers) {
    fill(in, registers);
    for (int i = 0; i < outputs.length; i++) {
      out[i] = registers[outputs[i]];
    }
  }

  /** Computes every register. */
  void fill(double[] in, double[] registers) {
    for (int i = 0; i < ops.length; i++) {
      Op code = ops[i];
      registers[constants + i] =
          code == Op.VARIABLE
              ? in[first[i]]
              : apply(code, registers[first[i]], registers[second[i]]);
    }
  }

  static double apply(Op code, double x, double y) {
    return switch (code) {
      case VARIABLE, CONSTANT, PI -> x;
      case ADD -> x + y;
      case SUBTRACT -> x - y;
      case MULTIPLY -> x * y;
      case DIVIDE -> x / y;
      case NEGATE -> -x;
      case ABS -> Math.abs(x);
      case SIGN -> Math.signum(x);
      case MIN -> Math.min(x, y);
      case MAX -> Math.max(x, y);
      case INTEGER_POWER, REAL_POWER -> Math.pow(x, y);
      case SIGNED_POWER -> signedPower(x, y);
      case SQRT -> Math.sqrt(x);
      case EXP -> Math.exp(x);
      case LOG -> Math.log(x);
      case SIN -> Math.sin(x);
      case COS -> Math.cos(x);
      case TANH -> Math.tanh(x);
      case ATAN -> Math.atan(x);
      case FLOOR -> Math.floor(x);
    };
  }

  /** Generated code calls this by name. */
  static double signedPower(double x, double y) {
    return Math.signum(x) * (y == 0.5 ? Math.sqrt(Math.abs(x)) : Math.pow(Math.abs(x), y));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Instructions that
        && constants == that.constants
        && Arrays.equals(ops, that.ops)
        && Arrays.equals(first, that.first)
        && Arrays.equals(second, that.second)
        && Arrays.equals(outputs, that.outputs);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(first) + Arrays.hashCode(second);
  }
}
