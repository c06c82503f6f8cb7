package signcomp.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static signcomp.simulation.Loops.assertDigits;
import static signcomp.simulation.Loops.bundled;
import static signcomp.simulation.Loops.loop;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import signcomp.simulation.loop.Run;
import signcomp.simulation.loop.Simulator;
import signcomp.simulation.model.Model;
import signcomp.simulation.ode.Options;
import signcomp.simulation.ode.RunStatus;

/** For x' = ∓x with V = x²/2, θ grows by exactly the change in V, which gives the closed forms. */
class EventsTest {
  private static Run<Double> completed(Model model) {
    Run<Double> run = Simulator.run(model);
    assertThat(run.status()).as(run.message()).isEqualTo(RunStatus.COMPLETED);
    return run;
  }

  @ParameterizedTest
  @CsvSource({"1e-9, 1", "1, 1e-6", "1e-9, 1e-6", "1e12, 1e40", "1e-60, 1e-60"})
  void accuracyDoesNotDependOnTheUnits(String second, String metre) {
    Run<Double> run =
        completed(
            bundled(
                "integrator",
                "-1*x1\"]",
                "-x1/" + second + "\"]",
                "x1 = 3",
                "x1 = \"3*" + metre + "\"",
                "lambda0 = 1",
                "lambda0 = \"" + metre + "^2\"",
                "horizon = 10",
                "horizon = \"10*" + second + "\""));
    assertThat(run.switches()).hasSize(3);
    assertDigits(run.switches().get(2).t(), second + "*log(11/9*11/3*35/3)/2", 10);
    assertDigits(run.switches().get(2).v(), "17.5*" + metre + "^2", 10);
  }

  @Test
  void channelsWithDifferentRatesCanTie() {
    // θ1 = e^(2t) − 1 and θ2 = (e^(4t) − 1)/3 both reach 1 at t = log(2)/2.
    Run<Double> run =
        completed(
            bundled(
                "twin-channels",
                "-1*x2",
                "-2*x2",
                "x1 = 3, x2 = 3",
                "x1 = \"sqrt(2)\", x2 = \"sqrt(2/3)\"",
                "horizon = 10",
                "horizon = 1"));
    assertThat(run.switches()).extracting(Run.Switch::k).containsExactly(List.of(1L, 1L));
    assertDigits(run.switches().get(0).t(), "log(2)/2", 10);
  }

  @Test
  void aNearTieIsTwoSwitchesInTheirOrder() {
    Run<Double> run =
        completed(
            bundled("twin-channels", "x2 = 3", "x2 = 3.00000003", "horizon = 10", "horizon = 0.2"));
    assertThat(run.switches())
        .extracting(Run.Switch::k)
        .containsExactly(List.of(0L, 1L), List.of(1L, 1L));
  }

  @Test
  void aThresholdAtTheStartOpensItsCellWithNoSwitch() {
    // Θ_2 = 0.1 + 0.1·2, which doubles would round above 0.3.
    Run<Double> run =
        completed(
            bundled("integrator", "lambda0 = 1", "lambda0 = 0.1", "r = 4", "r = 2\ntheta0 = 0.3"));
    assertThat(run.switches().get(0).k()).containsExactly(3L);
    assertDigits(run.switches().get(0).v(), "4.5 + 0.4", 10);
  }

  @Test
  void aThresholdJustAfterTheStartIsLocatedRelativeToItsTime() {
    Run<Double> run = completed(bundled("integrator", "r = 4", "r = 4\ntheta0 = \"1 - 1e-30\""));
    assertDigits(run.switches().get(0).t(), "1e-30/9", 9);
  }

  @Test
  void manyThresholdsWithinOneStepAreEachLocated() {
    // Cells of 1e-12·1.5^k are each crossed in turn, so V is 4.5 plus their alternating sum.
    // θ ends near 9e-3, which is 2e-12·1.5^54.8.
    Run<Double> run =
        completed(
            bundled(
                "integrator",
                "lambda0 = 1",
                "lambda0 = 1e-12",
                "r = 4",
                "r = 1.5",
                "horizon = 10",
                "horizon = 1e-3"));
    assertThat(run.switches()).hasSize(54);
    for (int k = 1; k <= 54; k++) {
      assertThat(run.switches().get(k - 1).k()).containsExactly((long) k);
      assertDigits(run.switches().get(k - 1).v(), "4.5 + 1e-12*(1 - (-1.5)^" + k + ")/2.5", 11);
    }
    assertDigits(run.switches().get(9).t(), "1e-12*(1.5^10 - 1)/0.5/9", 9);
  }

  @Test
  void aSwitchAndAChangeOfSAtOneInstantBothApply() {
    Run<Double> run =
        completed(
            bundled(
                "integrator",
                "times = [0]",
                "times = [0, \"log(11/9)/2\"]",
                "[[-1]]",
                "[[-1], [1]]",
                "horizon = 10",
                "horizon = 0.3"));
    assertThat(run.switches()).hasSize(1);
    assertDigits(run.last().state().get(0), "3*exp(0.3)", 10);
  }

  @Test
  void aThresholdThatIsOnlyApproachedNeverSwitches() {
    assertThat(
            completed(
                    bundled(
                        "integrator",
                        "x1 = 3",
                        "x1 = \"sqrt(2)\"",
                        "[[-1]]",
                        "[[1]]",
                        "horizon = 10",
                        "horizon = 100"))
                .switches())
        .isEmpty();
  }

  @Test
  void smallStepsOfThetaCountAgainstALargeThreshold() {
    // Θ_40 = (4^40 − 1)/3 is 4e23, and θ starts 1 short of it, in a cell whose sign is wrong.
    Run<Double> run =
        completed(
            bundled(
                "integrator", "r = 4", "r = 4\ntheta0 = \"(4^40 - 1)/3 - 1\"", "[[-1]]", "[[1]]"));
    assertThat(run.switches()).extracting(Run.Switch::k).containsExactly(List.of(40L));
    assertDigits(run.switches().get(0).t(), "log(11/9)/2", 10);
  }

  @Test
  void theTailShiftTrapsAtTheFirstCorrectCell() {
    Run<Double> run =
        completed(
            bundled(
                "integrator",
                "\"scalar\"",
                "\"vector\"\ntail_shift = { epsilon = 0.1 }",
                "[lyapunov]",
                "[lyapunov]\nc_M = 1"));
    assertThat(run.switches()).hasSize(1);
    assertDigits(run.last().v(), "5.5*exp(-20)*11/9", 9);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void theResetSchedulerFollowsItsCap(int cM) {
    Run<Double> run =
        completed(
            loop(
                "-x",
                "0",
                "2",
                "3",
                "\"ideal\"",
                "\"reset\"\nepsilon = 0.25",
                "[lyapunov]",
                "[lyapunov]\nc_M = " + cM,
                "times = [0]\nvalues = [[1]]",
                "times = [0, 1]\nvalues = [[1], [-1]]"));
    // At t = 1 the length left is the cap, and V then grows by that length.
    assertThat(run.switches()).hasSize(1);
    assertDigits(run.switches().get(0).v(), "(1 + " + cM + ")*2*exp(-2) + 0.25", 9);
  }

  @Test
  void saturationActsOnTheControlButNotOnPsi() {
    // x = 3 + t under the wrong sign, and θ' = x², so θ = 1 where x³ = 30.
    Run<Double> run =
        completed(
            bundled(
                "integrator",
                "B0 = [[1]]",
                "B0 = [[1]]\nsaturation = 1",
                "horizon = 10",
                "horizon = 0.2"));
    assertDigits(run.switches().get(0).t(), "30^(1/3) - 3", 10);
    assertDigits(run.metrics().rmsU(), "1", 10);
  }

  @Test
  void metricsMatchTheirClosedForms() {
    Run.Metrics<Double> metrics = completed(loop("cos(t)", "0", "0", "2")).metrics();
    assertDigits(metrics.maxSigma(), "1", 10);
    assertDigits(metrics.mise(), "1/2 - sin(4)/8", 10);
    assertDigits(metrics.rmsU(), "sqrt(1/2 + sin(4)/8)", 10);
  }

  @Test
  void aBriefPulseInAQuietRunIsNotSteppedOver() {
    assertDigits(
        completed(loop("0", "max(0, 0.001 - abs(t - 7.3))", "0", "10")).last().state().get(0),
        "1e-6",
        8);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(1 + 1e6*(t^2 - 2.6*t + 1.69))^-20",
        "1e-80*(1e-4 + 100*(t - 1.3)^2)^-20",
        "(1 + 1e6*(t - 1.3)^2)^(-20 - x/1e12)"
      })
  void aPulseFromAHighNegativePowerIsNotSteppedOver(String pulse) {
    // The integral of (1 + s²)^−20 over all s is π·C(38, 19)/4^19.
    assertDigits(
        completed(loop("0", "1e4*" + pulse, "1", "10")).last().state().get(0),
        "1 + 10*pi*35345263800/4^19",
        7);
  }

  @Test
  void everyPulseOfAFastTrainCounts() {
    // Each of the 1000 pulses lasts from phase a to 1/2 − a, and then decays.
    String a = "asin(0.95)/(2*pi)";
    String pulse = "(exp((0.5 - " + a + ")/1000) - exp(" + a + "/1000))";
    assertDigits(
        completed(loop("-x", "(1 + sign(sin(2*pi*1000*t) - 0.95))/2", "1", "1"))
            .last()
            .state()
            .get(0),
        "exp(-1)*(1 + " + pulse + "*(exp(1) - 1)/(exp(0.001) - 1))",
        10);
  }

  @Test
  void threeRootsWithinTwentyMicrosecondsAreFound() {
    String cubic = "(sign((t - 5.3)^3 - 1e-10*(t - 5.3)) - sign(t - 5.3))*(t - 5.3)*1e10";
    assertDigits(completed(loop("0", cubic, "1", "10")).last().state().get(0), "-1", 8);
  }

  @Test
  void aFastWaveCostsNoStepsOnceItIsSwitchedOff() {
    Model model = loop("0", "(t < 0.001)*cos(1e5*t)", "1", "1000");
    Run<Double> run = Simulator.run(model, Options.DEFAULT.withMaxSteps(2000));
    assertThat(run.message()).isEmpty();
    assertDigits(run.last().state().get(0), "1 + sin(100)/1e5", 10);
  }

  @Test
  void aRemovableSingularityIsCrossed() {
    assertDigits(
        completed(loop("0", "(t^2 - 1.21)/(t - 1.1)", "0", "2")).last().state().get(0), "4.2", 9);
  }

  @Test
  void aJumpThatIsCrossedIsFollowed() {
    // x' = 3 until x = 0 at t = 1/3, and 1 after.
    assertDigits(completed(loop("-sign(x)", "2", "-1", "1")).last().state().get(0), "2/3", 10);
    assertDigits(completed(loop("-x/abs(x)", "2", "-1", "1")).last().state().get(0), "2/3", 10);
  }

  @Test
  void samplingChangesNoResultAndBracketsEachSwitch() {
    List<Run.Sample<Double>> samples = new ArrayList<>();
    Run<Double> run =
        Simulator.run(bundled("integrator"), Options.DEFAULT.withSampling(3, 500), samples::add);
    assertThat(run).isEqualTo(completed(bundled("integrator")));
    assertThat(samples).hasSizeGreaterThan(500).extracting(Run.Sample::t).isSorted();
    assertThat(
            samples.stream()
                .filter(sample -> sample.t().equals(run.switches().get(0).t()))
                .map(Run.Sample::k))
        .containsExactly(List.of(0L), List.of(1L));
  }
}
