package signcomp.report.text.experiment;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import signcomp.evidence.Claim;
import signcomp.evidence.Evidence;
import signcomp.evidence.Figure;
import signcomp.evidence.Findings;
import signcomp.evidence.Table;
import signcomp.evidence.Verdict;
import signcomp.experiment.Departure;
import signcomp.experiment.Example;
import signcomp.experiment.ExampleRuns;
import signcomp.experiment.ExampleTable;
import signcomp.experiment.MethodRun;
import signcomp.experiment.PaperReading;
import signcomp.experiment.Parameter;
import signcomp.experiment.Settings;
import signcomp.experiment.SignMethod;
import signcomp.experiment.TableCell;
import signcomp.io.Decimals;
import signcomp.io.Json;
import signcomp.number.Lists;

/** What the sections on the two examples of Table 1 share: entries for the cells, and tables. */
final class ExampleSection {
  private static final Wording CELL = new Wording("cell");

  private ExampleSection() {}

  /** The section, with an entry for each cell and each statement before the example's own. */
  static Findings of(
      ExampleTable table, List<Claim> own, List<String> paragraphs, List<Figure> figures) {
    Example example = table.example();
    List<Claim> claims = new ArrayList<>();
    for (ExampleRuns runs : table.readings()) {
      TableCell.of(example).forEach(cell -> claims.add(claim(cell, runs)));
    }
    List<List<String>> statements = new ArrayList<>();
    for (Claim claim : StatementText.claims(table.readings())) {
      Evidence inferred = claim.evidence().get(1);
      String printed = claim.verdict().word();
      statements.add(
          List.of(claim.statement(), printed, inferred.verdict().word(), inferred.summary()));
      claims.add(claim);
    }
    List<Table> tables =
        List.of(
            table(example, "departures", departures(table)),
            table(example, "statements", statements),
            table(example, "sliding", sliding(table)),
            parameters(example));
    return new Wording(example.word())
        .section(Lists.concat(claims, own), paragraphs, tables, figures);
  }

  /** Such as "3 of 12". */
  static String matched(ExampleRuns runs) {
    return runs.reproduced() + " of " + TableCell.of(runs.example()).size();
  }

  /** An example's parameters, with the inferred value where it is another. */
  static Table parameters(Example example) {
    Settings inferred = example.inferred();
    List<List<String>> rows = new ArrayList<>();
    for (Parameter p : example.defaults().parameters()) {
      String value =
          p.value() + (inferred.is(p.name(), p.value()) ? "" : " → " + inferred.word(p.name()));
      rows.add(List.of("`" + p.name() + "`", value, p.unit(), Json.word(p.source()), p.meaning()));
    }
    return table(example, "parameters", rows);
  }

  /** In percent, or as a factor from three times the printed value on. */
  static String difference(double share) {
    if (share >= 2) {
      return "×" + Phrases.number(1 + share);
    }
    String sign = share > 0 ? "+" : "";
    return Math.abs(share) < 5e-5 ? "0%" : sign + Phrases.percent(share);
  }

  private static Table table(Example example, String name, List<List<String>> rows) {
    return new Wording(name, example.word() + "-" + name).table(rows);
  }

  private static List<List<String>> departures(ExampleTable table) {
    Settings inferred = table.inferred().settings();
    String rescaled = Decimals.brief(inferred.exact("lambda0").divide(inferred.exact("gamma")));
    List<List<String>> rows = new ArrayList<>();
    table
        .removals()
        .forEach(
            (departure, runs) ->
                rows.add(
                    List.of(
                        Phrases.clauses(List.of(departure)) + " (`" + departure.assignments + "`)",
                        matched(runs),
                        Phrases.realCells(runs),
                        Phrases.value(TableCell.Metric.SWITCHES, runs.proposed()),
                        new Wording("departures").text(departure.name(), rescaled))));
    return rows;
  }

  private static List<List<String>> sliding(ExampleTable table) {
    List<List<String>> rows = new ArrayList<>();
    for (int i = 0; i < table.readings().size(); i++) {
      ExampleRuns runs = table.readings().get(i);
      for (SignMethod method : table.example().methods()) {
        List<String> row = new ArrayList<>(List.of(Phrases.reading(runs), method.title));
        for (TableCell cell : TableCell.row(table.example(), method)) {
          row.add(
              TableOneText.ours(cell, runs)
                  + " → "
                  + TableOneText.ours(cell, table.sliding().get(i)));
        }
        rows.add(row);
      }
    }
    return rows;
  }

  private static Claim claim(TableCell cell, ExampleRuns runs) {
    PaperReading reading = runs.settings().reading();
    Example example = cell.example();
    String scope = CELL.text("printed", TableOneText.TOLERANCE) + dependence(cell);
    String command = "experiment " + example.word() + " --method " + cell.method().word();
    if (reading == PaperReading.INFERRED) {
      String role = CELL.text(cell.role().name());
      scope = CELL.text("inferred", Phrases.clauses(Departure.of(example)), role);
      command += " --reading inferred";
    }
    String topic = CELL.text(reading.name(), StringUtils.uncapitalize(example.title));
    String statement =
        cell.method().title + ": " + cell.metric().title + " = " + cell.printed() + ".";
    return new Wording(cell.id(reading))
        .reported(topic, statement, scope, List.of(evidence(cell, runs)), command);
  }

  /** What a reader must know before leaning on this cell as printed. */
  private static String dependence(TableCell cell) {
    if (cell.method() != SignMethod.BASELINE || cell.metric() == TableCell.Metric.SWITCHES) {
      return "";
    }
    boolean timing = cell.example() == Example.ROLL || cell.metric() == TableCell.Metric.RMS_U;
    return CELL.text(timing ? "timing" : "epsilon");
  }

  private static Evidence evidence(TableCell cell, ExampleRuns runs) {
    MethodRun run = runs.run(cell.method());
    String step = Phrases.reading(runs);
    Verdict verdict = cell.verdict(runs.settings().reading(), run);
    if (!run.completed()) {
      return Evidence.of(
          Evidence.Method.SIMULATION, step, verdict, Phrases.stopped(run, cell.example()));
    }
    String ours = Phrases.value(cell.metric(), run);
    String summary = CELL.text("found", cell.printed(), ours, difference(cell.difference(run)));
    return Evidence.of(Evidence.Method.SIMULATION, step, verdict, summary)
        .with("printed", cell.printed())
        .with("ours", Decimals.full(cell.metric().of(run)))
        .with("relative_difference", Decimals.full(cell.difference(run)));
  }
}
