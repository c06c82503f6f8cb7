package signcomp.design.bounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apfloat.Apfloat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import signcomp.design.Designs;
import signcomp.number.Interval;
import signcomp.paper.SignPatterns;
import signcomp.paper.Signs;
import signcomp.scenario.Scenario;
import signcomp.scenario.ScenarioReader;
import signcomp.scenario.SchedulerSettings;
import signcomp.simulation.model.Model;
import signcomp.simulation.ode.RunStatus;

/** Expected values are worked from the notes on T1, T2 and the reset scheduler. */
class BoundsTest {
  /** c_M = 2 and V(0) = 4.5. */
  private static final String UNSTABLE =
      """
      states = ["x"]
      phi = ["x"]
      f1 = ["-2*x"]
      V = "x^2/2"
      W = "x^2"
      initial = { x = 3 }
      horizon = 60
      """;

  private static List<String> bounds(Designs.Checked result) {
    assertThat(result.verdict("runs-within-bounds")).isEqualTo("tested");
    return Stream.of("first_trapping_cell", "max_switches", "max_V")
        .map(name -> result.text("/bounds/" + name))
        .toList();
  }

  @Test
  void aCellThatOnlyTiesIsNotCertainToTrap() {
    // (1 − 3/6)·λ_K > 9 needs λ_K > 18. Then L = K + 1, and V ≤ 4.5 + 1.5·λ_L/6.
    assertThat(bounds(Designs.check(UNSTABLE + "r = 7\nlambda0 = \"18/7\"")))
        .containsExactly("2", "3", "225");
    assertThat(bounds(Designs.check(UNSTABLE + "r = 7\nlambda0 = 3")))
        .containsExactly("1", "2", "41.25");
  }

  @Test
  void aLateStartCountsFromItsOwnCell() {
    // θ = 200 is in cell 3, from 171 to 1200, so L = 5.
    assertThat(bounds(Designs.check(UNSTABLE + "r = 7\nlambda0 = 3\ntheta0 = 200")))
        .containsExactly("1", "2", "12609.8");
  }

  @Test
  void oneInputNeedsOnlyRAboveThree() {
    // (1 − 3/3.1)·3.1^K > 9 from K = 5, and V ≤ 4.5 + 1.5·3.1^5. The loop traps after 5 switches.
    Designs.Checked result = Designs.check(UNSTABLE + "r = 3.1");
    assertThat(bounds(result)).containsExactly("5", "6", "433.938");
    assertThat(List.of(result.verdict("eq-30"), result.verdict("weak-condition")))
        .containsExactly("refuted", "proved");
    assertThat(Designs.check(UNSTABLE + "r = 3").json().get("bounds").isNull()).isTrue();
  }

  @Test
  void theResetSchedulerIsBoundedByItsDeclaredConstant() {
    // V + ε/c_M grows by 2c_M in the one wrong cell: 4·5 − 0.5, which the run attains.
    Designs.Checked result = Designs.check(UNSTABLE + "kind = \"reset\"\nc_M = 2\nepsilon = 1");
    assertThat(bounds(result)).containsExactly("0", "2", "19.5");
    assertThat(result.text("/bounds/reset_growth")).isEqualTo("4");
    assertThat(result.number("/runs/1/max_V")).isCloseTo(19.5, within(1e-6));
    assertThat(bounds(Designs.check(UNSTABLE + "kind = \"reset\"\nc_M = 4\nepsilon = 2")))
        .containsExactly("0", "2", "39.5");
  }

  @Test
  void tenInputsOverflowDoubles() {
    String text =
        ScenarioReader.bundledText("ten-inputs").replaceFirst("horizon = .*", "horizon = 0.01");
    Scenario brief = ScenarioReader.parse(text, "ten");
    Designs.Checked result = Designs.check(brief, 120);
    // 4^1026/3 = 1.723570…e617, and half of log10 of its ratio to 21.5 is 307.95.
    assertThat(bounds(result)).containsExactly("3", "1026", "1.72358e617");
    assertThat(result.text("/bounds/may_overflow")).isEqualTo("true");
    assertThat(result.text("/bounds/digits")).isEqualTo("324");
    assertThat(result.json().get("runs")).hasSize(64);
    assertThat(result.lead()).contains("of no practical use");
    assertThat(result.text("/recommended")).isEqualTo("coordinated");
  }

  @Test
  void aFirstCellThatIsLongEnoughIsQuietAndItsBoundIsAttained() {
    // λ0 > c_M·V(0) = 9. The one wrong cell raises V by 1.5·λ0, so |x| ≤ √39 and |u| ≤ 2·√39.
    Designs.Checked result = Designs.check(UNSTABLE + "r = 7\nlambda0 = 10");
    assertThat(bounds(result)).containsExactly("0", "1", "19.5");
    assertThat(result.text("/quiet")).isEqualTo("true");
    assertThat(result.text("/bounds/max_state/x")).isEqualTo("6.245");
    assertThat(result.text("/bounds/max_input/u1")).isEqualTo("12.49");
    assertThat(result.number("/runs/1/max_state/x")).isCloseTo(Math.sqrt(39), within(1e-6));
    assertThat(result.number("/runs/1/max_input/u1")).isCloseTo(2 * Math.sqrt(39), within(1e-6));
    assertThat(result.lead())
        .contains("as the file has it", "no switch is made")
        .doesNotContain("practical");
    // λ0 = 9 only ties, and this plant spends all of it.
    assertThat(Designs.check(UNSTABLE + "r = 7\nlambda0 = 9\nhorizon = 1").text("/quiet"))
        .isEqualTo("false");
  }

  @Test
  void aStateIsBoundedByATiltedEllipse() {
    // P = [2 1; 1 1] has the inverse [1 -1; -1 2], and V(0) = 5.
    Designs.Checked result =
        Designs.check(
            "states = [\"x\", \"y\"]\nf1 = [\"-x\", \"-y\"]\nV = \"2*x^2 + 2*x*y + y^2\"\nkind = \"ideal\"");
    assertThat(result.number("/bounds/max_state/x")).isBetween(Math.sqrt(5), Math.sqrt(5) + 1e-5);
    assertThat(result.number("/bounds/max_state/y")).isBetween(Math.sqrt(10), Math.sqrt(10) + 1e-5);
  }

  @Test
  void otherFunctionsBoundTheStatesAndTheCommandsToo() {
    // V(0) = 2, and at y = −x², V = x⁴, so |x| reaches 2^¼ off the axis.
    Designs.Checked result =
        Designs.check(
            """
            states = ["x", "y"]
            f1 = ["-x", "-2*y"]
            V = "x^4 + (y + x^2)^2"
            kind = "ideal"
            initial = { x = 1, y = 0 }
            """);
    double reach = Math.pow(2, 0.25);
    assertThat(result.number("/bounds/max_state/x")).isBetween(reach, 1.1 * reach);
    // |y| ≤ x² + √(2 − x⁴) reaches 2, at x = 1.
    assertThat(result.number("/bounds/max_state/y")).isBetween(2.0, 2.5);
    assertThat(result.number("/bounds/max_input/u2")).isBetween(4.0, 5.0);
  }

  @Test
  void aCommandThatIsUndefinedAtRestIsBoundedAllTheSame() {
    // |x| ≤ 1, where the command reaches 3.
    Designs.Checked result =
        Designs.check(
            "states = [\"x\"]\nf1 = [\"-x - 2*x/abs(x)\"]\nV = \"x^2\"\nW = \"x^2\"\nkind = \"ideal\"\nhorizon = 0.1");
    assertThat(result.number("/bounds/max_input/u1")).isBetween(3.0, 3.05);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "[[1, 1]]; 0; [[1,2]]",
        "[[1, -2, 3]]; 0.1; [[1,2,3]]",
        "[[1, 0, 2], [1, 1, 2]]; 0.1; [[1,3]]",
        "[[1, 0, 1], [0, 1, 1]]; 0; []"
      })
  void parallelColumnsLockTheirChannels(String b0, String deltaBar, String groups) {
    String loop =
        b0.contains("], [")
            ? "states = [\"x\", \"y\"]\nf1 = [\"-x\", \"-y\"]"
            : "states = [\"x\"]\nf1 = [\"-x\"]";
    Designs.Checked result =
        Designs.check(loop + "\nkind = \"vector\"\nB0 = " + b0 + "\ndelta_bar = " + deltaBar);
    assertThat(result.json().get("locked_channels")).hasToString(groups);
    assertThat(result.json().get("bounds").isNull()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "-1, 2, 10, 3, 4, false",
    "-1, 3, 10, 3, 4, true",
    "-1, 2, 10.001, 3, 4, true",
    "-1, 2, 10, 3.001, 4, true",
    "-1, 2, 10, 3, 4.001, true",
    "1, 0, 10, 3, 4, false",
    "1, 1, 10, 3, 4, true"
  })
  void aRunPastABoundIsNoticed(int s, int switches, double v, double x, double u, boolean past) {
    Bounds bounds = Bounds.falling(Bounds.WIDE.of(10), Optional.of(BigInteger.TWO));
    var ideal =
        new SchedulerSettings(SchedulerSettings.Kind.IDEAL, Map.of(), SignPatterns.binary(1));
    var promise = new Consequences.Promise(ideal, Optional.of(bounds), Optional.empty(), true);
    Map<String, Apfloat> sizes = Map.of("x", Bounds.WIDE.of(3), "u1", Bounds.WIDE.of(4));
    SignSweep.Outcome run =
        new SignSweep.Outcome(
            Signs.of(s),
            RunStatus.COMPLETED,
            1,
            switches,
            v,
            0,
            true,
            x,
            Map.of("x", new Interval(-x, 1), "u1", new Interval(0, u)));
    assertThat(run.breaks(promise, sizes)).isEqualTo(past);
  }

  @Test
  void runsWithConstantSignsDoNotStandForOneWhoseSignsChange() {
    Model flips = ScenarioReader.bundled("repeated-flips").model();
    var run =
        new SignSweep.Outcome(
            flips.signs().get(0).s(), RunStatus.COMPLETED, 1, 0, 1, 0, true, 1, Map.of());
    assertThat(new SignSweep(List.of(run), 1, false, Optional.empty()).ranAll(flips)).isFalse();
    assertThat(new SignSweep(List.of(run), 1, false, Optional.of(run)).ranAll(flips)).isTrue();
  }

  @Test
  void aVerdictNamesItsBoxAndWhatIsLeftOutAndTheBoundsInheritBoth() {
    String design =
        """
        states = ["x"]
        f1 = ["-x"]
        V = "x^2/2"
        W = "log((exp(x) + exp(-x))/2)"
        r = 90
        lambda0 = 0.001
        box = { x = [-3, 3] }
        """;
    Designs.Checked near = Designs.check(design + "initial = { x = 0.1 }");
    assertThat(near.claim("assumption-3").scope())
        .contains("The box x in [-3, 3]", "all smaller than 1e-6");
    assertThat(near.claim("v-positive-definite").scope()).startsWith("All states");
    assertThat(near.text("/bounds_note")).contains("provided that", "left out");
    assertThat(near.number("/bounds/max_V")).isLessThan(4.5);
    Designs.Checked outside = Designs.check(design + "initial = { x = 3.1 }");
    assertThat(outside.verdict("stays-in-box")).isEqualTo("refuted");
    assertThat(outside.json().get("bounds").isNull()).isTrue();
  }
}
