package signcomp.report.text.log;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import signcomp.expression.Spelling;
import signcomp.io.Arguments;
import signcomp.io.Decimals;
import signcomp.io.Json;
import signcomp.number.Lists;
import signcomp.oracle.log.check.CheckCoverage;
import signcomp.oracle.log.check.CheckCoverage.Status;
import signcomp.oracle.log.check.CheckCoverage.Subject;
import signcomp.oracle.log.check.LogJudgement;
import signcomp.oracle.log.check.LogRemark;
import signcomp.oracle.log.check.LogRemark.Topic;
import signcomp.oracle.log.check.PlantReport;
import signcomp.oracle.log.check.PlantReport.SignStretch;
import signcomp.oracle.log.read.LogTable;
import signcomp.oracle.log.read.PassedOver;
import signcomp.oracle.log.track.LawSignals;
import signcomp.oracle.log.track.Recording;
import signcomp.report.text.Columns;
import signcomp.report.text.Ledger;
import signcomp.scenario.Scenario;

/** What {@code check} says about a log. */
public final class LogText {
  private static final int MOST_STRETCHES = 8;
  private static final int MOST_UNREAD = 13;

  private LogText() {}

  /** The whole report for a terminal. */
  public static String of(LogJudgement judgement) {
    List<String> plant = plant(judgement);
    return String.join("\n", summary(judgement))
        + "\n\n"
        + Columns.of(table(judgement))
        + (plant.isEmpty() ? "" : "\n" + String.join("\n", plant) + "\n");
  }

  /** The verdict, the violations, the diagnosis, the notes, and what was not used. */
  static List<String> summary(LogJudgement judgement) {
    Recording recording = judgement.recording();
    LogTable log = recording.log;
    String rows = Ledger.count(log.contents.rows(), "row");
    String span = span(recording.seconds(log.clock.first()), recording.seconds(log.clock.last()));
    List<String> lines = new ArrayList<>();
    lines.add(Json.word(judgement.verdict()) + ": " + rows + ", " + span);
    judgement.violations().forEach(each -> lines.add(RemarkText.of(each)));
    judgement.diagnosis().ifPresent(each -> lines.add(each.text()));
    lines.addAll(notes(judgement));
    if (!log.contents.ignored().isEmpty()) {
      String ignored = Spelling.list(Lists.map(log.contents.ignored(), Spelling::excerpt));
      lines.add("Columns not used: " + ignored + ". To use one, give --column NAME=HEADING.");
    }
    return lines;
  }

  static List<String> notes(LogJudgement judgement) {
    LogTable.Contents contents = judgement.recording().log.contents;
    List<String> notes = new ArrayList<>();
    for (LogRemark note : judgement.notes()) {
      boolean lacks = note.topic() == Topic.NOTHING_CHECKED;
      notes.add(RemarkText.of(note) + (lacks ? mapping(judgement.recording().log) : ""));
    }
    List<String> unread =
        contents.unread().stream().limit(MOST_UNREAD).map(Spelling::excerpt).toList();
    notes.add(unread.isEmpty() ? "" : "Not read from the file: " + Spelling.list(unread) + ".");
    String fresh = "It was allowed that the logged states are readings of the logger's own, ";
    notes.add(
        switch (judgement.rig()) {
          case STEP_BY_STEP -> "";
          case BETWEEN_ROWS, SINGLE_PRECISION ->
              "It was allowed that the controller also ran between the rows.";
          case FRESH_READINGS -> fresh + "with the noise that the log shows.";
          case SKEWED_READINGS -> fresh + "up to one sample apart from the controller's.";
        });
    if (judgement.recording().isStale) {
      notes.add(
          "The logger seems to keep a pace of its own, so it was allowed that each row shows a sample up to one row older than its time.");
    }
    List<String> counts = new ArrayList<>();
    judgement.passedOver().forEach((reason, count) -> counts.add(passedOver(reason, count)));
    notes.add(counts.isEmpty() ? "" : "Not judged: " + String.join("; ", counts) + ".");
    notes.removeIf(String::isEmpty);
    return notes;
  }

  private static String passedOver(PassedOver reason, long count) {
    String lines = Ledger.count(count, "line");
    String rows = Ledger.count(count, "row");
    return switch (reason) {
      case ABOVE_HEADER -> lines + " of numbers above the header";
      case COMMENT -> Ledger.count(count, "comment");
      case MESSAGE -> lines + " without a name:value pair that the scenario knows";
      case CUT_SHORT -> lines + " cut short at an end of the file";
      case NO_VALUES -> rows + " with nothing but a time";
      case HELD -> rows + " in which the controller's outputs are only held";
      case AFTER_VIOLATION -> rows + " long after the first violation";
    };
  }

  /** Options to paste, where the columns that are not used could be the ones that are lacking. */
  private static String mapping(LogTable log) {
    List<String> names = LawSignals.lacked(log);
    List<String> family =
        log.contents.ignored().stream()
            .collect(Collectors.groupingBy(heading -> heading.replaceAll("\\d+", "")))
            .values()
            .stream()
            .max(Comparator.comparingInt(List::size))
            .filter(numbered -> numbered.size() >= names.size())
            .orElse(log.contents.ignored());
    if (family.size() < names.size()) {
      return "";
    }
    List<String> pairs =
        Lists.generate(names.size(), i -> names.get(i) + "=" + Spelling.excerpt(family.get(i)));
    String options = String.join(" --column ", Lists.map(pairs, Arguments::quoted));
    return " If the log has them, in this order, add: --column " + options;
  }

  /** What each check covered, under a header. */
  static List<List<String>> table(LogJudgement judgement) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("check", "equation", "result", "covered", "detail"));
    for (CheckCoverage each : judgement.checks()) {
      String share = " (" + Decimals.down(100 * each.share() + 1e-6, 3) + "%)";
      boolean vFailed = each.check() == Subject.LYAPUNOV && each.status() == Status.FAILED;
      rows.add(
          List.of(
              Json.word(each.check()),
              each.equation(),
              Json.word(each.status()).replace('-', ' '),
              each.rows() == 0 ? "" : span(each.from(), each.to()) + share,
              vFailed && !judgement.plantCounts()
                  ? "about the plant, so not part of the verdict"
                  : RemarkText.of(each.detail())));
    }
    return rows;
  }

  /** What the log says about the plant, under a heading; nothing if it says nothing. */
  static List<String> plant(LogJudgement judgement) {
    PlantReport plant = judgement.plant();
    String apart = ", which counts towards the verdict only with --plant";
    List<String> lines = new ArrayList<>();
    lines.add("The plant" + (judgement.plantCounts() ? "" : apart) + ":");
    if (!plant.stretches().isEmpty()) {
      lines.add(fit(plant.stretches()));
    }
    boolean fitted = judgement.recording().scenario.omits(Scenario.Part.SIGNS);
    String source = fitted ? "the S that fits" : "the scenario's S";
    if (plant.firstStray() > 0) {
      lines.add(
          "From row %s on, the states do not move as the scenario's plant does with %s and the logged control. On a rig that is usual."
              .formatted(plant.firstStray(), source));
    }
    if (plant.violation().isPresent() && !judgement.plantCounts()) {
      lines.add("With " + source + ": " + RemarkText.of(plant.violation().get()));
    }
    if (plant.firstUnfounded() > 0) {
      lines.add(
          "At row %s the scenario's own plant breaks (15) or (16), through saturation or too large a W. The log is held to that plant there; verify SCENARIO examines W."
              .formatted(plant.firstUnfounded()));
    }
    return lines.size() == 1 ? List.of() : lines;
  }

  private static String fit(List<SignStretch> stretches) {
    List<String> parts = new ArrayList<>();
    for (SignStretch each : stretches.subList(0, Math.min(MOST_STRETCHES, stretches.size()))) {
      List<String> signs = Lists.map(each.signs(), sign -> sign == 0 ? "?" : sign.toString());
      parts.add(signs + " from t = " + Decimals.rounded(each.from(), 4));
    }
    int more = stretches.size() - parts.size();
    boolean hidden = stretches.stream().anyMatch(each -> each.signs().contains(0));
    return "The states fit S = "
        + String.join(", then ", parts)
        + (more > 0 ? ", and " + Ledger.count(more, "more change") : "")
        + (hidden ? ". A ? is a sign that the log does not show." : ".");
  }

  private static String span(double from, double to) {
    return "t = " + Decimals.rounded(from, 6) + " to " + Decimals.rounded(to, 6);
  }
}
