package signcomp.oracle.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import signcomp.oracle.log.check.CheckCoverage;
import signcomp.oracle.log.check.LogJudgement;
import signcomp.oracle.log.check.LogJudgement.Verdict;
import signcomp.oracle.log.check.LogViolation;

class RigLogsTest {
  @Test
  void correctRigsConform() {
    assertCorrectRigsConform(0, 60);
  }

  @Test
  @Tag("campaign")
  void aThousandCorrectRigsConform() {
    assertCorrectRigsConform(2000, 3000);
  }

  private static void assertCorrectRigsConform(int from, int to) {
    List<Verdict> verdicts = new ArrayList<>();
    List<String> alarms = new ArrayList<>();
    Set<Rig.Kind> kinds = EnumSet.noneOf(Rig.Kind.class);
    Set<Rig.Flaw> flaws = EnumSet.noneOf(Rig.Flaw.class);
    for (int seed = from; seed < to; seed++) {
      Rig rig = new Rig(seed, Rig.Bug.NONE);
      LogJudgement judgement = Logs.check(rig.scenario(), rig.log());
      verdicts.add(judgement.verdict());
      if (judgement.verdict() == Verdict.VIOLATES) {
        alarms.add(rig + ": " + Logs.first(judgement, "row", "check", "expected", "found"));
      }
      kinds.add(rig.kind);
      flaws.addAll(rig.flaws);
    }
    int conforming = Collections.frequency(verdicts, Verdict.CONFORMS);
    System.out.println("Correct rigs that conform: " + conforming + " of " + verdicts.size());
    assertThat(alarms).isEmpty();
    assertThat(100 * conforming).isGreaterThanOrEqualTo(95 * verdicts.size());
    assertThat(kinds).containsExactly(Rig.Kind.values());
    assertThat(flaws).containsExactly(Rig.Flaw.values());
  }

  private record Planted(Rig rig, boolean caught) {}

  @Test
  void eachPlantedBugIsCaught() {
    assertThat(plant(0, 32).stream().filter(Planted::caught).map(each -> each.rig().bug).distinct())
        .hasSize(Rig.Bug.values().length - 1);
  }

  @Test
  @Tag("campaign")
  void mostPlantedBugsAreCaught() {
    List<Planted> all = plant(2000, 2800);
    for (Rig.Bug bug : EnumSet.complementOf(EnumSet.of(Rig.Bug.NONE))) {
      share(bug.name(), all.stream().filter(each -> each.rig().bug == bug).toList());
    }
    share("The paper's", all.stream().filter(each -> !each.rig().keepsLength()).toList());
    share("Ours", all.stream().filter(each -> each.rig().keepsLength()).toList());
    assertThat(share("All", all)).isGreaterThanOrEqualTo(0.95);
  }

  /** Holds whose first row is dropped, a brief error under noise, and a slow ℓ at every sample. */
  @ParameterizedTest
  @ValueSource(ints = {2178, 2379, 2675})
  void aRigsFlawsDoNotExcuseABugInTheLength(int seed) {
    assertThat(plant(seed, seed + 1)).singleElement().matches(Planted::caught);
  }

  private static double share(String name, List<Planted> logs) {
    long caught = logs.stream().filter(Planted::caught).count();
    System.out.println(name + ": " + caught + " of " + logs.size() + " caught");
    return (double) caught / logs.size();
  }

  /** The logs whose bug acts while they are recorded. No diagnosis may name another mistake. */
  private static List<Planted> plant(int from, int to) {
    List<Planted> planted = new ArrayList<>();
    List<String> misnamed = new ArrayList<>();
    List<Rig.Bug> bugs = List.copyOf(EnumSet.complementOf(EnumSet.of(Rig.Bug.NONE)));
    for (int seed = from; seed < to; seed++) {
      Rig rig = new Rig(seed, bugs.get(seed % bugs.size()));
      String log = rig.log();
      if (!log.equals(rig.logWithoutBug())) {
        LogJudgement judgement = Logs.check(rig.scenario(), log);
        planted.add(new Planted(rig, judgement.verdict() == Verdict.VIOLATES));
        // With one state, a squared δ̄ is a constant factor in ψ.
        List<String> fair =
            rig.bug == Rig.Bug.DELTA_SQUARED
                ? List.of("psi-uncertainty-squared", "other-rate")
                : List.of();
        if (!fair.containsAll(Logs.named(judgement))) {
          misnamed.add(rig + ": " + Logs.named(judgement));
        }
      }
    }
    assertThat(misnamed).isEmpty();
    return planted;
  }

  /** θ is given a smooth error, of a size that some tolerances allow and others do not. */
  @Property(tries = 20, seed = "14", edgeCases = EdgeCasesMode.NONE)
  void aLooserToleranceNeverMakesAViolation(
      @ForAll @IntRange(max = 1000) int seed, @ForAll @IntRange(min = 1, max = 6) int perMille) {
    Rig rig = new Rig(seed, seed % 4 == 1 ? Rig.Bug.LEAK : Rig.Bug.NONE);
    rig.flaws.add(Rig.Flaw.CONVERTER);
    String log = withErrorInTheta(rig.log(), perMille / 1000.0);
    List<Boolean> violates =
        List.of(1e-9, 1e-6, 1e-4, 1e-2).stream()
            .map(tolerance -> Logs.check(rig.scenario(), log, Logs.options(tolerance, false)))
            .map(judgement -> judgement.verdict() == Verdict.VIOLATES)
            .toList();
    assertThat(violates).isSortedAccordingTo(Collections.reverseOrder());
    Statistics.collect(violates.contains(true) && violates.contains(false));
    Statistics.coverage(coverage -> coverage.check(true).count(count -> count >= 3));
  }

  private static String withErrorInTheta(String log, double size) {
    List<String> lines = log.lines().toList();
    int column = List.of(lines.get(0).replace("theta1", "theta").split(",", -1)).indexOf("theta");
    return lines.stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .map(
            cells -> {
              double theta = Double.parseDouble(cells[column]);
              cells[column] = Double.toString(theta * (1 + size * Math.sin(5 * theta)));
              return String.join(",", cells);
            })
        .collect(Collectors.joining("\n", lines.get(0) + "\n", "\n"));
  }

  /** The logger takes every second or third of the two to five rows of a sample. */
  @Test
  void aLoggerMayRunAtAnyRateAgainstTheController() {
    for (int seed = 0; seed < 24; seed++) {
      Rig rig = new Rig(seed, Rig.Bug.NONE);
      rig.flaws.addAll(List.of(Rig.Flaw.HELD_OUTPUTS, Rig.Flaw.SLOW_LOGGER));
      LogJudgement judgement = Logs.check(rig.scenario(), rig.log());
      assertThat(judgement.violations()).as(() -> rig + Logs.text(judgement)).isEmpty();
    }
  }

  /** The logger copies the latest sample, states and all, and stamps it with its own time. */
  @ParameterizedTest
  @ValueSource(doubles = {0.999, 1.1, 1.5, 3.33})
  void aRowMayBeOlderThanItsStamp(double pace) {
    for (int seed = 0; seed < 4; seed++) {
      Rig rig = paced(seed, Rig.Bug.NONE, pace);
      LogJudgement judgement = Logs.check(rig.scenario(), rig.log());
      assertThat(judgement.violations()).as(() -> rig + Logs.text(judgement)).isEmpty();
    }
  }

  @Test
  void staleRowsAreMentionedAndExcuseNoBug() {
    Rig correct = paced(0, Rig.Bug.NONE, 1.5);
    assertThat(Logs.text(Logs.check(correct.scenario(), correct.log())))
        .startsWith("conforms")
        .contains("a pace of its own");
    Rig wrong = paced(0, Rig.Bug.WRONG_F2, 1.5);
    assertThat(Logs.check(wrong.scenario(), wrong.log()).violations())
        .extracting(LogViolation::check)
        .containsExactly(CheckCoverage.Subject.CONTROLLER_STATES);
  }

  @Test
  @Tag("campaign")
  void fewLoggersWithAPaceOfTheirOwnAreAccused() {
    double[] paces = {0.67, 0.97, 0.999, 1.003, 1.02, 1.1, 1.25, 1.5, 1.667, 1.9, 2.5, 3.33, 4.7};
    List<Verdict> verdicts = new ArrayList<>();
    for (int seed = 10_000; seed < 10_390; seed++) {
      Rig rig = paced(seed, Rig.Bug.NONE, paces[seed % paces.length]);
      verdicts.add(Logs.check(rig.scenario(), rig.log()).verdict());
    }
    for (Verdict verdict : Verdict.values()) {
      System.out.println("Own pace, " + verdict + ": " + Collections.frequency(verdicts, verdict));
    }
    assertThat(100 * Collections.frequency(verdicts, Verdict.VIOLATES)).isLessThan(verdicts.size());
  }

  private static Rig paced(int seed, Rig.Bug bug, double pace) {
    Rig rig = new Rig(seed, bug);
    rig.pace = pace;
    rig.flaws.removeAll(List.of(Rig.Flaw.HELD_OUTPUTS, Rig.Flaw.SLOW_LOGGER));
    return rig;
  }

  /** With a cap of 1% of V, the noise in V could end a cell at any unseen sample. */
  @Test
  void noiseThatCouldHideWholeCellsExcusesNoBug() {
    List<Verdict> verdicts = new ArrayList<>();
    for (int seed = 0; verdicts.size() < 4; seed++) {
      Rig rig = new Rig(seed, Rig.Bug.DELTA_SQUARED);
      rig.hysteresis = 0.01;
      rig.flaws.clear();
      rig.flaws.add(Rig.Flaw.NOISE);
      if (rig.kind == Rig.Kind.COORDINATED) {
        verdicts.add(Logs.check(rig.scenario(), rig.log()).verdict());
        assertThat(Logs.check(rig.scenario(), rig.logWithoutBug()).verdict())
            .isEqualTo(Verdict.CONFORMS);
      }
    }
    assertThat(verdicts).doesNotContain(Verdict.CONFORMS);
  }

  @Test
  void aThetaThatIsNotZeroAtTheStatedStartIsAViolation() {
    Loop loop = new Loop();
    String scenario = loop.scenario();
    loop.theta0 = 0.4;
    List<double[]> rows = loop.rows();
    assertThat(
            Logs.first(
                Logs.check(scenario, loop.csv(rows, Logs.digits(6))), "row", "expected", "found"))
        .containsExactly("1", "0", "0.4");
    List<double[]> later = rows.subList(100, rows.size());
    later.forEach(row -> row[0] -= 0.2);
    later.get(0)[0] = 0;
    assertThat(Logs.check(scenario, loop.csv(later, Logs.digits(6))).verdict())
        .isEqualTo(Verdict.CONFORMS);
  }

  @Test
  void aThetaThatIsTruncatedAtEachStepIsNoSolversError() {
    Loop loop = new Loop();
    List<double[]> rows = loop.rows();
    double exact = 0;
    for (int j = 1; j < rows.size(); j++) {
      double step = rows.get(j)[4] - exact;
      exact = rows.get(j)[4];
      rows.get(j)[4] = Math.floor(256 * (rows.get(j - 1)[4] + step)) / 256;
    }
    LogJudgement judgement = Logs.check(loop.scenario(), loop.csv(rows, Logs.digits(9), "N", "u"));
    assertThat(judgement.verdict()).isEqualTo(Verdict.VIOLATES);
    assertThat(judgement.diagnosis()).isEmpty();
  }
}
