package signcomp.report.text.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Maps;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import signcomp.evidence.Claim;
import signcomp.evidence.Figure;
import signcomp.evidence.Findings;
import signcomp.evidence.Section;
import signcomp.evidence.Verdict;
import signcomp.experiment.comparison.Comparison;
import signcomp.experiment.comparison.Contender;
import signcomp.experiment.comparison.ContenderRun;
import signcomp.experiment.comparison.Matchup;
import signcomp.experiment.comparison.SizeSweep;
import signcomp.experiment.comparison.StressCase;
import signcomp.io.Progress;
import signcomp.report.Page;
import signcomp.report.Report;
import signcomp.report.chart.FigureSvg;
import signcomp.report.chart.Palette;

class ComparisonFindingsTest {
  private static final Comparison.Results RESULTS = Comparison.run(id -> true, 1, Progress.NONE);

  private static Findings sizes(SizeSweep sweep) {
    return ComparisonFindings.of(
        new Comparison.Results(Optional.empty(), Optional.of(sweep), Optional.empty()));
  }

  @Test
  void eachClaimIsSupportedAndRunsAloneWithTheSameBits() {
    Findings all = ComparisonFindings.of(RESULTS);
    assertThat(all.claims())
        .extracting(Claim::id)
        .containsExactlyInAnyOrderElementsOf(Comparison.ids());
    assertThat(all.claims()).allMatch(claim -> claim.verdict() == Verdict.TESTED);
    assertThat(
            ComparisonFindings.of(Comparison.run(Comparison.SIZES_ID::equals, 1, Progress.NONE))
                .sections())
        .containsExactly(all.sections().get(0));
  }

  /** specs/report.md says how to renew each stored figure. */
  private static void assertStored(Section section) {
    assertThat(section.figures()).isNotEmpty();
    for (Figure figure : section.figures()) {
      assertThat(Path.of("specs", FigureSvg.path(figure)))
          .content(StandardCharsets.UTF_8)
          .withFailMessage("specs/%s is stale; renew it", FigureSvg.path(figure))
          .isEqualToNormalizingNewlines(
              FigureSvg.text((Figure.Plot) figure, new Palette(section.figures())));
    }
  }

  @Test
  void theManualShowsTodaysFigureOfRepeatedFlips() {
    assertStored(ComparisonFindings.of(RESULTS).sections().get(1));
  }

  @Test
  void noClaimSurvivesRunsThatContradictIt() {
    Matchup flips = RESULTS.flips().orElseThrow();
    List<ContenderRun> swapped = new ArrayList<>(flips.runs());
    Collections.swap(
        swapped,
        List.of(Contender.values()).indexOf(Contender.RESET),
        List.of(Contender.values()).indexOf(Contender.SCALAR));
    Matchup tie = new Matchup(Collections.nCopies(swapped.size(), swapped.get(0)));
    Comparison.Results contrary =
        new Comparison.Results(
            Optional.of(new Matchup(swapped)),
            Optional.of(
                new SizeSweep(
                    1, List.of(1), 1, List.of(), List.of(new SizeSweep.BoundShares(1, 1.01)))),
            Optional.of(Maps.toMap(List.of(StressCase.values()), hard -> tie)));
    assertThat(ComparisonFindings.of(contrary).claims()).hasSize(3).allMatch(Claim::alarm);
  }

  @Test
  @Tag("campaign")
  void noSeedRaisesAnAlarm() {
    for (long seed = -5; seed < 25; seed++) {
      assertThat(
              ComparisonFindings.of(
                      Comparison.run(Comparison.SIZES_ID::equals, seed, Progress.NONE))
                  .claims())
          .as("seed %d", seed)
          .noneMatch(Claim::alarm);
    }
  }

  /** Writes the report from which specs/comparison.md takes its first table and its figures. */
  @Test
  @Tag("campaign")
  void upTo32InputsTheCoordinatedSchedulerRecoversOnEveryPlant() {
    SizeSweep sweep = SizeSweep.run(1, List.of(1, 2, 3, 4, 6, 8, 12, 16, 24, 32), 7);
    Findings findings = sizes(sweep);
    Page page =
        new Page("Up to 32 inputs", List.of(), "verify --only comparison", OptionalLong.of(1));
    Report.write(Path.of("target", "comparison"), page, findings);
    assertStored(findings.sections().get(0));
    assertThat(findings.claims()).noneMatch(Claim::alarm);
    assertThat(sweep.of(Contender.COORDINATED))
        .hasSameSizeAs(sweep.sizes())
        .allSatisfy(
            group ->
                assertThat(group.runs())
                    .allMatch(
                        run ->
                            run.recovered()
                                && run.switches() <= 3L * group.m()
                                && run.peak() <= 1.5));
  }
}
