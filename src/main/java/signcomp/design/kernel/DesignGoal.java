package signcomp.design.kernel;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.expression.Tape;
import signcomp.paper.Inequality;

/**
 * left ≤ right, or left &lt; right, at every point at which both are defined.
 *
 * @param centre the point at which all these variables are 0 is exempt; none is if it is empty
 */
public record DesignGoal(Expr left, boolean strict, Expr right, List<String> centre)
    implements Statement {
  private static final Expr ZERO = ExprArithmetic.INSTANCE.zero();

  public DesignGoal {
    centre = List.copyOf(centre);
  }

  public static DesignGoal of(Inequality<Expr> claim, List<String> centre) {
    return new DesignGoal(claim.left(), claim.strict(), claim.right(), centre);
  }

  public static DesignGoal atMost(Expr left, Expr right, List<String> centre) {
    return new DesignGoal(left, false, right, centre);
  }

  public static DesignGoal positive(Expr value, List<String> centre) {
    return new DesignGoal(ZERO, true, value, centre);
  }

  public static DesignGoal nonNegative(Expr value) {
    return atMost(ZERO, value, List.of());
  }

  /** Compares the two sides at one point, exempt or not. */
  Exact.Judged at(ExactPoint point) {
    return Exact.judge(this, point);
  }

  boolean isTrueOfConstants() {
    return left.variables().isEmpty() && right.variables().isEmpty() && at(ExactPoint.NONE).holds();
  }

  public Expr margin() {
    return right.minus(left);
  }

  /** A positive multiple of the margin, multiplied out. */
  public Expr normalMargin() {
    return NormalForm.of(margin()).map(terms -> terms.whole().expr()).orElse(margin());
  }

  /** The same demand on another margin. */
  DesignGoal withMargin(Expr margin) {
    return new DesignGoal(ZERO, strict, margin, centre);
  }

  /** Whether a margin of at least {@code low} meets it. */
  boolean isMetBy(double low) {
    return low > 0 || (low == 0 && !strict);
  }

  /** The centre's variables, then the others. */
  public List<String> variables() {
    Set<String> names = new LinkedHashSet<>(centre);
    names.addAll(Tape.of(List.of(left, right)).variables());
    return List.copyOf(names);
  }
}
