package signcomp.design.kernel;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import signcomp.expression.Derivatives;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.expression.Op;
import signcomp.expression.Tape;
import signcomp.number.Interval;

/** Rewriting of expressions, and where their operations are defined and continuous. */
public final class Trees {
  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;

  private Trees() {}

  public static List<Expr> nodes(Expr f) {
    return Tape.of(List.of(f)).nodes();
  }

  public static Expr substitute(Expr f, Map<String, Expr> values) {
    return Tape.of(List.of(f)).substitute(values).get(0);
  }

  /** f², wherever f is defined. */
  public static Expr square(Expr f) {
    return f.op() == Op.SQRT ? f.arg(0) : A.power(f, 2);
  }

  /** The node as a function of its first operand. */
  static UnaryOperator<Expr> operation(Expr node) {
    return z -> Tape.apply(A, node, List.of(z, node.arg(node.args().size() - 1)));
  }

  static Expr slopeAt(UnaryOperator<Expr> f, Expr at) {
    String z = "#operand";
    return substitute(Derivatives.of(List.of(f.apply(Expr.variable(z))), z).get(0), Map.of(z, at));
  }

  /** A new unknown in [0, 1] for the mean value theorem, whose name is added to those in use. */
  static Expr unknown(List<String> used) {
    used.add("#between" + used.size());
    return Expr.variable(used.get(used.size() - 1));
  }

  /** A new variable, whose range is added to those in use. */
  static Expr free(Interval range, Map<String, Interval> ranges) {
    String name = "#free" + ranges.size();
    ranges.put(name, range);
    return Expr.variable(name);
  }

  /** Empty unless the node is a root, or a power whose exponent is rational. */
  static Optional<BigFraction> exponent(Expr node) {
    return switch (node.op()) {
      case SQRT -> Optional.of(BigFraction.ONE_HALF);
      case INTEGER_POWER -> Optional.of(node.value());
      case REAL_POWER, SIGNED_POWER ->
          Optional.of(node.arg(1)).filter(Expr::isConstant).map(Expr::value);
      default -> Optional.empty();
    };
  }

  /** The functions at whose zeros f may jump or blow up. */
  static List<Expr> critical(Expr f) {
    return nodes(f).stream().flatMap(Trees::criticalOf).toList();
  }

  /** Those at whose zeros it may jump, though it is defined there. */
  public static List<Expr> jumps(Expr f) {
    Stream<Expr> steps = nodes(f).stream().filter(z -> z.op() == Op.SIGN || z.op() == Op.FLOOR);
    return steps.flatMap(Trees::criticalOf).toList();
  }

  private static Stream<Expr> criticalOf(Expr node) {
    return switch (node.op()) {
      case CONSTANT, VARIABLE, PI, ADD, SUBTRACT, MULTIPLY, NEGATE -> Stream.empty();
      case ABS, MIN, MAX, SQRT, EXP, SIN, COS, TANH, ATAN -> Stream.empty();
      case INTEGER_POWER, REAL_POWER, SIGNED_POWER ->
          leastExponent(node) > 0 ? Stream.empty() : Stream.of(node.arg(0));
      case DIVIDE -> Stream.of(node.arg(1));
      case LOG, SIGN -> Stream.of(node.arg(0));
      case FLOOR -> Stream.of(A.sin(A.pi().times(node.arg(0))));
    };
  }

  /** What each division, root, power and logarithm needs, unless it is known of a constant. */
  public static Set<DesignGoal> guards(List<Expr> functions, List<String> centre) {
    Set<DesignGoal> guards = new LinkedHashSet<>();
    for (Expr node : Tape.of(functions).nodes()) {
      Op op = node.op();
      boolean isPower = op == Op.INTEGER_POWER || op == Op.REAL_POWER || op == Op.SIGNED_POWER;
      boolean inverts = isPower && leastExponent(node) < 0;
      if (op == Op.LOG || (op == Op.REAL_POWER && inverts)) {
        guards.add(DesignGoal.positive(node.arg(0), centre));
      } else if (op == Op.DIVIDE || inverts) {
        guards.add(DesignGoal.positive(A.abs(node.arg(op == Op.DIVIDE ? 1 : 0)), centre));
      } else if (op == Op.SQRT || op == Op.REAL_POWER) {
        guards.add(DesignGoal.atMost(A.zero(), node.arg(0), centre));
      }
    }
    guards.removeIf(DesignGoal::isTrueOfConstants);
    return guards;
  }

  private static double leastExponent(Expr power) {
    Expr exponent = power.op() == Op.INTEGER_POWER ? A.of(power.value()) : power.arg(1);
    return Region.EVERYWHERE.enclose(exponent).low();
  }
}
