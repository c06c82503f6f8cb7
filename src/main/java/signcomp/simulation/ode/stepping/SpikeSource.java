package signcomp.simulation.ode.stepping;

import java.util.List;
import java.util.Set;
import signcomp.expression.Expr;
import signcomp.expression.Op;
import signcomp.simulation.ode.Formulas;

/**
 * A function that can change abruptly although its operand does not. Sums and products of gentle
 * functions are gentle, so a spike or a fast wave can arise only at such a node, and only while its
 * operand sweeps a range that is wide on the function's own scale.
 */
record SpikeSource(Kind kind, Expr operand, double exponent) {
  /** How the function's scale depends on its operand. */
  enum Kind {
    /** sin and cos. */
    WAVE,
    /** exp, tanh and atan, which turn near 0. */
    FRONT,
    /** A divisor, a negative power or a logarithm. */
    POLE,
    /** A fractional power, which is sharp where its base has a minimum near 0. */
    CUSP,
    HIGH_POWER,
    GENTLE
  }

  /** A little under half a period; a front turns within about as much. */
  private static final double SWEEP = 3;

  private static final double RATIO = 8;
  private static final int HIGHEST_GENTLE_POWER = 16;

  /** Beyond this, exp is 0 or infinite in doubles. */
  private static final double FAR = 746;

  /** The sources in these expressions whose operands depend on a moving variable. */
  static List<SpikeSource> in(List<Expr> roots, List<Expr> moving) {
    Set<Expr> moves = Formulas.dependents(roots, moving);
    return moves.stream()
        .map(SpikeSource::at)
        .filter(source -> source.kind != Kind.GENTLE && moves.contains(source.operand))
        .distinct()
        .toList();
  }

  private static SpikeSource at(Expr node) {
    double exponent = Formulas.exponent(node);
    if (exponent != 0) {
      return new SpikeSource(kindOfPower(node, exponent), node.arg(0), exponent);
    }
    return switch (node.op()) {
      case SIN, COS -> new SpikeSource(Kind.WAVE, node.arg(0), 0);
      case EXP, TANH, ATAN -> new SpikeSource(Kind.FRONT, node.arg(0), 0);
      case REAL_POWER, SIGNED_POWER -> new SpikeSource(Kind.FRONT, node.arg(1), 0);
      case DIVIDE, LOG -> new SpikeSource(Kind.POLE, Formulas.critical(node), 0);
      default -> new SpikeSource(Kind.GENTLE, node, 0);
    };
  }

  private static Kind kindOfPower(Expr node, double exponent) {
    if (Math.abs(exponent) > HIGHEST_GENTLE_POWER) {
      return Kind.HIGH_POWER;
    }
    if (exponent < 0) {
      return Kind.POLE;
    }
    // The cusp of a root of |z| or of max(z, 0) lies on a kink, where a step ends anyway.
    Op base = node.arg(0).op();
    boolean onKink = node.op() == Op.SIGNED_POWER || base == Op.ABS || base == Op.MAX;
    return exponent < 1 && !onKink ? Kind.CUSP : Kind.GENTLE;
  }

  /**
   * Whether a step's stages see all that the function does while its operand stays in this range.
   *
   * @param atEnds the operand's smaller value at the two ends of the step, or ∞ if not known
   */
  boolean isResolved(double low, double high, double atEnds) {
    double nearest = low > 0 ? low : high < 0 ? -high : 0;
    double farthest = -low > high ? -low : high;
    return switch (kind) {
      case GENTLE -> true;
      case WAVE -> high - low <= SWEEP;
      case FRONT -> high - low <= SWEEP + nearest / 2 || nearest > FAR;
      case POLE -> farthest <= RATIO * nearest;
      case CUSP -> farthest <= RATIO * nearest || atEnds <= RATIO * nearest + 1e-3 * farthest;
      // As exp(k·log|x|), in the part of the range where it is largest.
      case HIGH_POWER ->
          1 - nearest / farthest
              <= 2 * SWEEP / Math.abs(exponent)
                  + Math.abs(Math.log(exponent > 0 ? farthest : nearest)) / 2;
    };
  }
}
