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
  static final String TITLE = "Table 1, printed and recomputed";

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
        cell.method().title() + ": " + cell.metric().title() + " = " + cell.printed() + ".",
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

  /** The as-printed readings beside the paper and the sweeps, as a section and a LaTeX file. */
  static Findings summary(List<Reading> printed, List<Search> searches) {
    List<String> tallies =
        Each.map(
            printed,
            reading ->
                reading.example().methods().stream().mapToLong(reading::matches).sum()
                    + " of "
                    + Cell.of(reading.example()).size()
                    + " cells for "
                    + reading.example().title().toLowerCase(Locale.ROOT));
    List<String> matched =
        searches.stream()
            .filter(Search::matches)
            .map(
                search ->
                    "the "
                        + search.nearest().example().word()
                        + " "
                        + search.method().title().toLowerCase(Locale.ROOT))
            .toList();
    List<String> paragraphs =
        List.of(
            "**We reproduce "
                + Words.list(tallies)
                + ".** Each example ran once, with the printed values and with our own choices where the paper is silent."
                + " A cell that differs is one that we could not obtain from what is printed; that does not show that the authors' run was wrong."
                + " The horizons were inferred from the baseline rows, so a match there is not independent.",
            "The last column gives the run that comes nearest to each row in a sweep of the values that the paper leaves out. It matches "
                + matched.size()
                + " of the "
                + searches.size()
                + " rows in full"
                + (matched.isEmpty() ? "" : ", those of " + Words.list(matched))
                + ". The sections on the examples give the settings and other readings.",
            "The paper does not define its metrics. We take MISE as (1/T)∫‖σ‖²dt and RMS u as the root of (1/T)∫‖u‖²dt, with u after saturation.");
    return new Findings(
        List.of(),
        List.of(
            new Section(
                "table-1",
                TITLE,
                paragraphs,
                Each.map(printed, reading -> sideBySide(reading, searches)),
                List.of())),
        Map.of("table-1.tex", TableOneLatex.of(printed)));
  }

  private static Table sideBySide(Reading reading, List<Search> searches) {
    List<List<String>> rows = new ArrayList<>();
    for (Search search : searches) {
      if (search.nearest().example() != reading.example()) {
        continue;
      }
      Trial trial = reading.trial(search.method());
      for (Cell cell : Cell.row(reading.example(), search.method())) {
        rows.add(
            List.of(
                cell.method().title(),
                cell.metric().title(),
                cell.printed(),
                ours(cell, trial),
                trial.completed() ? cell.differenceText(trial) : "",
                cell.verdict(trial).word(),
                ours(cell, search.nearest().trial(cell.method()))));
      }
    }
    return new Table(
        "table-1-" + reading.example().word(),
        reading.example().title(),
        "Reproduced means " + Cell.RULE + ".",
        List.of(
            "Method", "Metric", "Printed", "Ours", "Difference", "Verdict", "Nearest in the sweep"),
        rows);
  }

  static String ours(Cell cell, Trial trial) {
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
}
