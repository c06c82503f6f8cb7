package signcomp.report.text.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import signcomp.evidence.Findings;
import signcomp.evidence.Table;
import signcomp.experiment.Departure;
import signcomp.experiment.Example;
import signcomp.experiment.ExampleRuns;
import signcomp.experiment.ExampleTable;
import signcomp.experiment.Experiments;
import signcomp.experiment.PaperStatement;
import signcomp.experiment.TableCell;

/** What the studies of the paper's examples hand to the ledger, the page and the terminal. */
public final class ExampleFindings {
  private static final Wording WORDS = new Wording("headlines");

  private ExampleFindings() {}

  /** Every claim, section and file of the examples that were run. */
  public static Findings of(Experiments.Results results) {
    List<Findings> parts = new ArrayList<>();
    grid(results).ifPresent(grid -> parts.add(TableOneText.findings(results, grid)));
    results.roll().ifPresent(study -> parts.add(RollText.findings(study)));
    results.servo().ifPresent(study -> parts.add(ServoText.findings(study)));
    results.reservoir().ifPresent(study -> parts.add(ReservoirText.findings(study)));
    return parts.stream().reduce(new Findings(List.of(), List.of(), Map.of()), Findings::and);
  }

  /** Table 1 under both readings in at most 18 narrow rows; empty if none of it was run. */
  public static Optional<Table> grid(Experiments.Results results) {
    List<ExampleTable> tables = results.tables();
    return tables.isEmpty() ? Optional.empty() : Optional.of(TableOneText.grid(tables));
  }

  /** A few sentences on Table 1 and on what Section 4 says, for a terminal. */
  public static List<String> headlines(Experiments.Results results) {
    List<String> lines = new ArrayList<>(tallies(results));
    if (results.roll().isPresent()) {
      lines.add(WORDS.text("roll", Phrases.clauses(Departure.of(Example.ROLL))));
    }
    lines.add(statements(results));
    return lines;
  }

  /** How much of Table 1 each reading reproduces; nothing if none of it was run. */
  static List<String> tallies(Experiments.Results results) {
    List<ExampleRuns> printed = results.tables().stream().map(ExampleTable::printed).toList();
    List<ExampleRuns> inferred = results.tables().stream().map(ExampleTable::inferred).toList();
    return printed.isEmpty()
        ? List.of()
        : List.of(WORDS.text("printed", tally(printed)), WORDS.text("inferred", tally(inferred)));
  }

  /** How many statements of Section 4 each reading bears out. The reservoir has one reading. */
  static String statements(Experiments.Results results) {
    List<List<ExampleRuns>> examples = new ArrayList<>();
    results.tables().forEach(table -> examples.add(table.readings()));
    results.reservoir().ifPresent(study -> examples.add(List.of(study.runs(), study.runs())));
    return WORDS.text(
        "statements",
        examples.stream()
            .mapToInt(each -> PaperStatement.about(each.get(0).example()).size())
            .sum(),
        examples.stream().mapToLong(each -> each.get(0).borneOut()).sum(),
        examples.stream().mapToLong(each -> each.get(1).borneOut()).sum());
  }

  /** Such as "7 of the 24 values (roll 3 of 12, servo 4 of 12)". */
  private static String tally(List<ExampleRuns> halves) {
    return "%s of the %s values (%s)"
        .formatted(
            halves.stream().mapToLong(ExampleRuns::reproduced).sum(),
            halves.stream().mapToInt(half -> TableCell.of(half.example()).size()).sum(),
            halves.stream()
                .map(half -> half.example().word() + " " + ExampleSection.matched(half))
                .collect(Collectors.joining(", ")));
  }
}
