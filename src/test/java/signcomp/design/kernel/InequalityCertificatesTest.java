package signcomp.design.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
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

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import signcomp.Tools;
import signcomp.evidence.Verdict;
import signcomp.expression.Expr;
import signcomp.number.Lists;
import signcomp.proof.Solver;

/**
 * Each certificate for an inequality: one that is sound, and then one for each way to corrupt it.
 */
class InequalityCertificatesTest {
  private static final Certificate INSPECTION = new Certificate.Inspection();
  private static final Certificate ELIMINATION = new Certificate.Elimination();

  @Test
  void aWitnessMustBreakTheGoalInsideTheRegionAndOffTheCentre() {
    DesignGoal goal = goal("0 < x^2*(4 - x)", X);
    refutes(goal, ALL, new Certificate.Witness(at("4")));
    rejects(goal, ALL, new Certificate.Witness(at("3")));
    rejects(goal, ALL, new Certificate.Witness(at("0")));
    rejects(goal, ALL, new Certificate.Witness(ExactPoint.NONE));
    rejects(goal, box("-1", "3.99"), new Certificate.Witness(at("4")));
    rejects(goal, box("4.01", "5"), new Certificate.Witness(at("4")));
    refutes(goal, level(ALL, "x^2", X, "16"), new Certificate.Witness(at("4")));
    rejects(goal, level(ALL, "x^2", X, "15.9"), new Certificate.Witness(at("4")));
    rejects(goal("0 <= t"), ALL, new Certificate.Witness(at("0", "0", "-1")));
    rejects(goal("0 < 1/x"), ALL, new Certificate.Witness(at("0")));
    refutes(goal("exp(x) <= 2.718281828"), ALL, new Certificate.Witness(at("1")));
    refutes(goal("exp(x) + 1e-30 <= exp(x)"), ALL, new Certificate.Witness(at("1")));
    rejects(goal("exp(x)^2 <= exp(2*x)"), ALL, new Certificate.Witness(at("1")));
  }

  @Test
  void inspectionSeesOnlySignsOfTermsAndOneEnclosure() {
    proves(goal("0 < x^2 + abs(y)", XY), ALL, INSPECTION);
    rejects(goal("0 < x^2 + x^2*y^2", XY), ALL, INSPECTION);
    rejects(goal("0 < x^2"), ALL, INSPECTION);
    rejects(goal("0 <= x^2 + y^3"), ALL, INSPECTION);
    rejects(goal("y^2 <= x^2"), ALL, INSPECTION);
    proves(goal("x <= 2"), box("0", "2"), INSPECTION);
    rejects(goal("x < 2"), box("0", "2"), INSPECTION);
    rejects(goal("x <= 0.1"), box("0", "0.1 + 1e-30"), INSPECTION);
    proves(goal("0 <= t"), ALL, INSPECTION);
  }

  @Test
  void eliminationNeedsAQuadraticFormWithNoNegativePivot() {
    proves(goal("2*x*y <= x^2 + y^2", XY), ALL, ELIMINATION);
    rejects(goal("2*x*y < x^2 + y^2", XY), ALL, ELIMINATION);
    rejects(goal("(2 + 1e-40)*x*y <= x^2 + y^2", XY), ALL, ELIMINATION);
    proves(goal("sqrt(3)*sin(t)*x*y < x^2 + y^2", XY), ALL, ELIMINATION);
    rejects(goal("sqrt(4.001)*sin(t)*x*y < x^2 + y^2", XY), ALL, ELIMINATION);
    for (String other : List.of("x^3", "x", "-1", "x*abs(y)*3", "x^2*sin(y)*2", "x^3/y")) {
      rejects(goal("0 <= x^2 + y^2 + " + other, XY), ALL, ELIMINATION);
    }
  }

  private static Certificate square(
      DesignGoal goal, String weight, String tau, String a, String b) {
    return new Certificate.Square(
        e(weight),
        q(tau),
        e(a),
        e(b),
        easily(InequalityRules.lessSquare(goal, e(weight), q(tau), e(a), e(b)), ALL));
  }

  /** |x|·|y| ≤ x² + y²/4 is tight, with τ = 2. */
  @Test
  void aSquareMustBeTakenOffAndNotAdded() {
    DesignGoal tight = goal("abs(x)*abs(y) <= x^2 + y^2/4", XY);
    proves(tight, ALL, square(tight, "1", "2", "abs(x)", "abs(y)"));
    rejects(tight, ALL, square(tight, "1", "2.001", "abs(x)", "abs(y)"));
    DesignGoal wrong = goal("x^2 <= 0", X);
    rejects(wrong, ALL, square(wrong, "9", "-1", "x", "0"));
    rejects(wrong, ALL, square(wrong, "-9", "1", "x", "0"));
    rejects(wrong, ALL, square(wrong, "9", "1", "sqrt(-x^2)", "0"));
    rejects(wrong, ALL, square(tight, "1", "2", "abs(x)", "abs(y)"));
  }

  @Test
  void aSplitNeedsBothSigns() {
    DesignGoal goal = goal("abs(x*y) <= x^2 + y^2 + x*y", XY);
    Expr z = e("x*y");
    Ruling plus = easily(InequalityRules.signed(goal, z, 1), ALL);
    Ruling minus = easily(InequalityRules.signed(goal, z, -1), ALL);
    proves(goal, ALL, new Certificate.AbsSplit(z, plus, minus));
    rejects(goal, ALL, new Certificate.AbsSplit(z, plus, plus));
    rejects(goal, ALL, new Certificate.AbsSplit(z, minus, minus));
    DesignGoal wrong = goal("abs(x*y) <= x^2 + y^2 + 1.01*x*y", XY);
    rejects(
        wrong,
        ALL,
        new Certificate.AbsSplit(
            z,
            easily(InequalityRules.signed(wrong, z, 1), ALL),
            easily(InequalityRules.signed(wrong, z, -1), ALL)));
  }

  /** Each string is a case, such as "+-". */
  private static Certificate cases(
      List<Integer> order, String tau, boolean exact, String... signs) {
    return new Certificate.SignCases(
        order,
        Stream.of(signs)
            .map(
                each ->
                    new ProductSum.Case(
                        each.chars().mapToObj(sign -> sign == '+').toList(),
                        Collections.nCopies(3, q(tau))))
            .toList(),
        exact);
  }

  /** |x|·|x + y| against x² + y² has the eigenvalues (1 ± √2)/2, so the least c is 1.20711. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void signCasesMustCoverEveryTermAndEverySign(boolean exact) {
    Function<String, DesignGoal> below =
        c -> goal("abs(x)*abs(x + y) <= " + c + "*(x^2 + y^2)", XY);
    List<Integer> one = List.of(0);
    proves(below.apply("1.2072"), ALL, cases(one, "1", exact, "+", "-"));
    rejects(below.apply("1.2071"), ALL, cases(one, "1", exact, "+", "-"));
    rejects(below.apply("1"), ALL, cases(one, "1", exact, "-"));
    rejects(goal("abs(x)*abs(y - x) <= x^2 + y^2", XY), ALL, cases(one, "1", exact, "+"));
    rejects(below.apply("1"), ALL, cases(one, "1", exact));
    proves(below.apply("1.2072"), ALL, cases(one, "1.41421", exact, ""));
    rejects(below.apply("1.2071"), ALL, cases(one, "1.41421", exact, ""));
    rejects(below.apply("1"), ALL, cases(one, "-1", exact, ""));
    rejects(goal("abs(x)*abs(x) < x^2", X), ALL, cases(one, "1", exact, "+", "-"));
    DesignGoal two = goal("abs(x)*abs(x) + 9*abs(y)*abs(y) <= 3*x^2 + y^2", XY);
    rejects(two, ALL, cases(List.of(0, 0), "1", exact, ""));
    rejects(two, ALL, cases(List.of(1, 0), "1", exact, ""));
  }

  /** (|x| + |y|)·‖(x, y)‖ is at most √2·(x² + y²), on the diagonal. */
  @Test
  void signCasesBoundNormsAndRefuseOtherShapes() {
    String sum = "(abs(x) + abs(y))*sqrt(x^2 + y^2)";
    Certificate all = cases(List.of(0, 1), "0.70711", true, "++", "+-", "-+", "--");
    proves(goal(sum + " <= 1.4143*(x^2 + y^2)", XY), ALL, all);
    rejects(goal(sum + " <= 1.4142*(x^2 + y^2)", XY), ALL, all);
    proves(
        goal("pi*" + sum + " <= 4.443*(x^2 + y^2)", XY),
        ALL,
        cases(List.of(0, 1), "0.22508", true, "++", "+-", "-+", "--"));
    for (String other :
        List.of(
            "abs(x)*sqrt(x^2) + abs(y)*sqrt(999*y^2)",
            "abs(x)*abs(x)*abs(x) + abs(y)*abs(y)",
            "abs(x + 1)*abs(x) + abs(y)*abs(y)",
            "abs(x)*exp(x^2) + abs(y)*abs(y)",
            "exp(x)*abs(x) + abs(y)*abs(y)",
            "abs(t*x)*abs(x) + abs(y)*abs(y)")) {
      rejects(goal(other + " <= 9*(x^2 + y^2)", XY), ALL, all);
    }
  }

  @Test
  void theSolverIsAskedAboutTheGoalItself() {
    Tools.assume(Solver.unavailable().isEmpty(), "Z3 cannot load");
    List<Solver.Answer> heard = new ArrayList<>();
    Certificate run = new Certificate.SolverRun(100_000, Duration.ofMinutes(5), heard::add);
    proves(goal("x^3 < x^2 + x^4", X), ALL, run);
    assertThat(heard).containsExactly(new Solver.Impossible());
    rejects(goal("x^3 < x^2 + x^4"), ALL, run);
    rejects(goal("2*x^3 < x^2 + x^4", X), ALL, run);
    proves(goal("2*x^3 <= x^2 + x^4", X), ALL, run);
    proves(goal("x^3 <= x^2", X), box("-5", "1"), run);
    rejects(goal("x^3 <= x^2", X), box("-5", "1.001"), run);
    proves(goal("x^3 <= x^2", X), level(ALL, "x^2", X, "1"), run);
  }

  /** On x² + y² ≤ 2, x + y is at most 2. */
  @Test
  void aLevelSetBoundsWhatIsBelowAMultipleOfV() {
    Region disc = level(ALL, "x^2 + y^2", XY, "2");
    Function<DesignGoal, Certificate> premise =
        goal ->
            new Certificate.Premises(
                List.of(
                    easily(InequalityRules.againstLevel(goal, disc.level().orElseThrow()), ALL)));
    DesignGoal holds = goal("abs(x + y) <= 2");
    proves(holds, disc, premise.apply(holds));
    rejects(holds, ALL, premise.apply(holds));
    rejects(holds, level(ALL, "x^2 + y^2", XY, "2.01"), premise.apply(holds));
    for (String wrong : List.of("abs(x + y) <= 1.99", "abs(x + y) < 2", "x + y <= -2")) {
      rejects(goal(wrong), disc, premise.apply(goal(wrong)));
    }
    assertThatThrownBy(() -> level(ALL, "x^2", X, "0"))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> level(ALL, "x*y", X, "1"))
        .isInstanceOf(IllegalArgumentException.class);
  }

  private static Certificate change(String f, String negative, String positive, Region region) {
    List<Ruling> parts =
        new ArrayList<>(
            Lists.map(
                List.copyOf(Trees.guards(List.of(e(f)), List.of())),
                guard -> easily(guard, region)));
    parts.add(
        Kernel.check(
            new Statement.Continuous(e(f), List.of()),
            region,
            new Certificate.Dilated(List.of(), List.of())));
    return new Certificate.SignChange(e(f), at(negative), at(positive), Ruling.all(parts));
  }

  @Test
  void aChangeOfSignShowsAZeroOnlyOfAContinuousFunctionOnABox() {
    DesignGoal apart = goal("0 < abs(x^2 - 2)");
    refutes(apart, ALL, change("x^2 - 2", "1", "2", ALL));
    rejects(apart, ALL, change("x^2 - 2", "2", "2", ALL));
    rejects(apart, ALL, change("x^2 - 2", "1", "1", ALL));
    rejects(apart, box("0", "1.4"), change("x^2 - 2", "1", "2", ALL));
    rejects(apart, box("1.5", "2"), change("x^2 - 2", "1", "2", ALL));
    rejects(apart, level(ALL, "-abs(x^2 - 2) + 2", X, "1"), change("x^2 - 2", "1", "2", ALL));
    rejects(goal("0 < abs(x^2 + 2)"), ALL, change("x^2 - 2", "1", "2", ALL));
    rejects(goal("0 < abs(x)", X), ALL, change("x", "-1", "1", ALL));
    rejects(goal("0 < abs(1/x)"), ALL, change("1/x", "-1", "1", ALL));
    rejects(goal("0 < abs(floor(x) + 0.5)"), ALL, change("floor(x) + 0.5", "-1", "1", ALL));
  }

  @Test
  void aRulingCountsOnlyForItsOwnStatementAndRegion() {
    DesignGoal goal = goal("x <= 2");
    Region small = box("0", "1");
    Ruling local = easily(goal, small);
    Ruling global = easily(goal("0 <= x^2"), ALL);
    Ruling broken = Kernel.check(goal, ALL, new Certificate.Witness(at("3")));
    Ruling open = easily(goal, ALL);
    assertThat(List.of(local.about(goal, small), global.about(global.statement(), small)))
        .allMatch(Ruling::isProved);
    assertThat(
            Kernel.check(goal, box("0", "9"), new Certificate.Witness(at("3")))
                .about(goal, ALL)
                .isRefuted())
        .isTrue();
    assertThat(
            List.of(
                local.about(goal, ALL),
                local.about(goal, box("0", "9")),
                local.about(goal("x <= 0"), small),
                broken.about(goal, small),
                local.given(open),
                local.given(broken),
                Ruling.all(List.of(open, local)),
                Ruling.all(List.of(local, easily(goal, box("1", "2"))))))
        .extracting(Ruling::verdict)
        .containsOnly(Verdict.UNDECIDED);
    assertThat(
            List.of(
                Ruling.all(List.of(open, broken, local)),
                broken.given(open),
                broken.narrowedTo(small).about(goal, ALL)))
        .allMatch(Ruling::isRefuted);
    assertThat(
            List.of(
                Ruling.all(List.of(local, global)),
                global.given(local),
                global.narrowedTo(small),
                local.narrowedTo(ALL)))
        .allMatch(Ruling::isProved)
        .extracting(Ruling::region)
        .containsOnly(small);
    assertThat(easily(goal("0 <= t"), small).isLocal()).isFalse();
  }
}
