package signcomp.experiment.reservoir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import signcomp.experiment.Example;
import signcomp.experiment.MethodRun;
import signcomp.experiment.Settings;
import signcomp.experiment.SignMethod;
import signcomp.io.Progress;
import signcomp.paper.Signs;
import signcomp.simulation.loop.Run;
import signcomp.simulation.ode.RunStatus;

/**
 * Reference figures come from an independent SciPy solver, with cosine modes and with finite
 * volumes.
 */
class ReservoirLoopTest {
  /** A tail shift too small to move any threshold. */
  private static final String NO_SHIFT = "c_M=1e-30 epsilon=1e-30";

  private static MethodRun run(String changes, SignMethod method) {
    return Example.RESERVOIR.defaults().withAll(changes).traced(method);
  }

  @Test
  void matchesTheIndependentReference() {
    List<Run.Sample<Double>> samples = new ArrayList<>();
    ReservoirLoop.Result result =
        ReservoirLoop.run(
            Example.RESERVOIR.defaults(), SignMethod.PROPOSED, Progress.NONE, samples::add);
    MethodRun trial = result.run().with(samples);
    assertThat(trial.switches())
        .extracting(Run.Switch::n)
        .containsExactly(Signs.of(-1, -1), Signs.of(1, 1));
    assertThat(trial.switches().get(0).t()).isCloseTo(1463.24, within(0.01));
    assertThat(trial.switches().get(1).t()).isCloseTo(2927.10, within(0.01));
    assertThat(trial.peak(trial::error, 0, 2922)).isCloseTo(0.0800, withinPercentage(0.1));
    assertThat(trial.metrics().maxSigma()).isCloseTo(1.525, withinPercentage(0.1));
    assertThat(run(NO_SHIFT, SignMethod.PROPOSED).switches()).isEqualTo(trial.switches());
    assertThat(result.imbalance()).isLessThan(1e-11);
  }

  @Test
  void slidingOnAUniformFieldCancelsTheSourceExactly() {
    // P must stay 0, so each controlled well takes out half of what the source puts in.
    MethodRun trial = run("cells=4 well_width=100", SignMethod.BASELINE);
    assertThat(trial.metrics().maxSigma()).isLessThan(1e-5);
    assertThat(trial.switches()).isEmpty();
    assertThat(trial.run().last().u().get(0)).isCloseTo(-5e-6, withinPercentage(0.01));
  }

  @Test
  void aLinearLawOnAUniformFieldIsADampedOscillator() {
    // With l = 0 and a small ν(0), σ'' + k1·σ' + k2·σ = 0 up to terms in γ1·σ.
    MethodRun trial =
        run("cells=4 well_width=100 l=0 source_flux=0 nu0=1e-7 horizon=300", SignMethod.PROPOSED);
    double frequency = Math.sqrt(2.2e-5 - 6.7e-3 * 6.7e-3 / 4);
    double expected = 1e-7 / frequency * Math.exp(-6.7e-3 * 150) * Math.sin(300 * frequency);
    assertThat(trial.run().last().state().get(0)).isCloseTo(expected, withinPercentage(0.2));
  }

  @Test
  void theTailShiftLeavesTheLengthThatCorollary1Asks() {
    MethodRun trial = run("cells=8 epsilon=0.02", SignMethod.PROPOSED);
    double second = trial.switches().get(1).t();
    // The second cell would be 0.009 long; (23) stretches it to c_M·V + ε, with V about 0.003.
    assertThat(trial.peak(now -> now.theta().get(0), second, second) / 1000 - 2e-4)
        .isBetween(0.02, 0.0201);
    assertThat(run("cells=8 " + NO_SHIFT, SignMethod.PROPOSED).switches())
        .isNotEqualTo(trial.switches());
  }

  @Test
  void theCoordinatedSchedulerSwitchesWhenUHasRisenByItsCap() {
    // With l = 0, ν(0) = 1e-6 and tiny gains, σ = ν·t and Ψ = σ·ν, so U = (c_M + 1)·σ²/2 up to a
    // constant. It has risen by ε = 1e-10 at σ = 1e-5, which is t = 10.
    MethodRun run =
        run(
            "scheduler=coordinated cells=4 well_width=100 l=0 k1=1e-9 k2=1e-12 source_flux=0 nu0=1e-6 c_M=1 epsilon=1e-10 hysteresis=1e-9 horizon=11 step=0.1",
            SignMethod.PROPOSED);
    assertThat(run.switches().get(0).t()).isCloseTo(10, within(0.01));
  }

  @Test
  void aDivergingRunStopsWithAReasonAndFiniteFigures() {
    MethodRun trial = run("cells=12 flips=second", SignMethod.PROPOSED);
    assertThat(trial.run().status()).isEqualTo(RunStatus.OVERFLOW);
    assertThat(trial.switches()).allMatch(change -> change.n().get(0) == change.n().get(1));
    assertThat(List.of(trial.metrics().maxSigma(), trial.metrics().mise(), trial.metrics().rmsU()))
        .allMatch(Double::isFinite);
  }

  @Test
  void convergenceIsOfSecondOrderAndACoarseDefaultFailsIt() {
    Settings coarse = Example.RESERVOIR.defaults().withAll("cells=8 step=16");

    ReservoirStudy.Sweep time =
        ReservoirStudy.Sweep.of(
            coarse, coarse.run(SignMethod.PROPOSED), "step", "16", "8", "4", "2", "1");
    assertThat(time.order()).isBetween(1.7, 2.3);
    assertThat(time.converges()).isFalse();
    Settings fine = coarse.with("step", "2");
    assertThat(new ReservoirStudy.Sweep(fine, "step", time.values(), time.runs()).converges())
        .isTrue();
  }
}
