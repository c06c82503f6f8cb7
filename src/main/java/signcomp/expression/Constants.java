package signcomp.expression;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatRuntimeException;
import signcomp.number.ApfloatArithmetic;
import signcomp.number.RangeException;

/**
 * Values of expressions without variables. A rational is exact. Anything else is computed at two
 * precisions, and counts as 0 where they disagree, as they do on the rounding error of sin(pi).
 * Remembers what it has seen, so it is not thread-safe.
 */
public final class Constants {
  /** The precision that {@link #approximate} can be trusted to, cancellation aside. */
  public static final int DIGITS = 100;

  private static final long MAX_SCALE = 100_000;

  private record Estimate(Apfloat coarse, Apfloat fine) {}

  private final Set<Expr> seen = new HashSet<>();
  private final Set<Expr> varying = new HashSet<>();
  private final Map<Expr, Estimate> estimates = new HashMap<>();

  /**
   * Whether {@code expr} has no variables.
   *
   * @throws IllegalArgumentException if a part without variables is undefined or absurdly large
   */
  public boolean check(Expr expr) {
    Deque<Expr> pending = new ArrayDeque<>(List.of(expr));
    while (!pending.isEmpty()) {
      Expr node = pending.getFirst();
      if (!seen.containsAll(node.args())) {
        node.args().stream().filter(arg -> !seen.contains(arg)).forEach(pending::addFirst);
      } else if (!seen.contains(pending.removeFirst())) {
        visit(node);
        seen.add(node);
      }
    }
    return !varying.contains(expr);
  }

  /** The sign of an expression without variables. */
  public int signum(Expr constant) {
    return constant.isConstant() ? constant.value().signum() : approximate(constant).signum();
  }

  /** The value of an expression without variables. */
  public Apfloat approximate(Expr constant) {
    if (!check(constant)) {
      throw new IllegalArgumentException(constant + " is not constant");
    }
    return estimate(constant).fine();
  }

  private void visit(Expr node) {
    if (node.op() == Op.DIVIDE && !varying.contains(node.arg(1)) && signum(node.arg(1)) == 0) {
      throw refusal(node, "is a division by zero");
    }
    if (node.op() == Op.VARIABLE || node.args().stream().anyMatch(varying::contains)) {
      varying.add(node);
    } else if (!node.isConstant() && Math.abs(scale(estimate(node).fine())) > MAX_SCALE) {
      throw refusal(node, "is beyond 1e±" + MAX_SCALE);
    }
  }

  private static long scale(Apfloat value) {
    return value.signum() == 0 ? 0 : value.scale();
  }

  /** The operands have been estimated already, or are rational. */
  private Estimate estimate(Expr node) {
    Estimate known = estimates.get(node);
    if (known != null) {
      return known;
    }
    List<Estimate> args = node.args().stream().map(this::estimate).toList();
    try {
      ApfloatArithmetic low = new ApfloatArithmetic(DIGITS);
      ApfloatArithmetic high = new ApfloatArithmetic(2 * DIGITS);
      Apfloat coarse = Tape.apply(low, node, args.stream().map(Estimate::coarse).toList());
      Apfloat fine = Tape.apply(high, node, args.stream().map(Estimate::fine).toList());
      boolean noise =
          coarse.signum() != 0
              && (fine.signum() == 0 || fine.scale() < coarse.scale() - DIGITS / 2);
      Estimate found =
          noise || isFineNoise(coarse, fine, args)
              ? new Estimate(low.zero(), low.zero())
              : new Estimate(coarse, fine);
      estimates.put(node, found);
      return found;
    } catch (RangeException e) {
      throw refusal(node, "is beyond 1e±" + MAX_SCALE);
    } catch (ArithmeticException | ApfloatRuntimeException e) {
      throw refusal(node, "is not a real number that can be computed");
    }
  }

  /** Whether the coarse result cancelled exactly, and the fine one down to its last digits. */
  private static boolean isFineNoise(Apfloat coarse, Apfloat fine, List<Estimate> args) {
    return coarse.signum() == 0
        && !args.isEmpty()
        && scale(fine) < scale(args.get(0).fine()) - 3 * DIGITS / 2;
  }

  private static IllegalArgumentException refusal(Expr node, String cause) {
    return new IllegalArgumentException(
        Spelling.quote(node.toString()) + " " + cause + "; check its constants");
  }
}
