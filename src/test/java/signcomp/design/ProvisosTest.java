package signcomp.design;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Nothing is said more widely than it holds. */
class ProvisosTest {
  /** With W = x², Ψ = 2x² and so c_M = 2. */
  private static final String LOOP =
      """
      states = ["x"]
      f1 = ["-2*x"]
      V = "x^2/2"
      W = "x^2"
      """;

  private static final String UNSTABLE = LOOP + "phi = [\"x\"]\n";

  /** (6) holds while z ≤ 1. */
  private static Designs.Checked drivenBy(String rate) {
    return Designs.check(
        LOOP
            + "phi = [\"z*x\"]\nr = 8\nbox = { z = [-1, 1] }\ninitial = { x = 1, z = 0 }\ninternal = { z = \""
            + rate
            + "\" }");
  }

  @Test
  void anInternalStateThatLeavesItsRangeIsNotSaidToStay() {
    Designs.Checked result = drivenBy("1");
    assertThat(result.verdict("stays-in-box")).isEqualTo("undecided");
    assertThat(result.lead())
        .startsWith("Not covered")
        .contains("provided that", "A simulated run exceeds them");
  }

  /** The last points inwards on the face z = 1 alone, and outwards on both sides of it. */
  @ParameterizedTest
  @CsvSource({
    "-z + sin(t)/2, proved",
    "-z + 2*sin(t), undecided",
    "2*sign(z - 1)^2 - 1, undecided"
  })
  void anInternalStateStaysIfItsRatePointsInwards(String rate, String verdict) {
    Designs.Checked result = drivenBy(rate);
    assertThat(result.verdict("stays-in-box")).isEqualTo(verdict);
    assertThat(result.text("/bounds_note").isEmpty()).isEqualTo(verdict.equals("proved"));
  }

  /** z = 1/(1 − t) escapes. That V is huge, yet bounded, is no excuse for the run's early end. */
  @Test
  void aRunThatEndsEarlySaysNothingOfAnInternalState() {
    Designs.Checked result =
        Designs.check(
            LOOP + "internal = { z = \"z^2\" }\ninitial = { x = 1e60, z = 1 }\nkind = \"ideal\"");
    assertThat(result.verdict("assumption-1")).isEqualTo("proved");
    assertThat(result.lead()).startsWith("Not covered").contains("make its dynamics stable");
  }

  /** x underflows under S = 1, and grows back once S flips. The second flip takes it past 1. */
  @Test
  void aRunThatUnderflowsBeforeSChangesIsNotSaidToStay() {
    Designs.Checked result =
        Designs.check(
            LOOP
                + """
                phi = ["x + max(0, abs(x) - 1)*x^3"]
                box = { x = [-1, 1] }
                lambda0 = 1e-3
                r = 1e4
                initial = { x = 0.01 }
                times = [0, 800, 1100]
                values = [[1], [-1], [1]]
                horizon = 1500
                """);
    assertThat(result.verdict("assumption-1")).isEqualTo("proved");
    assertThat(result.lead()).startsWith("Not covered: with the scenario's own signs");
  }

  @Test
  void aTuningKeepsTheBoxOfItsProofEvenWhereThereAreNoBounds() {
    Designs.Checked boxed =
        Designs.check(LOOP + "phi = [\"x^3\"]\nbox = { x = [-1, 1] }\nr = 2\nhorizon = 0.01");
    assertThat(boxed.json().get("bounds").isNull()).isTrue();
    assertThat(boxed.text("/tunings/0/on_box_only")).isEqualTo("true");
    assertThat(Designs.check(UNSTABLE).text("/tunings/0/on_box_only")).isEqualTo("false");
  }

  /**
   * log(1 + x²) is x² to 16 digits. Doubles make the first 2.2e-16, and 100 digits the second 0.
   */
  @ParameterizedTest
  @CsvSource({"1.1e-8, 1.21e-16", "1e-70, 1e-140"})
  void cancellationInVNeitherLowersTheBoundNorRefutesIt(String start, String bound) {
    Designs.Checked result =
        Designs.check(
            "states = [\"x\"]\nf1 = [\"-x\"]\nV = \"log(1 + x^2)\"\nkind = \"ideal\"\ninitial = { x = "
                + start
                + " }");
    assertThat(result.text("/bounds/max_V")).isEqualTo(bound);
    assertThat(result.verdict("runs-within-bounds")).isEqualTo("tested");
    assertThat(result.text("/status")).isEqualTo("proved");
  }

  @Test
  void theLastLinesLimitTheBoundsToTheFirstSignsAndNameTheRThatIsNeeded() {
    assertThat(Designs.check(UNSTABLE + "r = 5").lead())
        .contains("until S first changes", "Any r above 5 meets (30)");
  }

  /** With r ≤ 2c_M − 1 this loop switches for ever, though Theorem 1 asks nothing of r. */
  @Test
  void hypothesesThatGiveNoRecoveryComeWithAWarning() {
    Designs.Checked result = Designs.check(UNSTABLE + "kind = \"vector\"\nr = 2");
    assertThat(result.lead()).startsWith("Proved").contains("Warning. Recovery is not assured");
  }

  @Test
  void nothingIsConcludedFromAWThatBreaksAssumptionOne() {
    Designs.Checked result = Designs.check(UNSTABLE + "W = \"100*x^2\"\nr = 1.01");
    assertThat(result.verdict("weak-condition")).isEqualTo("proved");
    assertThat(result.lead()).startsWith("Refuted").doesNotContain("least c_M", "same conclusions");
  }

  @Test
  void anUndefinedModelIsNotBlamedOnB0() {
    assertThat(
            Designs.check(LOOP + "phi = [\"x/t\"]")
                .claim("assumption-3")
                .evidence()
                .get(0)
                .summary())
        .contains("the model to be defined")
        .doesNotContain("B0");
  }

  @Test
  void aRefutationFarOutSuggestsARegion() {
    assertThat(Designs.check(UNSTABLE + "saturation = 40").lead())
        .contains("Remove V and W", "level set");
    assertThat(Designs.check(LOOP + "phi = [\"z*x\"]\ninternal = { z = \"-z\" }").lead())
        .contains("box = { z =");
  }

  /** Ψ/W = 1 + z², which only the box bounds. V at sin(pi) is too near 0 to give any bounds. */
  @Test
  void theStartIsComparedWithTheBoxOfCMEvenIfNoBoundsCanBeComputed() {
    Designs.Checked result =
        Designs.check(
            LOOP
                + """
                phi = ["z^2*x"]
                internal = { z = "0" }
                q = ["-(1 + z^2)*x"]
                box = { z = [-1, 1] }
                r = 6
                initial = { x = "sin(pi)", z = 3 }
                """);
    assertThat(result.json().get("bounds").isNull()).isTrue();
    assertThat(result.text("/coverage")).isEqualTo("starts-outside");
    assertThat(result.text("/status")).isEqualTo("undecided");
  }

  /**
   * After the horizon, a pulse within 0.8e-6 of the origin lifts V to about 64. A rotation that
   * keeps V then carries y out of the box.
   */
  @Test
  void aRunIsNotProvedToStayInTheBoxIfVMayGrowInTheHole() {
    String turn = "50*max(0, min(1, t - 7.86))";
    String pulse = "if(sin(t/5) > 1 - 1e-12, 1, 0)*max(0, 1 - (x^2 + y^2)/(0.8e-6)^2)";
    Designs.Checked result =
        Designs.check(
            """
            states = ["x", "y"]
            B0 = [[0], [1]]
            phi = ["-x - 1e-7*(%s)*y + %s", "1e7*(%s)*x"]
            q = ["-y"]
            V = "1e14*x^2 + y^2"
            W = "1e14*x^2 + y^2"
            box = { x = [-1, 1], y = [-1, 1] }
            kind = "ideal"
            initial = { x = 0, y = 1e-4 }
            """
                .formatted(turn, pulse, turn));
    assertThat(result.claim("eq-6").scope()).contains("leaving out");
    assertThat(result.verdict("stays-in-box")).isEqualTo("undecided");
    assertThat(result.claim("stays-in-box").evidence().get(0).summary()).contains("V may grow");
    assertThat(result.text("/coverage")).isEqualTo("simulated-inside");
    assertThat(result.text("/bounds_note")).contains("provided that");
  }

  /** Each mass is definite at the start x = 2, and has a first entry that is 0 in the box. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "[['sin(x)', 'cos(x)'], ['-cos(x)', 'sin(x)']] | 3 | proved",
        "[['x', 1], [-1, 'x']] | 3 | proved",
        "[['x', 1], [1, 'x']] | 0.5 | proved",
        "[['x', 1], [1, 'x']] | 3 | refuted"
      })
  void aMassIsUndefinedOnlyWhereItIsSingular(String mass, String edge, String verdict) {
    String brief =
        """
        states = ["x", "y"]
        mass = %s
        q = ["-x", "-y"]
        V = "x^2 + y^2"
        W = "x^2 + y^2"
        box = { x = [-%s, %s] }
        kind = "ideal"
        initial = { x = 2, y = 0 }
        horizon = 0.01
        """;
    assertThat(Designs.check(brief.formatted(mass, edge, edge)).verdict("well-defined"))
        .isEqualTo(verdict);
  }
}
