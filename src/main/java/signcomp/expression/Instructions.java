package signcomp.expression;

import java.util.ArrayList;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * The shape of a list of expressions as register code, without the values of its constants, so that
 * models that differ only in their numbers share one generated class. The first registers hold the
 * inputs. Each of the others holds a constant or is written by one step.
 */
final class Instructions implements Routine {
  /** An operation on the registers x and y. A unary one repeats its operand. */
  record Step(Op op, int result, int x, int y) {}

  private static final RecentCache<List<Object>, Instructions> RECENT = new RecentCache<>(512);

  final int inputs;
  final Step[] steps;
  final int[] outputs;
  private @Nullable Routine generated;
  private long runs;

  private Instructions(int inputs, List<Step> steps, List<Integer> outputs) {
    this.inputs = inputs;
    this.steps = steps.toArray(new Step[0]);
    this.outputs = outputs.stream().mapToInt(Integer::intValue).toArray();
  }

  static Instructions of(int inputs, List<Step> steps, List<Integer> outputs) {
    // A list of numbers, since the first hash of a record is slow to link.
    List<Object> shape = new ArrayList<>(List.of(inputs, outputs));
    steps.forEach(step -> shape.addAll(List.of(step.op, step.result, step.x, step.y)));
    return RECENT.get(shape, () -> new Instructions(inputs, steps, outputs));
  }

  /** Counts further runs, and gives the generated class once they have come to repay it. */
  synchronized Routine after(int moreRuns) {
    runs += moreRuns;
    boolean fits = steps.length + outputs.length <= Bytecode.MAX_SIZE;
    if (runs >= Compiled.HOT && fits && generated == null) {
      generated = Bytecode.generate(this);
    }
    return generated == null ? this : generated;
  }

  @Override
  public void run(double[] in, double[] out, double[] registers) {
    System.arraycopy(in, 0, registers, 0, inputs);
    for (Step step : steps) {
      registers[step.result] = apply(step.op, registers[step.x], registers[step.y]);
    }
    for (int i = 0; i < outputs.length; i++) {
      out[i] = registers[outputs[i]];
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
}
