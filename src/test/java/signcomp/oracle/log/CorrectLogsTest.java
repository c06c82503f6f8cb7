package signcomp.oracle.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import signcomp.oracle.log.check.CheckCoverage;
import signcomp.oracle.log.check.LogJudgement;
import signcomp.oracle.log.check.LogJudgement.Verdict;
import signcomp.oracle.log.check.LogRemark;
import signcomp.oracle.log.read.PassedOver;
import signcomp.report.TraceCsv;
import signcomp.scenario.ScenarioReader;
import signcomp.simulation.loop.Simulator;
import signcomp.simulation.model.Model;
import signcomp.simulation.ode.Options;

class CorrectLogsTest {
  @Test
  void twoHundredRandomLogsRaiseNoFalseAlarm() {
    List<DoubleFunction<String>> formats =
        List.of(
            Double::toString,
            Logs.digits(6),
            Logs.digits(4),
            Logs.digits(3),
            Logs.decimals(6),
            Logs.decimals(2));
    List<List<String>> subsets =
        List.of(
            List.of(),
            List.of("theta"),
            List.of("N"),
            List.of("u"),
            List.of("x"),
            List.of("theta", "N"),
            List.of("N", "u"),
            List.of("theta", "N", "u"));
    Set<String> seen = new HashSet<>();
    List<Verdict> degraded = new ArrayList<>();
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(new Random(seed).nextLong());
      Loop loop = Loop.random(random);
      List<double[]> rows = loop.rows();
      LogJudgement whole = Logs.check(loop.scenario(), loop.csv(rows, formats.get(seed % 2)));
      assertThat(whole.verdict()).as(() -> Logs.text(whole)).isEqualTo(Verdict.CONFORMS);
      seen.add(loop.kind + loop.epsilon + loop.method + loop.late);

      int every = List.of(1, 1, 2, 5, 40).get(random.nextInt(5));
      int first = random.nextInt(3) == 0 ? random.nextInt(100) : 0;
      boolean uneven = random.nextBoolean();
      List<double[]> kept =
          IntStream.range(first, rows.size())
              .filter(i -> (uneven ? random.nextInt(every) : i % every) == 0)
              .mapToObj(rows::get)
              .toList();
      LogJudgement poor =
          Logs.check(
              loop.scenario(),
              loop.csv(
                  kept,
                  formats.get(random.nextInt(formats.size())),
                  subsets.get(random.nextInt(subsets.size())).toArray(String[]::new)));
      assertThat(poor.violations()).as(() -> Logs.text(poor)).isEmpty();
      degraded.add(poor.verdict());
    }
    // Three schedules with five ways to run them, and the reset scheduler with four.
    assertThat(seen).hasSize(19);
    assertThat(Collections.frequency(degraded, Verdict.CONFORMS)).isGreaterThan(80);
    assertThat(degraded).contains(Verdict.INCONCLUSIVE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "integrator",
        "flight-ideal",
        "flight-printed",
        "redundant-pi",
        "repeated-flips",
        "servo-printed",
        "slow-growth",
        "twin-channels"
      })
  void theSimulatorsOwnTraceConforms(String name) {
    Model model = ScenarioReader.bundled(name).model();
    StringBuilder trace = new StringBuilder(TraceCsv.header(model));
    Simulator.run(
        model, Options.DEFAULT.withSampling(4, 1000), sample -> trace.append(TraceCsv.row(sample)));
    assertThat(Logs.check(ScenarioReader.bundledText(name), trace.toString()).verdict())
        .isEqualTo(Verdict.CONFORMS);
  }

  /** x = 3e400·e^(−t), so θ = 4.5e800·(1 − e^(−2t)), short of the first threshold. */
  @Test
  void judgesValuesBeyondTheRangeOfADouble() {
    String scenario =
        ScenarioReader.bundledText("integrator")
            .replace("lambda0 = 1", "lambda0 = 1e801")
            .replace("[[-1]]", "[[1]]")
            .replace("x1 = 3", "x1 = 3e400");
    String log =
        "t,x1,theta,N1,u1\n"
            + IntStream.range(0, 300)
                .mapToObj(
                    j ->
                        String.format(
                            Locale.ROOT,
                            "%.2f,%.8fe400,%.8fe800,1,%.8fe400\n",
                            j / 100.0,
                            3 * Math.exp(-j / 100.0),
                            -4.5 * Math.expm1(-j / 50.0),
                            -3 * Math.exp(-j / 100.0)))
                .collect(Collectors.joining());
    assertThat(Logs.check(scenario, log).verdict()).isEqualTo(Verdict.CONFORMS);
    LogJudgement wrong = Logs.check(scenario, log.replace("-3.00000000e400", "-3.1e400"));
    assertThat(Logs.first(wrong, "expected", "found")).containsExactly("-3e400", "-3.1e400");
    String tiny = log.replace("e400", "e-400").replace("e800", "e-800");
    String small = scenario.replace("3e400", "3e-400").replace("1e801", "1e-799");
    assertThat(Logs.check(small, tiny).verdict()).isEqualTo(Verdict.CONFORMS);
    assertThat(Logs.check(small, tiny.replace("e-800", "e-801")).verdict())
        .isEqualTo(Verdict.VIOLATES);
  }

  /** q2 is unknown where x2 is missing or 0, but q1 is still −x1. */
  @ParameterizedTest
  @ValueSource(strings = {"", "0"})
  void beyondDoublesOneUnknownSignalHidesNoOther(String x2) {
    String scenario =
        """
        format = 1
        plant = { states = ['x1', 'x2'], B0 = [[1, 0], [0, 1]], delta_bar = 0 }
        controller = { f1 = ['-x1', '-1/x2'] }
        lyapunov = { V = 'x1^2 + x2^2' }
        scheduler = { kind = 'scalar', gamma = 1, lambda0 = 1, r = 3 }
        run = { initial = { x1 = 1, x2 = 1 }, horizon = 1 }
        """;
    String log =
        """
        t,x1,x2,N1,u1
        1,3.001e400,1.001,1,-3.001e400
        2,2.001e400,%s,1,-2.501e400
        3,1.001e400,1.001,1,-1.001e400
        """;
    assertThat(Logs.first(Logs.check(scenario, log.replace("%s", x2)), "row", "expected", "found"))
        .containsExactly("2", "-2.001e400", "-2.501e400");
  }

  @Test
  void aCoarseLogIsInconclusive() {
    Loop loop = new Loop();
    List<double[]> rows = loop.rows();
    LogJudgement judgement =
        Logs.check(
            loop.scenario(),
            loop.csv(
                IntStream.range(0, 4).mapToObj(j -> rows.get(500 * j)).toList(), Double::toString));
    assertThat(judgement.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(Logs.coverage(judgement, CheckCoverage.Subject.CONTROL).status())
        .isEqualTo(CheckCoverage.Status.PASSED);
    assertThat(Logs.coverage(judgement, CheckCoverage.Subject.ADAPTATION).status())
        .isEqualTo(CheckCoverage.Status.TOO_COARSE);
  }

  @Test
  void saysWhatItCouldNotCheckAndWhichSpanItCovered() {
    Loop loop = new Loop();
    LogJudgement judgement =
        Logs.check(loop.scenario(), loop.csv(loop.rows().subList(500, 1001), Logs.digits(9), "x"));
    assertThat(judgement.verdict()).isEqualTo(Verdict.CONFORMS);
    assertThat(Logs.coverage(judgement, CheckCoverage.Subject.CONTROL).detail())
        .isEqualTo(
            new LogRemark(LogRemark.Topic.LACKS_COLUMNS, List.of(List.of("x1", "x2", "x3"))));
    assertThat(Logs.coverage(judgement, CheckCoverage.Subject.SCHEDULE))
        .extracting(CheckCoverage::from, CheckCoverage::to)
        .containsExactly(1.0, 2.0);
    assertThat(Logs.check(loop.scenario(), loop.csv("x", "N")).verdict())
        .isEqualTo(Verdict.INCONCLUSIVE);
  }

  @Test
  void aRoughSolverIsInconclusiveUntilItsToleranceIsGiven() {
    Loop loop = new Loop();
    loop.method = Loop.Method.LOCATED;
    List<double[]> rows = loop.rows();
    rows.stream().skip(1400).forEach(row -> row[4] *= 1 + 1e-3 * Math.sin(3000 * row[0]));
    String log = loop.csv(rows, Double::toString, "N", "u");
    LogJudgement judgement = Logs.check(loop.scenario(), log);
    assertThat(judgement.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(Logs.text(judgement)).contains("--tolerance");
    assertThat(
            Logs.check(
                    loop.scenario(),
                    log.getBytes(StandardCharsets.UTF_8),
                    Logs.options(1e-3, false))
                .verdict())
        .isEqualTo(Verdict.CONFORMS);
  }

  @Test
  void rowsBetweenTheSamplesAreNoViolation() {
    Loop loop = new Loop();
    List<double[]> samples = loop.rows();
    List<double[]> rows = new ArrayList<>();
    for (int j = 0; j + 1 < samples.size(); j++) {
      double[] between = samples.get(j).clone();
      for (int c = 0; c <= 3; c++) {
        between[c] = (between[c] + samples.get(j + 1)[c]) / 2;
      }
      rows.addAll(List.of(samples.get(j), between));
    }
    LogJudgement judgement = Logs.check(loop.scenario(), loop.csv(rows, Double::toString));
    assertThat(judgement.verdict()).isEqualTo(Verdict.CONFORMS);
    assertThat(judgement.passedOver()).isEqualTo(Map.of(PassedOver.HELD, rows.size() / 2L));
  }

  @Test
  void timesRoundedIntoRepeatsAreNoViolation() {
    Loop loop = new Loop();
    List<double[]> rows = loop.rows();
    rows.forEach(row -> row[0] = Math.rint(100 * row[0]) / 100);
    assertThat(Logs.check(loop.scenario(), loop.csv(rows, Double::toString)).violations())
        .isEmpty();
  }

  @Test
  void singlePrecisionConformsWithAControlThatDependsOnTime() {
    // u cancels the forcing, so x = e^(−t).
    String scenario =
        ScenarioReader.bundledText("integrator")
            .replace("-1*x1\"]", "-x1 - sin(30*t)\"]")
            .replace("B0 = [[1]]", "B0 = [[1]]\nphi = [\"sin(30*t)\"]")
            .replace("[[-1]]", "[[1]]")
            .replace("lambda0 = 1", "lambda0 = 1000");
    String log =
        "t,x1,u1\n"
            + IntStream.range(0, 5000)
                .mapToDouble(j -> j * 0.001)
                .mapToObj(
                    t ->
                        (double) (float) t
                            + ","
                            + (double) (float) Math.exp(-t)
                            + ","
                            + (double) (float) (-Math.exp(-t) - Math.sin(30 * t))
                            + "\n")
                .collect(Collectors.joining());
    assertThat(Logs.check(scenario, log).verdict()).isEqualTo(Verdict.CONFORMS);
  }

  @Test
  void evenTimesAreNotExactWhereAllColumnsAreRoundedAlike() {
    Loop loop = new Loop();
    List<double[]> rows = loop.rows();
    // One step is 0.006 long, but prints as 0.01 like the rest.
    List<double[]> kept =
        IntStream.range(0, 200).mapToObj(j -> rows.get(5 * j + (j < 20 ? 1 : -1))).toList();
    assertThat(Logs.check(loop.scenario(), loop.csv(kept, Logs.decimals(2))).violations())
        .isEmpty();
  }
}
