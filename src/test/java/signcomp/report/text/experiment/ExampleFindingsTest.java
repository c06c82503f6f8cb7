package signcomp.report.text.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import signcomp.evidence.Claim;
import signcomp.evidence.Figure;
import signcomp.evidence.Findings;
import signcomp.evidence.Section;
import signcomp.evidence.Table;
import signcomp.evidence.Verdict;
import signcomp.experiment.Example;
import signcomp.experiment.ExampleRuns;
import signcomp.experiment.ExampleTable;
import signcomp.experiment.Experiments;
import signcomp.experiment.RollStudy;
import signcomp.experiment.ServoStudy;
import signcomp.io.Progress;
import signcomp.report.text.LedgerTable;

/** The whole of Section 4, run once. Verdicts follow from the SciPy figures in ExampleTest. */
class ExampleFindingsTest {
  private static final Experiments.Results RESULTS = Experiments.run(id -> true, Progress.NONE);
  private static final Findings ALL = ExampleFindings.of(RESULTS);
  private static final RollStudy ROLL = RESULTS.roll().orElseThrow();

  private static List<String> idsWith(Verdict verdict, String prefix) {
    return ALL.claims().stream()
        .filter(c -> c.verdict() == verdict && c.id().startsWith(prefix))
        .map(c -> c.id().substring(prefix.length()))
        .toList();
  }

  private static Claim theorem(String id, Verdict verdict) {
    return finding(id, verdict, "");
  }

  private static Claim finding(String id, Verdict verdict, String caveat) {
    return new Claim(
        id, Claim.Origin.PAPER, "", "", "", verdict, "", List.of(), false, "", caveat, id);
  }

  @Test
  void judgesEveryCellAsPrinted() {
    assertThat(idsWith(Verdict.REPRODUCED, "table-1/"))
        .containsExactly(
            "roll/baseline/max-sigma",
            "roll/baseline/rms-u",
            "roll/baseline/switches",
            "servo/baseline/rms-u",
            "servo/baseline/switches",
            "servo/monitoring/switches",
            "servo/proposed/switches");
    assertThat(idsWith(Verdict.DIFFERS, "table-1/")).hasSize(17);
    assertThat(ALL.files().get("table-1.tex"))
        .contains("as printed & 20.0 & 17.2\\rlap{*}", "$1.94\\times10^{-5}$", "5\\%");
  }

  @Test
  void theInferredReadingGivesTwentyCellsAndTheFitIsNotCounted() {
    assertThat(idsWith(Verdict.REPRODUCED, "table-1-inferred/")).hasSize(20);
    assertThat(idsWith(Verdict.DIFFERS, "table-1-inferred/"))
        .containsExactly(
            "servo/baseline/max-sigma",
            "servo/proposed/max-sigma",
            "servo/proposed/mise",
            "servo/proposed/rms-u");
    ServoStudy servo = RESULTS.servo().orElseThrow();
    assertThat(servo.onlyAFitMatches()).isTrue();

    Table sideBySide = ALL.sections().get(0).tables().get(1);
    assertThat(sideBySide.rows().get(8)).containsSubsequence("1.69", "24.8", "1.96", "1.69");
    assertThat(sideBySide.tones().get(8))
        .containsSubsequence(Table.Tone.DIFFERS, Table.Tone.DIFFERS, Table.Tone.FITTED);
  }

  @Test
  void theWindowEndsWhereSciPyFindsIt() {
    RollStudy.Window window = ROLL.window().orElseThrow();
    assertThat(window.low()).isCloseTo(266.89, within(0.07));
    assertThat(window.high()).isCloseTo(291.12, within(0.07));
  }

  @Test
  void judgesTheStatementsUnderBothReadings() {
    assertThat(idsWith(Verdict.REPRODUCED, "section-4/"))
        .containsExactly(
            "roll/identifier-switches",
            "servo/three-switches",
            "servo/larger-peak",
            "reservoir/signs-follow",
            "reservoir/error-recovers",
            "reservoir/fluxes-settle");
    assertThat(StatementText.claims(List.of(ROLL.table().printed(), ROLL.table().inferred())))
        .allMatch(claim -> claim.evidence().get(1).verdict() == Verdict.REPRODUCED);
  }

  @Test
  void ourOwnClaimsAreSupported() {
    assertThat(ALL.claims()).noneMatch(Claim::alarm);
    assertThat(idsWith(Verdict.TESTED, "finding-")).containsExactly("e1", "e3", "e4");
    assertThat(idsWith(Verdict.PROVED, "finding-")).containsExactly("e2");
  }

  @Test
  void theRefereeIsToldWhatTheRunFound() {
    List<Claim> theorems =
        List.of(theorem("theorem-1", Verdict.PROVED), theorem("theorem-2", Verdict.TESTED));
    List<Claim> limits =
        List.of(
            finding("finding-t3", Verdict.PROVED, "A limit."),
            finding("finding-t4", Verdict.UNDECIDED, "A guess."));
    assertThat(RefereeNote.of(RESULTS, theorems, limits).markdown())
        .contains(
            "- theorem-1: proved",
            "- theorem-2: tested",
            "- A limit.",
            "7 of the 24",
            "20 of the 24",
            "ρ₁ is 6",
            "only by fitting")
        .doesNotContain("A guess.");
  }

  @Test
  void theRefereeIsToldWhichStatementFailsUnderBothReadings() {
    assertThat(RefereeNote.of(RESULTS, List.of(), List.of()).markdown())
        .containsOnlyOnce("Neither reading")
        .contains("section-4/servo/lower-mise", "lower MISE than the monitoring function")
        .doesNotContain("section-4/roll/");
    Experiments.Results roll =
        new Experiments.Results(Optional.of(ROLL), Optional.empty(), Optional.empty());
    assertThat(RefereeNote.of(roll, List.of(), List.of()).markdown())
        .doesNotContain("Neither reading");
  }

  @Test
  void aTerminalListOfInferredCellsSaysWhoCanConfirmThem() {
    for (String table : List.of("table-1/", "table-1-inferred/")) {
      String id = table + "roll/proposed/mise";
      String text = LedgerTable.of(ALL.claims().stream().filter(c -> c.id().equals(id)).toList());
      assertThat(text).contains(id);
      assertThat(text.replaceAll("\\s+", " ").contains("only the authors can confirm"))
          .isEqualTo(table.contains("inferred"));
    }
  }

  @Test
  void aReadingThatExplainsNothingRaisesTheAlarmAndIsNoCorrection() {
    ExampleRuns printed = ROLL.table().printed();
    RollStudy failed =
        new RollStudy(
            new ExampleTable(
                printed,
                new ExampleRuns(Example.ROLL.inferred(), printed.runs()),
                ROLL.table().removals(),
                ROLL.table().sliding()),
            List.of(ROLL.lengthScan()),
            ROLL.gainScans().get(0),
            Optional.empty(),
            0);
    Experiments.Results results =
        new Experiments.Results(Optional.of(failed), Optional.empty(), Optional.empty());
    assertThat(ExampleFindings.of(results).claims())
        .filteredOn(Claim::alarm)
        .singleElement()
        .satisfies(
            claim ->
                assertThat(claim.evidence().subList(1, 7))
                    .allMatch(evidence -> evidence.verdict() == Verdict.UNDECIDED));
    assertThat(RefereeNote.of(results, List.of(), List.of()).markdown()).doesNotContain("ρ₁");
  }

  @Test
  void listsItsIdsWithoutRunning() {
    assertThat(ALL.claims())
        .extracting(Claim::id)
        .doesNotHaveDuplicates()
        .containsExactlyInAnyOrderElementsOf(Experiments.ids());
  }

  @Test
  void oneExampleRunsAloneAndGivesTheSameBits() {
    Findings roll = ExampleFindings.of(Experiments.run("finding-e2"::equals, Progress.NONE));
    assertThat(roll.sections()).extracting(Section::id).containsExactly("table-1", "roll");
    assertThat(roll.sections().get(1).equals(ALL.sections().get(1))).isTrue();
    assertThat(ALL.claims()).containsAll(roll.claims());
    assertThat(ExampleFindings.of(Experiments.run(id -> false, Progress.NONE)).sections())
        .isEmpty();
  }

  @Test
  void everySeriesCanBeDrawn() {
    List<Figure> figures =
        ALL.sections().stream().flatMap(section -> section.figures().stream()).toList();
    assertThat(figures)
        .extracting(Figure::id)
        .doesNotHaveDuplicates()
        .contains("roll-sigma", "roll-sigma-inferred", "roll-rho1-mismatch", "reservoir-pressure");
    for (Figure figure : figures) {
      if (figure instanceof Figure.Plot plot) {
        for (Figure.Series series : plot.series()) {
          assertThat(series.y())
              .as(plot.id())
              .isNotEmpty()
              .hasSameSizeAs(series.x())
              .hasSizeLessThan(2100)
              .allMatch(y -> Double.isFinite(y) && (y > 0 || plot.y().scale() != Figure.Scale.LOG));
        }
      }
    }
  }
}
