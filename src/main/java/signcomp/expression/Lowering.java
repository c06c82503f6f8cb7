package signcomp.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import signcomp.expression.Instructions.Step;
import signcomp.number.DoubleArithmetic;

/** Turns expressions into {@link Instructions}: folds constants and multiplies out small powers. */
final class Lowering {
  private static final int LARGEST_MULTIPLIED_POWER = 64;

  /** The value of each register that holds a constant, and NaN for the others. */
  private final List<Double> values = new ArrayList<>();

  private final List<Expr> sources = new ArrayList<>();
  private final List<Step> steps = new ArrayList<>();
  private final List<String> inputs;

  private Lowering(List<String> inputs) {
    this.inputs = inputs;
  }

  static Compiled compile(List<Expr> outputs, List<String> inputs) {
    Lowering lowering = new Lowering(inputs);
    inputs.forEach(name -> lowering.register(Double.NaN, Expr.variable(name)));
    List<Integer> results = Tape.of(outputs).fold(lowering::lower);
    double[] registers = lowering.values.stream().mapToDouble(Double::doubleValue).toArray();
    Instructions code = Instructions.of(inputs.size(), lowering.steps, results);
    return new Compiled(code, lowering.sources, registers);
  }

  private int lower(Expr node, List<Integer> x) {
    return switch (node.op()) {
      case CONSTANT, PI -> register(node.evaluate(DoubleArithmetic.INSTANCE, Map.of()), node);
      case VARIABLE -> input(node.name());
      case INTEGER_POWER -> power(x.get(0), node.exponent(), node);
      default -> emit(node.op(), x.get(0), x.get(x.size() - 1), node);
    };
  }

  private int input(String name) {
    if (!inputs.contains(name)) {
      throw new IllegalArgumentException("no value for '" + name + "'");
    }
    return inputs.lastIndexOf(name);
  }

  private int power(int x, long k, Expr source) {
    if (k > LARGEST_MULTIPLIED_POWER || k < -LARGEST_MULTIPLIED_POWER) {
      return emit(Op.REAL_POWER, x, register((double) k, source), source);
    }
    if (k < 0) {
      return power(emit(Op.DIVIDE, register(1, source), x, source), -k, source);
    }
    if (k == 1) {
      return x;
    }
    int half = power(x, k / 2, source);
    int square = emit(Op.MULTIPLY, half, half, source);
    return k % 2 == 0 ? square : emit(Op.MULTIPLY, square, x, source);
  }

  private int emit(Op op, int x, int y, Expr source) {
    if (!values.get(x).isNaN() && !values.get(y).isNaN()) {
      double folded = Instructions.apply(op, values.get(x), values.get(y));
      // A constant out of range stays a step, so that a fault can name it.
      if (Double.isFinite(folded) && Math.abs(folded) >= Double.MIN_NORMAL) {
        return register(folded, source);
      }
    }
    steps.add(new Step(op, values.size(), x, y));
    return register(Double.NaN, source);
  }

  private int register(double value, Expr source) {
    values.add(value);
    sources.add(source);
    return values.size() - 1;
  }
}
