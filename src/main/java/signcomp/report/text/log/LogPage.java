package signcomp.report.text.log;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import signcomp.evidence.Envelope;
import signcomp.evidence.Figure;
import signcomp.evidence.Findings;
import signcomp.evidence.Section;
import signcomp.evidence.Table;
import signcomp.number.Lists;
import signcomp.oracle.log.check.LogJudgement;
import signcomp.oracle.log.check.LogViolation;
import signcomp.oracle.log.read.WideCells;
import signcomp.oracle.log.track.Recording;
import signcomp.report.Page;
import signcomp.report.Report;

/** The page of a checked log, with a chart of its first violation and one of its states. */
public final class LogPage {
  private static final int MOST_SERIES = 6;

  /** States that exceed this power of ten are drawn by their size, on a logarithmic axis. */
  private static final int HUGE_DECADES = 12;

  private final List<Figure> figures = new ArrayList<>();

  /** The lines of the chart that is being made, by name and style. */
  private final Map<Map.Entry<String, Figure.Style>, Envelope> lines = new LinkedHashMap<>();

  private LogPage() {}

  /** Writes the page of a log that is still open to a folder, and returns its path. */
  public static Path write(Path folder, LogJudgement judgement, String command) {
    LogPage charts = new LogPage();
    judgement.violations().stream().findFirst().ifPresent(charts::addViolation);
    charts.addStates(judgement.recording());
    List<List<String>> rows = LogText.table(judgement);
    List<String> header = rows.remove(0);
    String caption = "Covered: the first and last time judged, and the share of time that was.";
    List<Table> table = List.of(new Table("checks", "What was checked", caption, header, rows));
    Section section = new Section("log", "Checks and charts", List.of(), table, charts.figures);
    List<String> summary = Lists.concat(LogText.summary(judgement), LogText.plant(judgement));
    String title = "Log check: " + judgement.recording().model.name();
    Page page = new Page(title, summary, command, OptionalLong.empty());
    Map<String, String> files = Map.of("check.json", LogJson.of(judgement).pretty());
    return Report.write(folder, page, new Findings(List.of(), List.of(section), files));
  }

  private void addViolation(LogViolation violation) {
    String name = violation.quantity();
    int scale = violation.expected().scale();
    Figure.Style style = violation.isSign() ? Figure.Style.STEPS : Figure.Style.LINE;
    for (LogViolation.Comparison each : violation.near()) {
      if (each.quantity().equals(name) && each.range().scale() == scale) {
        draw("logged", style, each.t(), each.found());
        draw("highest allowed", Figure.Style.DASHED, each.t(), each.range().high());
        draw("lowest allowed", Figure.Style.DASHED, each.t(), each.range().low());
      }
    }
    double expected = (violation.expected().low() + violation.expected().high()) / 2;
    draw("found", Figure.Style.POINTS, violation.at().t(), violation.found());
    draw("expected", Figure.Style.POINTS, violation.at().t(), expected);
    String rule = "The log against what " + violation.equation() + " allows after the rows before.";
    String axis = scale == 0 ? name : name + " over 1e" + scale;
    finish("violation", name + " around row " + violation.row(), rule, axis, Figure.Scale.LINEAR);
  }

  private void addStates(Recording recording) {
    int states = recording.columns.states();
    boolean huge = recording.log.peakDecade(1, states) > HUGE_DECADES;
    for (Iterator<double[]> rows = recording.log.rows(recording.rows); rows.hasNext(); ) {
      double[] row = rows.next();
      for (int role = 1; role <= Math.min(states, MOST_SERIES); role++) {
        double y = huge ? WideCells.log10(row[role]) : row[role];
        draw(recording.columns.names().get(role), Figure.Style.LINE, recording.seconds(row[0]), y);
      }
    }
    String caption = states > MOST_SERIES ? "The first " + MOST_SERIES + " states." : "";
    Figure.Scale scale = huge ? Figure.Scale.LOG_OF_VALUE : Figure.Scale.LINEAR;
    finish("states", "States in the whole log", caption, huge ? "Size" : "States", scale);
  }

  private void draw(String name, Figure.Style style, double t, double y) {
    if (Double.isFinite(y)) {
      lines.computeIfAbsent(Map.entry(name, style), unused -> new Envelope()).add(t, y);
    }
  }

  /** Makes a chart of the lines that were drawn, if any. */
  private void finish(String id, String title, String caption, String name, Figure.Scale scale) {
    List<Figure.Series> series = new ArrayList<>();
    lines.forEach((key, line) -> series.add(line.series(key.getKey(), key.getValue())));
    lines.clear();

    Figure.Axis time = new Figure.Axis("t", "", Figure.Scale.LINEAR);
    Figure.Axis values = new Figure.Axis(name, "", scale);
    if (!series.isEmpty()) {
      figures.add(new Figure.Plot(id, title, caption, time, values, series));
    }
  }
}
