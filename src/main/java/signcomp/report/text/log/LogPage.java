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
import signcomp.oracle.log.read.LogColumns;
import signcomp.oracle.log.read.WideCells;
import signcomp.oracle.log.track.Recording;
import signcomp.report.Page;
import signcomp.report.Report;

/** The page of a checked log, with charts of its first violation and of all of it. */
public final class LogPage {
  private static final int MOST_SERIES = 6;

  /** Columns that exceed this power of ten are drawn by their size, on a logarithmic axis. */
  private static final int HUGE_DECADES = 12;

  private final Recording recording;
  private final LogColumns columns;
  private final List<Figure> figures = new ArrayList<>();

  /** The lines of the chart that is being made, by name and style. */
  private final Map<Map.Entry<String, Figure.Style>, Envelope> lines = new LinkedHashMap<>();

  private LogPage(Recording recording) {
    this.recording = recording;
    columns = recording.columns;
  }

  /** Writes the page of a log that is still open to a folder, and returns its path. */
  public static Path write(Path folder, LogJudgement judgement, String command) {
    List<List<String>> rows = LogText.table(judgement);
    List<String> header = rows.remove(0);
    String caption = "Covered: the first and last time judged, and the share of time that was.";
    List<Table> table = List.of(new Table("checks", "What was checked", caption, header, rows));
    List<Figure> charts = new LogPage(judgement.recording()).charts(judgement.violations());
    Section section = new Section("log", "Checks and charts", List.of(), table, charts);
    List<String> summary = Lists.concat(LogText.summary(judgement), LogText.plant(judgement));
    String title = "Log check: " + judgement.recording().model.name();
    Page page = new Page(title, summary, command, OptionalLong.empty());
    Map<String, String> files = Map.of("check.json", LogJson.of(judgement).pretty());
    return Report.write(folder, page, new Findings(List.of(), List.of(section), files));
  }

  private List<Figure> charts(List<LogViolation> violations) {
    violations.stream().findFirst().ifPresent(this::addViolation);
    String theta = recording.model.scheduler().initialTheta().isEmpty() ? "Length ℓ left" : "θ";
    addWhole("states", "States", columns.state(0), columns.theta(0));
    addWhole("theta", theta, columns.theta(0), columns.n(0));
    addWhole("signs", "N", columns.n(0), columns.u(0));
    addWhole("control", "u", columns.u(0), columns.size());
    return figures;
  }

  private void addWhole(String id, String title, int first, int end) {
    boolean huge = recording.log.peakDecade(first, end - first) > HUGE_DECADES;
    Figure.Style style = first == columns.n(0) ? Figure.Style.STEPS : Figure.Style.LINE;
    for (Iterator<double[]> rows = recording.log.rows(recording.rows); rows.hasNext(); ) {
      double[] row = rows.next();
      for (int role = first; role < Math.min(end, first + MOST_SERIES); role++) {
        double y = huge ? WideCells.log10(row[role]) : row[role];
        draw(columns.names().get(role), style, recording.seconds(row[0]), y);
      }
    }
    String caption = end - first > MOST_SERIES ? "The first " + MOST_SERIES + " columns." : "";
    finish(id, title + " in the whole log", caption, huge ? "size of " + title : title, huge);
  }

  private void addViolation(LogViolation violation) {
    String name = violation.quantity();
    String rule = "The log against what " + violation.equation() + " allows after the rows before.";
    String axis = drawNear(violation, name, violation.expected().scale(), false);
    finish("violation", name + " around row " + violation.row(), rule, axis, false);
    if (violation.isSign() && columns.thetas() > 0) {
      int channel = columns.names().indexOf(name) - columns.n(0);
      int role = columns.theta(columns.thetas() > 1 ? channel : 0);
      axis = drawNear(violation, columns.names().get(role), violation.at().scale(role), false);
      String when = "N changes when θ reaches its limit, or ℓ reaches 0, or one row later.";
      finish("threshold", axis + " and its limits", when, axis, false);
    } else {
      axis = "difference in " + drawNear(violation, name, violation.expected().scale(), true);
      String note = "The same rows, as differences. The limits include the printed precision.";
      finish("departure", "Logged minus expected", note, axis, false);
    }
  }

  /** Draws a quantity and its limits, or their differences from the middle; names the axis. */
  private String drawNear(LogViolation violation, String name, int scale, boolean centred) {
    boolean isSign = violation.isSign() && name.equals(violation.quantity());
    for (LogViolation.Comparison each : violation.near()) {
      if (each.quantity().equals(name) && each.range().scale() == scale) {
        double zero = centred ? (each.range().low() + each.range().high()) / 2 : 0;
        double found = each.found() - zero;
        draw("logged", isSign ? Figure.Style.STEPS : Figure.Style.LINE, each.t(), found);
        draw("highest allowed", Figure.Style.DASHED, each.t(), each.range().high() - zero);
        draw("lowest allowed", Figure.Style.DASHED, each.t(), each.range().low() - zero);
        if (each.row() == violation.row()) {
          draw("row " + each.row(), Figure.Style.POINTS, each.t(), found);
          draw("expected", Figure.Style.POINTS, each.t(), isSign ? -found : Double.NaN);
        }
      }
    }
    return scale == 0 ? name : name + " over 1e" + scale;
  }

  private void draw(String name, Figure.Style style, double t, double y) {
    if (Double.isFinite(y)) {
      lines.computeIfAbsent(Map.entry(name, style), unused -> new Envelope()).add(t, y);
    }
  }

  /** Makes a chart of the lines that were drawn, if any. */
  private void finish(String id, String title, String caption, String name, boolean logarithms) {
    List<Figure.Series> series = new ArrayList<>();
    lines.forEach((key, line) -> series.add(line.series(key.getKey(), key.getValue())));
    lines.clear();
    Figure.Scale scale = logarithms ? Figure.Scale.LOG_OF_VALUE : Figure.Scale.LINEAR;
    Figure.Axis time = new Figure.Axis("t", "", Figure.Scale.LINEAR);
    Figure.Axis values = new Figure.Axis(name, "", scale);
    if (!series.isEmpty()) {
      figures.add(new Figure.Plot(id, title, caption, time, values, series));
    }
  }
}
