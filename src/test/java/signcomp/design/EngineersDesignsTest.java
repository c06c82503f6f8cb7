package signcomp.design;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import signcomp.evidence.Claim;
import signcomp.evidence.Verdict;
import signcomp.io.Json;
import signcomp.io.Progress;
import signcomp.report.text.design.DesignJson;
import signcomp.report.text.design.DesignReport;
import signcomp.scenario.Scenario;
import signcomp.scenario.ScenarioReader;

/** Textbook plants that are nonlinear, lack a V or a W, or whose runs go where no proof holds. */
class EngineersDesignsTest {
  private static String text(String name) throws IOException {
    return Files.readString(Path.of("src/test/resources/signcomp/design/field", name + ".toml"));
  }

  private static Designs.Checked check(String text) {
    return Designs.check(ScenarioReader.parseDesign(text, "design.toml"), 300);
  }

  private static void meetsBothAssumptions(Designs.Checked result) {
    assertThat(List.of(result.verdict("assumption-1"), result.verdict("assumption-3")))
        .containsOnly("proved");
  }

  @ParameterizedTest
  @CsvSource({
    "internal-escapes, escapes, z escapes",
    "leaves-box, leaves, z ranges from 0 to 4.32"
  })
  void aRunThatNoProofCoversIsNoSuccessAndComesFirst(String name, String coverage, String words)
      throws IOException {
    Designs.Checked result = check(text(name));
    meetsBothAssumptions(result);
    assertThat(List.of(result.text("/status"), result.text("/coverage")))
        .containsExactly("undecided", coverage);
    assertThat(result.lead().lines().findFirst().orElseThrow())
        .startsWith("Not covered")
        .contains(words);
  }

  /** Each change of S costs a whole cell, and V = 1/2 at the edge is passed in the cell of 0.64. */
  @Test
  void theScenariosOwnChangesOfSignAndItsStartCountToo() {
    String loop =
        "states = [\"x\"]\nf1 = [\"-x\"]\nV = \"x^2/2\"\nW = \"x^2\"\nsaturation = 1\nbox = { x = [-1, 1] }\nr = 4\nlambda0 = 0.01\ninitial = { x = 0.1 }\n";
    assertThat(Designs.check(loop).text("/coverage")).isEqualTo("proved-inside");
    assertThat(Designs.check(loop + "initial = { x = 1.01 }").text("/coverage"))
        .isEqualTo("starts-outside");
    assertThat(Designs.check(loop + "box = { x = [0.05, 1] }\nhorizon = 0.01").text("/coverage"))
        .isEqualTo("no-origin");
    Designs.Checked flipped =
        Designs.check(
            loop
                + "times = [0, 5, 10, 15, 20]\nvalues = [[-1], [1], [-1], [1], [-1]]\nhorizon = 30");
    assertThat(flipped.text("/status")).isEqualTo("undecided");
    assertThat(flipped.lead()).startsWith("Not covered: with the scenario's own signs");
  }

  @Test
  void theSummaryAgreesWithAProofThatTheRunStaysInside() throws IOException {
    Designs.Checked result = check(text("reactor"));
    assertThat(List.of(result.text("/status"), result.verdict("stays-in-box")))
        .containsExactly("proved-on-box", "proved");
    assertThat(result.lead())
        .contains("proved to stay there")
        .doesNotContain("not shown", "leaving out");
  }

  /** The file's λ0 is too large for the region. The tuning that is offered mends that. */
  @ParameterizedTest
  @ValueSource(strings = {"ship", "wing-rock"})
  void aNonlinearPlantWithoutVIsProvedOnARegion(String name) throws IOException {
    Designs.Checked given = check(text(name));
    meetsBothAssumptions(given);
    assertThat(given.lead())
        .startsWith("Not covered")
        .contains("What to do: Take the tuning below");
    Designs.Checked tuned = check(text(name).replaceAll("(?m)^(lambda0|r) = .*", ""));
    assertThat(List.of(tuned.text("/status"), tuned.text("/coverage")))
        .containsExactly("proved-on-box", "proved-inside");
  }

  /** |u| = 2|x| reaches 3 at x = 1.5, where the drift is still small. */
  @Test
  void theLevelSetReachesAsFarAsSaturationLets() {
    Designs.Checked result =
        Designs.check(
            "states = [\"x\"]\nphi = [\"x^3/20\"]\nf1 = [\"-2*x\"]\nsaturation = 3\nhorizon = 0.01");
    meetsBothAssumptions(result);
    assertThat(result.number("/region/box/x/1")).isBetween(1.44, 1.51);
  }

  @Test
  void aSaturatedPendulumUnderPidIsProvedForEveryDelta() {
    meetsBothAssumptions(
        Designs.check(
            """
   states = ["a", "w"]
   B0 = [[0], [1]]
   phi = ["w", "9.81*sin(a) - 0.1*w"]
   saturation = 15
   delta_bar = 0.02
   q = ["-25*a - 7*w - 10*z"]
   f2 = { z = "a" }
   initial = { a = 0.05, w = 0, z = 0 }
   horizon = 0.01
   """));
  }

  /** No W has a c_M below 3.136, and 0.7‖σ‖ + 0.8‖σ‖² has 3.58. */
  @Test
  void aConstructedWKeepsBothDegreesOfTheDecay() throws IOException {
    Designs.Checked result = check(text("unit-vector").replace("horizon = 10", "horizon = 0.1"));
    meetsBothAssumptions(result);
    assertThat(result.number("/c_M/upper")).isBetween(3.13, 3.7);
  }

  @Test
  @Tag("campaign")
  void anArmWithItsMassMatrixInvertedByHandIsProvedOnItsBox() throws IOException {
    meetsBothAssumptions(check(text("arm")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"false-proof-pow", "tanh-crash"})
  void extremeOperandsGiveNeitherAProofNorACrash(String name) throws IOException {
    assertThat(check(text(name)).text("/status")).isIn("refuted", "undecided");
  }

  /** A search that is held up at every step must take the same steps. */
  @Test
  void aSlowMachineGetsTheSameResult() throws IOException {
    Scenario wheels =
        ScenarioReader.parseDesign(
            text("wheels").replace("horizon = 600", "horizon = 1"), "wheels.toml");
    Progress slow = (task, fraction) -> LockSupport.parkNanos(20_000_000);
    List<String> results =
        Stream.of(Progress.NONE, slow)
            .map(
                progress ->
                    new DesignJson(Certification.of(wheels, Duration.ofMinutes(5), 1, progress))
                        .into(Json.object())
                        .line())
            .toList();
    assertThat(results.get(1)).isEqualTo(results.get(0)).contains("\"upper\":\"1.46");
  }

  @Test
  void aConditionThatIsNotNeededIsInTheJsonButIsNotShownAsAFailure() {
    DesignReport report =
        new DesignReport(
            Certification.of(
                ScenarioReader.bundled("integrator"), Duration.ofMinutes(5), 1, Progress.NONE),
            "");
    assertThat(report.claims())
        .filteredOn(claim -> claim.verdict() == Verdict.REFUTED)
        .extracting(Claim::id)
        .containsExactly("eq-17");
    assertThat(report.findings().claims())
        .isNotEmpty()
        .noneMatch(claim -> claim.verdict() == Verdict.REFUTED);
  }
}
