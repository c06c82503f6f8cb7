package signcomp.simulation.ode.stepping;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import signcomp.expression.Expr;
import signcomp.expression.Op;
import signcomp.number.Lists;
import signcomp.simulation.ode.Formulas;

/**
 * A function that can change abruptly although its operand does not. Sums and products of gentle
 * functions are gentle, so a spike or a fast wave can arise only at such a node, and only while its
 * operand sweeps a range that is wide on the function's own scale.
 *
 * @param op SIN for a wave, EXP for a front that turns near 0, and REAL_POWER for a power
 * @param exponent that of a power; a divisor or a logarithm counts as −1, and one that varies as 0
 */
record SpikeSource(Op op, Expr operand, double exponent) {
  /** A little under half a period; a front turns within about as much. */
  private static final double SWEEP = 3;

  private static final double RATIO = 8;
  private static final int HIGHEST_GENTLE_POWER = 16;

  /** Beyond this, exp is 0 or infinite in doubles. */
  private static final double FAR = 746;

  /** The sources in these expressions whose operands depend on a moving variable. */
  static List<SpikeSource> in(List<Expr> roots, List<Expr> moving) {
    Set<Expr> moves = Formulas.dependents(roots, moving);
    // Hashing a record for the first time costs a short run several per cent; a list is free.
    Map<List<Object>, SpikeSource> sources = new LinkedHashMap<>();
    for (Expr node : moves) {
      at(node).forEach(each -> sources.put(List.of(each.op, each.operand, each.exponent), each));
    }
    return sources.values().stream().filter(source -> moves.contains(source.operand)).toList();
  }

  private static List<SpikeSource> at(Expr node) {
    return switch (node.op()) {
      case SIN, COS -> List.of(new SpikeSource(Op.SIN, node.arg(0), 0));
      case EXP, TANH, ATAN -> List.of(new SpikeSource(Op.EXP, node.arg(0), 0));
      case DIVIDE, LOG -> List.of(new SpikeSource(Op.REAL_POWER, Formulas.critical(node), -1));
      case SQRT, INTEGER_POWER -> power(node, Formulas.exponent(node));
      // The base of a power whose exponent varies is watched like that of a root.
      case REAL_POWER, SIGNED_POWER ->
          Lists.concat(
              power(node, Formulas.exponent(node)),
              List.of(new SpikeSource(Op.EXP, node.arg(1), 0)));
      default -> List.of();
    };
  }

  private static List<SpikeSource> power(Expr node, double exponent) {
    // The cusp of a root of |z| or of max(z, 0) lies on a kink, where a step ends anyway.
    Op base = node.arg(0).op();
    boolean onKink = node.op() == Op.SIGNED_POWER || base == Op.ABS || base == Op.MAX;
    boolean sharp = exponent < (onKink ? 0 : 1) || exponent > HIGHEST_GENTLE_POWER;
    return sharp ? List.of(new SpikeSource(Op.REAL_POWER, node.arg(0), exponent)) : List.of();
  }

  /**
   * Whether a step's stages see all that the function does while its operand stays in this range.
   *
   * @param atEnds the operand's smaller value at the two ends of the step, or ∞ if not known
   */
  boolean isResolved(double low, double high, double atEnds) {
    double nearest = low > 0 ? low : high < 0 ? -high : 0;
    double farthest = -low > high ? -low : high;
    if (op != Op.REAL_POWER) {
      return op == Op.SIN
          ? high - low <= SWEEP
          : high - low <= SWEEP + nearest / 2 || nearest > FAR;
    }
    boolean narrow = farthest <= RATIO * nearest;
    if (Math.abs(exponent) > HIGHEST_GENTLE_POWER) {
      // As exp(k·log|x|), in the part of the range where it is largest.
      double fromTurn = Math.abs(Math.log(exponent > 0 ? farthest : nearest));
      double sweep = 2 * SWEEP / Math.abs(exponent) + fromTurn / 2;
      return (exponent > 0 || narrow) && 1 - nearest / farthest <= sweep;
    }
    // A root is sharp only where its base has a minimum near 0 inside the step.
    return narrow || (exponent >= 0 && atEnds <= RATIO * nearest + 1e-3 * farthest);
  }
}
