package signcomp.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import signcomp.evidence.Verdict;
import signcomp.simulation.loop.Run;

/**
 * Expected values come from SciPy (DOP853 at 1e-12 for roll, Radau at 1e-9 or tighter for servo),
 * on equations typed separately from the paper; roll is in the states φ and ω there.
 */
class ExampleTest {
  private static MethodRun run(Example example, SignMethod method, String changes) {
    return example.defaults().withAll(changes).run(method);
  }

  private static MethodRun inferred(Example example, SignMethod method, String changes) {
    return example.inferred().withAll(changes).run(method);
  }

  @ParameterizedTest
  @CsvSource({
    "ROLL, BASELINE, '', 20, 17.15746, 16.384407, 0",
    "ROLL, BASELINE, flip_interval=2.5 horizon=10, 20, 34.31491, 23.15857, 0",
    "ROLL, IDENTIFIER, '', 20, 29.84944, 28.96543, 13",
    "ROLL, IDENTIFIER, first_sign=-1, 27.58857, 124.7462, 34.90054, 6",
    "ROLL, PROPOSED, '', 296.09724, 37548.970, 81.673307, 151",
    "ROLL, PROPOSED, lambda0=400, 22.32773, 103.1954, 37.87692, 3",
    "ROLL, PROPOSED, lambda0=360 thresholds=without-gamma, 22.32773, 103.1954, 37.87692, 3",
    "ROLL, PROPOSED, lambda0=330 psi_input=saturated, 20.63466, 98.69439, 38.11724, 3",
    "SERVO, BASELINE, '', 4.031144e-5, 5.118757e-10, 3.250015, 0",
    "SERVO, BASELINE, d_hat_margin=1.5 camera_angle=170, 8.632078e-6, 5.756074e-11, 3.250017, 0",
    "SERVO, MONITORING, '', 1.214715, 0.2499685, 3.586371, 3",
    "SERVO, PROPOSED, '', 24.808865, 23.091311, 96.850523, 3",
    "SERVO, PROPOSED, thresholds=without-gamma, 1.429317, 0.3168691, 3.662677, 3",
  })
  void metricsMatchSciPy(
      Example example,
      SignMethod method,
      String changes,
      double peak,
      double mise,
      double rms,
      int switches) {
    MethodRun trial = run(example, method, changes);
    assertThat(trial.completed()).as(trial.run().message()).isTrue();
    assertThat(trial.metrics().maxSigma()).isCloseTo(peak, withinPercentage(0.002));
    assertThat(trial.metrics().mise()).isCloseTo(mise, withinPercentage(0.002));
    assertThat(trial.metrics().rmsU()).isCloseTo(rms, withinPercentage(0.002));
    assertThat(trial.switches()).hasSize(switches);
  }

  /** The tolerance is half a unit of the last digit that the SciPy runs were recorded with. */
  @ParameterizedTest
  @CsvSource({
    "ROLL, BASELINE, '', 20.000, 15.256, 16.122, 0",
    "ROLL, IDENTIFIER, '', 37.677, 216.88, 39.566, 11",
    "ROLL, PROPOSED, '', 22.086, 71.419, 34.776, 3",
    "ROLL, PROPOSED, rho1=5, 93.3, 1786, 52.9, 22",
    "ROLL, PROPOSED, thresholds=with-gamma, 145, 3822, 64.9, 45",
    "ROLL, PROPOSED, psi_input=unsaturated, 123, 3457, 59.4, 38",
    "SERVO, BASELINE, '', 4.03e-6, 5.119e-12, 3.250, 0",
    "SERVO, MONITORING, '', 1.3341, 0.22767, 4.1915, 3",
    "SERVO, PROPOSED, '', 1.956, 0.52037, 3.3485, 3",
    "SERVO, PROPOSED, b0_angle=90, 2.2045, 0.92685, 4.0061, 3",
    "SERVO, PROPOSED, b0_angle=90 gamma=757, 1.690, 0.1930, 3.4707, 3",
    "SERVO, PROPOSED, b0_angle=90 b0_gains=unit lambda0=0.1, 1.6890, 0.19269, 3.4707, 3",
    // The sliding modes against SciPy at ε = 1e-6. Its first step after a change of S must be tiny,
    // or Radau jumps the repelling boundary layer and leaves on the wrong side.
    "ROLL, PROPOSED, epsilon=0, 21.76, 70.20, 35.63, 3",
    "ROLL, IDENTIFIER, epsilon=0, 25.41, 85.21, 35.47, 9",
    "SERVO, MONITORING, epsilon=0, 1.3341, 0.22767, 4.1915, 3",
    "SERVO, PROPOSED, epsilon=0, 1.956, 0.52037, 3.3485, 3",
  })
  void inferredRowsMatchSciPy(
      Example example,
      SignMethod method,
      String changes,
      BigDecimal peak,
      BigDecimal mise,
      BigDecimal rms,
      int switches) {
    MethodRun run = inferred(example, method, changes);
    assertThat(List.of(run.metrics().maxSigma(), run.metrics().mise(), run.metrics().rmsU()))
        .zipSatisfy(
            List.of(peak, mise, rms),
            (ours, theirs) ->
                assertThat(ours)
                    .isCloseTo(theirs.doubleValue(), within(theirs.ulp().doubleValue() / 2)));
    assertThat(run.switches()).hasSize(switches);
  }

  @ParameterizedTest
  @CsvSource({"5.9, false", "6, true", "6.1, false"})
  void everyRollRowMatchesAtAGainOfSixAndNoneBesideIt(String rho1, boolean matches) {
    for (SignMethod method : Example.ROLL.methods()) {
      MethodRun run = inferred(Example.ROLL, method, "rho1=" + rho1);
      assertThat(TableCell.matchesRow(Example.ROLL, method, run))
          .as(method.word())
          .isEqualTo(matches);
    }
  }

  @Test
  void theRivalsSwitchWhenSciPyDoes() {
    assertThat(run(Example.ROLL, SignMethod.IDENTIFIER, "first_sign=-1").switches())
        .extracting(Run.Switch::t)
        .containsExactly(0.5, 5.5, 9.5, 10.0, 10.5, 15.5);
    assertThat(run(Example.SERVO, SignMethod.MONITORING, "").switches())
        .extracting(Run.Switch::t)
        .zipSatisfy(
            List.of(0.214556, 1.004559, 2.439766),
            (ours, theirs) -> assertThat(ours).isCloseTo(theirs, within(2e-6)));
  }

  @Test
  void withTheTrueModelTheIdentifierAnswersEachChangeOneSampleLater() {
    // Then its estimate is sign(L·∫δ_a)·sign(∫δ_a). The large ε keeps the command away from 0.
    MethodRun trial =
        run(Example.ROLL, SignMethod.IDENTIFIER, "L_p_id=-0.1 d_amplitude=0 epsilon=100");
    assertThat(trial.follows()).isTrue();
    assertThat(trial.switches()).extracting(Run.Switch::t).containsExactly(5.5, 10.5, 15.5);
  }

  @Test
  void theAngleOfB0ChangesOnlyTheScheduler() {
    assertThat(run(Example.SERVO, SignMethod.MONITORING, "b0_angle=90").metrics().mise())
        .isCloseTo(0.2499685, withinPercentage(0.002));
  }

  @Test
  void aFiniteEscapeIsReportedAndDecidesNoCell() {
    MethodRun trial = run(Example.SERVO, SignMethod.MONITORING, "c3=0 y1_0=50");
    assertThat(trial.completed()).isFalse();
    // y' is nearly y², which escapes from 50 at about 1/50.
    assertThat(trial.end()).isCloseTo(0.02, withinPercentage(1));
    assertThat(TableCell.row(Example.SERVO, SignMethod.MONITORING))
        .allMatch(cell -> cell.verdict(PaperReading.PRINTED, trial) == Verdict.UNDECIDED);
  }
}
