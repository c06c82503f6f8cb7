package signcomp.design.kernel;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.hipparchus.fraction.BigFraction;
import signcomp.evidence.Evidence.Method;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.expression.Tape;
import signcomp.number.Arithmetic;
import signcomp.number.Interval;
import signcomp.number.IntervalArithmetic;
import signcomp.number.Order;
import signcomp.number.Rationals;
import signcomp.number.Surd;
import signcomp.number.SurdArithmetic;
import signcomp.paper.Inequality;
import signcomp.paper.Truth;

/** Values and comparisons at one point: exact where they can be, and in intervals otherwise. */
public final class Exact {
  private static final IntervalArithmetic I = IntervalArithmetic.INSTANCE;
  private static final SurdArithmetic SURDS = SurdArithmetic.INSTANCE;

  /** {@link Surd#approximate} is within a relative 2^−BITS; a bracket allows twice that. */
  private static final int BITS = 160;

  /** What a comparison gave, and in which arithmetic. It may neither hold nor fail. */
  record Judged(boolean holds, boolean fails, Method method) {}

  /** Rationals on each side of a value; they are equal if it is rational. */
  public record Bracket(BigFraction low, BigFraction high) {
    boolean isExact() {
      return low.equals(high);
    }
  }

  private Exact() {}

  /** Empty where a value is undefined, or beyond its arithmetic. */
  static <T> Optional<T> attempt(Supplier<T> computation) {
    try {
      return Optional.of(computation.get());
    } catch (ArithmeticException noValue) {
      return Optional.empty();
    }
  }

  /** Open where a side is undefined, or the sides are too close for intervals. */
  static Judged judge(DesignGoal goal, ExactPoint point) {
    Optional<Truth> exact = attempt(() -> truth(SURDS, goal, point));
    Truth truth = exact.or(() -> attempt(() -> inIntervals(goal, point))).orElse(Truth.UNKNOWN);
    Method method = exact.isPresent() ? Method.EXACT : Method.INTERVAL;
    return new Judged(truth == Truth.TRUE, truth == Truth.FALSE, method);
  }

  private static Truth inIntervals(DesignGoal goal, ExactPoint point) {
    Truth plain = truth(I, goal, point);
    if (plain != Truth.UNKNOWN) {
      return plain;
    }
    // Both sides are defined here, so the normal form may cancel what they share.
    Expr margin = Trees.substitute(goal.margin(), point.in(ExprArithmetic.INSTANCE));
    return truth(I, goal.withMargin(NormalForm.simplified(margin)), point);
  }

  private static <T> Truth truth(Arithmetic<T> a, DesignGoal goal, ExactPoint point) {
    List<T> sides = Tape.of(List.of(goal.left(), goal.right())).evaluate(a, point.in(a));
    return new Inequality<>("goal", a, sides.get(0), goal.strict(), sides.get(1)).truth();
  }

  public static Interval enclose(Expr constant) {
    return constant.evaluate(I, Map.of());
  }

  /** Empty where the value is undefined, or beyond what can be computed. */
  public static Optional<Bracket> value(Expr expr, ExactPoint point) {
    Optional<Bracket> exact = attempt(() -> bracket(expr.evaluate(SURDS, point.in(SURDS))));
    return exact.isPresent()
        ? exact
        : attempt(() -> expr.evaluate(I, point.in(I)))
            .filter(Interval::isBounded)
            .map(range -> new Bracket(Rationals.of(range.low()), Rationals.of(range.high())));
  }

  private static Bracket bracket(Surd value) {
    BigFraction near = value.approximate(BITS);
    boolean rational = SURDS.compare(value, SURDS.of(near)) == Order.EQUAL;
    BigFraction error = rational ? BigFraction.ZERO : near.divide(BigFraction.TWO.pow(BITS - 1));
    return new Bracket(near.subtract(error.abs()), near.add(error.abs()));
  }
}
