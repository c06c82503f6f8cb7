package signcomp.report.text.conform;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import signcomp.io.Json;
import signcomp.oracle.mistake.Mistake;
import signcomp.oracle.protocol.Conformance;
import signcomp.oracle.protocol.Conformance.Failure;
import signcomp.oracle.protocol.Conformance.Status;
import signcomp.oracle.protocol.Freedom;

/** What {@code conform} found, as JSON and as text. */
public record ConformanceReport(Conformance result) {
  public Json json() {
    return Json.object()
        .put("verdict", result.verdict())
        .put("message", message())
        .put("seed", result.seed())
        .put("options", granted())
        .put("operations", result.operations().stream().map(this::counts).toList())
        .put("failures", result.failures())
        .put("diagnoses", result.mistakes().stream().map(Mistake::diagnosis).toList())
        .put("suggested_options", result.suggested().stream().map(Freedom::option).toList())
        .put("warnings", warnings());
  }

  private Json counts(String op) {
    Json counts = Json.object().put("op", op);
    Stream.of(Status.values()).forEach(each -> counts.put(Json.word(each), result.count(op, each)));
    return counts;
  }

  public String text() {
    List<String> lines = new ArrayList<>(List.of(Json.word(result.verdict()), message()));
    lines.remove("");
    lines.addAll(advice());
    warnings().forEach(warning -> lines.add("Warning: " + warning));
    for (Failure failure : result.failures()) {
      lines.add("\n" + failure.op() + ", " + failure.equation() + ": " + failure.fault());
      lines.add("  " + failure.request());
    }
    if (!result.results().isEmpty()) {
      lines.add("\n" + row("operation", Json::word));
      result.operations().forEach(op -> lines.add(row(op, status -> result.count(op, status))));
      String terms = granted().isEmpty() ? "" : ", under " + String.join(" ", granted());
      lines.add(
          "The verdict covers only what the program answered%s. Seed %s."
              .formatted(terms, result.seed()));
    }
    return String.join("\n", lines) + "\n";
  }

  private static String row(String name, Function<Status, Object> cell) {
    return "%-15s".formatted(name)
        + " %7s %7s %7s %12s".formatted(Stream.of(Status.values()).map(cell).toArray());
  }

  /** Why the program could be asked no more, or why there is no verdict; else empty. */
  String message() {
    String untested =
        "The program computed no result, so nothing was tested; support at least one operation.";
    return result.verdict().isOnAnswers() ? "" : result.breakdown().orElse(untested);
  }

  /** The options to try, then the mistakes that fit. */
  List<String> advice() {
    List<String> lines = new ArrayList<>();
    for (Freedom freedom : result.suggested()) {
      String choice =
          switch (freedom) {
            case SINGLE_PRECISION ->
                "Some answers are right to about three digits or more, but not to nine. If your program computes in single precision";
            case ANY_INVERSE ->
                "Your q solves B0·q = f1, but not by the Moore-Penrose inverse. If you meant another right inverse";
            case ANY_ORDER ->
                "Your program lists every pattern once, but not in the order of (27). If you meant that order";
          };
      lines.add(choice + ", which the paper allows, add " + freedom.option() + ".");
    }
    result.mistakes().forEach(mistake -> lines.add(mistake.diagnosis().text()));
    return lines;
  }

  private List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    List<String> lax =
        result.operations().stream().filter(op -> result.count(op, Status.WARNED) > 0).toList();
    if (!lax.isEmpty()) {
      warnings.add(
          "Your program accepts inputs that the equations exclude, such as r = 1, in %s. The paper does not ask for such checks, so the verdict stands."
              .formatted(String.join(", ", lax)));
    }
    if (result.verdict().isOnAnswers() && result.breakdown().isPresent()) {
      warnings.add(
          "Your program broke down on an input that the equations exclude, so no more of those were asked. The verdict stands. "
              + result.breakdown().get());
    }
    return warnings;
  }

  private List<String> granted() {
    return result.granted().stream().sorted().map(Freedom::option).toList();
  }
}
