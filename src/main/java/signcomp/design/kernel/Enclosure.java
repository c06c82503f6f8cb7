package signcomp.design.kernel;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.checkerframework.checker.nullness.qual.Nullable;
import signcomp.expression.Expr;
import signcomp.expression.Op;
import signcomp.expression.Tape;
import signcomp.number.Interval;
import signcomp.number.IntervalArithmetic;
import signcomp.number.Lists;

/** Expressions prepared for evaluation on many boxes. An instance serves one thread. */
public final class Enclosure {
  private static final IntervalArithmetic I = IntervalArithmetic.INSTANCE;

  private final Tape tape;
  private final int[] inputs;

  /** By slot; null where the node is not known to be defined on the whole of the last box. */
  private final @Nullable Interval[] values;

  Enclosure(List<Expr> outputs, List<String> names) {
    tape = Tape.of(outputs);
    inputs = tape.nodes().stream().mapToInt(node -> names.indexOf(node.name())).toArray();
    values = new Interval[inputs.length];
  }

  /** The range of {@code expr}; empty unless it is known to be defined throughout. */
  public static Optional<Interval> over(Expr expr, Map<String, Interval> ranges) {
    return Exact.attempt(() -> expr.evaluate(I, ranges));
  }

  /** The same for each output, on a box that has a range for each name. */
  List<Optional<Interval>> on(List<Interval> box) {
    for (int slot = 0; slot < values.length; slot++) {
      Expr node = tape.nodes().get(slot);
      if (node.op() == Op.VARIABLE) {
        values[slot] = box.get(inputs[slot]);
      } else if (!node.args().isEmpty()) {
        values[slot] = compute(node, slot);
      } else if (values[slot] == null) {
        values[slot] = Tape.apply(I, node, List.of());
      }
    }
    return Lists.generate(tape.outputCount(), i -> Optional.ofNullable(values[tape.output(i)]));
  }

  private @Nullable Interval compute(Expr node, int slot) {
    Interval x = values[tape.operand(slot, 0)];
    Interval y = values[tape.operand(slot, node.args().size() - 1)];
    try {
      return x == null || y == null ? null : Tape.apply(I, node, List.of(x, y));
    } catch (ArithmeticException undefined) {
      return null;
    }
  }
}
