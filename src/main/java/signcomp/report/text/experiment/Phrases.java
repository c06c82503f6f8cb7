package signcomp.report.text.experiment;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import signcomp.evidence.Evidence;
import signcomp.experiment.Departure;
import signcomp.experiment.Example;
import signcomp.experiment.ExampleRuns;
import signcomp.experiment.MethodRun;
import signcomp.experiment.PaperReading;
import signcomp.experiment.TableCell.Metric;
import signcomp.io.Decimals;
import signcomp.io.Json;

/** Pieces of sentences about runs. */
final class Phrases {
  private Phrases() {}

  /** Three or four digits, and a small whole number in full. */
  static String number(double x) {
    return Decimals.rounded(x, Math.abs(x) >= 1000 && Math.abs(x) < 10_000 ? 4 : 3);
  }

  /** With its trailing zeros, as Table 1 has them. */
  static String threeDigits(double x) {
    String text = Decimals.rounded(x, 3);
    String mantissa = text.replaceFirst("e.*", "");
    BigDecimal digits = new BigDecimal(mantissa);
    int scale = x == 0 ? 0 : Math.max(0, digits.scale() + 3 - digits.precision());
    return digits.setScale(scale).toPlainString() + text.substring(mantissa.length());
  }

  /** Such as "1.8%" or "12%". */
  static String percent(double share) {
    return Math.abs(share) < 0.1
        ? Decimals.rounded(100 * share, 2) + "%"
        : Math.round(100 * share) + "%";
  }

  static String switches(long count) {
    return count + (count == 1 ? " switch" : " switches");
  }

  /** Such as "a, b and c". */
  static <T> String list(Collection<T> items, Function<T, String> text) {
    List<String> parts = items.stream().map(text).toList();
    int last = parts.size() - 1;
    return last <= 0
        ? String.join("", parts)
        : String.join(", ", parts.subList(0, last)) + " and " + parts.get(last);
  }

  /** What some checks found, as a paragraph. */
  static String summaries(List<Evidence> checks) {
    return String.join(" ", checks.stream().map(Evidence::summary).toList());
  }

  static String reading(ExampleRuns runs) {
    return runs.settings().reading() == PaperReading.PRINTED ? "as printed" : "inferred reading";
  }

  /** Some departures, as clauses. */
  static String clauses(List<Departure> departures) {
    Wording words = new Wording("departure-clauses");
    return String.join("; ", departures.stream().map(each -> words.text(each.name())).toList());
  }

  /** A metric of a run, with the digits that Table 1 would show. */
  static String value(Metric metric, MethodRun run) {
    return metric == Metric.SWITCHES ? "" + run.switches().size() : threeDigits(metric.of(run));
  }

  /** The peak, MISE and RMS of the scheduler's run. */
  static String realCells(ExampleRuns runs) {
    MethodRun run = runs.proposed();
    return run.completed() ? list(Metric.REAL, metric -> value(metric, run)) : "stopped";
  }

  static String stopped(MethodRun run, Example example) {
    return "The run stopped at t = %s %s (%s)."
        .formatted(number(run.end()), example.timeUnit, Json.word(run.status()));
  }
}
