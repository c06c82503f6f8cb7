package signcomp.experiment;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;
import signcomp.evidence.Verdict;
import signcomp.io.Json;
import signcomp.number.Rationals;

/**
 * One number of the paper's Table 1, and the rules for matching it.
 *
 * @param printed the number, with the digits that the paper shows
 */
public record TableCell(Example example, SignMethod method, Metric metric, String printed) {
  /** As printed, a real number matches within this relative difference; a count must be equal. */
  public static final double TOLERANCE = 0.05;

  /** A column of Table 1. */
  public enum Metric {
    MAX_SIGMA("Max ‖σ‖"),
    MISE("MISE"),
    RMS_U("RMS u"),
    SWITCHES("Switches");

    public static final List<Metric> ALL = List.of(values());

    public final String title;

    Metric(String title) {
      this.title = title;
    }

    public double of(MethodRun run) {
      return switch (this) {
        case MAX_SIGMA -> run.metrics().maxSigma();
        case MISE -> run.metrics().mise();
        case RMS_U -> run.metrics().rmsU();
        case SWITCHES -> run.switches().size();
      };
    }
  }

  /** The part that a cell played when the inferred reading was found: a record, not a result. */
  public enum Role {
    USED_TO_CHOOSE,
    PREDICTED,
    UNINFORMATIVE
  }

  /** The four cells of a row; none for the reservoir, which is not in the table. */
  public static List<TableCell> row(Example example, SignMethod method) {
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
    return IntStream.range(0, printed.size())
        .mapToObj(i -> new TableCell(example, method, Metric.ALL.get(i), printed.get(i)))
        .toList();
  }

  /** Every cell of an example, row by row. */
  public static List<TableCell> of(Example example) {
    return example.methods().stream().flatMap(method -> row(example, method).stream()).toList();
  }

  /** Whether a run gives every printed digit of a row. */
  static boolean matchesRow(Example example, SignMethod method, MethodRun run) {
    return row(example, method).stream()
        .allMatch(cell -> cell.verdict(PaperReading.INFERRED, run) == Verdict.REPRODUCED);
  }

  /** Its id in the ledger. */
  public String id(PaperReading reading) {
    String table = reading == PaperReading.PRINTED ? "table-1" : "table-1-inferred";
    return String.join("/", table, example.word(), method.word(), Json.word(metric));
  }

  double value() {
    return Double.parseDouble(printed);
  }

  /** The largest number that rounds to the printed digits. */
  BigFraction upperEnd() {
    return Rationals.parse(printed).add(Rationals.of(new BigDecimal(printed).ulp()).divide(2));
  }

  /** (ours − printed)/printed; the plain difference where 0 is printed. */
  public double difference(MethodRun run) {
    return (metric.of(run) - value()) / (value() == 0 ? 1 : value());
  }

  /** A reading that was chosen to fit must give every printed digit; the printed one need not. */
  public Verdict verdict(PaperReading rule, MethodRun run) {
    if (!run.completed()) {
      return Verdict.UNDECIDED;
    }
    boolean everyDigit = rule == PaperReading.INFERRED || metric == Metric.SWITCHES;
    boolean matches =
        everyDigit
            ? Math.abs(metric.of(run) - value()) <= new BigDecimal(printed).ulp().doubleValue() / 2
            : Math.abs(difference(run)) <= TOLERANCE;
    return matches ? Verdict.REPRODUCED : Verdict.DIFFERS;
  }

  public Role role() {
    // A baseline never switches, the servo's pattern order forces three switches, and the roll
    // baseline peaks at its start.
    if (metric == Metric.SWITCHES && (method == SignMethod.BASELINE || example == Example.SERVO)) {
      return Role.UNINFORMATIVE;
    }
    if (method == SignMethod.BASELINE && metric == Metric.MAX_SIGMA) {
      return example == Example.ROLL ? Role.UNINFORMATIVE : Role.PREDICTED;
    }
    return method == SignMethod.IDENTIFIER ? Role.PREDICTED : Role.USED_TO_CHOOSE;
  }
}
