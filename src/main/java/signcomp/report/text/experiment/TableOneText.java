package signcomp.report.text.experiment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import signcomp.evidence.Findings;
import signcomp.evidence.Section;
import signcomp.evidence.Table;
import signcomp.experiment.ExampleRuns;
import signcomp.experiment.ExampleTable;
import signcomp.experiment.Experiments;
import signcomp.experiment.MethodRun;
import signcomp.experiment.SignMethod;
import signcomp.experiment.TableCell;
import signcomp.number.Lists;

/**
 * The paper's Table 1 beside our runs under both readings: on the page, in LaTeX, in a terminal.
 */
final class TableOneText {
  static final String TOLERANCE = Phrases.percent(TableCell.TOLERANCE);

  private static final Wording WORDS = new Wording("table-1");
  private static final String LATEX =
      """
      \\begin{table*}
      \\centering
      \\caption{%s. %s}
      \\begin{tabular}{llrrrr}
      \\hline
      Row & Source & Max $\\|\\sigma\\|$ & MISE & RMS $u$ & Switches\\\\
      %s\\hline
      \\end{tabular}
      \\end{table*}
      """;

  private TableOneText() {}

  static Findings findings(Experiments.Results results, Table grid) {
    List<String> tallies = ExampleFindings.tallies(results);
    List<String> paragraphs =
        List.of(WORDS.text("printed", tallies.get(0)), WORDS.text("inferred", tallies.get(1)));
    List<Table> halves = new ArrayList<>();
    results.roll().ifPresent(roll -> halves.add(sideBySide(roll.table(), List.of())));
    results.servo().ifPresent(it -> halves.add(sideBySide(it.table(), List.of(it.fitted()))));
    Section section = new Section(WORDS.id(), WORDS.text("title"), paragraphs, halves, List.of());
    return new Findings(List.of(), List.of(section), Map.of("table-1.tex", latex(grid)));
  }

  /** Three lines for each row of Table 1. */
  static Table grid(List<ExampleTable> tables) {
    List<List<String>> rows = new ArrayList<>();
    for (ExampleTable table : tables) {
      for (SignMethod method : table.example().methods()) {
        List<TableCell> cells = TableCell.row(table.example(), method);
        List<String> paper = List.of(table.example().word() + ", " + method.word(), "paper");
        rows.add(Lists.concat(paper, cells.stream().map(TableCell::printed).toList()));
        for (ExampleRuns runs : table.readings()) {
          List<String> row = new ArrayList<>(List.of("", "ours, " + Phrases.reading(runs)));
          cells.forEach(cell -> row.add(ours(cell, runs) + (runs.reproduces(cell) ? "" : "*")));
          rows.add(row);
        }
      }
    }
    return WORDS.table(rows, TOLERANCE);
  }

  static String ours(TableCell cell, ExampleRuns runs) {
    MethodRun run = runs.run(cell.method());
    return run.completed() ? Phrases.value(cell.metric(), run) : "stopped";
  }

  /** With a last column for the scheduler's row of each fit. */
  private static Table sideBySide(ExampleTable table, List<ExampleRuns> fits) {
    Wording words = new Wording("side-by-side");
    List<List<String>> rows = new ArrayList<>();
    List<List<Table.Tone>> tones = new ArrayList<>();
    for (TableCell cell : TableCell.of(table.example())) {
      List<String> row =
          new ArrayList<>(List.of(cell.method().title, cell.metric().title, cell.printed()));
      List<Table.Tone> tone = new ArrayList<>(Collections.nCopies(row.size(), Table.Tone.PLAIN));
      for (ExampleRuns runs : table.readings()) {
        row.add(ours(cell, runs));
        tone.add(runs.reproduces(cell) ? Table.Tone.MATCH : Table.Tone.DIFFERS);
      }
      row.add(words.text(cell.role().name()));
      tone.add(Table.Tone.PLAIN);
      for (ExampleRuns fit : fits) {
        row.add(cell.method() == SignMethod.PROPOSED ? ours(cell, fit) : "");
        tone.add(cell.method() == SignMethod.PROPOSED ? Table.Tone.FITTED : Table.Tone.PLAIN);
      }
      rows.add(row);
      tones.add(tone);
    }
    List<String> header = words.list("header").subList(0, rows.get(0).size());
    String id = "table-1-" + table.example().word();
    return new Table(
        id, table.example().title, words.text("caption", TOLERANCE), header, rows, tones);
  }

  /** It needs no package. */
  private static String latex(Table grid) {
    StringBuilder rows = new StringBuilder();
    for (List<String> row : grid.rows()) {
      String cells = String.join(" & ", row).replace("*", "\\rlap{*}");
      rows.append(row.get(0).isEmpty() ? "" : "\\hline\n");
      rows.append(cells.replaceAll("([\\d.]+)e(-?\\d+)", "\\$$1\\\\times10^{$2}\\$") + "\\\\\n");
    }
    return LATEX.formatted(grid.title(), grid.caption().replace("%", "\\%"), rows);
  }
}
