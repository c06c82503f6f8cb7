package signcomp.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.apfloat.Apfloat;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.GraggBulirschStoerIntegrator;
import signcomp.io.Decimals;
import signcomp.scenario.ScenarioReader;
import signcomp.simulation.loop.PreciseSimulator;
import signcomp.simulation.loop.Run;
import signcomp.simulation.loop.Simulator;
import signcomp.simulation.model.Model;
import signcomp.simulation.ode.Options;
import signcomp.simulation.ode.stepping.ForcedMethod;

/** The simulator in doubles against two others, on random plants. */
class PeerProperties {
  private static double[] coefficients(long seed, int count) {
    return new Random(seed).ints(count, -100, 101).mapToDouble(i -> i / 50.0).toArray();
  }

  private static String filled(String template, double[] c) {
    String text = template;
    for (int i = 0; i < c.length; i++) {
      text = text.replace("$" + (char) ('a' + i), "(" + c[i] + ")");
    }
    return text;
  }

  @Property(tries = 60, seed = "3")
  @StatisticsReport(onFailureOnly = true)
  void eachMethodAgreesWithHipparchus(@ForAll long seed, @ForAll ForcedMethod method) {
    double[] c = coefficients(seed, 6);
    Model model =
        Loops.loop(
            "-x - x^3",
            filled("$a*sin(y) + $b*y", c),
            "1",
            "3",
            "[controller]",
            filled("internal = { y = \"$c*x/(1 + y^2) + $d*cos($e*t)\" }\n[controller]", c),
            "{ x =",
            "{ y = " + c[5] + ", x =");
    OrdinaryDifferentialEquation peer =
        new OrdinaryDifferentialEquation() {
          @Override
          public int getDimension() {
            return 3;
          }

          @Override
          public double[] computeDerivatives(double t, double[] z) {
            double x = z[0];
            double y = z[1];
            return new double[] {
              -x - x * x * x + c[0] * Math.sin(y) + c[1] * y,
              c[2] * x / (1 + y * y) + c[3] * Math.cos(c[4] * t),
              x * x / 3
            };
          }
        };
    double[] expected =
        new GraggBulirschStoerIntegrator(1e-14, 0.1, 1e-13, 1e-13)
            .integrate(peer, new ODEState(0, new double[] {1, c[5], 0}), 3)
            .getPrimaryState();
    Run<Double> run = method.run(model);
    assertThat(
            new double[] {
              run.last().state().get(0), run.last().state().get(1), run.metrics().mise()
            })
        .containsExactly(expected, within(1e-9));
    Statistics.collect(method);
    Statistics.coverage(
        coverage ->
            List.of(ForcedMethod.values())
                .forEach(each -> coverage.check(each).count(n -> n >= 10)));
  }

  @Property(generation = GenerationMode.EXHAUSTIVE)
  void switchesAgreeWithTheTaylorMethod(
      @ForAll @IntRange(min = 1, max = 3) int seed, @ForAll @IntRange(max = 2) int kind) {
    String[] schedulers = {
      "kind = \"scalar\"\ngamma = 2\nlambda0 = 0.1\nr = 2",
      "kind = \"vector\"\ngamma = [1, 3]\nlambda0 = 0.1\nr = 2\ntail_shift = { epsilon = 0.01 }",
      "kind = \"reset\"\nepsilon = 0.01"
    };

    String text =
        """
        format = 1
        [plant]
        states = ["x", "y"]
        B0 = [[3, "$a"], ["$b", 3]]
        delta_bar = 0.1
        phi = ["$c*abs(y)/4", "$d*min(x, y)/4 + $e*sin(t)/4"]
        saturation = 1.5
        [controller]
        f1 = ["-2*x", "-3*y"]
        [lyapunov]
        V = "x^2 + y^2"
        c_M = 1
        [signs]
        times = [0, 1]
        values = [[-1, 1], [1, -1]]
        [run]
        initial = { x = 1, y = "$f" }
        horizon = 2
        [scheduler]
        """;
    Model model =
        ScenarioReader.parse(
                filled(text, coefficients(3L * seed + kind, 6)) + schedulers[kind], "test")
            .model();
    Run<Apfloat> expected = PreciseSimulator.run(model, 10, Options.DEFAULT).run();
    Run<Double> run = Simulator.run(model);
    assertThat(run.switches()).isNotEmpty().hasSameSizeAs(expected.switches());
    for (int i = 0; i < run.switches().size(); i++) {
      assertThat(run.switches().get(i).k()).isEqualTo(expected.switches().get(i).k());
      Loops.assertDigits(
          run.switches().get(i).t(), Decimals.full(expected.switches().get(i).t()), 7);
    }
    Loops.assertDigits(run.last().v(), Decimals.full(expected.last().v()), 7);
    Loops.assertDigits(run.metrics().maxSigma(), Decimals.full(expected.metrics().maxSigma()), 7);
  }
}
