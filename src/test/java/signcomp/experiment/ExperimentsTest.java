package signcomp.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import signcomp.evidence.Claim;
import signcomp.evidence.Figure;
import signcomp.evidence.Findings;
import signcomp.evidence.Section;
import signcomp.evidence.Table;
import signcomp.evidence.Verdict;
import signcomp.io.Progress;

/**
 * The whole of Section 4, run once. Verdicts follow from the SciPy figures in {@link ExampleTest}.
 */
class ExperimentsTest {
  private static final Findings ALL = Experiments.findings(Progress.NONE);

  private static List<String> idsWith(Verdict verdict, String prefix) {
    return ALL.claims().stream()
        .filter(c -> c.verdict() == verdict && c.id().startsWith(prefix))
        .map(c -> c.id().substring(prefix.length()))
        .toList();
  }

  @Test
  void judgesEveryCellOfTable1() {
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
    assertThat(ALL.sections().get(0).tables()).flatExtracting(Table::rows).hasSize(24);
    assertThat(ALL.files().get("table-1.tex"))
        .contains("Baseline & 20.0 & 20.0 & 15.3 & 17.2\\rlap{*}", "$1.94\\times10^{-5}$", "5\\%");
  }

  @Test
  void judgesTheProse() {
    assertThat(idsWith(Verdict.REPRODUCED, "section-4/"))
        .containsExactly(
            "roll/identifier-switches",
            "servo/three-switches",
            "servo/larger-peak",
            "reservoir/signs-follow",
            "reservoir/error-recovers",
            "reservoir/fluxes-settle");
  }

  @Test
  void ourOwnClaimsAreSupported() {
    assertThat(ALL.claims()).noneMatch(Claim::alarm);
    assertThat(idsWith(Verdict.TESTED, "finding-")).containsExactly("e1", "e3", "e4");
    assertThat(idsWith(Verdict.PROVED, "finding-")).containsExactly("e2");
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
    Findings roll = Experiments.findings("finding-e2"::equals, Progress.NONE);
    assertThat(roll.sections()).extracting(Section::id).containsExactly("table-1", "roll");
    assertThat(roll.sections().get(1).equals(ALL.sections().get(1))).isTrue();
    assertThat(ALL.claims()).containsAll(roll.claims());
    assertThat(Experiments.findings(id -> false, Progress.NONE).sections()).isEmpty();
  }

  @Test
  void everySeriesCanBeDrawn() {
    List<Figure> figures =
        ALL.sections().stream().flatMap(section -> section.figures().stream()).toList();
    assertThat(figures)
        .extracting(Figure::id)
        .doesNotHaveDuplicates()
        .contains("roll-sigma", "servo-paths", "reservoir-pressure", "roll-lambda0-switches");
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
