package signcomp.expression;

import java.util.ArrayList;
import java.util.List;

/**
 * Comparisons and choices, written with sign so that every arithmetic, and the location of events,
 * needs nothing new for them. A truth value is 1 or 0, and any number but 0 counts as true.
 */
final class Conditions {
  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;

  private Conditions() {}

  static Expr greater(Expr x, Expr y) {
    return A.max(A.sign(x.minus(y)), A.zero());
  }

  static Expr differs(Expr x, Expr y) {
    return A.abs(A.sign(x.minus(y)));
  }

  static Expr not(Expr x) {
    return A.one().minus(truth(x));
  }

  static Expr and(Expr x, Expr y) {
    return truth(x).times(onlyWhere(truth(x), truth(y)));
  }

  static Expr or(Expr x, Expr y) {
    return not(and(not(x), not(y)));
  }

  /** One of two values. The one that is not chosen need not be defined. */
  static Expr choose(Expr condition, Expr then, Expr otherwise) {
    Expr yes = truth(condition);
    Expr no = not(yes);
    return yes.times(onlyWhere(yes, then)).plus(no.times(onlyWhere(no, otherwise)));
  }

  /**
   * The value where {@code holds} is 1. Where it is 0, each operation that could be undefined or
   * overflow is given 1 to work on.
   */
  private static Expr onlyWhere(Expr holds, Expr value) {
    return value.fold(
        (node, operands) -> {
          int risky = riskyOperand(node);
          List<Expr> safe = new ArrayList<>(operands);
          if (risky >= 0 && !operands.get(risky).isConstant()) {
            safe.set(risky, holds.times(operands.get(risky)).plus(A.one().minus(holds)));
          }
          return node.withArgs(safe);
        });
  }

  private static int riskyOperand(Expr node) {
    return switch (node.op()) {
      case DIVIDE -> 1;
      case SQRT, LOG, EXP, REAL_POWER -> 0;
      case INTEGER_POWER -> node.exponent() < 0 ? 0 : -1;
      case SIGNED_POWER -> node.arg(1).isConstant() && node.arg(1).value().signum() > 0 ? -1 : 0;
      default -> -1;
    };
  }

  private static Expr truth(Expr x) {
    return x.fold(Conditions::isTruthValue) ? x : differs(x, A.zero());
  }

  private static boolean isTruthValue(Expr node, List<Boolean> operands) {
    return switch (node.op()) {
      case MAX -> node.arg(0).op() == Op.SIGN && node.arg(1).is(0);
      case ABS -> node.arg(0).op() == Op.SIGN;
      case SUBTRACT -> node.arg(0).is(1) && operands.get(1);
      case MULTIPLY -> operands.get(0) && operands.get(1);
      default -> false;
    };
  }
}
