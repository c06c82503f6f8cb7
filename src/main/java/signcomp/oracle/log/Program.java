package signcomp.oracle.log;

import java.util.List;
import java.util.stream.IntStream;
import signcomp.expression.Expr;
import signcomp.expression.Op;
import signcomp.expression.Tape;

/** Expressions evaluated on spans. An instance serves one thread. */
final class Program {
  private final Tape tape;
  private final Expr[] nodes;
  private final Span[] values;

  /** The slots that depend on an input, in order. */
  private final int[] live;

  /** The operands of each slot; for a variable, its place among the inputs. */
  private final int[] first;

  private final int[] second;

  Program(List<Expr> outputs, List<String> inputs) {
    tape = Tape.of(outputs);
    nodes = tape.nodes().toArray(Expr[]::new);
    values = new Span[nodes.length];
    first = new int[nodes.length];
    second = new int[nodes.length];
    boolean[] varies = new boolean[nodes.length];
    for (int slot = 0; slot < nodes.length; slot++) {
      Expr node = nodes[slot];
      if (node.op() == Op.VARIABLE) {
        first[slot] = inputs.indexOf(node.name());
        varies[slot] = true;
      } else if (node.args().isEmpty()) {
        values[slot] = Tape.apply(SpanArithmetic.INSTANCE, node, List.of());
      } else {
        first[slot] = tape.operand(slot, 0);
        second[slot] = tape.operand(slot, node.args().size() - 1);
        varies[slot] = varies[first[slot]] || varies[second[slot]];
        values[slot] =
            varies[slot] ? Span.ANY : apply(node, values[first[slot]], values[second[slot]]);
      }
    }
    live = IntStream.range(0, nodes.length).filter(slot -> varies[slot]).toArray();
  }

  Span[] evaluate(Span[] in) {
    for (int slot : live) {
      Expr node = nodes[slot];
      values[slot] =
          node.op() == Op.VARIABLE
              ? in[first[slot]]
              : apply(node, values[first[slot]], values[second[slot]]);
    }
    Span[] out = new Span[tape.outputCount()];
    for (int i = 0; i < out.length; i++) {
      out[i] = values[tape.output(i)];
    }
    return out;
  }

  @SuppressWarnings(
      "ReferenceEquality") // One object is one quantity, and its square is not negative.
  private static Span apply(Expr node, Span x, Span y) {
    return switch (node.op()) {
      case ADD -> x.plus(y);
      case SUBTRACT -> x.minus(y);
      case MULTIPLY -> node.arg(0) == node.arg(1) ? x.abs().times(x.abs()) : x.times(y);
      case NEGATE -> x.negated();
      case ABS -> x.abs();
      default -> Tape.apply(SpanArithmetic.INSTANCE, node, List.of(x, y));
    };
  }
}
