package signcomp.expression;

import java.util.List;
import java.util.Optional;

/**
 * Expressions as primitive double operations. They are interpreted until they have run often enough
 * to repay generating a class; both ways give the same bits. Results follow IEEE, so they may be
 * NaN or infinite: {@link #fault} says why. An instance serves one thread; {@link #copy} gives
 * another.
 */
public final class Compiled {
  public enum Cause {
    OVERFLOW,
    UNDERFLOW,
    ZERO_OVER_ZERO,
    UNDEFINED
  }

  /** The innermost part of an expression that has no finite value. */
  public record Fault(Cause cause, Expr where) {}

  /** The evaluations of one shape after which a class is generated for it. */
  static final int HOT = 30_000;

  private static final int BATCH = 100;
  private static final RecentCache<Instructions, Shape> SHAPES = new RecentCache<>(512);

  /** What all expression lists of one shape share. */
  private static final class Shape {
    final Instructions instructions;
    private Routine best;
    private long runs;

    Shape(Instructions instructions) {
      this.instructions = instructions;
      this.best = instructions;
    }

    synchronized Routine after(int moreRuns) {
      runs += moreRuns;
      if (runs >= HOT
          && best instanceof Instructions
          && instructions.ops.length + instructions.outputs.length <= Bytecode.MAX_SIZE) {
        best = Bytecode.generate(instructions);
      }
      return best;
    }
  }

  private final Shape shape;
  private final List<Expr> sources;
  private final double[] registers;
  private double[] errors = new double[0];
  private Routine routine;
  private int uncounted;

  private Compiled(Shape shape, List<Expr> sources, double[] registers) {
    this.shape = shape;
    this.sources = sources;
    this.registers = registers;
    this.routine = shape.after(0);
  }

  /**
   * Compiles {@code outputs} as functions of the variables named in {@code inputs}.
   *
   * @throws IllegalArgumentException if they use another variable
   * @throws signcomp.number.RangeException if a constant does not fit a double
   */
  public static Compiled of(List<Expr> outputs, List<String> inputs) {
    Lowering.Result lowered = Lowering.of(outputs, inputs);
    Shape shape = SHAPES.get(lowered.instructions(), () -> new Shape(lowered.instructions()));
    return new Compiled(shape, lowered.sources(), lowered.registers());
  }

  /** The same functions, for another thread. */
  public Compiled copy() {
    return new Compiled(shape, sources, registers.clone());
  }

  /** Writes the value of each output to {@code out}, without allocating. */
  public void evaluate(double[] in, double[] out) {
    if (!isGenerated() && ++uncounted == BATCH) {
      uncounted = 0;
      routine = shape.after(BATCH);
    }
    routine.run(in, out, registers);
  }

  /** The value of each output. */
  public double[] evaluate(double... in) {
    double[] out = new double[shape.instructions.outputs.length];
    evaluate(in, out);
    return out;
  }

  /**
   * Estimates, to first order, how far rounding and errors of {@code inError} in the inputs can
   * move each output. It is 0 where no such estimate holds, as next to a pole.
   */
  public void uncertainty(double[] in, double[] inError, double[] out) {
    Instructions code = shape.instructions;
    if (errors.length == 0) {
      errors = new double[registers.length];
    }
    code.fill(in, registers);
    ErrorSpread.fill(code, registers, inError, errors);
    for (int i = 0; i < code.outputs.length; i++) {
      double error = errors[code.outputs[i]];
      out[i] = Double.isFinite(error) ? error : 0;
    }
  }

  /** Why the first output that is not finite is not; empty if all are. */
  public Optional<Fault> fault(double[] in) {
    Instructions code = shape.instructions;
    code.fill(in, registers);
    for (int output : code.outputs) {
      if (!Double.isFinite(registers[output])) {
        return Optional.of(origin(output - code.constants));
      }
    }
    return Optional.empty();
  }

  boolean isGenerated() {
    return !(routine instanceof Instructions);
  }

  private Fault origin(int instruction) {
    Instructions code = shape.instructions;
    int i = instruction;
    while (code.ops[i] != Op.VARIABLE) {
      int operand = Double.isFinite(registers[code.first[i]]) ? code.second[i] : code.first[i];
      if (Double.isFinite(registers[operand])) {
        break;
      }
      i = operand - code.constants;
    }
    Op op = code.ops[i];
    if (op == Op.VARIABLE) {
      return new Fault(Cause.OVERFLOW, sources.get(i));
    }
    int critical = op == Op.DIVIDE ? code.second[i] : code.first[i];
    if (registers[critical] == 0) {
      Cause cause =
          op == Op.DIVIDE && registers[code.first[i]] == 0 ? Cause.ZERO_OVER_ZERO : Cause.UNDEFINED;
      return new Fault(isUnderflow(critical) ? Cause.UNDERFLOW : cause, sources.get(i));
    }
    boolean undefined = Double.isNaN(registers[code.constants + i]);
    return new Fault(undefined ? Cause.UNDEFINED : Cause.OVERFLOW, sources.get(i));
  }

  /** Whether a register is 0 because a result that is not 0 was too small to hold. */
  private boolean isUnderflow(int register) {
    Instructions code = shape.instructions;
    boolean[] lost = new boolean[register + 1];
    for (int r = code.constants; r <= register; r++) {
      int i = r - code.constants;
      if (registers[r] == 0 && code.ops[i] != Op.VARIABLE) {
        boolean nonZero = registers[code.first[i]] != 0 && registers[code.second[i]] != 0;
        lost[r] =
            lost[code.first[i]]
                || lost[code.second[i]]
                || switch (code.ops[i]) {
                  case MULTIPLY, DIVIDE, REAL_POWER, SIGNED_POWER, EXP -> nonZero;
                  default -> false;
                };
      }
    }
    return lost[register];
  }
}
