package signcomp.experiment;

import java.math.BigDecimal;
import java.util.List;
import org.hipparchus.fraction.BigFraction;
import signcomp.evidence.Verdict;
import signcomp.io.Decimals;
import signcomp.number.Rationals;

/**
 * One number of the paper's Table 1, and the rule for matching it.
 *
 * @param printed the number, with the digits that the paper shows
 */
public record Cell(Example example, Method method, Metric metric, String printed) {
  /** A real number matches within this relative difference; a count must be equal. */
  static final double TOLERANCE = 0.05;

  static final String RULE =
      "within " + percent(TOLERANCE) + " of the printed value, or equal for a count";

  /** The four cells of a row; none for the reservoir, which is not in the table. */
  public static List<Cell> row(Example example, Method method) {
    List<String> printed =
        switch (example.word() + "/" + method.word()) {
          case "roll/baseline" -> List.of("20.0", "15.3", "16.1", "0");
          case "roll/identifier" -> List.of("37.7", "217", "39.6", "11");
          case "roll/proposed" -> List.of("22.1", "71.4", "34.8", "3");
          case "servo/baseline" -> List.of("1.94e-5", "5.12e-12", "3.25", "0");
          case "servo/monitoring" -> List.of("1.33", "0.228", "4.19", "3");
          case "servo/proposed" -> List.of("1.69", "0.193", "3.47", "3");
          default -> List.of();
        };
    List<Metric> columns = List.of(Metric.MAX_SIGMA, Metric.MISE, Metric.RMS_U, Metric.SWITCHES);
    return Each.index(
        printed.size(), i -> new Cell(example, method, columns.get(i), printed.get(i)));
  }

  /** Every cell of an example, row by row. */
  static List<Cell> of(Example example) {
    return example.methods().stream().flatMap(method -> row(example, method).stream()).toList();
  }

  static String percent(double share) {
    return (Math.abs(share) < 0.1
            ? Decimals.rounded(100 * share, 2)
            : Long.toString(Math.round(100 * share)))
        + "%";
  }

  String id() {
    return "table-1/" + example.word() + "/" + method.word() + "/" + metric.word();
  }

  double value() {
    return Double.parseDouble(printed);
  }

  /** The largest number that rounds to the printed digits. */
  BigFraction upperEnd() {
    BigDecimal value = new BigDecimal(printed);
    return Rationals.of(value).add(Rationals.of(value.ulp()).divide(2));
  }

  /** (ours − printed)/printed; the plain difference where 0 is printed. */
  double difference(double ours) {
    return (ours - value()) / (value() == 0 ? 1 : value());
  }

  /** In percent, or as a factor from three times the printed value on. */
  String differenceText(Trial trial) {
    double difference = difference(metric.of(trial));
    if (difference >= 2 && value() != 0) {
      return "×" + Words.number(1 + difference);
    }
    return Math.abs(difference) < 5e-5 ? "0%" : (difference > 0 ? "+" : "") + percent(difference);
  }

  /** A run that stopped early has no number to compare. */
  Verdict verdict(Trial trial) {
    if (!trial.completed()) {
      return Verdict.UNDECIDED;
    }
    double allowed = metric == Metric.SWITCHES ? 0 : TOLERANCE;
    return Math.abs(difference(metric.of(trial))) <= allowed ? Verdict.REPRODUCED : Verdict.DIFFERS;
  }
}
