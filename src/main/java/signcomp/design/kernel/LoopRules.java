package signcomp.design.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import signcomp.evidence.Evidence.Method;
import signcomp.expression.Derivatives;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.expression.Op;
import signcomp.expression.Tape;
import signcomp.number.Arithmetic;
import signcomp.number.Interval;
import signcomp.number.IntervalArithmetic;
import signcomp.number.Matrix;
import signcomp.number.RationalArithmetic;
import signcomp.number.Vector;
import signcomp.paper.UncertaintyBound;

/** The rules on c_M, and on loops that have no V. */
public final class LoopRules {
  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;
  private static final RationalArithmetic Q = RationalArithmetic.INSTANCE;
  private static final String C_M = Statement.GainExists.C_M.name();
  private static final Set<Op> KINKS = Set.of(Op.ABS, Op.MIN, Op.MAX, Op.SIGN, Op.FLOOR);

  /** The point shown of a curve on which Ψ/W is unbounded has at least this ratio. */
  public static final Expr SHOWN_RATIO = A.of("1e6");

  /** Ψ/W is at least {@code value} at the point, and W is positive there. */
  public record Ratio(BigFraction value, ExactPoint point, Method method) {}

  private LoopRules() {}

  /** Empty unless the point lies in the region, off the origin, and {@code w} is positive there. */
  public static Optional<Ratio> ratio(
      Statement.GainExists gain, Expr w, Region region, ExactPoint point) {
    Exact.Bracket top = Exact.value(gain.psi(), point).orElse(null);
    Exact.Bracket bottom = Exact.value(w, point).filter(b -> b.low().signum() > 0).orElse(null);
    if (top == null || bottom == null || !region.containsOff(gain.states(), point)) {
      return Optional.empty();
    }
    BigFraction value = Q.max(BigFraction.ZERO, top.low().divide(bottom.high()));
    if (top.isExact() && bottom.isExact()) {
      return Optional.of(new Ratio(value, point, Method.EXACT));
    }
    // Ψ and W may be irrational where their ratio is not.
    return Exact.value(NormalForm.simplified(gain.psi().over(w)), point)
        .filter(Exact.Bracket::isExact)
        .map(cancelled -> new Ratio(cancelled.low(), point, Method.EXACT))
        .or(() -> Optional.of(new Ratio(value, point, Method.INTERVAL)));
  }

  static Ruling gain(Kernel k, Statement.GainExists gain) {
    DesignGoal condition =
        gain.condition()
            .map(c -> DesignGoal.of(c, List.of()))
            .orElse(DesignGoal.nonNegative(A.zero()));
    Expr w = gain.largestW();
    if (k.certificate() instanceof Certificate.GainBound c) {
      Ruling proof = c.proof().about(gain.goal(A.of(c.cM()), gain.w().orElseThrow()), k.region());
      boolean met = condition.at(new ExactPoint(Map.of(C_M, c.cM()))).holds();
      return k.provedIf(proof.isProved() && met, proof.method(), proof.hole());
    } else if (k.certificate() instanceof Certificate.Limit c) {
      Certificate shown = new Certificate.Witness(c.point());
      boolean large = Kernel.check(gain.goal(SHOWN_RATIO, w), k.region(), shown).isRefuted();
      boolean unbounded = c.curve().staysIn(k.region()) && outgrows(gain, c.curve());
      return k.refutedIf(large && unbounded, Method.INTERVAL);
    }
    ExactPoint point = ((Certificate.Witness) k.certificate()).point();
    Optional<Ratio> ratio = ratio(gain, w, k.region(), point);
    if (ratio.isPresent()) {
      boolean fails = condition.at(new ExactPoint(Map.of(C_M, ratio.get().value()))).fails();
      return k.refutedIf(fails && tightens(condition.margin()), ratio.get().method());
    }
    // Where W ≤ 0 and W < Ψ, no c_M will do.
    Ruling fails = Kernel.check(gain.goal(A.one(), w), k.region(), k.certificate());
    boolean noRoom = DesignGoal.positive(w, List.of()).at(point).fails();
    return k.refutedIf(fails.isRefuted() && noRoom, fails.method());
  }

  /** Whether Ψ has a higher degree along the curve than any admissible W. */
  public static boolean outgrows(Statement.GainExists gain, Curve curve) {
    Curve.Growth top = curve.growth(unitScaled(gain.psi())).orElse(null);
    if (top == null || top.coefficient().low() <= 0) {
      return false;
    }
    Curve.Growth bottom = curve.growth(unitScaled(gain.largestW())).orElse(null);
    return bottom != null
        && Double.isFinite(bottom.coefficient().high())
        && (bottom.isZero() || top.degree().compareTo(bottom.degree()) > 0);
  }

  /** Whether a condition's margin never grows with c_M. */
  private static boolean tightens(Expr margin) {
    Expr slope = Derivatives.of(List.of(margin), C_M).get(0);
    Map<String, Interval> positive = Map.of(C_M, new Interval(0, Double.POSITIVE_INFINITY));
    return Trees.critical(margin).stream().allMatch(f -> f.variables().isEmpty())
        && Enclosure.over(slope, positive).orElse(Interval.ALL).high() <= 0;
  }

  /** A positive multiple whose largest coefficient is 1, so that none is beyond a double. */
  private static Expr unitScaled(Expr f) {
    Stream<BigFraction> all = NormalForm.of(f).orElse(Terms.ZERO).coefficients().values().stream();
    return f.over(A.of(all.map(BigFraction::abs).reduce(Q::max).orElse(BigFraction.ONE)));
  }

  /**
   * A linear loop with an eigenvalue on the axis or right of it has no V. Nor has a smooth loop
   * whose Jacobian has one strictly to the right, by Lyapunov's first method.
   */
  static Ruling unstable(Kernel k, Statement.LyapunovExists exists) {
    Certificate.Unstable c = (Certificate.Unstable) k.certificate();
    List<String> x = exists.states();
    Matrix<Expr> delta = c.delta();
    Vector<Expr> rates = exists.rates(delta);
    Tape tape = Tape.of(rates.entries());
    Predicate<Expr> isKink = f -> KINKS.contains(f.op()) && !f.variables().isEmpty();
    boolean smooth = x.containsAll(tape.variables()) && tape.nodes().stream().noneMatch(isKink);
    int rate = c.rate().signum();
    boolean decisive = rate > 0 || (rate == 0 && Forms.linear(rates, x).isPresent());
    Matrix<Expr> shifted =
        Forms.jacobian(rates, x).subtract(Matrix.identity(A, x.size()).scale(A.of(c.rate())));
    Expr deltaBar = exists.loop().deltaBar();
    boolean exact = deltaBar.isConstant() && Stream.of(shifted, delta).allMatch(Forms::isRational);
    Arithmetic<?> a = exact ? Q : IntervalArithmetic.INSTANCE;
    boolean fits = smooth && decisive && isAdmissible(a, delta, deltaBar);
    return k.refutedIf(fits && failsRouth(a, shifted, x), exact ? Method.EXACT : Method.INTERVAL);
  }

  private static <T> boolean isAdmissible(Arithmetic<T> a, Matrix<Expr> delta, Expr deltaBar) {
    return UncertaintyBound.holds(Forms.in(a, delta, Map.of()), deltaBar.evaluate(a, Map.of()));
  }

  /** Routh's test at the origin, which throws where an interval leaves a sign open. */
  private static <T> boolean failsRouth(Arithmetic<T> a, Matrix<Expr> jacobian, List<String> x) {
    List<T> c = characteristic(Forms.in(a, jacobian, ExactPoint.origin(x).in(a)));
    for (int k = 1; k < c.size(); k++) {
      if (!a.isLess(a.zero(), c.get(k))) {
        return true;
      }
      T ratio = a.divide(c.get(k - 1), c.get(k));
      for (int j = k + 1; j + 1 < c.size(); j += 2) {
        c.set(j, a.subtract(c.get(j), a.multiply(ratio, c.get(j + 1))));
      }
    }
    return false;
  }

  /** A new list of the coefficients of det(sI − m), highest first, by Faddeev and LeVerrier. */
  public static <T> List<T> characteristic(Matrix<T> m) {
    Arithmetic<T> a = m.arithmetic();
    int n = m.rowCount();
    List<T> c = new ArrayList<>(List.of(a.one()));
    Matrix<T> power = Matrix.zero(a, n, n);
    for (int k = 1; k <= n; k++) {
      Matrix<T> next = m.times(power.add(Matrix.identity(a, n).scale(c.get(k - 1))));
      c.add(a.divide(Vector.generate(a, n, i -> next.get(i, i)).sum(), a.of(-k)));
      power = next;
    }
    return c;
  }
}
