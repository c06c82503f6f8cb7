package signcomp.oracle.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import signcomp.oracle.log.Judgement.Verdict;
import signcomp.oracle.mistake.Diagnosis;
import signcomp.oracle.mistake.Mistake;

class WrongLogsTest {
  /** A log cannot show on which side of a threshold equality falls, nor a trapping condition. */
  static Stream<String> mistakes() {
    return Mistake.catalogue().stream()
        .filter(
            each -> each.step() != Mistake.Step.TRAPPING && !each.id().equals("cells-closed-above"))
        .map(Mistake::id);
  }

  /** A design in which the mistake makes a difference. */
  private static Loop exposing(String id) {
    Loop loop = new Loop();
    if (id.matches("shift-.*|margin-.*")) {
      loop.kind = "vector";
      loop.epsilon = 1;
      loop.cM = id.equals("shift-next-only") ? 0.2 : 0.4;
      loop.lambda0 = id.equals("shift-backwards") ? 3 : 0.3;
    }
    loop.kind = id.matches("parity-.*|first-gamma.*|total-in-each.*") ? "vector" : loop.kind;
    if (id.startsWith("reset")) {
      loop.kind = "reset";
      loop.epsilon = 0.01;
      loop.cM = 4;
    }
    loop.limit = id.equals("psi-saturated") ? 5 : loop.limit;
    loop.lambda0 = id.equals("lengths-constant") ? 30 : loop.lambda0;
    loop.horizon = id.equals("lengths-constant") ? 1.5 : loop.horizon;
    loop.lambda0 = id.startsWith("patterns-") ? 0.1 : loop.lambda0;
    loop.r = id.startsWith("patterns-") ? 1.8 : loop.r;
    loop.start = id.equals("psi-signed-projection") ? new double[] {-1, -2, 1.5} : loop.start;
    return loop;
  }

  @ParameterizedTest
  @MethodSource("mistakes")
  void everyMistakeThatALogCanShowIsCaughtAndNamed(String id) {
    Loop loop = exposing(id);
    List<double[]> right = loop.rows();
    loop.mistake = id;
    List<double[]> wrong = loop.rows();
    Judgement judgement = Logs.check(loop.scenario(), loop.csv(wrong, Logs.digits(6)));
    assertThat(judgement.verdict()).isEqualTo(Verdict.VIOLATES);
    assertThat(Logs.named(judgement)).contains(id).hasSizeLessThan(3);
    assertThat(judgement.violations().get(0).row())
        .isBetween(firstDifference(right, wrong), firstDifference(right, wrong) + 5);
  }

  private static long firstDifference(List<double[]> right, List<double[]> wrong) {
    return 1L
        + IntStream.range(0, right.size())
            .filter(
                j ->
                    IntStream.range(0, right.get(j).length)
                        .anyMatch(c -> Math.abs(right.get(j)[c] - wrong.get(j)[c]) > 1e-9))
            .findFirst()
            .orElseThrow();
  }

  @Test
  void threePercentInGammaShowsAtTheSecondRow() {
    Loop loop = new Loop();
    String scenario = loop.scenario();
    double right = loop.rows().get(1)[4];
    loop.gamma[0] *= 1.03;
    Judgement judgement = Logs.check(scenario, loop.csv(loop.rows(), Logs.digits(6)));
    Violation first = judgement.violations().get(0);
    assertThat(first)
        .extracting(Violation::row, Violation::line, Violation::t, Violation::equation)
        .containsExactly(2L, 3L, 0.002, "(12)");
    assertThat(Double.parseDouble(first.expected()) / right).isCloseTo(1, within(0.01));
    assertThat(Double.parseDouble(first.found()) / right).isCloseTo(1.03, within(1e-5));
    assertThat(judgement.diagnoses())
        .singleElement()
        .satisfies(only -> assertThat(only.message()).contains("1.03 times", "your γ"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"scalar", "vector", "reset"})
  void aSmallSteadyErrorShowsEvenInFourDigits(String kind) {
    Loop loop = new Loop();
    loop.kind = kind;
    loop.epsilon = kind.equals("reset") ? 0.01 : 0;
    loop.mistake = "other-rate";
    assertThat(Logs.check(loop.scenario(), loop.csv(loop.rows(), Logs.digits(4))).verdict())
        .isEqualTo(Verdict.VIOLATES);
  }

  @ParameterizedTest
  @CsvSource({
    "late-switch,none",
    "late-switch,N",
    "late-switch,x",
    "late-switch,theta",
    "missing-switch,none",
    "missing-switch,theta"
  })
  void oneBadSwitchShowsInTheRowAfterItWasDue(String mistake, String dropped) {
    Loop loop = new Loop();
    List<double[]> right = loop.rows();
    loop.mistake = mistake;
    long due = firstDifference(right, loop.rows());
    Judgement judgement = Logs.check(loop.scenario(), loop.csv(dropped));
    Violation first = judgement.violations().get(0);
    assertThat(first.row()).isBetween(due + 1, due + (dropped.equals("theta") ? 2 : 1));
    assertThat(first)
        .extracting(Violation::equation, Violation::quantity, Violation::expected)
        .containsExactly("(28), (29)", "N1", Integer.toString((int) right.get((int) due)[5]));
    assertThat(judgement.diagnoses()).isEmpty();
  }

  @Test
  void oneWrongControlIsReportedWithItsValues() {
    Loop loop = new Loop();
    List<double[]> rows = loop.rows();
    double right = rows.get(700)[9];
    rows.get(700)[9] *= 1.001;
    Violation only =
        Logs.check(loop.scenario(), loop.csv(rows, Double::toString)).violations().get(0);
    assertThat(only)
        .extracting(Violation::row, Violation::equation, Violation::quantity)
        .containsExactly(701L, "(8)", "u2");
    assertThat(Double.parseDouble(only.expected()) / right).isCloseTo(1, within(1e-6));
    assertThat(Double.parseDouble(only.found()) / right).isCloseTo(1.001, within(1e-12));
  }

  @Test
  void theStatesAloneCanBreakTheLyapunovBound() {
    Loop loop = new Loop();
    loop.signs = new double[][] {{1, 1, 1}, {1, 1, 1}};
    loop.lambda0 = 1000;
    String scenario = loop.scenario();
    assertThat(Logs.check(scenario, loop.csv("theta", "N", "u")).verdict())
        .isEqualTo(Verdict.CONFORMS);
    Arrays.setAll(loop.k, j -> 0.9 * loop.k[j]);
    assertThat(Logs.check(scenario, loop.csv("theta", "N", "u")).violations())
        .singleElement()
        .extracting(Violation::equation, Violation::quantity)
        .containsExactly("(16)", "V");
  }

  @Test
  void anotherOrderIsRecognisedAndConformsOnceStated() {
    Loop loop = new Loop();
    loop.mistake = "order-gray-code";
    Diagnosis diagnosis = Logs.check(loop.scenario(), loop.csv()).diagnoses().get(0);
    assertThat(diagnosis.mistake()).isEqualTo("other-order");
    String line = diagnosis.message().substring(diagnosis.message().indexOf("patterns = "));
    assertThat(line).startsWith("patterns = [[1, 1, 1], [-1, 1, 1], [-1, -1, 1], [1, -1, 1],");
    assertThat(
            Logs.check(loop.scenario().replace("[signs]", line + "\n[signs]"), loop.csv())
                .verdict())
        .isEqualTo(Verdict.CONFORMS);
  }

  @Test
  void anotherFirstLengthIsEstimated() {
    Loop loop = new Loop();
    loop.lambda0 = 5;
    String scenario = loop.scenario();
    loop.lambda0 = 6;
    assertThat(Logs.named(Logs.check(scenario, loop.csv()))).containsExactly("other-lambda0");
  }

  @Test
  void aControlFromThePreviousRowIsNamed() {
    Loop loop = new Loop();
    List<double[]> rows = loop.rows();
    for (int j = rows.size() - 1; j > 0; j--) {
      System.arraycopy(rows.get(j - 1), 8, rows.get(j), 8, 3);
    }
    assertThat(Logs.named(Logs.check(loop.scenario(), loop.csv(rows, Double::toString))))
        .containsExactly("control-of-previous-row");
  }

  @Test
  void aSaturationLeftOutIsAViolation() {
    Loop loop = new Loop();
    String log = loop.csv();
    loop.limit = 2;
    assertThat(Logs.check(loop.scenario(), log).violations().get(0).cause())
        .contains("beyond the saturation limit");
  }

  @Test
  void aSignMustBePlusOrMinusOne() {
    Loop loop = new Loop();
    List<double[]> rows = loop.rows();
    rows.get(0)[5] = 0;
    assertThat(Logs.check(loop.scenario(), loop.csv(rows, Double::toString)).violations().get(0))
        .extracting(Violation::row, Violation::quantity, Violation::found)
        .containsExactly(1L, "N1", "0");
  }

  @Test
  void theIdealSchedulerMustFollowS() {
    Loop loop = new Loop();
    Violation first =
        Logs.check(loop.scenario().replace("'scalar'", "'ideal'"), loop.csv()).violations().get(0);
    assertThat(first)
        .extracting(Violation::row, Violation::equation, Violation::expected)
        .containsExactly(1L, "N = S", "-1");
  }

  @Test
  void oneJumpInThetaIsNotTakenForASolversError() {
    Loop loop = new Loop();
    List<double[]> rows = loop.rows();
    double jump = 0.02 * rows.get(1400)[4];
    rows.stream().skip(1400).forEach(row -> row[4] += jump);
    Judgement judgement = Logs.check(loop.scenario(), loop.csv(rows, Double::toString, "N", "u"));
    assertThat(judgement.violations().get(0))
        .extracting(Violation::row, Violation::equation)
        .containsExactly(1401L, "(12)");
    assertThat(judgement.diagnoses()).isEmpty();
  }
}
