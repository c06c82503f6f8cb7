package signcomp.oracle.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import signcomp.oracle.log.check.LogJudgement;
import signcomp.oracle.log.check.LogJudgement.Verdict;
import signcomp.oracle.log.check.LogViolation;
import signcomp.oracle.log.read.LogTable;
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
    LogJudgement judgement = Logs.check(loop.scenario(), loop.csv(wrong, Logs.digits(6)));
    assertThat(judgement.verdict()).isEqualTo(Verdict.VIOLATES);
    assertThat(Logs.named(judgement))
        .as(() -> Logs.text(judgement))
        .containsExactly(id.matches("order-.*|patterns-from-two") ? "other-order" : id);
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
    LogJudgement judgement = Logs.check(scenario, loop.csv(loop.rows(), Logs.digits(6)));
    LogViolation first = judgement.violations().get(0);
    assertThat(first)
        .extracting(
            LogViolation::row,
            each -> LogTable.line(each.at().cells()),
            each -> each.at().t(),
            LogViolation::equation)
        .containsExactly(2L, 3L, 0.002, "(12)");
    assertThat(first.expected().low() / right).isCloseTo(1, within(0.01));
    assertThat(first.found() / right).isCloseTo(1.03, within(1e-5));
    assertThat(Logs.text(judgement)).contains("1.03 times", "[other-gamma]");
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
    LogJudgement judgement = Logs.check(loop.scenario(), loop.csv(dropped));
    LogViolation first = judgement.violations().get(0);
    assertThat(first.row()).isBetween(due + 1, due + (dropped.equals("theta") ? 2 : 1));
    assertThat(Logs.first(judgement, "equation", "quantity", "expected"))
        .containsExactly("(28), (29)", "N1", Integer.toString((int) right.get((int) due)[5]));
    assertThat(judgement.diagnosis()).isEmpty();
  }

  @Test
  void oneWrongControlIsReportedWithItsValues() {
    Loop loop = new Loop();
    List<double[]> rows = loop.rows();
    double right = rows.get(700)[9];
    rows.get(700)[9] *= 1.001;
    LogJudgement judgement = Logs.check(loop.scenario(), loop.csv(rows, Double::toString));
    LogViolation only = judgement.violations().get(0);
    assertThat(only)
        .extracting(LogViolation::row, LogViolation::equation, LogViolation::quantity)
        .containsExactly(701L, "(8)", "u2");
    assertThat(Double.parseDouble(Logs.first(judgement, "expected").get(0)) / right)
        .isCloseTo(1, within(1e-6));
    assertThat(only.found() / right).isCloseTo(1.001, within(1e-12));
  }

  @Test
  void anotherOrderIsRecognisedAndConformsOnceStated() {
    Loop loop = new Loop();
    loop.mistake = "order-gray-code";
    String message =
        Logs.json(Logs.check(loop.scenario(), loop.csv())).at("/diagnoses/0/message").asText();
    String line = message.substring(message.indexOf("patterns = "));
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
  void aSignMustBePlusOrMinusOne() {
    Loop loop = new Loop();
    List<double[]> rows = loop.rows();
    rows.get(0)[5] = 0;
    assertThat(
            Logs.first(
                Logs.check(loop.scenario(), loop.csv(rows, Double::toString)),
                "row",
                "quantity",
                "found"))
        .containsExactly("1", "N1", "0");
  }

  @Test
  void theIdealSchedulerMustFollowS() {
    Loop loop = new Loop();
    LogJudgement judgement = Logs.check(loop.scenario().replace("'scalar'", "'ideal'"), loop.csv());
    assertThat(Logs.first(judgement, "row", "equation", "expected"))
        .containsExactly("1", "N = S", "-1");
  }

  @Test
  void oneJumpInThetaIsNotTakenForASolversError() {
    Loop loop = new Loop();
    List<double[]> rows = loop.rows();
    double jump = 0.02 * rows.get(1400)[4];
    rows.stream().skip(1400).forEach(row -> row[4] += jump);
    LogJudgement judgement =
        Logs.check(loop.scenario(), loop.csv(rows, Double::toString, "N", "u"));
    assertThat(judgement.violations().get(0))
        .extracting(LogViolation::row, LogViolation::equation)
        .containsExactly(1401L, "(12)");
    assertThat(judgement.diagnosis()).isEmpty();
  }
}
