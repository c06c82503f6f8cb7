package signcomp.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static signcomp.simulation.Loops.assertDigits;
import static signcomp.simulation.Loops.bundled;
import static signcomp.simulation.Loops.loop;

import org.junit.jupiter.api.Test;
import signcomp.simulation.loop.CrossCheck;
import signcomp.simulation.loop.Run;
import signcomp.simulation.loop.Simulator;
import signcomp.simulation.model.Model;
import signcomp.simulation.ode.Options;
import signcomp.simulation.ode.RunStatus;

/** A run in doubles that cannot finish, or that loses digits, says so. */
class StopsTest {
  private static Run<Double> stopped(Model model, Options options, RunStatus status, String cause) {
    Run<Double> run = Simulator.run(model, options);
    assertThat(run.status()).as(run.message()).isEqualTo(status);
    assertThat(run.message()).contains(cause);
    return run;
  }

  private static Run<Double> stopped(Model model, RunStatus status, String cause) {
    return stopped(model, Options.DEFAULT, status, cause);
  }

  @Test
  void aFiniteEscapeIsToldFromOverflow() {
    assertDigits(
        stopped(loop("0", "x^2", "1", "2"), RunStatus.FINITE_ESCAPE, "finite time").last().t(),
        "1",
        9);
    stopped(loop("0", "x", "1", "1000"), RunStatus.OVERFLOW, "--digits");
  }

  @Test
  void overflowKeepsTheSwitchesBeforeIt() {
    Run<Double> run = stopped(bundled("ten-inputs"), RunStatus.OVERFLOW, "--digits");
    assertThat(run.switches()).hasSizeGreaterThan(500);
    assertDigits(run.switches().get(11).v(), "5.59208249529328805e6", 10);
  }

  @Test
  void anExpressionWithNoValueIsNamed() {
    assertDigits(
        stopped(loop("0", "sqrt(1 - t)", "0", "2"), RunStatus.UNDEFINED, "sqrt(1 - t)")
            .last()
            .state()
            .get(0),
        "2/3",
        8);
    stopped(loop("0", "1/x", "0", "2"), RunStatus.UNDEFINED, "1/x");
    assertDigits(
        stopped(loop("0", "tan(t)", "0", "2"), RunStatus.UNDEFINED, "cos(t)").last().t(),
        "pi/2",
        8);
    stopped(loop("0", "1/(t - 1.1)^2", "0", "2"), RunStatus.UNDEFINED, "(t - 11/10)^2");
  }

  @Test
  void aRunIntoTheEdgeOfADomainKeepsItsResults() {
    Run<Double> run = stopped(loop("asin(t)", "0", "0", "2"), RunStatus.UNDEFINED, "1 - t");
    assertDigits(run.last().state().get(0), "pi/2 - 1", 8);
  }

  @Test
  void theWorkLimitsHold() {
    Model endless = bundled("integrator", "lambda0 = 1", "lambda0 = 1e-6", "r = 4", "r = 1.000001");
    assertThat(
            stopped(
                    endless,
                    Options.DEFAULT.withMaxSwitches(200),
                    RunStatus.ENDLESS_SWITCHING,
                    "larger r")
                .switches())
        .hasSize(200);
    stopped(
        loop("0", "cos(1e4*t)", "0", "100"),
        Options.DEFAULT.withMaxSteps(1000),
        RunStatus.WORK_LIMIT,
        "--max-steps");
  }

  @Test
  void underflowStopsARunOnlyWhereItHarmsAResult() {
    stopped(loop("-x", "0", "1e-200", "1"), RunStatus.UNDERFLOW, "--digits");
    stopped(
        loop(
            "-x",
            "0",
            "1",
            "1600",
            "\"ideal\"",
            "\"scalar\"\ngamma = 1\nlambda0 = 1\nr = 4",
            "times = [0]\nvalues = [[1]]",
            "times = [0, 800]\nvalues = [[1], [-1]]"),
        RunStatus.UNDERFLOW,
        "grown back");
    Run<Double> decayed = Simulator.run(loop("-x", "0", "1", "400"));
    assertThat(decayed.status()).isEqualTo(RunStatus.COMPLETED);
    assertDigits(decayed.last().state().get(0), "exp(-400)", 8);
    assertThat(decayed.notes()).singleElement().asString().contains("final V", "given as 0");
  }

  @Test
  void aStateThatReachesZeroInFiniteTimeRestsThere() {
    Run<Double> run = Simulator.run(loop("-spow(x, 0.5)", "0", "1", "5"));
    assertDigits(run.metrics().mise(), "2/25", 9);
    assertThat(run.notes())
        .singleElement()
        .asString()
        .contains("reached 0 in finite time, at t = 2");
  }

  @Test
  void aSensitiveLoopGetsANote() {
    // x = sin(t) is unstable: errors grow by e^20.
    Model model = loop("0", "x - sin(t) + cos(t)", "0", "20");
    assertThat(CrossCheck.annotated(Simulator.run(model), model, Options.DEFAULT).notes())
        .singleElement()
        .asString()
        .contains("sensitive", "--digits");
  }

  @Test
  void aChaoticInternalStateIsNamedThoughNothingElseDependsOnIt() {
    Model model =
        loop(
            "-x",
            "0",
            "1",
            "50",
            "B0 = [[1]]",
            "B0 = [[1]]\ninternal = { a = \"10*(b - a)\", b = \"a*(28 - c) - b\", c = \"a*b - 8/3*c\" }",
            "{ x =",
            "{ a = 1, b = 1, c = 1, x =");
    assertThat(CrossCheck.annotated(Simulator.run(model), model, Options.DEFAULT).notes())
        .singleElement()
        .asString()
        .contains("the final a", "the final b", "the final c")
        .doesNotContain("the final x");
  }

  @Test
  void aRunThatStopsIsCheckedUpToItsStop() {
    Model model = loop("0", "x - sin(t) + cos(t) + 1e-30*sqrt(20 - t)", "0", "30");
    Run<Double> run = CrossCheck.annotated(Simulator.run(model), model, Options.DEFAULT);
    assertThat(run.status()).isEqualTo(RunStatus.UNDEFINED);
    assertThat(run.notes()).singleElement().asString().contains("the final x", "sensitive");
  }

  @Test
  void aStateThatEndsNearZeroIsNotCalledSensitive() {
    Model model = loop("0", "cos(t)", "0", "pi");
    assertThat(CrossCheck.annotated(Simulator.run(model), model, Options.DEFAULT).notes())
        .singleElement()
        .asString()
        .contains("too near 0", "the final x");
  }
}
