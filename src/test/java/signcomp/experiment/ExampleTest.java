package signcomp.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import signcomp.evidence.Verdict;
import signcomp.io.Progress;

/**
 * Expected values come from SciPy (DOP853 at 1e-12 for roll, Radau at 1e-9 or tighter for servo),
 * on equations typed separately from the paper; roll is in the states φ and ω there.
 */
class ExampleTest {
  private static Trial run(Example example, Method method, String changes) {
    return example.run(example.defaults().withAll(changes), method, Progress.NONE);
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
      Method method,
      String changes,
      double peak,
      double mise,
      double rms,
      int switches) {
    Trial trial = run(example, method, changes);
    assertThat(trial.completed()).as(trial.message()).isTrue();
    assertThat(trial.maxSigma()).isCloseTo(peak, withinPercentage(0.002));
    assertThat(trial.mise()).isCloseTo(mise, withinPercentage(0.002));
    assertThat(trial.rmsU()).isCloseTo(rms, withinPercentage(0.002));
    assertThat(trial.switches()).hasSize(switches);
  }

  @Test
  void theRivalsSwitchWhenSciPyDoes() {
    assertThat(run(Example.ROLL, Method.IDENTIFIER, "first_sign=-1").switches())
        .extracting(Trial.Switch::t)
        .containsExactly(0.5, 5.5, 9.5, 10.0, 10.5, 15.5);
    assertThat(run(Example.SERVO, Method.MONITORING, "").switches())
        .extracting(Trial.Switch::t)
        .zipSatisfy(
            List.of(0.214556, 1.004559, 2.439766),
            (ours, theirs) -> assertThat(ours).isCloseTo(theirs, within(2e-6)));
  }

  @Test
  void withTheTrueModelTheIdentifierAnswersEachChangeOneSampleLater() {
    // Then its estimate is sign(L·∫δ_a)·sign(∫δ_a). The large ε keeps the command away from 0.
    Trial trial = run(Example.ROLL, Method.IDENTIFIER, "L_p_id=-0.1 d_amplitude=0 epsilon=100");
    assertThat(Tracking.of(trial, 1).delays()).containsExactly(0.5, 0.5, 0.5);
  }

  @Test
  void theAngleOfB0ChangesOnlyTheScheduler() {
    assertThat(run(Example.SERVO, Method.MONITORING, "b0_angle=90").mise())
        .isCloseTo(0.2499685, withinPercentage(0.002));
  }

  @Test
  void aFiniteEscapeIsReportedAndDecidesNoCell() {
    Trial trial = run(Example.SERVO, Method.MONITORING, "c3=0 y1_0=50");
    assertThat(trial.completed()).isFalse();
    // y' is nearly y², which escapes from 50 at about 1/50.
    assertThat(trial.end()).isCloseTo(0.02, withinPercentage(1));
    assertThat(Cell.row(Example.SERVO, Method.MONITORING))
        .allMatch(cell -> cell.verdict(trial) == Verdict.UNDECIDED);
  }
}
