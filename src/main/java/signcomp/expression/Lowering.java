package signcomp.expression;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import signcomp.number.DoubleArithmetic;

/** Turns expressions into {@link Instructions}: folds constants and multiplies out small powers. */
final class Lowering {
  /**
   * @param registers the constants, then room for every instruction
   * @param sources the expression that each instruction is part of
   */
  @SuppressWarnings("ArrayRecordComponent") // Handed over once, never compared.
  record Result(Instructions instructions, double[] registers, List<Expr> sources) {}

  private record Instruction(Op code, int first, int second, Expr source) {}

  private static final int LARGEST_MULTIPLIED_POWER = 64;

  // Until the constants are counted, constant j is referred to as ~j and instruction i as i.
  private final List<Double> constants = new ArrayList<>();
  private final List<Instruction> list = new ArrayList<>();
  private final Map<String, Integer> inputs = new HashMap<>();

  private Lowering() {}

  static Result of(List<Expr> outputs, List<String> inputs) {
    Lowering lowering = new Lowering();
    for (int i = 0; i < inputs.size(); i++) {
      lowering.inputs.put(inputs.get(i), i);
    }
    return lowering.finish(Tape.of(outputs).fold(lowering::lower));
  }

  private int lower(Expr node, List<Integer> operands) {
    int x = operands.isEmpty() ? 0 : operands.get(0);
    int y = operands.isEmpty() ? 0 : operands.get(operands.size() - 1);
    return switch (node.op()) {
      case CONSTANT -> constant(DoubleArithmetic.INSTANCE.of(node.value()));
      case PI -> constant(Math.PI);
      case VARIABLE -> input(node);
      case INTEGER_POWER -> power(x, node.exponent(), node);
      default -> emit(node.op(), x, y, node);
    };
  }

  private int input(Expr variable) {
    Integer index = inputs.get(variable.name());
    if (index == null) {
      throw new IllegalArgumentException("no value for '" + variable.name() + "'");
    }
    list.add(new Instruction(Op.VARIABLE, index, index, variable));
    return list.size() - 1;
  }

  private int power(int x, long k, Expr source) {
    if (k > LARGEST_MULTIPLIED_POWER || k < -LARGEST_MULTIPLIED_POWER) {
      return emit(Op.REAL_POWER, x, constant((double) k), source);
    }
    if (k < 0) {
      return power(emit(Op.DIVIDE, constant(1), x, source), -k, source);
    }
    if (k == 1) {
      return x;
    }
    int half = power(x, k / 2, source);
    int square = emit(Op.MULTIPLY, half, half, source);
    return k % 2 == 0 ? square : emit(Op.MULTIPLY, square, x, source);
  }

  private int emit(Op code, int x, int y, Expr source) {
    if (x < 0 && y < 0) {
      double folded = Instructions.apply(code, constants.get(~x), constants.get(~y));
      // A constant out of range stays an instruction, so that a fault can name it.
      if (Double.isFinite(folded) && Math.abs(folded) >= Double.MIN_NORMAL) {
        return constant(folded);
      }
    }
    list.add(new Instruction(code, x, y, source));
    return list.size() - 1;
  }

  private int constant(double value) {
    constants.add(value);
    return ~(constants.size() - 1);
  }

  private Result finish(List<Integer> roots) {
    Op[] ops = new Op[list.size()];
    int[] first = new int[ops.length];
    int[] second = new int[ops.length];
    List<Expr> sources = new ArrayList<>();
    for (int i = 0; i < ops.length; i++) {
      Instruction each = list.get(i);
      ops[i] = each.code();
      first[i] = each.code() == Op.VARIABLE ? each.first() : register(each.first());
      second[i] = each.code() == Op.VARIABLE ? each.second() : register(each.second());
      sources.add(each.source());
    }
    int[] outputs = new int[roots.size()];
    for (int i = 0; i < outputs.length; i++) {
      outputs[i] = register(roots.get(i));
    }
    double[] registers = new double[constants.size() + ops.length];
    for (int j = 0; j < constants.size(); j++) {
      registers[j] = constants.get(j);
    }
    return new Result(
        new Instructions(ops, first, second, constants.size(), outputs), registers, sources);
  }

  private int register(int reference) {
    return reference < 0 ? ~reference : constants.size() + reference;
  }
}
