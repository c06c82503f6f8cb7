package signcomp.design.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import signcomp.evidence.Evidence.Method;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.number.Interval;
import signcomp.number.IntervalArithmetic;
import signcomp.number.Lists;
import signcomp.number.Matrix;
import signcomp.number.RationalArithmetic;
import signcomp.proof.Formula;
import signcomp.proof.Solver;

/** The rules that settle a {@link DesignGoal} without subdividing its region. */
public final class InequalityRules {
  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;

  private InequalityRules() {}

  static Ruling check(Kernel k, DesignGoal goal) {
    Certificate c = k.certificate();
    if (c instanceof Certificate.Witness witness) {
      Exact.Judged judged = goal.at(witness.point());
      boolean fails = judged.fails() && k.region().containsOff(goal.centre(), witness.point());
      return k.refutedIf(fails, judged.method());
    } else if (c instanceof Certificate.SignChange change) {
      return FunctionRules.crossing(k, goal, change);
    } else if (c instanceof Certificate.Inspection) {
      return inspect(k, goal);
    } else if (c instanceof Certificate.Elimination) {
      return eliminate(k, goal);
    } else if (c instanceof Certificate.Square s) {
      Set<DesignGoal> defined = Trees.guards(List.of(goal.left(), goal.right()), List.of());
      boolean sound =
          s.tau().signum() > 0
              && DesignGoal.nonNegative(s.weight()).isTrueOfConstants()
              && defined.containsAll(Trees.guards(List.of(s.a(), s.b()), List.of()));
      DesignGoal rest = lessSquare(goal, s.weight(), s.tau(), s.a(), s.b());
      return k.provedIf(sound && k.proves(s.rest(), rest), s.rest().method());
    } else if (c instanceof Certificate.AbsSplit split) {
      boolean plus = k.proves(split.plus(), signed(goal, split.z(), 1));
      boolean minus = k.proves(split.minus(), signed(goal, split.z(), -1));
      return k.provedIf(plus && minus, Method.INTERVAL);
    } else if (c instanceof Certificate.SignCases cases) {
      boolean accepted = !goal.strict() && ProductSum.of(goal).accepts(cases);
      return k.provedIf(accepted, cases.exact() ? Method.EXACT : Method.INTERVAL);
    } else if (c instanceof Certificate.SolverRun run) {
      Solver.Answer answer = Solver.check(failure(goal, k.region()), run.work(), run.limit());
      run.listener().accept(answer);
      return k.provedIf(answer instanceof Solver.Impossible, Method.SOLVER);
    } else if (c instanceof Certificate.Premises premises) {
      return onLevelSet(k, goal, premises.rulings().get(0));
    }
    return new SubdivisionRules(k, goal).check();
  }

  /** No term of the margin is negative, or one enclosure of it is enough. */
  private static Ruling inspect(Kernel k, DesignGoal goal) {
    Terms sum = NormalForm.of(goal.margin()).orElse(null);
    if (sum != null && (goal.strict() ? sum.isDefinite(goal.centre()) : sum.isNonNegative())) {
      return k.provedIf(true, Method.EXACT);
    }
    Stream<Interval> both = Stream.of(goal.normalMargin(), goal.margin()).map(k.region()::enclose);
    return k.provedIf(both.anyMatch(range -> goal.isMetBy(range.low())), Method.INTERVAL);
  }

  private static Ruling eliminate(Kernel k, DesignGoal goal) {
    Matrix<Expr> form = Forms.quadratic(goal.margin(), goal.centre()).orElseThrow();
    if (Forms.isRational(form)) {
      Matrix<BigFraction> exact = form.map(RationalArithmetic.INSTANCE, Expr::value);
      return k.provedIf(Forms.isDefinite(exact, goal.strict()), Method.EXACT);
    }
    Matrix<Interval> ranges =
        Forms.in(IntervalArithmetic.INSTANCE, form, k.region().ranges(goal.variables()));
    return k.provedIf(Forms.isDefinite(ranges, goal.strict()), Method.INTERVAL);
  }

  /** The premise of a {@link Certificate.Square}, which trades a·b for (τa² + b²/τ)/2. */
  public static DesignGoal lessSquare(
      DesignGoal goal, Expr weight, BigFraction tau, Expr a, Expr b) {
    Expr squares = A.of(tau).times(Trees.square(a)).plus(Trees.square(b).over(A.of(tau)));
    Expr loss = weight.times(squares.over(A.of(2)).minus(a.times(b)));
    return goal.withMargin(NormalForm.simplified(goal.margin().minus(loss)));
  }

  /** A premise of an {@link Certificate.AbsSplit}. */
  public static DesignGoal signed(DesignGoal goal, Expr z, int sign) {
    return goal.withMargin(goal.margin().replacing(Map.of(A.abs(z), A.of(sign).times(z))));
  }

  /** ℓ·left² ≤ right²·V, from which left ≤ right follows where V ≤ ℓ, for a constant right ≥ 0. */
  public static DesignGoal againstLevel(DesignGoal goal, Region.Level level) {
    Expr left = A.of(level.height()).times(A.power(goal.left(), 2));
    return DesignGoal.atMost(left, A.power(goal.right(), 2).times(level.v()), level.states());
  }

  /** The premise exempts the origin, which is therefore judged here. */
  private static Ruling onLevelSet(Kernel k, DesignGoal goal, Ruling premise) {
    Region.Level level = k.region().level().orElseThrow();
    return k.provedIf(
        !goal.strict()
            && DesignGoal.nonNegative(goal.right()).isTrueOfConstants()
            && goal.at(ExactPoint.origin(level.states())).holds()
            && k.proves(premise, againstLevel(goal, level)),
        premise.method());
  }

  private static Formula failure(DesignGoal goal, Region region) {
    List<Formula> parts = new ArrayList<>();
    region.constraints(goal.variables()).forEach(side -> parts.add(Formula.of(side)));
    List<Formula> origin = Lists.map(goal.centre(), x -> Formula.equal(Expr.variable(x), A.zero()));
    if (!origin.isEmpty()) {
      parts.add(new Formula.Not(new Formula.All(origin)));
    }
    Expr margin = goal.normalMargin();
    parts.add(goal.strict() ? Formula.atMost(margin, A.zero()) : Formula.less(margin, A.zero()));
    return new Formula.All(parts);
  }
}
