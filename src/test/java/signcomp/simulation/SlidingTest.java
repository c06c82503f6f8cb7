package signcomp.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static signcomp.simulation.Loops.assertDigits;
import static signcomp.simulation.Loops.bundled;
import static signcomp.simulation.Loops.confirmed;
import static signcomp.simulation.Loops.loop;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import signcomp.simulation.loop.PreciseSimulator;
import signcomp.simulation.loop.Run;
import signcomp.simulation.loop.Simulator;
import signcomp.simulation.model.Model;
import signcomp.simulation.ode.Options;
import signcomp.simulation.ode.RunStatus;

/** Filippov solutions, against closed forms and against regularised laws. */
class SlidingTest {
  private static final String SCALAR = "\"scalar\"\ngamma = 1\nlambda0 = %s\nr = 4";

  private static Run<Double> completed(Model model) {
    Run<Double> run = Simulator.run(model);
    assertThat(run.status()).as(run.message()).isEqualTo(RunStatus.COMPLETED);
    return run;
  }

  /** Asserts the final states, then RMS u if one more value is given, in both precisions. */
  private static void assertEnds(Model model, String... exact) {
    assertEnds(completed(model), 9, exact);
    assertEnds(confirmed(model, 14), 13, exact);
  }

  private static void assertEnds(Run<? extends Number> run, int digits, String... exact) {
    List<Number> found = new ArrayList<>(run.last().state());
    found.add(run.metrics().rmsU());
    for (int i = 0; i < exact.length; i++) {
      assertDigits(found.get(i), exact[i], digits);
    }
  }

  /** Two states x and y with B0 = I, from the given start. */
  private static Model planar(
      String f1, String phi, String x, String y, String horizon, String... edits) {
    List<String> all =
        new ArrayList<>(
            List.of(
                "[\"x\"]", "[\"x\", \"y\"]",
                "B0 = [[1]]", "B0 = [[1, 0], [0, 1]]",
                "x^2/2", "(x^2 + y^2)/2",
                "values = [[1]]", "values = [[1, 1]]",
                "{ x =", "{ y = " + y + ", x ="));
    all.addAll(List.of(edits));
    return loop(
        f1.replace(";", "\", \""),
        phi.replace(";", "\", \""),
        x,
        horizon,
        all.toArray(String[]::new));
  }

  /** x' = S·N·(ν − 2·root) + phi and ν' = −relay, from x = 1. */
  private static Model twisting(
      String root, String relay, String phi, String horizon, String... edits) {
    List<String> all =
        new ArrayList<>(
            List.of(
                "[lyapunov]",
                "f2 = { nu = \"-" + relay + "\" }\n[lyapunov]",
                "{ x =",
                "{ nu = 0, x ="));
    all.addAll(List.of(edits));
    return loop("nu - 2*" + root, phi, "1", horizon, all.toArray(String[]::new));
  }

  private static String[] flipAt(int time, String lambda0) {
    return new String[] {
      "\"ideal\"",
      SCALAR.formatted(lambda0),
      "times = [0]\nvalues = [[1]]",
      "times = [0, " + time + "]\nvalues = [[1], [-1]]"
    };
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-sign(x - 1)",
        "sign(1 - x)",
        "-spow(x - 1, 0)",
        "-(x - 1)/abs(x - 1)",
        "(1 - x)/sqrt((x - 1)^2)",
        "-sign((x - 1)^5)",
        "if(x > 1, -1, 1)",
        "1 - 2*heaviside(x - 1)",
        "sat(-7*sign(x - 1))",
        "-tanh(sign(x - 1))/tanh(1)"
      })
  void aRelayReachesItsSurfaceAndThenAppliesTheEquivalentControl(String law) {
    // x falls at 1/2 until t = 1, with u = −1; then u = −1/2.
    Model model = loop(law, "0.5", "1.5", "3");
    assertEnds(model, "1", "sqrt((1 + 2/4)/3)");
    assertThat(completed(model).notes()).singleElement().asString().contains("sliding", "t = 1;");
  }

  @Test
  void itLeavesWhereTheEquivalentControlSaturates() {
    // u = −t/2 until t = 2, and then x = (t − 2)²/4.
    assertEnds(loop("-sign(x)", "t/2", "0", "4"), "1", "sqrt((2/3 + 2)/4)");
    assertEnds(loop("-5*sign(x)", "-t/2", "0", "6", "B0 =", "saturation = 2\nB0 ="), "-1");
  }

  @Test
  void itLeavesWhenTheSurfaceOrTheDisturbanceJumps() {
    assertEnds(loop("-2*sign(x - sign(t - 1))", "0", "0", "1.25"), "-1/2");
    assertEnds(loop("-sign(x)", "3*(t > 1)", "0", "2"), "2");
  }

  @Test
  void itLeavesWhenSChangesAndComesBackWhenNDoes() {
    // From t = 1, x = 3(t − 1)/2 and θ = 1/16 + x²/3, which reaches 1 at x = √45/4.
    Model model = loop("-sign(x)", "0.5", "0.25", "3", flipAt(1, "1"));
    String peak = "sqrt(45)/4";
    assertEnds(model, peak + " - (2 - " + peak + "/1.5)/2");
    assertDigits(completed(model).switches().get(0).t(), "1 + " + peak + "/1.5", 10);
    assertThat(completed(model).notes()).anyMatch(note -> note.contains("more than one Filippov"));
  }

  @Test
  void psiIsThatOfTheEquivalentControl() {
    // On x = 1, p = 1 and q = −1/2.
    Model model = loop("-sign(x - 1)", "0.5", "1", "3", "\"ideal\"", SCALAR.formatted("9"));
    assertDigits(completed(model).last().theta().get(0), "3/2", 10);
  }

  @Test
  void aSolutionThatIsNotUniqueStops() {
    for (Model model :
        List.of(
            loop("-sign(x)", "0", "0.25", "3", flipAt(1, "1")),
            loop("-spow(x, 0.5)", "0", "0.01", "3", flipAt(1, "1")))) {
      for (Run<? extends Number> run :
          List.of(Simulator.run(model), PreciseSimulator.run(model, 8, Options.DEFAULT).run())) {
        assertThat(run.status()).isEqualTo(RunStatus.SLIDING_MODE);
        assertThat(run.message()).contains("not unique", "x = 0");
        assertDigits(run.last().t(), "1", 6);
      }
    }
    String both = " + sign(x)*sign(y)/2";
    assertThat(
            Simulator.run(planar("-sign(x)" + both + "; -sign(y)" + both, "0.1; 0", "0", "0", "3"))
                .message())
        .contains("need not be unique");
  }

  @Test
  void crossingsThatPileUpInAnotherWayStop() {
    // A relay law of third order, on a triple integrator.
    String law = "-20*sign(w + 2*(abs(y)^3 + x^2)^(1/6)*sign(y + spow(x, 2/3)))";
    Model model =
        planar(
            "0; 0",
            "y; w",
            "1",
            "1",
            "9",
            "B0 =",
            "internal = { w = \"" + law + "\" }\nB0 =",
            "{ y =",
            "{ w = 0, y =");
    Run<Double> run = Simulator.run(model);
    assertThat(run.status()).isEqualTo(RunStatus.SLIDING_MODE);
    assertThat(run.message()).contains("y + spow(x, 2/3) = 0 pile up", "regularise");
  }

  @Test
  void aCurvedSwitchingLawBringsADoubleIntegratorToRest() {
    // In least time, |u2| = 1 until t = 2, and u1 = y is a triangle of height 1.
    assertEnds(
        planar("y; -sign(x + y*abs(y)/2)", "0; 0", "1", "0", "4"), "0", "0", "sqrt((2 + 2/3)/4)");
    // In Fuller's problem the switches accumulate, here at t = √10.
    Run<Double> fuller = completed(planar("y; -sign(x + 0.4*y*abs(y))", "0; 0", "1", "0", "6"));
    assertEnds(fuller, 9, "0", "0");
    assertThat(fuller.notes()).anyMatch(note -> note.contains("t = 3.16228"));
  }

  @Test
  void aBranchForEqualityIsTakenWhereItHoldsTheSolution() {
    // Static friction holds until t = 2, against a sliding friction of 1.
    assertEnds(loop("0", "if(x == 0 && t <= 2, 0, t - sign(x))", "0", "3"), "3/2");
    assertEnds(loop("0", "t - if(x == 0, sat(t, 2), sign(x))", "0.1", "3"), "3/2");
    assertEnds(planar("0; 0", "if(x > 0, -1, 0); x == 0", "1", "0", "3"), "0", "2");
    assertThat(completed(planar("0; 0", "0.5 - sign(x); x == 0", "0.5", "0", "2")).notes())
        .singleElement()
        .asString()
        .contains("== counts as false");
  }

  @Test
  void coupledSurfacesSlideTogetherAndAreLeftOneByOne() {
    // w1 + w2/2 = t/2 and w2 = w1/2 give w1 = 2t/5 until t = 5/2; then x' = t/2 − 5/4.
    assertEnds(
        planar("-sign(x) - sign(y)/2; sign(x)/2 - sign(y)", "t/2; 0", "0", "0", "4.5"), "1", "0");
  }

  @Test
  void aCurvedSurfaceIsFollowed() {
    String relay = "*sign(x^2 + y^2 - 1)";
    assertEnds(
        planar("-y - x" + relay + "; x - y" + relay, "0; 0", "2", "0", "5"), "cos(5)", "sin(5)");
  }

  @Test
  void dryFrictionSticksOnceTheSpringIsTooWeak() {
    // Each half swing loses 0.6.
    assertEnds(planar("y; -x - 0.3*sign(y)", "0; 0", "2", "0", "20"), "-0.2", "0");
  }

  @Test
  void aUnitVectorReachesTheOriginAndHoldsIt() {
    // Along its own direction it closes at 1/2, so it arrives at t = 2.
    assertEnds(
        planar("-x/norm(x, y); -y/norm(x, y)", "0.3; 0.4", "0.6", "0.8", "4"),
        "0",
        "0",
        "sqrt((2 + 2/4)/4)");
  }

  @Test
  void aWeightedNormIsAUnitVectorToo() {
    String norm = "/sqrt(4*x^2 + (3*y)^2)";
    assertEnds(
        completed(planar("-x" + norm + "; -y" + norm, "0.1; 0.1", "1", "1", "9")), 9, "0", "0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"pi", "sqrt(2)"})
  void aScaledDivisorWeakensTheRelayByThatScale(String scale) {
    // The disturbance overcomes the relay at t = 10/scale.
    Model model = loop("-x/abs(" + scale + "*x)", "t/10", "0.2", "9");
    assertEnds(completed(model), 9, "(9 - 10/" + scale + ")^2/20");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/sqrt(x^2 + y^2 + (x + y)^2)", "/sqrt((x - y)^2 + (2*x - 2*y)^2)"})
  void aNormOfDependentTermsIsNotTakenForAUnitVector(String norm) {
    // As one it would hold the origin against a disturbance that the law cannot resist.
    Run<Double> run = Simulator.run(planar("(y - x)" + norm + "; 0", "t/10; 0", "0.1", "0", "9"));
    assertThat(run.status()).isEqualTo(RunStatus.SLIDING_MODE);
    assertThat(run.message()).contains("not followed", "regularise");
  }

  @Test
  void twoNormsThatVanishTogetherStopTheRunWhereTheyDo() {
    // Along the diagonal the state closes at speed 1.
    Model model = planar("-x/sqrt(x^2 + y^2); -y/sqrt(y^2 + x^2)", "0; 0", "1", "1", "3");
    Run<Double> run = Simulator.run(model);
    assertThat(run.status()).isEqualTo(RunStatus.UNDEFINED);
    assertDigits(run.last().t(), "sqrt(2)", 8);
  }

  @Test
  void aSumOfSquaresThatIsNeverZeroIsNoSurface() {
    // The inverse of this B0 divides by a sum of squares of quotients.
    String g = "(1 + 1/(1 + x^2))";
    String b0 = "B0 = [[\"" + g + "\", 0], [\"" + g + "\", \"" + g + "\"]]";
    assertEnds(
        completed(planar("-x; -y", "0; 0", "1", "2", "1", "B0 = [[1, 0], [0, 1]]", b0)),
        9,
        "exp(-1)",
        "2*exp(-1)");
  }

  @Test
  void aUnitVectorLeavesWhenItSaturatesOrHasTheWrongSign() {
    assertEnds(
        completed(planar("-x/norm(x, y); -y/norm(x, y)", "0.3*t; 0.4*t", "0", "0", "4")),
        9,
        "0.6",
        "0.8");
    assertEnds(planar("x/norm(x, y); y/norm(x, y)", "0.3; 0.4", "0", "0", "2"), "1.8", "2.4");
  }

  @Test
  void superTwistingEndsItsSwitchesAndCancelsTheDisturbance() {
    Run<Double> run = completed(twisting("spow(x, 0.5)", "sign(x)", "sin(t)/4", "10"));
    assertEnds(run, 12, "0", "-sin(10)/4");
    assertThat(run.notes()).singleElement().asString().contains("second-order");
    String error = "(x - sin(t))";
    assertEnds(
        completed(
            twisting(
                "sqrt(abs" + error + ")*sign" + error,
                "2*sign" + error,
                "0",
                "10",
                "B0 =",
                "saturation = 5\nB0 =")),
        12,
        "sin(10)",
        "cos(10)");
  }

  @Test
  void superTwistingArrivesOnTime() {
    // With ν' = −1/2, x = (1 − t/2)² and ν = 1 − t/2 solve it exactly, and u = −ν.
    Model model = twisting("spow(x, 0.5)", "sign(x)/2", "0", "4", "nu = 0", "nu = 1");
    assertEnds(model, "0", "0", "sqrt(2/3/4)");
  }

  @Test
  @Tag("campaign")
  void superTwistingSpiralsInWithDigitsToo() {
    Model model = twisting("spow(x, 0.5)", "sign(x)", "sin(t)/4", "10");
    assertEnds(
        confirmed(model, 20), 9, "0", "-sin(10)/4", completed(model).metrics().rmsU().toString());
  }

  @Test
  void superTwistingLeavesWhenTheDisturbanceOutrunsIt() {
    // It slides with ν = −t²/4 until t = 2, and then ν falls at its full rate.
    Run<Double> run =
        completed(twisting("spow(x, 0.5)", "sign(x)", "t^2/4", "3", "x = \"1\"", "x = 0"));
    assertDigits(run.last().state().get(1), "-2", 9);
    assertThat(run.last().state().get(0)).isPositive();
  }

  @Test
  void twistingAndTerminalLawsStopADoubleIntegrator() {
    assertEnds(planar("y; -3*sign(x) - sign(y)", "0; 0", "1", "0", "10"), "0", "0");
    // It starts on y = −√x, where u2 = 1/2 until x = (1 − t/2)² is 0.
    assertEnds(
        planar("y; -2*sign(y + spow(x, 0.5))", "0; 0", "1", "-1", "4"),
        "0",
        "0",
        "sqrt((2/3 + 2/4)/4)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      -spow(x, 0.5) | max(0, t - 3) | 1 | 6 | 9/4
      -sign(x - 1)*sqrt(abs(x - 1)) | -max(0, t - 3) | 2 | 6 | -5/4
      -sqrt(x) | 0 | 1 | 3 | 0
      -spow(x, 2/3) | 0 | -1 | 4 | 0
      """)
  void aContinuousLawRestsAndLeavesItsRest(
      String law, String phi, String start, String horizon, String end) {
    Model model = loop(law, phi, start, horizon);
    assertEnds(model, end);
    assertThat(completed(model).notes()).singleElement().asString().contains("rests");
  }

  @Test
  void lawsThatConvergeTogetherArriveTogether() {
    assertEnds(completed(twisting("spow(x, 2/3)", "spow(x, 1/3)", "0", "9")), 9, "0", "0");
    assertEnds(
        completed(planar("y; -spow(x, 1/3) - spow(y, 0.5)", "0; 0", "1", "0", "9")), 9, "0", "0");
    // Two super-twisting laws coupled by Δ end with (I + Δ)·ν = −φ.
    Model coupled =
        planar(
            "a - 2*spow(x, 0.5); b - 2*spow(y, 0.5)",
            "0.2; 0.3",
            "1",
            "-1",
            "5",
            "B0 =",
            "Delta = [[0, 0.2], [0.1, 0]]\ndelta_bar = 0.2\nB0 =",
            "[lyapunov]",
            "f2 = { a = \"-sign(x)\", b = \"-sign(y)\" }\n[lyapunov]",
            "{ y =",
            "{ a = 0, b = 0, y =");
    assertEnds(completed(coupled), 12, "0", "0", "-1/7", "-2/7");
  }

  @Test
  void aRestIsLeftUnderAPushThatStartsFlat() {
    // From t = 3, x = (t − 3)⁴.
    assertEnds(
        completed(loop("-spow(x, 0.5)", "max(0, t - 3)^2 + 4*max(0, t - 3)^3", "1", "5")), 9, "16");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      if(t > 0, t*log(t), 0) | 1 | 1 | 3/4
      if(t > 0, exp(-1/t)/t^2, 0) | 1 | 1 | 1 + exp(-1)
      if(t < 0.5, log(0.5 - t), 0) | 1 | 1 | 1/2 - log(2)/2
      if(t > 0.3, sqrt(t - 0.3), 0) | 1 | 1.3 | 5/3
      if(t < 1, (1 - t)*log(1 - t), 0) | 1 | 2 | 3/4
      if(x < 1, 1 + sqrt(1 - x), 2) | 0 | 3 - 2*log(2) | 3
      if(x > 1, 1 + sqrt(x - 1), 1) | 0 | 3 - 2*log(2) | 2
      """)
  void aBranchMayHaveNoValueAtItsEdge(String phi, String start, String horizon, String end) {
    assertEnds(loop("0", phi, start, horizon), end);
  }

  @Test
  void aCascadeOfTanksEmptiesIntoItsMeter() {
    Model model =
        planar(
            "0; 0",
            "-sqrt(x); sqrt(x) - sqrt(y)",
            "1",
            "0",
            "5",
            "B0 =",
            "internal = { c = \"sqrt(y)\" }\nB0 =",
            "{ y =",
            "{ c = 0, y =");
    assertEnds(completed(model), 9, "0", "0", "1");
  }

  @Test
  void twoTanksLevelOutAndKeepTheirWater() {
    String flow = "sign(x - y)*sqrt(abs(x - y))";
    Model model = planar("0; 0", "-" + flow + "; " + flow, "2", "1", "3");
    assertEnds(completed(model), 13, "1.5", "1.5");
    assertEnds(model, "1.5", "1.5");
  }

  @Test
  void floorJumpsAreEventsAndCanBeSlidOn() {
    assertEnds(loop("0", "floor(t) + mod(t, 0.3)", "0", "3"), "3 + 10*0.045");
    assertEnds(loop("-1 - floor(x)^2", "0", "2", "1.75"), "-1/2");
    assertEnds(loop("2.5 - floor(x)", "0", "0", "5"), "3", "sqrt((2.5 + 1.5 + 0.5)/5)");
    // The surface jumps to x = t at t = 1, and is caught up with at t = 4/3.
    assertEnds(loop("-4*sign(x - floor(t)*t)", "0", "0", "1.5"), "1.5");
  }

  @Test
  void regularisedRunsTendToTheSlidingOne() {
    assertLimit(
        eps -> loop("-x/(abs(x) + " + eps + ")", "0.5*cos(t)", "0.25", "4", flipAt(2, "1")));
    assertLimit(eps -> bundled("flight-ideal", "eps = 0.1", "eps = " + eps));
    assertLimit(eps -> bundled("servo-printed", "eps = 1e-5", "eps = " + eps));
    assertLimit(
        eps ->
            twisting(
                "x/(abs(x) + " + eps + "^2)^0.5",
                "x/(abs(x) + " + eps + "^2)",
                "0.25",
                "7",
                flipAt(5, "1")));
  }

  /** Each hundredfold fall in ε must bring the metrics at least ten times nearer. */
  private static void assertLimit(Function<String, Model> regularised) {
    Run<Double> sliding = completed(regularised.apply("0"));
    double allowed = 0.1;
    for (String eps : List.of("1e-3", "1e-5", "1e-7")) {
      Run<Double> run = completed(regularised.apply(eps));
      assertThat(run.switches()).hasSameSizeAs(sliding.switches());
      double gap =
          Math.max(
              Math.abs(run.metrics().mise() / sliding.metrics().mise() - 1),
              Math.abs(run.metrics().rmsU() / sliding.metrics().rmsU() - 1));
      assertThat(gap).as("the gap at ε = %s", eps).isLessThan(allowed);
      allowed = Math.max(gap / 10, 1e-9);
    }
  }

  @Test
  void samplingASlidingRunChangesNoResult() {
    Model model = loop("-sign(x)", "0.5", "0.25", "9", flipAt(1, "1"));
    List<Run.Sample<Double>> samples = new ArrayList<>();
    assertThat(Simulator.run(model, Options.DEFAULT.withSampling(3, 90), samples::add))
        .isEqualTo(completed(model));
    assertThat(samples).hasSizeGreaterThan(90).extracting(Run.Sample::t).isSorted();
    // Off the surface, every row's u is that of its own state.
    assertThat(samples)
        .filteredOn(row -> row.state().get(0) != 0)
        .allMatch(row -> row.u().get(0) == -row.n().get(0) * Math.signum(row.state().get(0)));
    assertThat(PreciseSimulator.run(model, 10, Options.DEFAULT.withSampling(1, 20)).trace())
        .hasSize(21 + 2 + 2)
        .extracting(Run.Sample::t)
        .isSorted();
  }
}
