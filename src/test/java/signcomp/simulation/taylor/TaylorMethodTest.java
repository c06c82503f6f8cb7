package signcomp.simulation.taylor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static signcomp.simulation.Loops.assertDigits;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apfloat.Apfloat;
import org.hipparchus.fraction.BigFraction;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import signcomp.expression.Expr;
import signcomp.expression.ExprParser;
import signcomp.expression.Op;
import signcomp.io.Decimals;
import signcomp.number.RationalArithmetic;
import signcomp.simulation.Loops;
import signcomp.simulation.loop.PreciseSimulator;
import signcomp.simulation.model.Model;
import signcomp.simulation.ode.Options;

class TaylorMethodTest {
  private static final int BITS = 400;
  private static final Wide ONE = Wide.of(BigFraction.ONE, BITS);

  @ParameterizedTest
  @ValueSource(ints = {2, 5, 12, 25})
  void halvingTheStepDividesTheErrorByTwoToTheOrder(int order) {
    double observed = (logError(order, 7) - logError(order, 8)) / Math.log10(2);
    assertThat(observed).isCloseTo(order, within(0.2));
  }

  /** x' = x² from 1/2 reaches 1 at t = 1; here in 2^halvings equal steps. */
  private static double logError(int order, int halvings) {
    Expr square = ExprParser.parse("x^2", Map.of("x", Expr.variable("x")));
    Expansion expansion =
        new Expansion(BITS, order, List.of(new Model.Rate("x", square)), List.of());
    Wide x = ONE.shifted(-1);
    for (int step = 0; step < 1 << halvings; step++) {
      expansion.expand(ONE.integer(0), List.of(x));
      x = Polynomial.of(order, k -> expansion.states.get(0).own[k]).at(ONE.shifted(-halvings));
    }
    return Decimals.log10(x.minus(ONE).toDecimal());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      exp(-x) | 0 | 2 | log(3)
      x*log(x) | 2 | 1 | exp(log(2)*exp(1))
      sqrt(x) | 1 | 2 | 4
      x^1.5 | 1 | 1 | 4
      x^-2 | 1 | 1 | 4^(1/3)
      cos(x)^2 | 0 | 1 | pi/4
      t*sin(t^2) | 0 | 3 | (1 - cos(9))/2
      2^t | 0 | 1 | 1/log(2)
      tanh(t) | 0 | 1 | log((exp(1) + exp(-1))/2)
      tanh(1000*(t - 1)) | 0 | 3 | 1
      abs(sin(t)) | 0 | 10 | 7 + cos(10)
      abs((t - 1)*(t - 1.000001)) | 0 | 2 | 2/3 + 1e-18/3
      abs((t - 1)^3) | 0 | 3 | 17/4
      min(x, 2) | 1 | 3 | 2 + 2*(3 - log(2))
      max(x, 1) | 0 | 2 | exp(1)
      2 + sign(x) | -1 | 2 | 3
      2 + sign(x) | 0 | 2 | 6
      spow(t - 1, 2) | 0 | 3 | 7/3
      spow(t - 1, 0.5) | 0 | 5 | 14/3
      sqrt(t) | 0 | 4 | 16/3
      sqrt(max(0, t - 1)) | 0 | 5 | 16/3
      sqrt(2*sin(t)^2) | 0 | 4 | sqrt(2)*(3 + cos(4))
      atan(t) | 0 | 1 | pi/4 - log(2)/2
      log(1 + t) | 0 | 1e-30 | 1e-60/2
      t^(1/3) | 0 | 8 | 12
      cos(1e6 + t) | 0 | 1 | sin(1e6 + 1) - sin(1e6)
      50*t^49*exp(-t^50) | 0 | 2 | 1
      16*t^15 + sin(t^16)*16*t^15 | 0 | 1 | 2 - cos(1)
      exp(-((t - 5.3)/0.001)^2)/(0.001*sqrt(pi)) - x | 1 | 10 | exp(-10) + exp(-4.7 + 2.5e-7)
      exp(-1000 - t) | 0 | 1 | exp(-1000) - exp(-1001)
      t^60 | 0 | 1 | 1/61
      -x^3 | 1e20 | 1 | 1/sqrt(2 + 1e-40)
      -sin(x) | 1e-500 | 1 | 1e-500*exp(-1)
      -1e9*x | 1e-6 | 3e-9 | 1e-6*exp(-3)
      """)
  void eachOperationMatchesItsClosedForm(String rate, String start, String horizon, String end) {
    assertDigits(
        Loops.confirmed(Loops.loop("0", rate, start, horizon), 16).last().state().get(0), end, 15);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void agreesWithHipparchusOnARandomPlant(int seed) {
    double[] c = new Random(seed).ints(6, -16, 17).mapToDouble(i -> i / 8.0).toArray();
    Model model =
        Loops.loop(
            "-2*x",
            c[0] + "*sin(y) + " + c[1] + "*abs(y)",
            "1",
            "3",
            "B0 = [[1]]",
            "B0 = [[1]]\nsaturation = 1\ninternal = { y = \""
                + c[2]
                + "*x/(1 + y^2) + "
                + c[3]
                + "*cos("
                + c[4]
                + "*t)\" }",
            "{ x =",
            "{ y = " + c[5] + ", x =");
    OrdinaryDifferentialEquation peer =
        new OrdinaryDifferentialEquation() {
          @Override
          public int getDimension() {
            return 2;
          }

          @Override
          public double[] computeDerivatives(double t, double[] z) {
            return new double[] {
              Math.max(-1, Math.min(1, -2 * z[0])) + c[0] * Math.sin(z[1]) + c[1] * Math.abs(z[1]),
              c[2] * z[0] / (1 + z[1] * z[1]) + c[3] * Math.cos(c[4] * t)
            };
          }
        };
    double[] expected =
        new DormandPrince853Integrator(1e-14, 1e-3, 1e-14, 1e-14)
            .integrate(peer, new ODEState(0, new double[] {1, c[5]}), 3)
            .getPrimaryState();
    List<Apfloat> found = Loops.confirmed(model, 12).last().state();
    assertThat(found.stream().mapToDouble(Apfloat::doubleValue).toArray())
        .containsExactly(expected, within(1e-8));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1e-70", "0.003", "1 + 1e-40", "22/7", "1e9/7"})
  void elementaryFunctionsMatchApfloat(String text) {
    Wide x = Wide.of(ExprParser.parse(text, Map.of()).value(), BITS);
    String exact = Decimals.full(x.toDecimal());
    assertDigits(WideFunctions.exp(x.negate()).toDecimal(), "exp(-" + exact + ")", 108);
    assertDigits(WideFunctions.wave(Op.SIN, x)[0].toDecimal(), "sin(" + exact + ")", 108);
    assertDigits(WideFunctions.wave(Op.COS, x)[0].toDecimal(), "cos(" + exact + ")", 108);
    assertDigits(WideFunctions.log(x).toDecimal(), "log(" + exact + ")", 78);
    assertDigits(
        WideFunctions.power(x, ONE.times(-7).shifted(-2)).toDecimal(), exact + "^-1.75", 115);
  }

  @Test
  void aResultThatRestsOnTheFarTailOfAPulseIsNotGivenAsConfirmed() {
    assertThat(
            PreciseSimulator.run(
                    Loops.loop("0", "exp(-((t - 5)/0.001)^2)", "0", "1"), 10, Options.DEFAULT)
                .run()
                .notes())
        .anyMatch(note -> note.contains("given as 0") && note.contains("the final x"));
  }

  @Test
  void rootsAreFoundWhenCloseTogetherOrVeryNearZero() {
    // (τ − 1e-400)(τ − 1/2)(τ − 1/2 − 1e-30), multiplied out.
    List<String> coefficients =
        List.of("-1e-400*0.5*(0.5 + 1e-30)", "0.5*(0.5 + 1e-30)", "-1 - 1e-30", "1");
    List<Wide> roots =
        Polynomial.of(
                3, k -> Wide.of(ExprParser.parse(coefficients.get(k), Map.of()).value(), BITS))
            .roots(ONE.times(3), 4);
    assertThat(roots).hasSize(3);
    assertDigits(roots.get(0).toDecimal(), "1e-400", 100);
    assertDigits(roots.get(1).toDecimal(), "0.5", 80);
    assertDigits(roots.get(2).toDecimal(), "0.5 + 1e-30", 80);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1/3", "-7e9000/3", "2e-9000/7", "1e600/7", "5"})
  void conversionsAndRootsKeepTheirDigits(String text) {
    Wide x =
        Wide.of(
            ExprParser.parse(text, Map.of()).evaluate(RationalArithmetic.INSTANCE, Map.of()), BITS);
    assertDigits(Wide.of(x.toDecimal(), BITS).toDecimal(), text, 117);
    assertDigits(WideFunctions.sqrt(x.abs()).toDecimal(), "sqrt(abs(" + text + "))", 117);
  }
}
