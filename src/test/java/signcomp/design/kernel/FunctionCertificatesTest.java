package signcomp.design.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static signcomp.design.kernel.Fixtures.A;
import static signcomp.design.kernel.Fixtures.ALL;
import static signcomp.design.kernel.Fixtures.X;
import static signcomp.design.kernel.Fixtures.XY;
import static signcomp.design.kernel.Fixtures.at;
import static signcomp.design.kernel.Fixtures.box;
import static signcomp.design.kernel.Fixtures.e;
import static signcomp.design.kernel.Fixtures.easily;
import static signcomp.design.kernel.Fixtures.goal;
import static signcomp.design.kernel.Fixtures.level;
import static signcomp.design.kernel.Fixtures.proves;
import static signcomp.design.kernel.Fixtures.q;
import static signcomp.design.kernel.Fixtures.refutes;
import static signcomp.design.kernel.Fixtures.rejects;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apfloat.Apfloat;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import signcomp.expression.Derivatives;
import signcomp.expression.Expr;
import signcomp.number.ApfloatArithmetic;
import signcomp.number.Lists;
import signcomp.number.Matrix;
import signcomp.number.Vector;
import signcomp.paper.ClosedLoop;
import signcomp.paper.Inequality;
import signcomp.paper.Lyapunov;
import signcomp.paper.Plant;

/** The certificates on functions, on c_M and on loops, sound and corrupted. */
class FunctionCertificatesTest {
  private static final Certificate INSPECTION = new Certificate.Inspection();

  private static Certificate limit(
      ExactPoint base, Map<String, Integer> exponents, ExactPoint shown) {
    return new Certificate.Limit(new Curve(base, exponents), shown);
  }

  @Test
  void aValueAtTheOriginIsExact() {
    proves(new Statement.ZeroAtOrigin(e("1 - cos(x)"), X), ALL, INSPECTION);
    refutes(new Statement.ZeroAtOrigin(e("x - 1e-400"), X), ALL, INSPECTION);
    rejects(new Statement.ZeroAtOrigin(e("x^2/abs(x)"), X), ALL, INSPECTION);
  }

  private static Ruling continuity(String f, Region region, Region premises, String... weights) {
    List<Map<String, BigFraction>> dilations = List.of(at(weights).values());
    return Kernel.check(
        new Statement.Continuous(e(f), XY),
        region,
        new Certificate.Dilated(
            dilations,
            Lists.map(
                FunctionRules.forContinuity(e(f), XY, dilations), goal -> easily(goal, premises))));
  }

  @Test
  void continuityNeedsEachCriticalPointExcluded() {
    Region right = box("1.25", "1.75");
    assertThat(
            List.of(
                continuity("abs(x)^0.5*max(x, y)", ALL, ALL),
                continuity("x^3/(x^2 + y^2)", ALL, ALL, "1", "1"),
                continuity("sign(x) + floor(y) + log(x)", right, right)))
        .allMatch(Ruling::isProved);
    assertThat(
            List.of(
                continuity("x^2/(x^2 + y^2)", ALL, ALL, "1", "1"),
                continuity("1/(x^2 + y^2)", ALL, ALL, "-1", "-1"),
                continuity("y*sign(x)", ALL, ALL, "1", "1"),
                continuity("y*sign(x)", right, right, "1", "1"),
                continuity("sign(x)", ALL, right),
                continuity("floor(x)", box("0.5", "1.5"), box("0.5", "1.5")),
                continuity("abs(x)^(y^2)", ALL, ALL)))
        .noneMatch(Ruling::isProved);
    rejects(
        new Statement.Continuous(e("sign(x)"), X),
        ALL,
        new Certificate.Dilated(List.of(), List.of()));
    rejects(
        new Statement.Continuous(e("sign(x)"), X),
        ALL,
        new Certificate.Dilated(List.of(), List.of(easily(goal("0 <= t"), ALL))));
    rejects(new Statement.Continuous(e("sign(x)"), X), ALL, INSPECTION);
  }

  @Test
  void aJumpNeedsTwoLimitsAtOnePointOfTheRegion() {
    Certificate across = limit(at("1", "2"), Map.of("x", -1), at("0", "2"));
    for (String f : List.of("y*sign(x)", "-y*sign(x)", "1/x^2")) {
      refutes(new Statement.Continuous(e(f), XY), ALL, across);
    }
    Statement jumps = new Statement.Continuous(e("y*sign(x)"), XY);
    rejects(new Statement.Continuous(e("y + abs(x)"), XY), ALL, across);
    rejects(jumps, box("0", "3"), across);
    rejects(jumps, box("0", "3"), limit(at("-1", "2"), Map.of("x", -1), at("0", "2")));
    rejects(jumps, box("-1", "1"), across);
    rejects(jumps, level(ALL, "x^2", X, "1"), across);
    rejects(jumps, ALL, limit(at("1", "2"), Map.of("x", -1), at("5", "2")));
    rejects(
        new Statement.Continuous(e("x"), XY),
        ALL,
        limit(at("1", "2"), Map.of("x", 1), at("0", "2")));
  }

  /** The functions whose slopes are not refuted are polynomials in disguise. */
  @Test
  void aSlopeIsNotFollowedAlongAKinkWhereItsFormulaIsWrong() {
    Certificate alongAxis = limit(at("1", "0"), Map.of("x", -1), at("0", "0"));
    String zero = "max(max(min(x, y), 0), 0) - max(min(x, y), 0)";
    rejects(slope("x^2 + y^2 + " + zero, "y"), ALL, alongAxis);
    rejects(slope("y*sign(y^2 + max(x, 0)^2)", "y"), ALL, alongAxis);
    refutes(slope("sqrt(x^2 + y^2)", "x"), ALL, alongAxis);
    refutes(slope("x^2 + y^2 + abs(max(x, 0))", "x"), ALL, alongAxis);
  }

  private static Statement slope(String v, String variable) {
    return new Statement.Continuous(Derivatives.of(List.of(e(v)), variable).get(0), XY);
  }

  /** Multiplying out extends a domain: √x becomes √|x|. */
  @Test
  void aCurveMustStayWhereTheFunctionIsDefined() {
    Certificate across = limit(at("1", "0"), Map.of("x", -1), at("0", "0"));
    rejects(new Statement.Continuous(e("x/sqrt(x)^2"), XY), ALL, across);
    refutes(new Statement.Continuous(e("x/sqrt(x^2)"), XY), ALL, across);
    Certificate left = limit(at("-1", "0"), Map.of("x", 1), at("-1", "0"));
    rejects(unbounded("x + sqrt(x)^2 + y^2"), ALL, left);
  }

  private static Statement unbounded(String v) {
    return new Statement.RadiallyUnbounded(e(v), XY);
  }

  private static Certificate dilated(String v, Region region, String... weights) {
    return new Certificate.Dilated(
        List.of(at(weights).values()), List.of(easily(DesignGoal.positive(e(v), XY), region)));
  }

  @Test
  void radialUnboundednessNeedsGrowthInEveryDirection() {
    proves(unbounded("x^2 + abs(y)"), ALL, INSPECTION);
    rejects(unbounded("x^2 + sign(y)^2"), ALL, INSPECTION);
    rejects(unbounded("x^2 + x^2*y^2"), ALL, INSPECTION);
    proves(unbounded("x^2 + x*y + y^2"), ALL, dilated("x^2 + x*y + y^2", ALL, "1", "1"));
    rejects(unbounded("x^2"), ALL, dilated("x^2", box("1", "2"), "1", "1"));
    rejects(unbounded("x^2"), ALL, dilated("x^2 + y^2", ALL, "1", "1"));
    rejects(unbounded("2 + tanh(x)"), ALL, dilated("2 + tanh(x)", ALL, "1", "1"));
    Certificate floor =
        new Certificate.Premises(
            List.of(easily(FunctionRules.floors(e("x^2 + y^2"), XY).get(0), ALL)));
    proves(unbounded("x^2 + y^2"), ALL, floor);
    rejects(unbounded("x^2"), ALL, floor);
    Certificate ray = limit(at("0", "1"), Map.of("y", 1), at("0", "1"));
    for (String v : List.of("x^2 + y^2/(1 + y^2)", "x^2 - y^2", "x^2 + 1 - exp(-y^2)")) {
      refutes(unbounded(v), ALL, ray);
    }
    rejects(unbounded("x^2 + y^2"), ALL, ray);
    rejects(unbounded("x^2 + exp(y^2)"), ALL, ray);
    rejects(unbounded("x^2 + y^2"), ALL, limit(at("0", "1"), Map.of("x", 1), at("0", "1")));
    rejects(unbounded("x^2 + y^2"), ALL, limit(at("0", "1"), Map.of("y", -1), at("0", "1")));
  }

  private static Statement.GainExists gain(String psi, String w, String... condition) {
    return new Statement.GainExists(
        e(psi),
        Optional.of(e(w)),
        e(w),
        X,
        Stream.of(condition)
            .map(Fixtures::goal)
            .map(c -> new Inequality<>("condition", A, c.left(), c.strict(), c.right()))
            .findFirst());
  }

  private static Certificate bound(String c, Statement.GainExists of, String proved) {
    return new Certificate.GainBound(q(c), easily(of.goal(e(proved), of.largestW()), ALL));
  }

  @Test
  void aBoundOnTheGainNeedsItsOwnProofAndTheCondition() {
    Statement.GainExists two = gain("2*x^2", "x^2");
    proves(two, ALL, bound("2", two, "2"));
    rejects(two, ALL, bound("1.99", two, "1.99"));
    rejects(two, ALL, bound("1", two, "2"));
    rejects(
        gain("2*x^2", "-x^2"),
        ALL,
        new Certificate.GainBound(q("-2"), easily(goal("2*x^2 <= 2*x^2", X), ALL)));
    proves(gain("2*x^2", "x^2", "1 + 2*c < 5.1"), ALL, bound("2", two, "2"));
    rejects(gain("2*x^2", "x^2", "1 + 2*c < 5"), ALL, bound("2", two, "2"));
  }

  @Test
  void aPointRefutesAConditionThatTightensOrEveryGain() {
    Certificate one = new Certificate.Witness(at("1"));
    refutes(gain("2*x^2", "x^2", "1 + 2*c < 5"), ALL, one);
    refutes(gain("2*pi*x^2", "pi*x^2", "1 + 2*c < 5"), ALL, one);
    refutes(gain("pi*x^2", "x^2", "c <= 3.14159"), ALL, one);
    rejects(gain("pi*x^2", "x^2", "c <= 3.1416"), ALL, one);
    rejects(gain("2*x^2", "x^2", "c <= 2"), ALL, one);
    rejects(gain("2*x^2", "x^2", "3 < c"), ALL, one);
    rejects(gain("2*x^2", "x^2", "3 < floor(c)"), ALL, one);
    rejects(gain("2*x^2", "x^2", "c < 1"), box("2", "3"), one);
    rejects(gain("2*x^2", "x^2"), ALL, one);
    rejects(gain("2 + x^2", "1 + x^2", "c < 1"), ALL, new Certificate.Witness(at("0")));
    refutes(gain("x^2", "(x - 1)^2"), ALL, one);
    rejects(gain("(x - 1)^2", "(x - 1)^2"), ALL, one);
    rejects(gain("x^2", "exp(-9999*x)"), ALL, one);
  }

  @Test
  void aCurveRefutesEveryGainOnlyIfPsiHasTheHigherDegree() {
    Certificate outwards = limit(at("1"), Map.of("x", 1), at("1e7"));
    refutes(gain("x^4", "x^2"), ALL, outwards);
    refutes(gain("x^2", "0"), ALL, outwards);
    refutes(gain("x^2", "x^4"), ALL, limit(at("1"), Map.of("x", -1), at("1e-7")));
    rejects(gain("1e9*x^2", "x^2"), ALL, outwards);
    rejects(gain("1e99*x^2 - x^4", "x^2"), ALL, outwards);
    rejects(gain("x^4", "x^2"), box("-1e40", "1e40"), outwards);
    rejects(gain("x^4", "x^2"), ALL, limit(at("1"), Map.of("x", 1), at("1")));
  }

  /** ẋ = (1 + Δ)·f1 + φ and ẏ = f2, with δ̄ = 1/2. */
  private static Statement loop(String f1, String phi, String f2) {
    Function<String, Vector<Expr>> one = text -> new Vector<>(A, List.of(e(text)));
    Matrix<Expr> unit = Matrix.identity(A, 1);
    return new Statement.LyapunovExists(
        ClosedLoop.commanded(
            new Plant<>(unit, unit, one.apply(phi)),
            e("0.5"),
            one.apply(f1),
            one.apply(f2),
            new Lyapunov<>(e("0"), one.apply("0"), one.apply("0"))),
        XY);
  }

  private static Certificate unstable(String delta, String rate) {
    return new Certificate.Unstable(Matrix.identity(A, 1).scale(e(delta)), q(rate));
  }

  @Test
  void noVExistsOnlyForAnAdmissibleDeltaAndADecisiveLinearisation() {
    refutes(loop("-2*x", "x", "-y"), ALL, unstable("-0.5", "0"));
    refutes(loop("y", "0", "-x"), ALL, unstable("0", "0"));
    rejects(loop("-2*x", "x", "-y"), ALL, unstable("-0.49", "0"));
    rejects(loop("-3*x", "x", "-y"), ALL, unstable("-0.9", "0"));
    rejects(loop("-x + y", "0", "-x"), ALL, unstable("0", "0"));
    rejects(loop("-x", "0", "-y"), ALL, unstable("0", "-2"));
    refutes(loop("-x", "pi*sin(x)", "-y"), ALL, unstable("0", "0.001"));
    rejects(loop("-x^3", "0", "-y"), ALL, unstable("0", "0"));
    rejects(loop("-x^3", "0", "-y"), ALL, unstable("0", "1e-9"));
    rejects(loop("-sign(x)", "x", "-y"), ALL, unstable("0", "0.001"));
    rejects(loop("-x*t", "x", "-y"), ALL, unstable("0", "0.001"));
    rejects(loop("-spow(x, 0.5)", "x", "-y"), ALL, unstable("0", "0.001"));
    rejects(loop("x", "0", "-y"), ALL, INSPECTION);
  }

  @Test
  void eachPartialOperationHasItsGuard() {
    Function<String, Set<DesignGoal>> guards = text -> Trees.guards(List.of(e(text)), List.of());
    for (String f : List.of("1/x", "x^-2", "spow(x, -0.5)")) {
      assertThat(guards.apply(f)).containsExactly(goal("0 < abs(x)"));
    }
    for (String f : List.of("log(x)", "x^-0.5", "x^y")) {
      assertThat(guards.apply(f)).containsExactly(goal("0 < x"));
    }
    for (String f : List.of("sqrt(x)", "x^1.5", "x^(y^2)")) {
      assertThat(guards.apply(f)).containsExactly(goal("0 <= x"));
    }
    assertThat(guards.apply("x^2/pi + spow(x, 0.5)")).isEmpty();
    assertThat(Trees.guards(List.of(A.divide(e("x"), A.sin(A.pi()))), List.of())).hasSize(1);
  }

  /** Sums of roots that nearly cancel, against apfloat with 200 digits. */
  @Test
  void aBracketHoldsItsValue() {
    ApfloatArithmetic wide = new ApfloatArithmetic(200);
    Random random = new Random(1);
    for (int i = 0; i < 200; i++) {
      String n = new BigInteger(1 + i, random).add(BigInteger.TWO).toString();
      Expr f = e(i % 4 == 0 ? "log(x)*atan(x)" : "sqrt(x + 1) + sqrt(x - 1) - 2*sqrt(x)");
      Exact.Bracket bracket = Exact.value(f, at(n)).orElseThrow();
      Apfloat value = f.evaluate(wide, at(n).in(wide));
      assertThat(value).isBetween(wide.of(bracket.low()), wide.of(bracket.high()));
      assertThat(bracket.low().signum()).isEqualTo(bracket.high().signum());
    }
  }
}
