package signcomp.report.text.log;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import signcomp.evidence.Envelope;
import signcomp.evidence.Figure;
import signcomp.evidence.Findings;
import signcomp.evidence.Section;
import signcomp.evidence.Table;
import signcomp.number.Lists;
import signcomp.oracle.log.check.CheckCoverage.Comparison;
import signcomp.oracle.log.check.LogJudgement;
import signcomp.oracle.log.check.LogViolation;
import signcomp.oracle.log.check.LogViolation.Amount;
import signcomp.oracle.log.read.LogColumns;
import signcomp.oracle.log.read.WideCells;
import signcomp.oracle.log.track.Recording;
import signcomp.report.Page;
import signcomp.report.Report;
import signcomp.simulation.model.Model;

/** The page of a checked log, with charts of its first violation and of all of it. */
public final class LogPage {
  private static final int MOST_SERIES = 6;

  /** Columns that exceed this power of ten are drawn by their size, on a logarithmic axis. */
  private static final int HUGE_DECADES = 12;

  private static final Figure.Axis TIME = new Figure.Axis("t", "", Figure.Scale.LINEAR);

  private final Recording recording;
  private final List<Figure> figures = new ArrayList<>();

  private LogPage(Recording recording) {
    this.recording = recording;
  }

  /** Writes the page of a log that is still open to a folder, and returns its path. */
  public static Path write(Path folder, LogJudgement judgement, String command) {
    LogPage page = new LogPage(judgement.recording());
    judgement.violations().stream().findFirst().ifPresent(first -> page.add(first, judgement));
    Model model = judgement.recording().scenario.model();
    LogColumns columns = judgement.recording().columns;
    String theta = model.scheduler().initialTheta().isEmpty() ? "Length ℓ left" : "θ";
    page.addWhole("states", "States", Figure.Style.LINE, columns.state(0), columns.states());
    page.addWhole("theta", theta, Figure.Style.LINE, columns.theta(0), columns.thetas());
    page.addWhole("signs", "N", Figure.Style.STEPS, columns.n(0), columns.inputs());
    page.addWhole("control", "u", Figure.Style.LINE, columns.u(0), columns.inputs());
    List<List<String>> rows = LogText.table(judgement);
    String caption =
        "Covered: the first and last time judged, and the part of the log's time that was.";
    Table table =
        new Table("checks", "What was checked", caption, rows.get(0), rows.subList(1, rows.size()));
    List<String> summary = Lists.concat(LogText.summary(judgement), LogText.plant(judgement));
    Section section =
        new Section("log", "Checks and charts", List.of(), List.of(table), page.figures);
    return Report.write(
        folder,
        new Page("Log check: " + model.name(), summary, command, OptionalLong.empty()),
        new Findings(
            List.of(), List.of(section), Map.of("check.json", LogJson.of(judgement).pretty())));
  }

  private void addWhole(String id, String title, Figure.Style style, int first, int count) {
    boolean huge = recording.log.peakDecade(first, count) > HUGE_DECADES;
    int[] roles =
        IntStream.range(first, first + count)
            .filter(recording.log::has)
            .limit(MOST_SERIES)
            .toArray();
    Map<Integer, Envelope> lines = new TreeMap<>();
    for (Iterator<double[]> rows = recording.log.rows(recording.rows); rows.hasNext(); ) {
      double[] row = rows.next();
      for (int role : roles) {
        double y = huge ? WideCells.log10(row[role]) : row[role];
        if (Double.isFinite(y)) {
          lines.computeIfAbsent(role, unused -> new Envelope()).add(recording.seconds(row[0]), y);
        }
      }
    }
    List<Figure.Series> series = new ArrayList<>();
    lines.forEach(
        (role, line) -> series.add(line.series(recording.columns.names().get(role), style)));
    String caption = count > MOST_SERIES ? "The first " + MOST_SERIES + " columns." : "";
    Figure.Scale scale = huge ? Figure.Scale.LOG_OF_VALUE : Figure.Scale.LINEAR;
    Figure.Axis axis = new Figure.Axis((huge ? "size of " : "") + title, "", scale);
    if (!series.isEmpty()) {
      figures.add(new Figure.Plot(id, title + " in the whole log", caption, TIME, axis, series));
    }
  }

  private void add(LogViolation violation, LogJudgement judgement) {
    List<Comparison> all =
        judgement.checks().stream()
            .filter(each -> each.check() == violation.check())
            .flatMap(each -> each.near().stream())
            .toList();
    String quantity = violation.quantity();
    List<Comparison> near = all.stream().filter(each -> each.quantity().equals(quantity)).toList();
    String caption =
        "The log against what " + violation.equation() + " allows, given the rows before.";
    addBand("violation", quantity + " around row " + violation.row(), caption, near, violation);
    if (violation.isSign()) {
      LogColumns columns = recording.columns;
      int channel = columns.names().indexOf(quantity) - columns.n(0);
      String theta = columns.names().get(columns.theta(columns.thetas() > 1 ? channel : 0));
      List<Comparison> steering =
          all.stream().filter(each -> each.quantity().equals(theta)).toList();
      String rule = "N changes when θ reaches its limit, or ℓ reaches 0, or one row later.";
      addBand("threshold", theta + " and its limits", rule, steering, violation);
    } else {
      String note = "The same rows, as differences. The limits include the printed precision.";
      addBand(
          "departure", "Logged minus expected", note, Lists.map(near, LogPage::centred), violation);
    }
  }

  private static Comparison centred(Comparison each) {
    double half = (each.range().high() - each.range().low()) / 2;
    Amount range = new Amount(-half, half, each.range().scale());
    double found = each.found() - each.range().low() - half;
    return new Comparison("difference in " + each.quantity(), each.row(), each.t(), range, found);
  }

  /** Draws the comparisons that have the scale of the violation's row. */
  private void addBand(
      String id, String title, String caption, List<Comparison> near, LogViolation violation) {
    List<Comparison> at = near.stream().filter(each -> each.row() == violation.row()).toList();
    if (at.isEmpty() || !Double.isFinite(at.get(0).found())) {
      return;
    }
    int scale = at.get(0).range().scale();
    List<Comparison> points = near.stream().filter(each -> each.range().scale() == scale).toList();
    Figure.Style style =
        violation.isSign() && id.equals("violation") ? Figure.Style.STEPS : Figure.Style.LINE;
    List<Figure.Series> series =
        Stream.of(
                series("logged", style, points, Comparison::found),
                series("highest allowed", Figure.Style.DASHED, points, each -> each.range().high()),
                series("lowest allowed", Figure.Style.DASHED, points, each -> each.range().low()),
                series("row " + violation.row(), Figure.Style.POINTS, at, Comparison::found))
            .filter(each -> !each.x().isEmpty())
            .toList();
    String name = at.get(0).quantity() + (scale == 0 ? "" : " over 1e" + scale);
    figures.add(
        new Figure.Plot(
            id, title, caption, TIME, new Figure.Axis(name, "", Figure.Scale.LINEAR), series));
  }

  /** The points that can be drawn. */
  private static Figure.Series series(
      String name, Figure.Style style, List<Comparison> points, ToDoubleFunction<Comparison> y) {
    List<Comparison> finite =
        points.stream().filter(each -> Double.isFinite(y.applyAsDouble(each))).toList();
    return new Figure.Series(
        name, style, Lists.map(finite, Comparison::t), Lists.map(finite, y::applyAsDouble));
  }
}
