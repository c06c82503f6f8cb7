package signcomp.report.text.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import signcomp.evidence.Claim;
import signcomp.evidence.Verdict;
import signcomp.experiment.Example;
import signcomp.experiment.ExampleRuns;
import signcomp.experiment.HypothesisWitness;
import signcomp.experiment.MethodRun;
import signcomp.experiment.PaperReading;
import signcomp.experiment.PaperStatement;
import signcomp.experiment.RollModel;
import signcomp.experiment.ServoStudy;
import signcomp.experiment.Settings;
import signcomp.experiment.SignMethod;
import signcomp.experiment.TableCell;
import signcomp.experiment.reservoir.ReservoirModel;
import signcomp.number.Lists;
import signcomp.paper.Signs;
import signcomp.simulation.loop.Run;
import signcomp.simulation.model.Model;
import signcomp.simulation.ode.RunStatus;

/** Each rule that turns runs into a verdict, on made-up runs and worked numbers, both ways. */
class JudgingTest {
  /** S changes at t = 4 and 8. */
  private static MethodRun run(double mise, double... switchTimes) {
    Model model = RollModel.of(settings(Example.ROLL, "flip_interval=4 horizon=10"));
    List<Run.Switch<Double>> switches =
        Lists.generate(
            switchTimes.length,
            i ->
                new Run.Switch<>(
                    switchTimes[i], List.of(i + 1L), Signs.of(i % 2 == 0 ? -1 : 1), 2.0));
    Signs one = Signs.of(1);
    var last =
        new Run.Sample<>(
            10.0, List.of(2.0, 0.0), List.<Double>of(), List.of(), one, one, List.of(3.0), 2.0);
    var metrics = new Run.Metrics<>(2.0, 2.0, mise, 3.0);
    return new MethodRun(
        model, new Run<>(RunStatus.COMPLETED, "", switches, last, metrics, List.of()), List.of());
  }

  private static TableCell cell(TableCell.Metric metric, String printed) {
    return new TableCell(Example.ROLL, SignMethod.PROPOSED, metric, printed);
  }

  private static Settings settings(Example example, String changes) {
    return example.defaults().withAll(changes);
  }

  private static Stream<String> verdicts(Claim claim) {
    return claim.evidence().stream().map(evidence -> evidence.verdict().word());
  }

  @ParameterizedTest
  @CsvSource({
    "PRINTED, 100, 94.9, DIFFERS",
    "PRINTED, 100, 95.1, REPRODUCED",
    "PRINTED, 100, 104.9, REPRODUCED",
    "PRINTED, 100, 105.1, DIFFERS",
    "INFERRED, 217, 216.51, REPRODUCED",
    "INFERRED, 217, 217.51, DIFFERS",
    "INFERRED, 20.0, 20.06, DIFFERS",
    "INFERRED, 5.12e-12, 5.124e-12, REPRODUCED",
    "INFERRED, 5.12e-12, 5.114e-12, DIFFERS",
  })
  void aCellMatchesWithinFivePercentAsPrintedAndOnlyByRoundingOtherwise(
      PaperReading rule, String printed, double ours, Verdict verdict) {
    assertThat(cell(TableCell.Metric.MISE, printed).verdict(rule, run(ours))).isEqualTo(verdict);
  }

  @Test
  void aCountMatchesOnlyExactly() {
    assertThat(
            cell(TableCell.Metric.SWITCHES, "100")
                .verdict(PaperReading.PRINTED, run(1, new double[101])))
        .isEqualTo(Verdict.DIFFERS);
    assertThat(cell(TableCell.Metric.SWITCHES, "0").verdict(PaperReading.PRINTED, run(1)))
        .isEqualTo(Verdict.REPRODUCED);
  }

  @Test
  void numbersReadAsInTheTable() {
    assertThat(
            Stream.of(100.0, 87.7, 101.84, 1340.0, 52_600.0)
                .map(
                    mise ->
                        TableOneText.difference(
                            cell(TableCell.Metric.MISE, "100").difference(run(mise)))))
        .containsExactly("0%", "-12%", "+1.8%", "×13.4", "×526");
    assertThat(
            Stream.of(20.0, 0.25, 296.1, 110_001.0, 5.12e-10, 0.0, 100.0).map(Phrases::threeDigits))
        .containsExactly("20.0", "0.250", "296", "1.10e5", "5.12e-10", "0", "100");
  }

  @Test
  void followingNeedsOneTimelySwitchPerChange() {
    assertThat(run(1, 4.5, 9).follows()).isTrue();
    assertThat(run(1).changesOfS()).containsExactly(4.0, 8.0);
    assertThat(Stream.of(run(1, 3, 9), run(1, 8.5, 9), run(1, 4.5), run(1, 4.5, 9, 9.5)))
        .noneMatch(run -> run.follows());
  }

  @Test
  void theRollWitnessIsTheWorkedOne() {
    // At σ = −20, ω = 20: f1 = −(38 − 100/20.1), so Ψ = 660.5, −V̇ = 2000/20.1 and the ratio is
    // 6.638. With the command saturated, f1 = −18, so Ψ = 360 and −V̇ = 400.
    Settings inferred = Example.ROLL.inferred();
    Function<String, Claim> withR =
        r -> HypothesesText.outsideTheorem2(settings(Example.ROLL, "r=" + r), inferred);
    assertThat(Phrases.of(withR.apply("1.005")))
        .contains("Ψ = 660.5", "-99.5", "c_M ≥ 6.63", "below 0.0025", "Ψ = 360", "c_M ≥ 0.9");
    // 1 + 2·6.638 = 14.276.
    assertThat(withR.apply("14.27").verdict()).isEqualTo(Verdict.PROVED);
    Claim unsupported = withR.apply("14.28");
    assertThat(unsupported.verdict()).isEqualTo(Verdict.UNDECIDED);
    assertThat(unsupported.alarm()).isTrue();
    assertThat(unsupported.caveat()).isEmpty();
  }

  @Test
  void eachWitnessFailsOnceItsCauseIsGone() {
    Function<String, Claim> roll = changes -> HypothesesText.roll(settings(Example.ROLL, changes));
    assertThat(verdicts(roll.apply("saturation=1000")))
        .containsExactly("proved", "undecided", "proved");
    assertThat(verdicts(roll.apply("epsilon=1e-4")))
        .containsExactly("proved", "proved", "undecided");
    Settings servo = settings(Example.SERVO, "d_hat_margin=1.2 epsilon=1e-9");
    assertThat(verdicts(HypothesesText.servo(servo))).containsExactly("undecided", "undecided");
    // With the cubic V at ν = 0, Ψ/W = 1/(1 − k2/k1²) = 1.961.

    assertThat(verdicts(HypothesesText.reservoir(settings(Example.RESERVOIR, "c_M=1.96"))))
        .containsExactly("proved", "proved");
    assertThat(verdicts(HypothesesText.reservoir(settings(Example.RESERVOIR, "c_M=1.97"))))
        .containsExactly("proved", "undecided");
    Model damped = ReservoirModel.reduced(settings(Example.RESERVOIR, "k1=0.2"));
    assertThat(HypothesisWitness.at(damped, "0.01", "0.01").breaksAssumption1()).isFalse();
  }

  @Test
  void theServoBudgetIsTheWorkedOne() {
    // (714/1006)·8·√0.1935·3.475 = 8.679, against 1 + 13 + 169.
    Settings printed = Example.SERVO.defaults();
    assertThat(ExampleFindings.budget(printed).summary())
        .contains("at most 8.68", "need 183", "3.66 without");
    assertThat(ServoStudy.Budget.of(printed.with("horizon", "168")).fallsShort()).isTrue();
    assertThat(ServoStudy.Budget.of(printed.with("horizon", "169")).fallsShort()).isFalse();
  }

  @Test
  void lostFluidFailsTheBalance() {
    assertThat(ExampleFindings.balance(1e-6).verdict()).isEqualTo(Verdict.UNDECIDED);
  }

  @ParameterizedTest
  @CsvSource({
    "ROLL, ROLL_IDENTIFIER_SWITCHES, L_p_id=-0.1 d_amplitude=0 epsilon=100",
    // By 0.1 s neither controller has switched, so the runs are the same.
    "SERVO, SERVO_THREE_SWITCHES, horizon=0.1",
    "SERVO, SERVO_LARGER_PEAK, lambda0=1e-5",
    // One hour after the change of S, nothing has switched or settled.
    "RESERVOIR, RESERVOIR_SIGNS_FOLLOW, cells=8 horizon=1462",
    "RESERVOIR, RESERVOIR_ERROR_RECOVERS, cells=8 horizon=1462",
    "RESERVOIR, RESERVOIR_FLUXES_SETTLE, cells=8 horizon=1462",
  })
  void everyStatementThatHoldsAsPrintedFailsOnSomeRun(
      Example example, PaperStatement statement, String changes) {
    assertThat(statement.verdict(ExampleRuns.traced(settings(example, changes))))
        .isEqualTo(Verdict.DIFFERS);
  }
}
