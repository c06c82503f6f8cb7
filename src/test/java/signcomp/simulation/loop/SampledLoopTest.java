package signcomp.simulation.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static signcomp.simulation.Loops.assertDigits;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.apfloat.Apfloat;
import org.junit.jupiter.api.Test;
import signcomp.paper.Signs;
import signcomp.simulation.Loops;
import signcomp.simulation.model.Model;
import signcomp.simulation.ode.Options;

/** With u held, x' = S·u is a recurrence, which gives the expected values. */
class SampledLoopTest {
  private static String[] sampled(String keys, String... edits) {
    List<String> all = new ArrayList<>(List.of("[run]", "[run]\n" + keys));
    all.addAll(List.of(edits));
    return all.toArray(String[]::new);
  }

  private static List<Run.Sample<Double>> rows(Model model) {
    List<Run.Sample<Double>> rows = new ArrayList<>();
    Simulator.run(model, Options.DEFAULT, rows::add);
    return rows;
  }

  @Test
  void holdsTheControlBetweenSamplesAtEveryPrecision() {
    // Ten whole periods multiply x by 0.9 each, and the last half period by 0.95.
    Model model = Loops.loop("-x", "0", "1", "1.05", sampled("sample_time = 0.1"));
    assertDigits(Simulator.run(model).last().state().get(0), "0.9^10*0.95", 12);
    Run<Apfloat> precise = Loops.confirmed(model, 25);
    assertDigits(precise.last().state().get(0), "0.9^10*0.95", 24);
    assertThat(rows(model).stream().map(Run.Sample::t))
        .containsExactly(0.0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0);
  }

  @Test
  void thePlantMovesOnBetweenSamples() {
    // x' = x − 3·x_j over a period of 1/2 multiplies x by 3 − 2·e^(1/2).
    Model model = Loops.loop("-3*x", "x", "1", "2", sampled("sample_time = 0.5"));
    assertDigits(Simulator.run(model).last().state().get(0), "(3 - 2*exp(0.5))^4", 9);
  }

  @Test
  void switchesAtTheFirstSamplePastTheThreshold() {
    // x = 1, 1.5, 2.25 and θ = 0, 0.5, 1.625, so the threshold at 1 is seen at t = 1.
    Model model =
        Loops.loop(
            "-x",
            "0",
            "1",
            "1.5",
            sampled(
                "sample_time = 0.5",
                "kind = \"ideal\"",
                "kind = \"scalar\"\ngamma = 1\nlambda0 = 1\nr = 9",
                "values = [[1]]",
                "values = [[-1]]"));
    Run<Double> run = Simulator.run(model);
    assertThat(run.switches()).hasSize(1);
    assertThat(run.switches().get(0).t()).isEqualTo(1);
    assertThat(run.last().state().get(0)).isCloseTo(1.125, within(1e-12));
    Run.Sample<Double> atSwitch = rows(model).get(2);
    assertThat(atSwitch.theta().get(0)).isCloseTo(1.625, within(1e-12));
    assertThat(atSwitch.n()).isEqualTo(Signs.of(-1));
    assertThat(atSwitch.u().get(0)).isCloseTo(2.25, within(1e-12));
  }

  @Test
  void controllerStatesMoveByEulersRuleAndTheCommandSaturates() {
    // (x, z) = (1, 0), then u = −0.75 gives (0.625, −0.5), and −1.125 is clipped again.
    Model model =
        Loops.loop(
            "z - x",
            "0",
            "1",
            "1",
            sampled(
                "sample_time = 0.5",
                "[lyapunov]",
                "f2 = { z = \"-x\" }\n[lyapunov]",
                "[controller]",
                "saturation = 0.75\n[controller]",
                "initial = {",
                "initial = { z = 0,"));
    List<Double> last = Simulator.run(model).last().state();
    assertThat(last.get(0)).isCloseTo(0.25, within(1e-12));
    assertThat(last.get(1)).isCloseTo(-0.8125, within(1e-12));
  }

  @Test
  void knownSignsWaitForTheNextSample() {
    // S flips halfway through the first period, which undoes its first half.
    String[] edits =
        sampled(
            "sample_time = 0.5",
            "times = [0]",
            "times = [0, 0.25]",
            "s = [[1]]",
            "s = [[1], [-1]]");
    assertDigits(
        Simulator.run(Loops.loop("-x", "0", "1", "1", edits)).last().state().get(0), "0.5", 12);
  }

  @Test
  void noiseIsSeededHasItsDeviationAndReachesOnlyTheReadings() {
    Model model =
        Loops.loop("0", "0", "3", "4", sampled("sample_time = 0.001\nnoise = { x = 0.1 }"));
    List<Run.Sample<Double>> rows = rows(model);
    assertThat(rows).hasSize(4001).isEqualTo(rows(model));
    Model reseeded =
        Loops.loop(
            "0", "0", "3", "0.001", sampled("sample_time = 0.001\nnoise = { x = 0.1 }\nseed = 1"));
    assertThat(rows(reseeded).get(0)).isNotEqualTo(rows.get(0));
    DoubleSummaryStatistics squares =
        rows.stream().mapToDouble(row -> Math.pow(row.state().get(0) - 3, 2)).summaryStatistics();
    // The standard error of this estimate is 0.1/√8000.
    assertThat(Math.sqrt(squares.getAverage())).isCloseTo(0.1, within(0.005));
    assertThat(Simulator.run(model).last().state()).containsExactly(3.0);
  }

  @Test
  void theControlComesFromTheNoisyReading() {
    Model model =
        Loops.loop("-2*x", "0", "1", "1", sampled("sample_time = 0.1\nnoise = { x = 1 }"));
    double x = 1;
    for (Run.Sample<Double> row : rows(model).subList(0, 10)) {
      assertThat(row.u().get(0)).isCloseTo(-2 * row.state().get(0), within(1e-14));
      x += 0.1 * row.u().get(0);
    }
    assertThat(Loops.confirmed(model, 15).last().state().get(0).doubleValue())
        .isCloseTo(x, within(1e-12));
  }

  @Test
  void tooManySamplesAreRefusedAtOnce() {
    Model model = Loops.loop("-x", "0", "1", "1", sampled("sample_time = 1e-12"));
    assertThatThrownBy(() -> Simulator.run(model)).hasMessageContaining("longer sample_time");
    assertThatThrownBy(() -> PreciseSimulator.run(model, 20, Options.DEFAULT))
        .hasMessageContaining("longer sample_time");
  }
}
