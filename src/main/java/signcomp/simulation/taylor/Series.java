package signcomp.simulation.taylor;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import signcomp.expression.Expr;
import signcomp.expression.Op;
import signcomp.simulation.model.Model;

/**
 * The Taylor coefficients of one node of an expression, found one order at a time from those of its
 * operands by the usual recurrences. A node with a kink follows the branch that the flow is
 * entering, and says by its {@link #guard} how far that branch holds.
 */
final class Series {
  /** How many levels of a sum count towards {@link #termSize}. */
  private static final int TERM_DEPTH = 4;

  /** An exponential is fast if its exponent would move by 2 to this power within the horizon. */
  private static final int FAST_BITS = 11;

  final Expr node;
  final Wide[] own;

  /** Whether it is constant within a step, so that only order 0 needs computing. */
  final boolean isSteady;

  /** Whether it depends on no state. */
  final boolean isForcing;

  private final List<Series> operands;
  private final Wide zero;

  /** The coefficients of the first and the second operand. */
  private final Wide[] x;

  private final Wide[] y;

  /** The cosine for a sine and the reverse; 1 − tanh²; 1 + x² for atan; x − y for min and max. */
  private final Wide[] partner;

  /** k times coefficient k, of the first operand and of this node. */
  private final Wide[] xSlope;

  private final Wide[] ownSlope;

  /** The sign of what selects the branch; 0 while that has no term yet. */
  private int side;

  private boolean divides;
  private boolean fast;

  /** {@code varies} says whether a variable changes within a step. */
  Series(Expr node, List<Series> operands, boolean varies, int bits, int order) {
    this.node = node;
    this.operands = operands;
    isSteady = !varies && operands.stream().allMatch(each -> each.isSteady);
    isForcing =
        (!varies || node.name().equals(Model.TIME))
            && operands.stream().allMatch(each -> each.isForcing);
    zero = Wide.of(BigInteger.ZERO, 0, bits);
    own = Collections.nCopies(order + 1, zero).toArray(new Wide[0]);
    partner = own.clone();
    xSlope = own.clone();
    ownSlope = own.clone();
    x = operands.size() > 0 ? operands.get(0).own : own;
    y = operands.size() > 1 ? operands.get(1).own : own;
    if (node.op() == Op.DIVIDE) {
      operands.get(1).markDivisor();
    }
  }

  /** The size of the terms whose sum is coefficient k, which sets its rounding error. */
  Wide termSize(int k) {
    return termSize(k, TERM_DEPTH);
  }

  private Wide termSize(int k, int depth) {
    if (depth > 0 && (node.op() == Op.ADD || node.op() == Op.SUBTRACT)) {
      return operands.get(0).termSize(k, depth - 1).plus(operands.get(1).termSize(k, depth - 1));
    }
    if (depth > 0 && node.op() == Op.MULTIPLY && operands.get(0).isSteady) {
      return x[0].abs().times(operands.get(1).termSize(k, depth - 1));
    }
    return own[k].abs();
  }

  /** The series that a step must be short enough for. */
  List<Wide[]> monitored() {
    // The odd functions skip terms, so that sin(t^20) alone would pass for a polynomial.
    return switch (node.op()) {
      case SIN, TANH, ATAN -> List.of(own, partner);
      default -> Collections.singletonList(own);
    };
  }

  /** The series whose sign picks the branch, for a node that has a guard. */
  Wide[] selector() {
    return switch (node.op()) {
      case MIN, MAX -> partner;
      // A root of a square continues smoothly below 0, where it is no longer the root.
      case SQRT, REAL_POWER -> own;
      default -> x;
    };
  }

  /**
   * A polynomial that is positive for as long as this series is the node's. Its margin puts the end
   * of a step beyond the kink, and ignores a touch within rounding.
   */
  Optional<Polynomial> guard(int marginBits) {
    if (side == 0) {
      return Optional.empty();
    }
    boolean saturates = node.op() == Op.TANH || node.op() == Op.EXP;
    Wide offset = saturates ? saturation().minus(zero.integer(1)) : zero;
    List<Wide> terms = new ArrayList<>();
    for (Wide each : selector()) {
      Wide term = each.signed(side).minus(terms.isEmpty() ? offset : zero);
      terms.add(term.plus(term.abs().shifted(-marginBits)));
    }
    return Optional.of(new Polynomial(terms));
  }

  /** Whether it is a root, which has no value beyond the zero of its guard. */
  boolean isRoot() {
    return node.op() == Op.SQRT || node.op() == Op.REAL_POWER;
  }

  /** Whether this is sign, or a root, of something that is exactly 0 now but about to move. */
  boolean isSingular() {
    return (node.op() == Op.SIGN || isRoot())
        && x[0].isZero()
        && !Arrays.stream(x).allMatch(Wide::isZero);
  }

  /** Notes, for the steps to come, if this is a fast exponential. */
  void markFast(Wide horizon) {
    fast |= node.op() == Op.EXP && x[1].times(horizon).scale() > FAST_BITS;
  }

  /** Whether this is a fast exponential on its way to or from its tail, in steps of this length. */
  boolean isInTransit(Wide length) {
    return fast && side == 0 && hasTail() && x[1].times(length).scale() > -2;
  }

  /** Computes coefficient k, after the lower ones here and those up to k of the operands. */
  void compute(int k) {
    if (k == 0) {
      side = 0;
    }
    own[k] =
        switch (node.op()) {
          case VARIABLE -> own[k];
          case CONSTANT -> Wide.of(node.value(), zero.bits());
          case PI -> byApfloat();
          case ADD -> x[k].plus(y[k]);
          case SUBTRACT -> x[k].minus(y[k]);
          case NEGATE -> x[k].negate();
          case MULTIPLY -> product(k);
          case DIVIDE -> x[k].minus(Wide.convolve(own, y, k, 0, k - 1)).over(y[0]);
          case ABS -> x[k].signed(select(x[k]));
          case SIGN -> k == 0 ? zero.integer(select(x[0])) : zero;
          case MIN, MAX -> extremum(k);
          case SQRT, REAL_POWER -> root(k);
          case EXP -> exponential(k);
          // From x·(log x)' = x'.
          case LOG -> k == 0 ? WideFunctions.log(x[0]) : solved(x[k].times(k), x, k);
          case SIN, COS -> wave(k);
          case TANH -> tanh(k);
          case ATAN -> arctangent(k);
          // A floor that moves has been replaced by its relay.
          case FLOOR -> k == 0 ? byApfloat() : zero;
          case INTEGER_POWER, SIGNED_POWER -> throw new AssertionError("not lowered: " + node);
        };
  }

  private Wide byApfloat() {
    return WideFunctions.apply(
        node, operands.stream().map(each -> each.own[0]).toList(), zero.bits());
  }

  /** The first term that is not 0 picks the branch; up to it, the branches agree. */
  private int select(Wide term) {
    side = side == 0 ? term.signum() : side;
    return side;
  }

  private Wide product(int k) {
    if (operands.get(0).isSteady || operands.get(1).isSteady) {
      return operands.get(0).isSteady ? x[0].times(y[k]) : x[k].times(y[0]);
    }
    return x == y ? square(x, k, 0) : Wide.convolve(x, y, k, 0, k);
  }

  /** Σ c[j]·c[k − j] for j from {@code first} to k − first, using its symmetry. */
  private static Wide square(Wide[] c, int k, int first) {
    Wide pairs = Wide.convolve(c, c, k, first, (k + 1) / 2 - 1).shifted(1);
    return k % 2 == 0 ? pairs.plus(c[k / 2].times(c[k / 2])) : pairs;
  }

  private Wide extremum(int k) {
    partner[k] = x[k].minus(y[k]);
    return (select(partner[k]) > 0) == (node.op() == Op.MAX) ? x[k] : y[k];
  }

  /** From (√x)² = x, or from x·(x^y)' = y·x^y·x'. */
  private Wide root(int k) {
    if (k == 0) {
      side = x[0].signum();
    } else if (side == 0) {
      return zero;
    }
    if (node.op() == Op.SQRT) {
      return k == 0
          ? WideFunctions.sqrt(x[0])
          : x[k].minus(square(own, k, 1)).over(own[0].shifted(1));
    }
    if (k == 0) {
      return side > 0 ? WideFunctions.power(x[0], y[0]) : byApfloat();
    }
    return solved(y[0].times(xSlopeTimes(own, k)), x, k);
  }

  private Wide wave(int k) {
    if (k == 0) {
      Wide[] both = WideFunctions.wave(node.op(), x[0]);
      partner[0] = both[1];
      return both[0];
    }
    long turn = node.op() == Op.SIN ? 1 : -1;
    partner[k] = xSlopeTimes(own, k).over(-turn * k);
    return xSlopeTimes(partner, k).over(turn * k);
  }

  /** Far out, tanh is ±1 to every digit, and only a guard tells of the way back. */
  private Wide tanh(int k) {
    if (k == 0 && saturation().isLess(x[0].abs())) {
      side = x[0].signum();
      Arrays.fill(partner, zero);
    }
    if (side != 0) {
      return zero.integer(k == 0 ? side : 0);
    }
    own[k] = k == 0 ? byApfloat() : xSlopeTimes(partner, k).over(k);
    partner[k] = zero.integer(k == 0 ? 1 : 0).minus(square(own, k, 0));
    return own[k];
  }

  /** From (1 + x²)·(atan x)' = x'. */
  private Wide arctangent(int k) {
    partner[k] = zero.integer(k == 0 ? 1 : 0).plus(square(x, k, 0));
    return k == 0 ? byApfloat() : solved(x[k].times(k), partner, k);
  }

  /**
   * The far tail of a narrow pulse would take millions of steps to follow to relative accuracy, so
   * it is held constant. Where it is held depends on the precision, so the confirming run disagrees
   * with any result that rests on it.
   */
  private Wide exponential(int k) {
    if (k > 0) {
      return side == 0 ? xSlopeTimes(own, k).over(k) : zero;
    }
    boolean isFarOut = hasTail() && saturation().isLess(x[0].abs());
    if (!isSteady && (fast || x[0].scale() > 3 * FAST_BITS) && isFarOut) {
      side = x[0].signum();
    }
    return WideFunctions.exp(side == 0 ? x[0] : saturation().signed(side));
  }

  /**
   * Whether a larger |x| makes this exponential negligible: it is small, or a part of a divisor.
   */
  private boolean hasTail() {
    return divides || x[0].signum() < 0;
  }

  private void markDivisor() {
    if (!divides) {
      divides = true;
      operands.forEach(Series::markDivisor);
    }
  }

  /** Where 1 − tanh nears the rounding error (26/75 is ln(2)/2), or exp is far below its square. */
  private Wide saturation() {
    int bits = zero.bits();
    return zero.integer(node.op() == Op.EXP ? 2 * bits + 100 : (bits - 12) * 26 / 75);
  }

  /** Coefficient k of this node f, given coefficient k − 1 of factor·f'. */
  private Wide solved(Wide product, Wide[] factor, int k) {
    ownSlope[k] = product.minus(Wide.convolve(ownSlope, factor, k, 1, k - 1)).over(factor[0]);
    return ownSlope[k].over(k);
  }

  /** Coefficient k − 1 of x'·factor. */
  private Wide xSlopeTimes(Wide[] factor, int k) {
    xSlope[k] = x[k].times(k);
    return Wide.convolve(xSlope, factor, k, 1, k);
  }
}
