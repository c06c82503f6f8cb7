package signcomp.report.text.experiment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import signcomp.evidence.Claim;
import signcomp.evidence.Evidence;
import signcomp.evidence.Findings;
import signcomp.evidence.Table;
import signcomp.evidence.Verdict;
import signcomp.experiment.Departure;
import signcomp.experiment.Example;
import signcomp.experiment.ExampleRuns;
import signcomp.experiment.ExampleTable;
import signcomp.experiment.Experiments;
import signcomp.experiment.MethodRun;
import signcomp.experiment.PaperReading;
import signcomp.experiment.Parameter;
import signcomp.experiment.Settings;
import signcomp.experiment.SignMethod;
import signcomp.experiment.TableCell;
import signcomp.io.Decimals;
import signcomp.io.Json;
import signcomp.number.Lists;

/** The paper's Table 1 beside our runs under both readings: as entries, tables and a section. */
final class TableOneText {
  static final String TOLERANCE = Phrases.percent(TableCell.TOLERANCE);

  private static final Wording WORDS = new Wording("table-1");
  private static final Wording CELL = new Wording("cell");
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

  /** The section that sets the readings side by side, and the LaTeX file. */
  static Findings section(Experiments.Results results, Table grid) {
    List<Table> halves = new ArrayList<>();
    results.roll().ifPresent(roll -> halves.add(sideBySide(roll.table(), List.of())));
    results.servo().ifPresent(it -> halves.add(sideBySide(it.table(), List.of(it.fitted()))));
    Findings latex = new Findings(List.of(), List.of(), Map.of("table-1.tex", latex(grid)));
    return WORDS.section(List.of(), halves, List.of(), tallies(results).toArray()).and(latex);
  }

  /** For each reading, a sentence on how much of the table it reproduces. */
  static List<String> tallies(Experiments.Results results) {
    List<String> sentences = new ArrayList<>();
    for (PaperReading reading : PaperReading.values()) {
      List<ExampleRuns> halves = Lists.map(results.tables(), table -> table.runs(reading));
      long reproduced = halves.stream().mapToLong(ExampleRuns::reproduced).sum();
      int all = halves.stream().mapToInt(half -> TableCell.of(half.example()).size()).sum();
      String each =
          String.join(", ", Lists.map(halves, h -> h.example().word() + " " + matched(h)));
      sentences.add(new Wording("headlines").text(reading.name(), reproduced, all, each));
    }
    return sentences;
  }

  /** Such as "3 of 12". */
  static String matched(ExampleRuns runs) {
    return runs.reproduced() + " of " + TableCell.of(runs.example()).size();
  }

  /** An example's inferred reading, as clauses. */
  static String departures(Example example) {
    return clauses(Departure.of(example));
  }

  static String clauses(List<Departure> departures) {
    return String.join("; ", Lists.map(departures, it -> new Wording("clauses").text(it.name())));
  }

  static String ours(TableCell cell, ExampleRuns runs) {
    MethodRun run = runs.run(cell.method());
    return run.completed() ? Phrases.value(cell.metric(), run) : "stopped";
  }

  static List<String> proposedRow(ExampleRuns runs) {
    return Lists.map(TableCell.row(runs.example(), SignMethod.PROPOSED), cell -> ours(cell, runs));
  }

  /** Three lines for each row of Table 1, narrow enough for a terminal. */
  static Table grid(List<ExampleTable> tables) {
    List<List<String>> rows = new ArrayList<>();
    tables.forEach(table -> rows.addAll(beneathThePaper(table.readings())));
    return WORDS.table("", rows, TOLERANCE);
  }

  /** The tables of an example's own section. */
  static List<Table> tables(ExampleTable table) {
    Settings inferred = table.inferred().settings();
    String rescaled = Decimals.brief(inferred.exact("lambda0").divide(inferred.exact("gamma")));
    Wording departures = new Wording("departures");
    List<List<String>> removals = new ArrayList<>();
    for (Departure departure : Departure.of(table.example())) {
      ExampleRuns without = table.without(departure);
      String name = clauses(List.of(departure)) + " (`" + departure.assignments + "`)";
      String meaning = departures.textOr(departure.name(), departures.text("nominal"), rescaled);
      removals.add(Phrases.row(name, matched(without), proposedRow(without), meaning));
    }

    String prefix = table.example().word() + "-";
    return List.of(
        departures.table(
            prefix, removals, matched(table.inferred()), proposedRow(table.inferred())),
        StatementText.table(table),
        new Wording("sliding").table(prefix, beneathThePaper(table.sliding())),
        parameters(table.example()));
  }

  /** An example's parameters, with the inferred value where it is another. */
  static Table parameters(Example example) {
    Settings inferred = example.inferred();
    List<List<String>> rows = new ArrayList<>();
    for (Parameter p : example.defaults().parameters()) {
      String other = inferred.is(p.name(), p.value()) ? "" : " → " + inferred.word(p.name());
      String source = Json.word(p.source());
      rows.add(List.of("`" + p.name() + "`", p.value() + other, p.unit(), source, p.meaning()));
    }
    return new Wording("parameters").table(example.word() + "-", rows);
  }

  /** In percent, or as a factor from three times the printed value on. */
  static String difference(double share) {
    if (Math.abs(share) < 5e-5) {
      return "0%";
    }
    String sign = share > 0 ? "+" : "";
    return share >= 2 ? "×" + Phrases.of(1 + share) : sign + Phrases.percent(share);
  }

  /** Each row of an example in Table 1, followed by the same row from each set of runs. */
  private static List<List<String>> beneathThePaper(List<ExampleRuns> all) {
    Example example = all.get(0).example();
    List<List<String>> rows = new ArrayList<>();
    for (SignMethod method : example.methods()) {
      List<TableCell> cells = TableCell.row(example, method);
      List<String> paper = List.of(example.word() + ", " + method.word(), "paper");
      rows.add(Lists.concat(paper, Lists.map(cells, TableCell::printed)));
      for (ExampleRuns runs : all) {
        String sliding = runs.settings().is("epsilon", "0") ? ", with ε = 0" : "";
        List<String> row = Phrases.row("", "ours, " + Phrases.reading(runs) + sliding);
        cells.forEach(cell -> row.add(ours(cell, runs) + (runs.reproduces(cell) ? "" : "*")));
        rows.add(row);
      }
    }
    return rows;
  }

  /** With a last column for the scheduler's row of each fit. */
  private static Table sideBySide(ExampleTable table, List<ExampleRuns> fits) {
    List<List<String>> rows = new ArrayList<>();
    List<List<Table.Tone>> tones = new ArrayList<>();
    for (TableCell cell : TableCell.of(table.example())) {
      List<String> row = Phrases.row(cell.method().title, cell.metric().title, cell.printed());
      List<Table.Tone> tone = new ArrayList<>(Collections.nCopies(row.size(), Table.Tone.PLAIN));
      for (ExampleRuns runs : table.readings()) {
        row.add(ours(cell, runs));
        tone.add(runs.reproduces(cell) ? Table.Tone.MATCH : Table.Tone.DIFFERS);
      }
      row.add(CELL.text(cell.role().name()));
      tone.add(Table.Tone.PLAIN);
      for (ExampleRuns fit : fits) {
        row.add(cell.method() == SignMethod.PROPOSED ? ours(cell, fit) : "");
        tone.add(cell.method() == SignMethod.PROPOSED ? Table.Tone.FITTED : Table.Tone.PLAIN);
      }
      rows.add(row);
      tones.add(tone);
    }
    Table made = new Wording("side-by-side").table("", rows, table.example().title, TOLERANCE);
    String id = "table-1-" + table.example().word();
    return new Table(id, made.title(), made.caption(), made.header(), rows, tones);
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

  static Claim claim(TableCell cell, ExampleRuns runs) {
    PaperReading reading = runs.settings().reading();
    Example example = cell.example();
    String scope = CELL.text("printed", TOLERANCE);
    String command = "experiment " + example.word() + " --method " + cell.method().word();
    if (reading == PaperReading.INFERRED) {
      scope = CELL.text("inferred", departures(example), CELL.text(cell.role().name()));
      command += " --reading inferred";
    } else if (cell.method() == SignMethod.BASELINE && cell.metric() != TableCell.Metric.SWITCHES) {
      boolean timing = example == Example.ROLL || cell.metric() == TableCell.Metric.RMS_U;
      scope += CELL.text(timing ? "timing" : "epsilon");
    }
    String topic = CELL.text(reading.name(), StringUtils.uncapitalize(example.title));
    String says = cell.method().title + ": " + cell.metric().title + " = " + cell.printed() + ".";
    return new Wording(cell.id(reading))
        .reported(topic, says, scope, List.of(evidence(cell, runs)), command);
  }

  private static Evidence evidence(TableCell cell, ExampleRuns runs) {
    MethodRun run = runs.run(cell.method());
    Verdict verdict = cell.verdict(runs.settings().reading(), run);
    if (!run.completed()) {
      return StatementText.judged(runs, verdict, Phrases.stopped(run, cell.example()));
    }
    String found =
        CELL.text("found", cell.printed(), ours(cell, runs), difference(cell.difference(run)));
    return StatementText.judged(runs, verdict, found)
        .with("printed", cell.printed())
        .with("ours", Decimals.full(cell.metric().of(run)))
        .with("relative_difference", Decimals.full(cell.difference(run)));
  }
}
