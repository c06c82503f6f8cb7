package signcomp.simulation.ode.stepping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static signcomp.simulation.Loops.assertDigits;
import static signcomp.simulation.Loops.loop;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import signcomp.expression.Expr;
import signcomp.expression.ExprParser;
import signcomp.simulation.Loops;
import signcomp.simulation.loop.Run;
import signcomp.simulation.loop.Simulator;
import signcomp.simulation.model.Model;
import signcomp.simulation.ode.Ode;
import signcomp.simulation.ode.Options;

class IntegratorsTest {
  private static Ode ode(String rate) {
    Expr derivative =
        ExprParser.parse(rate, Map.of("x", Expr.variable("x"), "t", Expr.variable("t")));
    return new Ode(
        List.of(new Model.Rate("x", derivative)), List.of(), List.of(), List.of(), List.of());
  }

  private long implicitSteps;

  private SteppedPiece started(Ode ode, double x, double horizon) {
    SteppedPiece piece = new SteppedPiece(new CompiledField(ode), horizon, Options.DEFAULT);
    piece.set("x", x);
    piece.observe(
        (t, outputs) -> implicitSteps += piece.integrator.stepper instanceof Radau ? 1 : 0);
    return piece;
  }

  /** The error at t = 3 of x' = x·cos(t), whose solution is exp(sin(t)), in equal steps. */
  private static double error(ForcedMethod method, int steps) {
    TrialStep step =
        new TrialStep(
            new CompiledField(ode("x*cos(t)")), method == ForcedMethod.EXPLICIT ? 1e-14 : 1e-15);
    Stepper stepper = method == ForcedMethod.EXPLICIT ? new DormandPrince(step) : new Radau(step);
    step.start[0] = 1;
    step.h = 3.0 / steps;
    for (int i = 0; i < steps; i++) {
      step.t = i * step.h;
      step.evaluate(step.t, step.start, step.startRate);
      assertThat(stepper.attempt()).isFinite();
      stepper.continueFrom(1);
      step.start[0] = step.end[0];
    }
    return Math.abs(step.start[0] - Math.exp(Math.sin(3)));
  }

  @ParameterizedTest
  @CsvSource({"EXPLICIT, 8", "IMPLICIT, 9"})
  void halvingTheStepShowsTheOrder(ForcedMethod method, double order) {
    assertThat(Math.log(error(method, 8) / error(method, 16)) / Math.log(2))
        .isCloseTo(order, within(0.5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1e5", "1e9", "1e13"})
  void aStiffLoopTakesFewStepsWhateverItsGain(String gain) {
    SteppedPiece flow = started(ode("-" + gain + "*(x - 2 - sin(t)) + cos(t)"), 1, 10);
    flow.advanceTo(10.0);
    assertDigits(flow.get("x"), "2 + sin(10)", 10);
    assertThat(implicitSteps).isPositive();
    assertThat(flow.integrator.attempts).isLessThan(1000);
  }

  @Test
  void aDerivativeThatReadsAnIntegralIsRefused() {
    Ode ode = new Ode(List.of(), ode("x").rates(), List.of(), List.of(), List.of());
    assertThatIllegalArgumentException().isThrownBy(() -> new CompiledField(ode));
  }

  @Test
  void theExplicitMethodReturnsWhenStiffnessEnds() {
    SteppedPiece flow = started(ode("-1e6*exp(-20*t)*(x - 2 - sin(9*t)) + 9*cos(9*t)"), 2, 50);
    flow.advanceTo(10.0);
    long implicit = implicitSteps;
    flow.advanceTo(50.0);
    assertThat(implicit).isPositive();
    assertThat(implicitSteps).isEqualTo(implicit);
    assertDigits(flow.get("x"), "2 + sin(450)", 8);
  }

  @ParameterizedTest
  @EnumSource(ForcedMethod.class)
  void eachMethodLocatesASwitch(ForcedMethod method) {
    Run<Double> run = method.run(Loops.bundled("integrator"));
    assertDigits(run.switches().get(1).t(), "log(11/9*11/3)/2", 9);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1e-6", "1e-9", "1e-12"})
  void aRegularisedSignHoldsItsBoundaryLayer(String eps) {
    // At rest, x/(|x| + ε) = 1/2, so x = ε.
    assertDigits(
        Simulator.run(loop("-x/(abs(x) + " + eps + ")", "0.5", "-1", "5")).last().state().get(0),
        eps,
        9);
  }
}
