package signcomp.expression;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import signcomp.expression.Instructions.Step;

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

  final Instructions code;

  /** The expression that each register is part of. */
  final List<Expr> sources;

  final double[] registers;
  private final double[] errors;
  private Routine routine;
  private int uncounted;

  Compiled(Instructions code, List<Expr> sources, double[] registers) {
    this.code = code;
    this.sources = sources;
    this.registers = registers;
    errors = new double[registers.length];
    routine = code.after(0);
  }

  /**
   * Compiles {@code outputs} as functions of the variables named in {@code inputs}.
   *
   * @throws IllegalArgumentException if they use another variable
   * @throws signcomp.number.RangeException if a constant does not fit a double
   */
  public static Compiled of(List<Expr> outputs, List<String> inputs) {
    return Lowering.compile(outputs, inputs);
  }

  /** The same functions, for another thread. */
  public Compiled copy() {
    return new Compiled(code, sources, registers.clone());
  }

  /** Writes the value of each output to {@code out}, without allocating. */
  public void evaluate(double[] in, double[] out) {
    if (!isGenerated() && ++uncounted == BATCH) {
      uncounted = 0;
      routine = code.after(BATCH);
    }
    routine.run(in, out, registers);
  }

  /** The value of each output. */
  public double[] evaluate(double... in) {
    double[] out = new double[code.outputs.length];
    evaluate(in, out);
    return out;
  }

  /**
   * Estimates, to first order, how far rounding and errors of {@code inError} in the inputs can
   * move each output. It is 0 where no such estimate holds, as next to a pole.
   */
  public void uncertainty(double[] in, double[] inError, double[] out) {
    System.arraycopy(in, 0, registers, 0, code.inputs);
    System.arraycopy(inError, 0, errors, 0, code.inputs);
    ErrorSpread.run(code.steps, registers, errors);
    for (int i = 0; i < code.outputs.length; i++) {
      double error = errors[code.outputs[i]];
      out[i] = Double.isFinite(error) ? error : 0;
    }
  }

  /** Why the first output that is not finite is not; empty if all are. */
  public Optional<Fault> fault(double[] in) {
    code.run(in, new double[code.outputs.length], registers);
    for (int output : code.outputs) {
      if (!Double.isFinite(registers[output])) {
        return Optional.of(origin(output));
      }
    }
    return Optional.empty();
  }

  boolean isGenerated() {
    return !(routine instanceof Instructions);
  }

  /** Goes back from a register that is not finite to a step whose operands are, or to an input. */
  private Fault origin(int register) {
    for (int i = code.steps.length - 1; i >= 0; i--) {
      Step step = code.steps[i];
      if (step.result() == register) {
        register = Double.isFinite(registers[step.x()]) ? step.y() : step.x();
        if (Double.isFinite(registers[register])) {
          return new Fault(cause(step), sources.get(step.result()));
        }
      }
    }
    return new Fault(Cause.OVERFLOW, sources.get(register));
  }

  private Cause cause(Step step) {
    int critical = step.op() == Op.DIVIDE ? step.y() : step.x();
    if (registers[critical] != 0) {
      return Double.isNaN(registers[step.result()]) ? Cause.UNDEFINED : Cause.OVERFLOW;
    }
    if (underflows()[critical]) {
      return Cause.UNDERFLOW;
    }
    boolean bothZero = step.op() == Op.DIVIDE && registers[step.x()] == 0;
    return bothZero ? Cause.ZERO_OVER_ZERO : Cause.UNDEFINED;
  }

  /** Which registers are 0 because a result that is not 0 was too small to hold. */
  private boolean[] underflows() {
    Set<Op> shrinking = Set.of(Op.MULTIPLY, Op.DIVIDE, Op.REAL_POWER, Op.SIGNED_POWER, Op.EXP);
    boolean[] lost = new boolean[registers.length];
    for (Step step : code.steps) {
      boolean here =
          shrinking.contains(step.op()) && registers[step.x()] != 0 && registers[step.y()] != 0;
      lost[step.result()] =
          registers[step.result()] == 0 && (here || lost[step.x()] || lost[step.y()]);
    }
    return lost;
  }
}
