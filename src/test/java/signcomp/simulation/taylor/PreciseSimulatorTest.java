package signcomp.simulation.taylor;

import static org.assertj.core.api.Assertions.assertThat;
import static signcomp.simulation.Loops.assertDigits;
import static signcomp.simulation.Loops.bundled;
import static signcomp.simulation.Loops.confirmed;
import static signcomp.simulation.Loops.loop;

import java.util.List;
import org.apfloat.Apfloat;
import org.junit.jupiter.api.Test;
import signcomp.io.Decimals;
import signcomp.simulation.loop.PreciseSimulator;
import signcomp.simulation.loop.Run;
import signcomp.simulation.model.Model;
import signcomp.simulation.ode.Options;
import signcomp.simulation.ode.RunStatus;

/** For x' = ∓x with V = x²/2, θ grows by exactly the change in V, which gives the closed forms. */
class PreciseSimulatorTest {
  private static final String SCALAR = "\"scalar\"\ngamma = 1\nlambda0 = 1\nr = 4";

  @Test
  void metricsMatchTheirClosedForms() {
    Run.Metrics<Apfloat> metrics = confirmed(loop("cos(t)", "0", "0", "2"), 60).metrics();
    assertDigits(metrics.maxSigma(), "1", 59);
    assertDigits(metrics.mise(), "1/2 - sin(4)/8", 59);
    assertDigits(metrics.rmsU(), "sqrt(1/2 + sin(4)/8)", 59);
  }

  @Test
  void aSwitchFarBelowTheRangeOfADoubleKeepsItsDigits() {
    Run<Apfloat> run =
        confirmed(
            bundled("integrator", "x1 = 3", "x1 = 1e200", "horizon = 10", "horizon = 1e-399"), 30);
    assertThat(run.switches()).hasSize(2);
    assertDigits(run.switches().get(0).t(), "1e-400", 29);
    assertDigits(run.switches().get(1).t(), "5e-400", 29);
  }

  @Test
  void aThresholdThatIsOnlyApproachedNeverSwitches() {
    Model model =
        bundled(
            "integrator",
            "x1 = 3",
            "x1 = \"sqrt(2)\"",
            "[[-1]]",
            "[[1]]",
            "horizon = 10",
            "horizon = 100");
    assertThat(confirmed(model, 15).switches()).isEmpty();
  }

  @Test
  void aTieBrokenInTheFiftiethDigitIsTwoSwitches() {
    Model model =
        bundled("twin-channels", "x2 = 3", "x2 = \"3 + 1e-50\"", "horizon = 10", "horizon = 0.2");
    assertThat(confirmed(model, 10).switches())
        .extracting(Run.Switch::k)
        .containsExactly(List.of(0L, 1L), List.of(1L, 1L));
  }

  @Test
  void aLimitOrAGainThatDiffersFromOneInTheFiftiethDigitMovesTheState() {
    // x' = (1 + 1e-50) − 1 from x = 0.
    String b0 = "B0 = [[1]]";
    Model clipped = loop("2", "-1", "0", "1", b0, b0 + "\nsaturation = [\"1 + 1e-50\"]");
    Model uncertain = loop("1", "-1", "0", "1", b0, b0 + "\nDelta = [[1e-50]]\ndelta_bar = 0.1");
    assertDigits(confirmed(clipped, 5).last().state().get(0), "1e-50", 5);
    assertDigits(confirmed(uncertain, 5).last().state().get(0), "1e-50", 5);
  }

  @Test
  void channelsWithDifferentRatesCanTie() {
    // θ1 = e^(2t) − 1 and θ2 = (e^(4t) − 1)/3 both reach 1 at t = log(2)/2.
    Model model =
        bundled(
            "twin-channels",
            "-1*x2",
            "-2*x2",
            "x1 = 3, x2 = 3",
            "x1 = \"sqrt(2)\", x2 = \"sqrt(2/3)\"",
            "horizon = 10",
            "horizon = 1");
    Run<Apfloat> run = confirmed(model, 30);
    assertThat(run.switches()).extracting(Run.Switch::k).containsExactly(List.of(1L, 1L));
    assertDigits(run.switches().get(0).t(), "log(2)/2", 29);
  }

  @Test
  void aSwitchAndAChangeOfSAtOneInstantBothApply() {
    Model model =
        bundled(
            "integrator",
            "times = [0]",
            "times = [0, \"log(11/9)/2\"]",
            "[[-1]]",
            "[[-1], [1]]",
            "horizon = 10",
            "horizon = 0.3");
    Run<Apfloat> run = confirmed(model, 30);
    assertThat(run.switches()).hasSize(1);
    assertDigits(run.last().state().get(0), "3*exp(0.3)", 29);
  }

  @Test
  void theTailShiftTrapsAtTheFirstCorrectCell() {
    Model model =
        bundled(
            "integrator",
            "\"scalar\"",
            "\"vector\"\ntail_shift = { epsilon = 0.1 }",
            "[lyapunov]",
            "[lyapunov]\nc_M = 1");
    Run<Apfloat> run = confirmed(model, 30);
    assertThat(run.switches()).hasSize(1);
    assertDigits(run.last().v(), "5.5*exp(-20)*11/9", 29);
  }

  @Test
  void theResetSchedulerFollowsItsCap() {
    for (int cM = 1; cM <= 2; cM++) {
      Model model =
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
              "times = [0, 1]\nvalues = [[1], [-1]]");
      Run<Apfloat> run = confirmed(model, 30);
      // At t = 1 the length left is the cap, and V then grows by that length.
      String peak = "((1 + " + cM + ")*2*exp(-2) + 0.25)";
      assertThat(run.switches()).hasSize(1);
      assertDigits(run.switches().get(0).v(), peak, 29);
      assertDigits(run.switches().get(0).t(), "1 + log(" + peak + "/(2*exp(-2)))/2", 29);
      assertDigits(run.last().theta().get(0), cM + "*" + peak + "^2/2*exp(-2) + 0.25", 29);
    }
  }

  @Test
  void lostDigitsAreMadeUpByFurtherRuns() {
    // x = sin(t) is unstable: errors grow by e^30, which is 13 digits.
    assertDigits(
        confirmed(loop("0", "x - sin(t) + cos(t)", "0", "30"), 15).last().state().get(0),
        "sin(30)",
        14);
  }

  @Test
  void digitsThatCannotBeConfirmedAreNotGiven() {
    Run<Apfloat> run =
        PreciseSimulator.run(
                loop("0", "40*(x - t/3) + 1/3 + x*(exp(t) - 1/exp(-t))", "0", "8"),
                5,
                Options.DEFAULT)
            .run();
    assertThat(run.status()).isEqualTo(RunStatus.WORK_LIMIT);
    assertThat(run.message()).contains("part ways");
    assertThat(run.last().t().doubleValue()).isBetween(1.0, 5.0);
    assertDigits(run.last().state().get(0), Decimals.full(run.last().t()) + "/3", 4);
  }

  @Test
  void roundingErrorOnAZeroIsGivenAsZero() {
    Run<Apfloat> run =
        PreciseSimulator.run(loop("0", "cos(t)", "0", "pi"), 10, Options.DEFAULT).run();
    assertThat(run.last().state().get(0).signum()).isZero();
    assertThat(run.notes()).singleElement().asString().contains("the final x");
  }

  @Test
  void theTraceHasARowOnEachSideOfASwitch() {
    List<Run.Sample<Apfloat>> trace =
        PreciseSimulator.run(bundled("integrator"), 25, Options.DEFAULT.withSampling(1, 100))
            .trace();
    assertThat(trace).hasSize(101 + 2 * 3);
    assertDigits(trace.get(1).state().get(0), "3*exp(0.1)", 24);
    assertThat(trace.get(2).t()).isEqualTo(trace.get(3).t());
    assertDigits(trace.get(2).u().get(0), "-sqrt(11)", 24);
    assertDigits(trace.get(3).u().get(0), "sqrt(11)", 24);
  }

  @Test
  void aFiniteEscapeKeepsTheConfirmedPart() {
    Run<Apfloat> run = PreciseSimulator.run(loop("0", "x^2", "1", "2"), 10, Options.DEFAULT).run();
    assertThat(run.status()).isEqualTo(RunStatus.FINITE_ESCAPE);
    assertThat(run.message()).startsWith("near t = 1,");
    assertDigits(run.last().state().get(0), "1/(1 - " + Decimals.full(run.last().t()) + ")", 9);
  }

  @Test
  void eachOtherStopNamesItsCause() {
    assertStops(loop("-1e6*x", "cos(t)", "1", "5"), RunStatus.TOO_STIFF, "without --digits");
    assertStops(loop("0", "sqrt(1 - t)", "1", "2"), RunStatus.UNDEFINED, "square root");
    assertStops(loop("0", "1/x", "0", "2"), RunStatus.UNDEFINED, "division by zero");
    Model endless = loop("-x", "0", "9", "5", "\"ideal\"", SCALAR.replace("4", "1.001"));
    Run<Apfloat> run = PreciseSimulator.run(endless, 10, Options.DEFAULT.withMaxSwitches(20)).run();
    assertThat(run.status()).isEqualTo(RunStatus.ENDLESS_SWITCHING);
    assertThat(run.switches()).hasSize(20);
  }

  private static void assertStops(Model model, RunStatus status, String cause) {
    Run<Apfloat> run = PreciseSimulator.run(model, 8, Options.DEFAULT).run();
    assertThat(run.status()).as(run.message()).isEqualTo(status);
    assertThat(run.message()).contains(cause);
  }
}
