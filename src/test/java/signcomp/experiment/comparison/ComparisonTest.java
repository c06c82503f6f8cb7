package signcomp.experiment.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import signcomp.expression.Expr;
import signcomp.expression.Tape;
import signcomp.number.DoubleArithmetic;
import signcomp.paper.ClosedLoop;
import signcomp.simulation.loop.Run;
import signcomp.simulation.ode.RunStatus;

/**
 * With one input, σ̇ = −σ while the sign is right and σ̇ = 3σ while it is wrong, and Ψ = 2σ². So a
 * wrong cell of length ℓ adds 3ℓ to σ², and a right one takes ℓ from it.
 */
class ComparisonTest {
  private static final Testbed FLIPS = StressCase.REPEATED_FLIPS.testbed();

  @Test
  void onRepeatedFlipsTheResetSchedulerSwitchesWhenTheClosedFormDoes() {
    ContenderRun reset = Contender.RESET.run(FLIPS);
    assertThat(reset.switches()).isEqualTo(11);
    // At each flip ℓ = σ² + ε, so σ² grows to 4σ² + 3ε at the rate 6, then decays at the rate 2.
    double square = Math.exp(-10);
    for (int flip = 1; flip <= 11; flip++) {
      double peak = 4 * square + 3e-6;
      double delay = Math.log(peak / square) / 6;
      assertThat(reset.run().switches().get(flip - 1).t())
          .isCloseTo(5 * flip + delay, within(1e-6));
      square = peak * Math.exp(-2 * (5 - delay));
    }
  }

  @Test
  void theNussbaumGainMatchesSciPy() {
    // LSODA at 1e-11, on the equations typed separately.
    ContenderRun run = Contender.NUSSBAUM.run(FLIPS);
    assertThat(Math.sqrt(run.peak())).isCloseTo(55.446, withinPercentage(0.01));
    assertThat(run.get(ContenderRun.Measure.MISE)).isCloseTo(0.33992, withinPercentage(0.01));
    assertThat(run.get(ContenderRun.Measure.EFFORT)).isCloseTo(612.56, withinPercentage(0.01));
    assertThat(run.switches()).isEqualTo(13);
  }

  @Test
  void oneReversedInputPeaksWhenTheFirstCellIsSpent() {
    // From σ = 1 the first cell is 1 long for reset and scalar. The coordinated cap is h = 0.02,
    // and it is used up by c_M·V + ∫Ψ = (1 + 1/3)·σ².
    Matchup matchup = Matchup.on(Testbed.reversed(1));
    assertThat(matchup.of(Contender.RESET).peak()).isCloseTo(4, within(1e-5));
    assertThat(matchup.of(Contender.SCALAR).peak()).isCloseTo(4, within(1e-5));
    assertThat(matchup.of(Contender.COORDINATED).peak()).isCloseTo(1.015, within(1e-5));
    assertThat(matchup.beats(Contender.COORDINATED, Contender.RESET, ContenderRun.Measure.PEAK))
        .isTrue();
    assertThat(matchup.beats(Contender.RESET, Contender.SCALAR, ContenderRun.Measure.PEAK))
        .isFalse();
  }

  @ParameterizedTest
  @CsvSource({"COUPLED", "REDUNDANT", "UNCERTAIN"})
  void theGivenCMBoundsTheRatioOfThePapersOwnEquations(StressCase hard) {
    Testbed bed = hard.testbed();
    ClosedLoop<Expr> loop = bed.model().loop();
    Tape tape = Tape.of(List.of(loop.totalPsi(), loop.nominalVRate()));
    Random random = new Random(5);
    double largest = 0;
    for (int i = 0; i < 500; i++) {
      Map<String, Double> state = new HashMap<>();
      bed.model().stateNames().forEach(name -> state.put(name, random.nextGaussian()));
      List<Double> values = tape.evaluate(DoubleArithmetic.INSTANCE, state);
      assertThat(values.get(1)).isNegative();
      largest = Math.max(largest, values.get(0) / -values.get(1));
    }
    assertThat(largest).isBetween(bed.cM() / 2, bed.cM());
  }

  @Test
  void theBoundsAreAttainedWithTheLeastCMAndBrokenBelowIt() {
    Function<Testbed, SizeSweep.BoundShares> shares =
        bed ->
            SizeSweep.BoundShares.of(
                Contender.RESET.scheduler(bed).capped(DoubleArithmetic.INSTANCE).orElseThrow(),
                Contender.RESET.run(bed));
    assertThat(shares.apply(Testbed.reversed(1)).peak()).isCloseTo(1, within(1e-6));
    assertThat(shares.apply(Testbed.reversed(1)).kept()).isTrue();
    assertThat(shares.apply(Testbed.reversed(1).believing(0.5)).kept()).isFalse();
  }

  @Test
  void aMedianRanksRunsThatDidNotRecoverLast() {
    // With every input reversed, the reset scheduler tries all 2^m − 1 other patterns.
    ContenderRun three = Contender.RESET.run(Testbed.reversed(2));
    ContenderRun seven = Contender.RESET.run(Testbed.reversed(3));
    Run<Double> any = three.run();
    Run<Double> stopped =
        new Run<>(RunStatus.WORK_LIMIT, "", List.of(), any.last(), any.metrics(), List.of());
    ContenderRun lost = new ContenderRun(three.bed(), stopped, three.v());
    assertThat(
            new SizeSweep.Group(1, Contender.RESET, List.of(lost, seven, three))
                .median(ContenderRun.Measure.SWITCHES))
        .contains(7.0);
    assertThat(
            new SizeSweep.Group(1, Contender.RESET, List.of(lost, lost, three))
                .median(ContenderRun.Measure.SWITCHES))
        .isEmpty();
  }

  /** The table of specs/comparison.md. */
  @ParameterizedTest
  @CsvSource({
    "0.0003, 0.02, false, 1e-6, 1.02, 1000",
    "0.0003, 0.02, true, 5.02e-4, 1.02, 3",
    "0.0003, 0.2, true, 7.25e-5, 1.2, 3",
    "0.003, 0.02, false, 1e-6, 1.02, 1000",
    "0.003, 0.02, true, 0.0502, 1.07, 3",
    "0.003, 0.2, true, 0.00725, 1.22, 3",
  })
  void theRuleForEpsilonStopsTheFalseSwitchesThatNoiseCauses(
      double noise, double h, boolean byRule, double listed, double peak, int switches) {
    Testbed bed = StressCase.COUPLED.testbed().sampled(noise);
    // ε = 2·c_M·b²·(1 + 1/h) + T·Ψ₀, with b = 2.5 times the noise's root mean square and T = 20.
    double meanSquare = StressCase.INPUTS * noise * noise;
    double rule = bed.cM() * meanSquare * (2 * 2.5 * 2.5 * (1 + 1 / h) + 20);
    double epsilon = byRule ? rule : bed.epsilon();
    assertThat(epsilon).isCloseTo(listed, withinPercentage(0.1));
    ContenderRun run = Contender.COORDINATED.run(new Testbed(bed.model(), bed.cM(), epsilon, h));
    assertThat(run.switches()).isEqualTo(switches);
    assertThat(run.peak()).isCloseTo(peak, within(0.005));
  }
}
