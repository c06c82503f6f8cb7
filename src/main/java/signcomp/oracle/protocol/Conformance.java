package signcomp.oracle.protocol;

import java.util.List;
import java.util.Locale;
import signcomp.io.Json;
import signcomp.oracle.mistake.Diagnosis;

/**
 * What {@code conform} found.
 *
 * @param message why the program could be asked no more, or why there is no verdict; else empty
 * @param trials every case asked, in order
 * @param failures the smallest failing case of each operation that failed
 */
public record Conformance(
    Verdict verdict,
    String message,
    long seed,
    List<Trial> trials,
    List<Failure> failures,
    List<Diagnosis> diagnoses) {
  /** The verdict on the whole program. */
  public enum Verdict {
    CONFORMS,
    VIOLATES,
    /** It answered nothing but "unsupported" and rejections. */
    INCONCLUSIVE,
    HANGS,
    CRASHES,
    FLOODS,
    GARBLES
  }

  /** How one case went. */
  public enum Status {
    PASSED,
    FAILED,
    UNSUPPORTED
  }

  /** One case; {@code fault} is empty unless it failed. */
  public record Trial(String id, String op, Status status, String fault) {}

  /** A request, as a line of the protocol, and what was wrong with the reply. */
  public record Failure(String op, String equation, String request, String fault) {}

  /** The operations asked, in order. */
  public List<String> operations() {
    return trials.stream().map(Trial::op).distinct().toList();
  }

  /** The number of an operation's cases that went this way. */
  public long count(String op, Status status) {
    return trials.stream()
        .filter(trial -> trial.op().equals(op) && trial.status() == status)
        .count();
  }

  /** The form that {@code --json} prints. */
  public Json json() {
    return Json.object()
        .put("verdict", verdict)
        .put("message", message)
        .put("seed", seed)
        .put(
            "operations",
            operations().stream()
                .map(
                    op ->
                        Json.object()
                            .put("op", op)
                            .put("passed", count(op, Status.PASSED))
                            .put("failed", count(op, Status.FAILED))
                            .put("unsupported", count(op, Status.UNSUPPORTED)))
                .toList())
        .put(
            "failures",
            failures.stream()
                .map(
                    each ->
                        Json.object()
                            .put("op", each.op())
                            .put("equation", each.equation())
                            .put("request", each.request())
                            .put("fault", each.fault()))
                .toList())
        .put("diagnoses", diagnoses.stream().map(Diagnosis::json).toList());
  }

  /** The form for a terminal. */
  public String text() {
    StringBuilder text = new StringBuilder(verdict.name().toLowerCase(Locale.ROOT)).append('\n');
    if (!message.isEmpty()) {
      text.append(message).append('\n');
    }
    for (Diagnosis diagnosis : diagnoses) {
      text.append("Diagnosis: " + diagnosis.message() + " [" + diagnosis.mistake() + "]\n");
    }
    for (Failure failure : failures) {
      text.append(
          "\n"
              + failure.op()
              + ", "
              + failure.equation()
              + ": "
              + failure.fault()
              + "\n  "
              + failure.request()
              + "\n");
    }
    if (!trials.isEmpty()) {
      String row = "%-14s %7s %7s %12s\n";
      text.append('\n')
          .append(String.format(Locale.ROOT, row, "operation", "passed", "failed", "unsupported"));
      for (String op : operations()) {
        text.append(
            String.format(
                Locale.ROOT,
                row,
                op,
                count(op, Status.PASSED),
                count(op, Status.FAILED),
                count(op, Status.UNSUPPORTED)));
      }
      text.append("The verdict covers only what the program answered. Seed " + seed + ".\n");
    }
    return text.toString();
  }
}
