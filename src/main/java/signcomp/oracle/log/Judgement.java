package signcomp.oracle.log;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import signcomp.expression.Spelling;
import signcomp.io.Decimals;
import signcomp.io.Json;
import signcomp.number.Lists;
import signcomp.oracle.mistake.Diagnosis;

/**
 * The outcome of judging a log.
 *
 * @param rows the rows of numbers in the log
 * @param from the log's first time
 * @param to its last
 * @param violations the first of each check, the earliest first
 * @param notes why there is no verdict, and what limits it, as sentences
 * @param ignored the headings that stand for nothing in the scenario
 */
public record Judgement(
    Verdict verdict,
    long rows,
    double from,
    double to,
    List<Violation> violations,
    List<Diagnosis> diagnoses,
    List<Coverage> checks,
    List<String> notes,
    List<String> ignored) {
  /** The verdict on the whole log. */
  public enum Verdict {
    CONFORMS,
    VIOLATES,
    INCONCLUSIVE
  }

  /** The form that {@code --json} prints. */
  public Json json() {
    return Json.object()
        .put("verdict", verdict)
        .put("violations", violations.stream().map(Violation::json).toList())
        .put("diagnoses", diagnoses.stream().map(Diagnosis::json).toList())
        .put("rows", rows)
        .put("from", from)
        .put("to", to)
        .put("checks", checks.stream().map(Coverage::json).toList())
        .put("notes", notes)
        .put("ignored_columns", ignored);
  }

  /** The verdict and the size of the log, in one line. */
  public String headline() {
    return verdict.name().toLowerCase(Locale.ROOT)
        + ": "
        + rows
        + (rows == 1 ? " row" : " rows")
        + ", t = "
        + Decimals.rounded(from, 6)
        + " to "
        + Decimals.rounded(to, 6);
  }

  /** The violations, diagnoses and notes, as sentences. */
  public List<String> sentences() {
    List<String> lines = new ArrayList<>();
    violations.forEach(each -> lines.add(each.text()));
    diagnoses.forEach(
        each ->
            lines.add(
                (each.equals(diagnoses.get(0)) ? "Diagnosis: " : "Or, fitting the log as well: ")
                    + each.message()
                    + " ["
                    + each.mistake()
                    + "]"));
    lines.addAll(notes);
    if (!ignored.isEmpty()) {
      lines.add(
          "Columns not used: "
              + Spelling.list(ignored)
              + ". To use one, give --column NAME=HEADING.");
    }
    return lines;
  }

  /** What each check covered, under a header. */
  public List<List<String>> table() {
    return Lists.concat(
        List.of(List.of("check", "equation", "result", "covered", "detail")),
        checks.stream().map(Coverage::cells).toList());
  }
}
