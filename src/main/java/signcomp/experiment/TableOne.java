package signcomp.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import signcomp.evidence.Claim;
import signcomp.evidence.Evidence;
import signcomp.evidence.Findings;
import signcomp.evidence.Section;
import signcomp.evidence.Table;
import signcomp.evidence.Verdict;
import signcomp.io.Decimals;
import signcomp.number.Lists;

/** The paper's Table 1 beside our runs: as ledger entries, as a table and as LaTeX. */
final class TableOne {
  private static final String TITLE = "Table 1, printed and recomputed";

  private TableOne() {}

  /** An entry per cell. The first reading decides; the others stand beside it. */
  static List<Claim> claims(List<Reading> readings) {
    return Each.map(Cell.of(readings.get(0).example()), cell -> claim(cell, readings));
  }

  private static Claim claim(Cell cell, List<Reading> readings) {
    Reading printed = readings.get(0);
    Trial trial = printed.trial(cell.method());
    List<Evidence> evidence = new ArrayList<>(List.of(evidence(cell, printed)));
    readings.stream()
        .filter(
            other ->
                !cell.metric().text(other.trial(cell.method())).equals(cell.metric().text(trial)))
        .forEach(other -> evidence.add(evidence(cell, other)));
    return new Claim(
        cell.id(),
        Claim.Origin.PAPER,
        "Table 1: " + cell.example().title().toLowerCase(Locale.ROOT),
        cell.method().title() + ": " + cell.metric().title() + " is " + cell.printed() + ".",
        "",
        cell.verdict(trial),
        "Reproduced means "
            + Cell.RULE
            + ", in one run of the printed values with our choices where the paper is silent."
            + dependence(cell),
        evidence,
        false,
        "experiment " + cell.example().word() + " --method " + cell.method().word());
  }

  /** What a reader must know before leaning on this cell. */
  private static String dependence(Cell cell) {
    if (cell.method() != Method.BASELINE || cell.metric() == Metric.SWITCHES) {
      return "";
    }
    if (cell.example() == Example.ROLL) {
      return " The horizon and the period were inferred from this row, so a match is not independent.";
    }
    return cell.metric() == Metric.RMS_U
        ? " The horizon was inferred from this cell, so a match is not independent."
        : " This cell scales with ε, which the paper does not give, so a difference is no fault of the paper.";
  }

  private static Evidence evidence(Cell cell, Reading reading) {
    Trial trial = reading.trial(cell.method());
    if (!trial.completed()) {
      return Evidence.of(
          Evidence.Method.SIMULATION,
          reading.step(),
          Verdict.UNDECIDED,
          Words.stopped(trial, cell.example()));
    }
    double ours = cell.metric().of(trial);
    return Evidence.of(
            Evidence.Method.SIMULATION,
            reading.step(),
            cell.verdict(trial),
            "Printed "
                + cell.printed()
                + ", ours "
                + cell.metric().text(trial)
                + " ("
                + cell.differenceText(trial)
                + ").")
        .with("printed", cell.printed())
        .with("ours", Decimals.full(ours))
        .with("relative_difference", Decimals.full(cell.difference(ours)));
  }

  /** The side-by-side table of the given as-printed readings, as a section and a LaTeX file. */
  static Findings summary(List<Reading> printed) {
    List<List<String>> rows = new ArrayList<>();
    List<String> tallies = new ArrayList<>();
    for (Reading reading : printed) {
      List<Cell> cells = Cell.of(reading.example());
      for (Cell cell : cells) {
        Trial trial = reading.trial(cell.method());
        rows.add(
            List.of(
                cell.example().title(),
                cell.method().title(),
                cell.metric().title(),
                cell.printed(),
                ours(cell, trial),
                trial.completed() ? cell.differenceText(trial) : "",
                cell.verdict(trial).word()));
      }
      long matched = reading.example().methods().stream().mapToLong(reading::matches).sum();
      tallies.add(
          matched
              + " of "
              + cells.size()
              + " cells for "
              + reading.example().title().toLowerCase(Locale.ROOT));
    }
    Table table =
        new Table(
            "table-1",
            TITLE,
            "Reproduced means " + Cell.RULE + ". The difference is (ours − printed)/printed.",
            List.of("Example", "Method", "Metric", "Printed", "Ours", "Difference", "Verdict"),
            rows);
    List<String> paragraphs =
        List.of(
            "We reproduce "
                + Words.list(tallies)
                + ". Each example ran once, with the printed values and with our own choices where the paper is silent."
                + " A cell that differs is one that we could not obtain from what is printed; that does not show that the authors' run was wrong."
                + " The sections on the examples try other readings and sweep the missing values.",
            "The paper does not define its metrics. We take MISE as (1/T)∫‖σ‖²dt and RMS u as the root of (1/T)∫‖u‖²dt, with u after saturation.");
    return new Findings(
        List.of(),
        List.of(new Section("table-1", "Table 1", paragraphs, List.of(table), List.of())),
        Map.of("table-1.tex", latex(printed)));
  }

  private static String ours(Cell cell, Trial trial) {
    return trial.completed() ? cell.metric().text(trial) : "stopped";
  }

  /** Each row that another reading changes, under the printed one and ours. */
  static Table readings(List<Reading> readings) {
    Reading printed = readings.get(0);
    Example example = printed.example();
    List<List<String>> rows = new ArrayList<>();
    for (Method method : example.methods()) {
      List<Cell> cells = Cell.row(example, method);
      rows.add(
          Lists.concat(
              Lists.concat(
                  List.of(method.title(), "the paper's Table 1"), Each.map(cells, Cell::printed)),
              List.of("", "")));
      for (Reading reading : readings) {
        if (reading.changes().isEmpty() || reading.differsFrom(printed, method)) {
          rows.add(row(reading, method));
        }
      }
    }
    return new Table(
        example.word() + "-readings",
        "Other readings",
        "Only the as-printed rows decide the verdicts. To repeat a row, pass each of its settings to `experiment "
            + example.word()
            + " --set`.",
        header("Reading"),
        rows);
  }

  static List<String> header(String second) {
    return Lists.concat(
        Lists.concat(List.of("Method", second), Each.map(List.of(Metric.values()), Metric::title)),
        List.of("Cells matched", "Settings"));
  }

  static List<String> row(Reading reading, Method method) {
    List<String> values =
        Each.map(Cell.row(reading.example(), method), cell -> ours(cell, reading.trial(method)));
    return Lists.concat(
        Lists.concat(List.of(method.title(), reading.label()), values),
        List.of(reading.matches(method) + " of " + values.size(), Words.code(reading.changes())));
  }

  private static String latex(List<Reading> printed) {
    StringBuilder tex = new StringBuilder();
    tex.append("\\begin{table*}\n\\centering\n\\caption{")
        .append(TITLE)
        .append(". A star marks a value that is not ")
        .append(Cell.RULE.replace("%", "\\%"))
        .append(".}\n\\begin{tabular}{l*{4}{rr}}\n\\hline\n")
        .append(" & \\multicolumn{2}{c}{Max $\\|\\sigma\\|$} & \\multicolumn{2}{c}{MISE}")
        .append(" & \\multicolumn{2}{c}{RMS $u$} & \\multicolumn{2}{c}{Switches}\\\\\n")
        .append("Method")
        .append(" & printed & ours".repeat(Metric.values().length))
        .append("\\\\\n");
    for (Reading reading : printed) {
      tex.append("\\hline\n\\multicolumn{9}{c}{")
          .append(reading.example().title())
          .append("}\\\\\n\\hline\n");
      for (Method method : reading.example().methods()) {
        Trial trial = reading.trial(method);
        tex.append(method.title());
        for (Cell cell : Cell.row(reading.example(), method)) {
          tex.append(" & ")
              .append(math(cell.printed()))
              .append(" & ")
              .append(math(ours(cell, trial)))
              .append(cell.verdict(trial) == Verdict.REPRODUCED ? "" : "\\rlap{*}");
        }
        tex.append("\\\\\n");
      }
    }
    return tex.append("\\hline\n\\end{tabular}\n\\end{table*}\n").toString();
  }

  private static String math(String number) {
    return number.replaceFirst("^([\\d.]+)e(-?\\d+)$", "\\$$1\\\\times10^{$2}\\$");
  }
}
