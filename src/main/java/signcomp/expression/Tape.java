package signcomp.expression;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import signcomp.number.Arithmetic;
import signcomp.number.Lists;

/**
 * Expressions flattened to a list in which each distinct node comes once, after its operands. Every
 * walk over a tree goes through one, so depth costs no stack and sharing no repeated work.
 */
public final class Tape {
  private final List<Expr> nodes;
  private final int[][] operands;
  private final int[] outputs;

  private Tape(List<Expr> nodes, int[][] operands, int[] outputs) {
    this.nodes = nodes;
    this.operands = operands;
    this.outputs = outputs;
  }

  /** The tape that computes {@code roots}. */
  public static Tape of(List<Expr> roots) {
    List<Expr> nodes = new ArrayList<>();
    Map<Expr, Integer> slots = new HashMap<>();
    Deque<Expr> pending = new ArrayDeque<>(roots);
    while (!pending.isEmpty()) {
      Expr top = pending.getFirst();
      int before = pending.size();
      for (int i = top.args().size() - 1; i >= 0; i--) {
        if (!slots.containsKey(top.arg(i))) {
          pending.addFirst(top.arg(i));
        }
      }
      if (pending.size() == before
          && slots.putIfAbsent(pending.removeFirst(), nodes.size()) == null) {
        nodes.add(top);
      }
    }
    int[][] operands = new int[nodes.size()][0];
    for (int i = 0; i < operands.length; i++) {
      operands[i] = slotsOf(nodes.get(i).args(), slots);
    }
    return new Tape(List.copyOf(nodes), operands, slotsOf(roots, slots));
  }

  private static int[] slotsOf(List<Expr> exprs, Map<Expr, Integer> slots) {
    int[] found = new int[exprs.size()];
    Arrays.setAll(found, i -> slots.getOrDefault(exprs.get(i), -1));
    return found;
  }

  /** The nodes, operands first. A node's place in this list is its slot. */
  public List<Expr> nodes() {
    return nodes;
  }

  /** The slot of operand i of the node in {@code slot}. */
  public int operand(int slot, int i) {
    return operands[slot][i];
  }

  /** The number of roots. */
  public int outputCount() {
    return outputs.length;
  }

  /** The slot of root i. */
  public int output(int i) {
    return outputs[i];
  }

  /** The names of the variables, in order of first use. */
  public Set<String> variables() {
    Set<String> names = new LinkedHashSet<>();
    for (Expr node : nodes) {
      if (node.op() == Op.VARIABLE) {
        names.add(node.name());
      }
    }
    return names;
  }

  /** The value of each root; throws {@link IllegalArgumentException} if a variable has none. */
  public <T> List<T> evaluate(Arithmetic<T> a, Map<String, T> variables) {
    return fold(
        (node, args) -> {
          T value = node.op() == Op.VARIABLE ? variables.get(node.name()) : null;
          return value != null ? value : apply(a, node, args);
        });
  }

  /** The roots with each part that is a key replaced by its value. */
  public List<Expr> replacing(Map<Expr, Expr> parts) {
    return fold((node, args) -> parts.containsKey(node) ? parts.get(node) : node.withArgs(args));
  }

  /** The roots with the given variables replaced. */
  public List<Expr> substitute(Map<String, Expr> replacements) {
    return fold(
        (node, args) ->
            node.op() == Op.VARIABLE
                ? replacements.getOrDefault(node.name(), node)
                : node.withArgs(args));
  }

  /** Gives each node a result from its operands' results, and returns the roots'. */
  public <R> List<R> fold(BiFunction<Expr, List<R>, R> step) {
    List<R> results = new ArrayList<>(nodes.size());
    for (int slot = 0; slot < nodes.size(); slot++) {
      results.add(step.apply(nodes.get(slot), pick(results, operands[slot])));
    }
    return pick(results, outputs);
  }

  private static <R> List<R> pick(List<R> results, int[] slots) {
    return Lists.generate(slots.length, i -> results.get(slots[i]));
  }

  /** The operation of {@code node}, which is not a variable, on the operand values x. */
  public static <T> T apply(Arithmetic<T> a, Expr node, List<T> x) {
    return switch (node.op()) {
      case VARIABLE -> throw new IllegalArgumentException("no value for '" + node.name() + "'");
      case CONSTANT -> a.of(node.value());
      case PI -> a.pi();
      case ADD -> a.add(x.get(0), x.get(1));
      case SUBTRACT -> a.subtract(x.get(0), x.get(1));
      case MULTIPLY -> a.multiply(x.get(0), x.get(1));
      case DIVIDE -> a.divide(x.get(0), x.get(1));
      case NEGATE -> a.negate(x.get(0));
      case ABS -> a.abs(x.get(0));
      case SIGN -> a.sign(x.get(0));
      case MIN -> a.min(x.get(0), x.get(1));
      case MAX -> a.max(x.get(0), x.get(1));
      case INTEGER_POWER -> a.power(x.get(0), node.exponent());
      case REAL_POWER -> a.realPower(x.get(0), x.get(1));
      case SIGNED_POWER -> a.signedPower(x.get(0), x.get(1));
      case SQRT -> a.sqrt(x.get(0));
      case EXP -> a.exp(x.get(0));
      case LOG -> a.log(x.get(0));
      case SIN -> a.sin(x.get(0));
      case COS -> a.cos(x.get(0));
      case TANH -> a.tanh(x.get(0));
      case ATAN -> a.atan(x.get(0));
      case FLOOR -> a.floor(x.get(0));
    };
  }
}
