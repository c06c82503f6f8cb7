package signcomp.report;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import signcomp.evidence.Figure;
import signcomp.evidence.Findings;
import signcomp.evidence.Section;
import signcomp.io.Json;
import signcomp.report.chart.FigureCsv;
import signcomp.report.chart.FigureSvg;
import signcomp.report.chart.Palette;
import signcomp.report.html.PageView;
import signcomp.report.text.theory.PaperLedger;

/** Writes a report: the page, the data behind it, and a manifest. See {@link ReportFolder}. */
public final class Report {
  private static final String PAGE = "index.html";
  private static final String LEDGER = "ledger.json";

  private Report() {}

  /** Writes the report, with its ledger as JSON if there are claims. Returns the page's path. */
  public static Path write(Path dir, Page page, Findings findings) {
    return write(dir, page, findings, LedgerJson.of(findings.claims()));
  }

  /** The same with a ledger that has further fields. */
  public static Path write(Path dir, Page page, Findings findings, Json ledger) {
    return write(dir, page, findings, ledger, Optional.empty());
  }

  /** The report on the paper, which {@code command} makes. */
  public static Path write(Path dir, String command, PaperLedger paper) {
    return write(dir, paper.page(command), paper.findings(), paper.json(), Optional.of(paper));
  }

  private static Path write(
      Path dir, Page page, Findings findings, Json ledger, Optional<PaperLedger> paper) {
    Map<String, String> files = new TreeMap<>(findings.files());
    if (!findings.claims().isEmpty()) {
      files.put(LEDGER, ledger.pretty());
    }
    for (Section section : findings.sections()) {
      Palette palette = new Palette(section.figures());
      for (Figure figure : section.figures()) {
        if (figure instanceof Figure.Plot plot) {
          files.put(FigureSvg.path(plot), FigureSvg.text(plot, palette));
        }
        if (files.put(FigureCsv.path(figure), FigureCsv.text(figure)) != null) {
          throw new IllegalArgumentException("two figures have the id " + figure.id());
        }
      }
    }
    files.put(PAGE, PageView.html(page, findings, paper));
    ReportFolder.at(dir).write(page, files);
    return dir.resolve(PAGE);
  }

  /**
   * Refuses a folder that a report cannot go into. Call it before long work; it changes nothing.
   */
  public static void checkFolder(Path dir) {
    ReportFolder.at(dir).requireReplaceable(PAGE, "");
  }

  /** The same for a report that will have a ledger. */
  public static void checkLedgerFolder(Path dir) {
    checkFolder(dir);
    ReportFolder.at(dir).requireReplaceable(LEDGER, "");
  }
}
