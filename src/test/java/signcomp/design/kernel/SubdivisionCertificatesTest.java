package signcomp.design.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static signcomp.design.kernel.Fixtures.ALL;
import static signcomp.design.kernel.Fixtures.HALVING;
import static signcomp.design.kernel.Fixtures.X;
import static signcomp.design.kernel.Fixtures.XY;
import static signcomp.design.kernel.Fixtures.at;
import static signcomp.design.kernel.Fixtures.box;
import static signcomp.design.kernel.Fixtures.boxes;
import static signcomp.design.kernel.Fixtures.easily;
import static signcomp.design.kernel.Fixtures.goal;
import static signcomp.design.kernel.Fixtures.level;
import static signcomp.design.kernel.Fixtures.proves;
import static signcomp.design.kernel.Fixtures.q;
import static signcomp.design.kernel.Fixtures.rejects;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import signcomp.design.kernel.Blowup.Towards;
import signcomp.design.kernel.Certificate.Cutter;
import signcomp.number.Interval;
import signcomp.number.Matrix;
import signcomp.number.RationalArithmetic;

/** The certificates that cover a region with boxes, sound and corrupted. */
class SubdivisionCertificatesTest {
  private static final Certificate FACES = new Certificate.Faces(false, HALVING);

  @ParameterizedTest
  @CsvSource({
    "0 < x^2 - 2*x + 1.000001, true",
    "0 <= x^2 - 2*x + 0.999999999, false",
    "0 <= x^2 + 2*x + 0.999999999, false",
    "0 <= x^2, true",
    "0 < x^2, false",
    "0 <= 1/(x - 0.3)^2, false",
    "0 <= 1 - x/5 - 0.8*sign(x - 1.1) + 0.4*(1 + sign(x - 1.2)), false",
    "0 <= 2.1 - x/2 - floor(x - 0.1) - 0.3, false",
    "0 < 2.1 - x*sin(t), true",
    "0 < 1.9 - x*sin(t), false",
    "0 < 0.99 + sin(t), false"
  })
  void boxesNeedEveryPointDefinedAndOnTheRightSide(String text, boolean holds) {
    for (boolean asTyped : List.of(false, true)) {
      assertThat(
              Kernel.check(
                      goal(text),
                      box("-2", "2"),
                      new Certificate.Boxes(List.of(), 0, asTyped, HALVING))
                  .isProved())
          .isEqualTo(holds);
    }
  }

  @Test
  void noCutterCanSkipAPartOfTheBox() {
    DesignGoal wrong = goal("0 < x");
    for (Cutter.Cut cut :
        List.of(
            new Cutter.Cut(0, -2, HALVING),
            new Cutter.Cut(0, 2, HALVING),
            new Cutter.Cut(0, Double.NaN, HALVING),
            new Cutter.Cut(7, 0, HALVING))) {
      rejects(
          wrong,
          box("-1", "1"),
          new Certificate.Boxes(List.of(), 0, false, (box, bound, known) -> Optional.of(cut)));
    }
    Cutter endless =
        new Cutter() {
          @Override
          public Optional<Cut> cut(List<Interval> box, BoxBound bound, BoxBound.Known known) {
            return Optional.of(new Cut(0, box.get(0).high(), this));
          }
        };
    rejects(wrong, box("-1", "1"), new Certificate.Boxes(List.of(), 0, false, endless));
  }

  @Test
  void aHoleIsReportedAndNoRuleBuildsOnIt() {
    DesignGoal goal = goal("1e-14 < x^2", X);
    Region region = box("-1", "1");
    Ruling holed =
        Kernel.check(goal, region, new Certificate.Boxes(List.of(), 1e-6, false, HALVING));
    assertThat(
            List.of(
                holed,
                Ruling.all(List.of(holed, easily(goal("0 <= t"), ALL))),
                easily(goal("0 <= t"), ALL).given(holed)))
        .allMatch(Ruling::isProved)
        .extracting(Ruling::hole)
        .containsOnly(1e-6);
    assertThat(Kernel.proves(holed, goal, region)).isFalse();
    rejects(goal, region, new Certificate.Boxes(List.of(), 9e-8, false, HALVING));
    rejects(goal("1e-14 < x^2"), region, new Certificate.Boxes(List.of(), 1e-6, false, HALVING));
    rejects(
        goal("1e-14 < x^2", XY), region, new Certificate.Boxes(List.of(), 1e-6, false, HALVING));
    rejects(goal("0 <= x^2", X), region, new Certificate.Boxes(List.of(), -1, false, HALVING));
  }

  @Test
  void aHoleMustBeTinyAndLieInABox() {
    for (double hole : List.of(2e-6, 0.2, 2.0, Double.POSITIVE_INFINITY)) {
      rejects(goal("1e-14 < x^2", X), box("-1", "1"), holed(hole));
    }
    rejects(goal("x^2 < 0", X), ALL, holed(Double.POSITIVE_INFINITY));
    rejects(goal("x^2 < 0", X), box("-1e-7", "1e-7"), holed(1e-6));
    rejects(goal("0 <= x^2", X), ALL, holed(1e-6));
    proves(goal("0 <= x^2", X), ALL, holed(0));
  }

  private static Certificate holed(double hole) {
    return new Certificate.Boxes(List.of(), hole, false, HALVING);
  }

  @Test
  void onlyBoxesOutsideALevelSetAreLetOff() {
    DesignGoal goal = goal("x + y < 1.5");
    proves(goal, level(box("-1", "1"), "x^2 + y^2", XY, "1"), boxes());
    rejects(goal, level(box("-1", "1"), "x^2 + y^2", XY, "1.13"), boxes());
  }

  private static Certificate homogeneous(String... weights) {
    return new Certificate.Homogeneous(at(weights).values(), HALVING);
  }

  @Test
  void homogeneityNeedsPositiveWeightsOnEveryStateAndEveryFace() {
    proves(goal("x*y^2 < x^2 + y^4", XY), ALL, homogeneous("2", "1"));
    rejects(goal("2.01*x*y^2 < x^2 + y^4", XY), ALL, homogeneous("2", "1"));
    rejects(goal("x^4 < 2*x^2 + y^2", XY), ALL, homogeneous("1", "1"));
    rejects(goal("x^2 + y^2 < 3", XY), ALL, homogeneous("0", "0"));
    rejects(goal("x^2*y^2 < 3", XY), ALL, homogeneous("1", "-1"));
    rejects(goal("x^2*y^2 <= 2*x^2", XY), ALL, homogeneous("1"));
    rejects(goal("0 < x"), ALL, homogeneous());
    for (String side : List.of("x", "-x", "y", "-y")) {
      rejects(goal("1.5*(" + side + ") < abs(x) + abs(y)", XY), ALL, homogeneous("1", "1"));
    }
  }

  private static Ruling shell(
      DesignGoal goal, Towards limit, double size, Certificate certificate) {
    return Kernel.check(new Statement.Shell(goal, at("1").values(), limit, size), ALL, certificate);
  }

  @Test
  void shellsMustBeProvedForTheSameGoalAndLeaveNoGap() {
    DesignGoal holds = goal("x^3 < x^2 + x^4", X);
    Ruling inner = shell(holds, Towards.ORIGIN, 0.5, FACES);
    Ruling outer = shell(holds, Towards.INFINITY, 2, FACES);
    proves(holds, ALL, boxes(inner, outer));
    rejects(holds, ALL, boxes(inner));
    rejects(holds, ALL, boxes(outer));
    // This fails from 0.64 to 1.56.
    DesignGoal gap = goal("2.2*x^3 < x^2 + x^4", X);
    Ruling near = shell(gap, Towards.ORIGIN, 0.5, FACES);
    Ruling far = shell(gap, Towards.INFINITY, 4, FACES);
    assertThat(List.of(near, far)).allMatch(Ruling::isProved);
    rejects(gap, ALL, boxes(near, far));
    rejects(gap, ALL, boxes(shell(holds, Towards.ORIGIN, 4, FACES), far));
    rejects(gap, ALL, boxes(shell(gap, Towards.ORIGIN, 4, FACES), far));
    rejects(gap, ALL, boxes(near, shell(gap, Towards.INFINITY, 0.5, FACES)));
    rejects(gap, ALL, boxes(easily(goal("0 <= t"), ALL)));
    assertThat(shell(gap, Towards.ORIGIN, 0, FACES).isProved()).isFalse();
    rejects(new Statement.Shell(gap, at("-1").values(), Towards.INFINITY, 4), ALL, FACES);
  }

  @Test
  void aReciprocalThatIsSetFreeKeepsAllItsValues() {
    Certificate relaxed = new Certificate.Faces(true, HALVING);
    Map<String, BigFraction> equal = at("1", "1").values();
    proves(
        new Statement.Shell(
            goal("y^2/(1 + x^2) < 1.1*(x^2 + y^2)", XY), equal, Towards.INFINITY, 2),
        ALL,
        relaxed);
    rejects(
        new Statement.Shell(
            goal("y^2/(1 + x^2) < 0.9*(x^2 + y^2)", XY), equal, Towards.INFINITY, 2),
        box("1", "9"),
        relaxed);
  }

  private static Certificate forms(List<String> order, String... basis) {
    int n = (int) Math.sqrt(basis.length);
    return new Certificate.FormBoxes(
        order,
        Matrix.generate(RationalArithmetic.INSTANCE, n, n, (i, j) -> q(basis[n * i + j])),
        HALVING);
  }

  @Test
  void aVaryingFormNeedsAFullBasisAndNoTermOfLowDegree() {
    Region unit = box("-1", "1");
    Certificate plain = forms(XY, "1", "0", "0", "1");
    proves(goal("1.9*y*sin(x) < x^2 + y^2", XY), ALL, plain);
    proves(goal("0.9*x^2*y < x^2 + y^2", XY), unit, forms(XY, "2", "1", "0", "-1"));
    DesignGoal wrong = goal("2.1*y*sin(x) < x^2 + y^2", XY);
    rejects(wrong, unit, plain);
    rejects(wrong, unit, forms(XY, "1", "1", "0", "0"));
    rejects(wrong, unit, forms(XY, "1"));
    rejects(
        wrong,
        unit,
        new Certificate.FormBoxes(
            XY,
            Matrix.generate(RationalArithmetic.INSTANCE, 2, 1, (i, j) -> new BigFraction(i)),
            HALVING));
    rejects(goal("0 < x^2", XY), unit, plain);
    rejects(
        goal("0 < x^2 + y^2 + t^2 - 9*t*x", XY),
        unit,
        forms(List.of("t", "x", "y"), "1", "0", "0", "1"));
    for (String low :
        List.of(
            "x/100",
            "1e-9",
            "abs(x)^1.5/100",
            "x*sqrt(abs(x))/100",
            "x*cos(x)/100",
            "x*sign(y)/100",
            "x*(floor(y))/100")) {
      rejects(goal(low + " < x^2 + y^2", XY), unit, plain);
    }
    rejects(goal("0 < x^2 + y^2 + x*(1/(x - 0.5) + 2)/100", XY), unit, plain);
    // sin x/x falls to −0.2172, and exp x − 1 reaches 1.718·x.
    proves(goal("0 < 0.23*x^2 + x*sin(x)", X), ALL, forms(X, "1"));
    rejects(goal("0 < 0.217*x^2 + x*sin(x)", X), ALL, forms(X, "1"));
    rejects(goal("0 < 0.3*x^2 + x*(sin(x + 3) - sin(3))", X), ALL, forms(X, "1"));
    proves(goal("x*(exp(x) - 1) < 2.8*x^2", X), unit, forms(X, "1"));
    rejects(goal("x*(exp(x) - 1) < 1.7*x^2", X), unit, forms(X, "1"));
  }

  @Test
  void aVaryingFormProvesAShellOnlyRoundTheOrigin() {
    DesignGoal goal = goal("x^3 < x^2", X);
    assertThat(shell(goal, Towards.ORIGIN, 0.9, forms(X, "1")).isProved()).isTrue();
    assertThat(shell(goal, Towards.ORIGIN, 1.1, forms(X, "1")).isProved()).isFalse();
    assertThat(shell(goal("-x^3 < x^2", X), Towards.ORIGIN, 1.1, forms(X, "1")).isProved())
        .isFalse();
    assertThat(shell(goal, Towards.INFINITY, 0.9, forms(X, "1")).isProved()).isFalse();
  }
}
