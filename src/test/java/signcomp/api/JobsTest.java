package signcomp.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import signcomp.api.JobResult.Outcome;
import signcomp.evidence.Claim;
import signcomp.evidence.Verdict;

/** The integrator has V = x²/2 from 4.5, Ψ = W = x², and cells of lengths 1, 4, 16, ... */
class JobsTest {
  private static final Path INTEGRATOR = Path.of("specs/scenarios/integrator.toml");

  @TempDir Path dir;

  @Test
  void aSimulationGivesTypedSwitchesAndALogThatOnlyItsOwnTuningAccepts() throws IOException {
    Path log = dir.resolve("run.csv");
    Scenario scenario = Scenario.load(INTEGRATOR);
    Simulation.Result run = scenario.simulation().trace(log, 200).run();
    assertThat(run.outcome()).isEqualTo(Outcome.OK);
    assertThat(run.switches())
        .extracting(each -> each.n().values().get(0))
        .containsExactly(-1, 1, -1);
    assertThat(run.switches().get(0).t().doubleValue())
        .isCloseTo(Math.log(5.5 / 4.5) / 2, within(1e-9));
    assertThat(run.ending().orElseThrow().maxV().doubleValue()).isCloseTo(17.5, within(1e-8));
    assertThat(run.ending().orElseThrow().state()).containsOnlyKeys("x1");

    assertThat(scenario.logCheck(log).run().outcome()).isEqualTo(Outcome.OK);
    LogVerification.Result other =
        Scenario.parse(Files.readString(INTEGRATOR).replace("r = 4", "r = 5")).logCheck(log).run();
    assertThat(other.outcome()).isEqualTo(Outcome.WRONG);
    assertThat(other.violations().get(0).quantity()).isEqualTo("N1");
  }

  @Test
  void aDesignIsVerifiedWithoutWritingAnything() {
    DesignVerification.Result result = Scenario.load(INTEGRATOR).verification().run();
    assertThat(result.outcome()).isEqualTo(Outcome.OK);
    assertThat(result.cM().orElseThrow()).isEqualByComparingTo(BigDecimal.ONE);
    assertThat(result.stateBounds().get("x1").doubleValue()).isGreaterThan(Math.sqrt(35));
    assertThat(result.findings())
        .filteredOn(finding -> finding.id().equals("eq-30"))
        .extracting(Finding::verdict)
        .containsExactly(Finding.Verdict.PROVED);
    assertThat(result.page()).isEmpty();
    assertThat(result.obstacle()).isEmpty();
  }

  @Test
  void aStepLimitDoesNotMakeALoopSensitive() {
    for (int steps = 1; steps <= 12; steps++) {
      Simulation.Result run = Scenario.load(INTEGRATOR).simulation().workLimits(steps, 100).run();
      assertThat(run.outcome()).isEqualTo(Outcome.NO_ANSWER);
      assertThat(run.notes()).as("%d steps", steps).noneMatch(note -> note.contains("sensitive"));
    }
  }

  @Test
  void badInputIsOnePublicException() {
    assertThatThrownBy(() -> Scenario.parse("format = 7"))
        .isInstanceOf(InvalidInputException.class);
    Scenario untuned = Scenario.load(Path.of("specs/scenarios/motor-pi.toml"));
    assertThatThrownBy(() -> untuned.simulation().run())
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("motor-pi.toml");
  }

  @Test
  void onlyAnAlarmIsWrongAndNoDecidedClaimIsNoAnswer() {
    assertThat(
            PaperVerification.outcomeOf(
                List.of(claim(Verdict.DIFFERS, false), claim(Verdict.UNDECIDED, false))))
        .isEqualTo(Outcome.OK);
    assertThat(
            PaperVerification.outcomeOf(
                List.of(claim(Verdict.PROVED, false), claim(Verdict.UNDECIDED, true))))
        .isEqualTo(Outcome.WRONG);
    assertThat(PaperVerification.outcomeOf(List.of(claim(Verdict.UNDECIDED, false))))
        .isEqualTo(Outcome.NO_ANSWER);
  }

  private static Claim claim(Verdict verdict, boolean alarm) {
    return new Claim("id", Claim.Origin.PAPER, "", "", "", verdict, "", List.of(), alarm, "");
  }
}
