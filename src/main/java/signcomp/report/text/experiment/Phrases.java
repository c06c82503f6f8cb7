package signcomp.report.text.experiment;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.checkerframework.checker.nullness.qual.Nullable;
import signcomp.evidence.Claim;
import signcomp.evidence.Evidence;
import signcomp.experiment.Example;
import signcomp.experiment.ExampleRuns;
import signcomp.experiment.MethodRun;
import signcomp.experiment.PaperReading;
import signcomp.experiment.TableCell.Metric;
import signcomp.io.Decimals;
import signcomp.io.Json;
import signcomp.number.Lists;
import signcomp.number.Surd;

/** Pieces of sentences about runs. */
final class Phrases {
  private Phrases() {}

  /** A value as it stands in a sentence or a table; a list becomes "a, b and c". */
  static String of(@Nullable Object value) {
    if (value instanceof Double x) {
      return Decimals.rounded(x, Math.abs(x) >= 1000 && Math.abs(x) < 10_000 ? 4 : 3);
    } else if (value instanceof Surd exact) {
      return Decimals.brief(exact);
    } else if (value instanceof Evidence check) {
      return check.summary();
    } else if (value instanceof Claim claim) {
      return String.join(" ", claim.evidence().stream().map(Evidence::summary).toList());
    } else if (value instanceof List<?> items) {
      List<String> parts = row(items.toArray());
      int last = parts.size() - 1;
      return last <= 0
          ? String.join("", parts)
          : String.join(", ", parts.subList(0, last)) + " and " + parts.get(last);
    }
    return String.valueOf(value);
  }

  /** A row of a table, to which more cells may be added. */
  static List<String> row(@Nullable Object... cells) {
    return new ArrayList<>(Stream.of(cells).map(Phrases::of).toList());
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
    boolean small = Math.abs(share) < 0.1;
    return small ? Decimals.rounded(100 * share, 2) + "%" : Math.round(100 * share) + "%";
  }

  static String switches(long count) {
    return count + (count == 1 ? " switch" : " switches");
  }

  static String switchTimes(MethodRun run, String unit) {
    return times(Lists.map(run.switches(), each -> each.t()), unit);
  }

  /** The first few times, and how many there are if that is not all. */
  static String times(List<Double> changes, String unit) {
    List<String> first = changes.stream().limit(6).map(t -> Decimals.rounded(t, 6)).toList();
    String more = changes.size() > first.size() ? ", … (" + changes.size() + " times)" : "";
    return first.isEmpty() ? "no time" : String.join(", ", first) + " " + unit + more;
  }

  static String reading(ExampleRuns runs) {
    return runs.settings().reading() == PaperReading.PRINTED ? "as printed" : "inferred reading";
  }

  /** A metric of a run, with the digits that Table 1 would show. */
  static String value(Metric metric, MethodRun run) {
    return metric == Metric.SWITCHES ? of(run.switches().size()) : threeDigits(metric.of(run));
  }

  static String stopped(MethodRun run, Example example) {
    return "The run stopped at t = %s %s (%s), and its figures cover only that time."
        .formatted(Decimals.rounded(run.end(), 6), example.timeUnit, Json.word(run.run().status()));
  }
}
