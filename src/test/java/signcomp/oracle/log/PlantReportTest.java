package signcomp.oracle.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import signcomp.oracle.log.check.CheckCoverage;
import signcomp.oracle.log.check.LogJudgement;
import signcomp.oracle.log.check.LogJudgement.Verdict;
import signcomp.oracle.log.check.PlantReport.SignStretch;
import signcomp.oracle.log.read.LogOptions;

class PlantReportTest {
  private static final LogOptions WITH_PLANT = Logs.options(1e-6, true);

  @Test
  void findsSAndItsChangeWhereTheScenarioDoesNotStateIt() {
    Loop loop = new Loop();
    String scenario = loop.scenario().replaceAll("\\[signs]\n.*\n.*\n", "");
    LogJudgement judgement = Logs.check(scenario, loop.csv(), WITH_PLANT);
    assertThat(judgement.verdict()).isEqualTo(Verdict.CONFORMS);
    List<SignStretch> found = judgement.plant().stretches();
    assertThat(found).hasSize(2);
    assertThat(found.get(0).signs()).containsExactly(-1, -1, -1);
    // By then the second and third inputs may do too little to show their signs.
    assertThat(found.get(1).signs().toString()).matches("\\[1, (-1|0), (1|0)]");
    assertThat(found.get(1).from()).isCloseTo(1.8, within(0.01));
    assertThat(Logs.coverage(judgement, CheckCoverage.Subject.LYAPUNOV).status())
        .isEqualTo(CheckCoverage.Status.PASSED);
  }

  @Test
  void aVThatFallsTooSlowlyCountsOnlyIfAsked() {
    Loop loop = new Loop();
    loop.signs = new double[][] {{1, 1, 1}, {1, 1, 1}};
    loop.lambda0 = 1000;
    String scenario = loop.scenario();
    loop.drift = 0.5;
    LogJudgement apart = Logs.check(scenario, loop.csv());
    assertThat(apart.verdict()).isEqualTo(Verdict.CONFORMS);
    assertThat(apart.violations()).isEmpty();
    assertThat(Logs.json(apart).at("/plant/violations/0/equation").asText()).isEqualTo("(16)");
    LogJudgement counted = Logs.check(scenario, loop.csv(), WITH_PLANT);
    assertThat(counted.verdict()).isEqualTo(Verdict.VIOLATES);
    assertThat(Logs.first(counted, "check", "equation", "quantity"))
        .containsExactly("lyapunov", "(16)", "V");
  }

  @Test
  void aWThatIsTooLargeIsNotBlamedOnTheLog() {
    Loop loop = new Loop();
    LogJudgement judgement =
        Logs.check(loop.scenario().replace("W = '", "W = '50*x1^2 + "), loop.csv(), WITH_PLANT);
    assertThat(judgement.verdict()).isEqualTo(Verdict.CONFORMS);
    assertThat(Logs.text(judgement)).contains("the scenario's own plant breaks");
  }

  @Test
  void aPlantThatIgnoresItsSaturationIsAnotherPlant() {
    Loop loop = new Loop();
    String log = loop.csv();
    loop.limit = 2;
    String scenario = loop.scenario().replaceAll("W = .*", "");
    assertThat(Logs.check(scenario, log).verdict()).isEqualTo(Verdict.CONFORMS);
    LogJudgement judgement = Logs.check(scenario, log, WITH_PLANT);
    assertThat(judgement.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(Logs.text(judgement)).contains("do not move as the scenario's plant does");
  }
}
