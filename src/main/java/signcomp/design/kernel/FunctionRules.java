package signcomp.design.kernel;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hipparchus.fraction.BigFraction;
import signcomp.evidence.Evidence.Method;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.number.IntervalArithmetic;
import signcomp.number.Lists;
import signcomp.number.Order;
import signcomp.number.Vector;

/** The rules on a function's value at the origin, its continuity and its growth. */
public final class FunctionRules {
  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;

  /** A floor is divided by this and lowered by as much, so that it fits under most functions. */
  private static final Expr FLOOR_SCALE = A.of(1 << 20);

  private FunctionRules() {}

  static Ruling zero(Kernel k, Expr f, List<String> states) {
    Exact.Judged zero =
        DesignGoal.atMost(A.abs(f), A.zero(), List.of()).at(ExactPoint.origin(states));
    Method method = zero.method();
    return zero.fails() ? k.refutedIf(true, method) : k.provedIf(zero.holds(), method);
  }

  /**
   * The goals that make f continuous: no term has a critical point. A term that is homogeneous of
   * positive degree may have one at the origin, so its goals have a centre and must hold
   * everywhere.
   */
  public static List<DesignGoal> forContinuity(
      Expr f, List<String> states, List<Map<String, BigFraction>> weights) {
    Set<DesignGoal> goals = new LinkedHashSet<>();
    Terms sum = NormalForm.of(f).orElse(null);
    for (Expr term : sum == null ? List.of(f) : Lists.map(sum.sorted(), Terms.Term::expr)) {
      for (Expr operand : Trees.critical(term)) {
        List<String> centre = hasPositiveDegree(term, states, weights) ? states : List.of();
        goals.add(DesignGoal.positive(A.abs(operand), centre));
      }
    }
    return List.copyOf(goals);
  }

  private static boolean hasPositiveDegree(
      Expr f, List<String> states, List<Map<String, BigFraction>> weights) {
    return weights.stream()
        .filter(each -> Blowup.isDilation(each, states))
        .map(each -> Blowup.of(f, each, Blowup.Towards.ORIGIN))
        .anyMatch(blowup -> blowup.isHomogeneous() && blowup.degree().signum() > 0);
  }

  static Ruling continuous(Kernel k, Expr f, List<String> states) {
    if (k.certificate() instanceof Certificate.Dilated c) {
      List<DesignGoal> goals = forContinuity(f, states, c.weights());
      boolean proved = true;
      for (int i = 0; i < goals.size(); i++) {
        Region where = goals.get(i).centre().isEmpty() ? k.region() : Region.EVERYWHERE;
        proved &= Kernel.proves(c.rulings().get(i), goals.get(i), where);
      }
      return k.provedIf(proved, Method.EXACT);
    }
    // Both curves end at one point, so f has no limit there if it has none that they share.
    Certificate.Limit c = (Certificate.Limit) k.certificate();
    Curve mirrored = c.curve().mirrored();
    Curve.Growth one = c.curve().growthBeside(f).orElseThrow();
    Curve.Growth other = mirrored.growthBeside(f).orElseThrow();
    Order sides = IntervalArithmetic.INSTANCE.compare(one.limit(), other.limit());
    return k.refutedIf(
        c.curve().end().equals(Optional.of(c.point()))
            && c.curve().staysIn(k.region())
            && mirrored.staysIn(k.region())
            && (one.isUnbounded() || sides == Order.LESS || sides == Order.GREATER),
        Method.INTERVAL);
  }

  /** That f is defined and continuous. */
  public static Statement unbroken(Expr f) {
    List<Statement> parts = new ArrayList<>(Trees.guards(List.of(f), List.of()));
    parts.add(new Statement.Continuous(f, List.of()));
    return new Statement.All(List.copyOf(parts));
  }

  /** |f| &gt; 0 fails if an unbroken f has both signs on a box, as a box is convex. */
  static Ruling crossing(Kernel k, DesignGoal goal, Certificate.SignChange c) {
    Exact.Judged atNegative = DesignGoal.nonNegative(c.f()).at(c.negative());
    return k.refutedIf(
        goal.equals(DesignGoal.positive(A.abs(c.f()), List.of()))
            && atNegative.fails()
            && DesignGoal.positive(c.f(), List.of()).at(c.positive()).holds()
            && k.region().level().isEmpty()
            && k.region().contains(c.negative())
            && k.region().contains(c.positive())
            && k.proves(c.continuous(), unbroken(c.f())),
        atNegative.method());
  }

  /** Goals that each put a radially unbounded function below v. */
  public static List<DesignGoal> floors(Expr v, List<String> states) {
    Vector<Expr> x = Forms.variables(states);
    Expr logarithms = x.map(A, z -> A.log(A.one().plus(A.power(z, 2)))).sum();
    return Lists.map(
        List.of(x.dot(x), x.map(A, A::abs).sum(), logarithms),
        floor -> DesignGoal.atMost(floor.over(FLOOR_SCALE).minus(FLOOR_SCALE), v, states));
  }

  static Ruling unbounded(Kernel k, Expr v, List<String> states) {
    Expr normal = NormalForm.simplified(v);
    boolean continuous = Trees.critical(normal).isEmpty() && states.containsAll(v.variables());
    if (k.certificate() instanceof Certificate.Dilated c) {
      Ruling premise = c.rulings().get(0);
      boolean definite = Kernel.proves(premise, DesignGoal.positive(v, states), Region.EVERYWHERE);
      boolean grows = hasPositiveDegree(normal, states, c.weights());
      return k.provedIf(continuous && definite && grows, premise.method());
    } else if (k.certificate() instanceof Certificate.Premises c) {
      Ruling premise = c.rulings().get(0);
      boolean above =
          floors(v, states).stream()
              .anyMatch(goal -> Kernel.proves(premise, goal, Region.EVERYWHERE));
      return k.provedIf(above, premise.method());
    } else if (k.certificate() instanceof Certificate.Limit c) {
      Curve.Growth growth = c.curve().growth(v).orElseThrow();
      boolean capped = growth.coefficient().high() <= 0 || Double.isFinite(growth.limit().high());
      return k.refutedIf(capped && states.stream().anyMatch(c.curve()::escapes), Method.INTERVAL);
    }
    boolean asked = k.certificate() instanceof Certificate.Inspection;
    return k.provedIf(asked && continuous && NormalForm.expand(v).isDefinite(states), Method.EXACT);
  }
}
