package signcomp.oracle.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import signcomp.oracle.mistake.Laws;

/** Whether a request is fair: far enough from every boundary that rounding does not decide it. */
final class Robustness {
  /** Relative changes of the inputs, far above the rounding, that must leave the result. */
  private static final double DOUBLE_NUDGE = 1e-11;

  private static final double FLOAT_NUDGE = 5e-5;
  private static final double FLOAT_RANGE = 1e30;
  private static final int FEW_BITS = 8;

  private Robustness() {}

  /** False for an invalid request too. */
  static boolean inDoubles(Request request) {
    return withstands(request, Conventions.STRICT, DOUBLE_NUDGE, Double.MAX_VALUE);
  }

  /** A request that lies exactly on a boundary is fair if floats compute it exactly. */
  static boolean inFloats(Request request, Conventions terms) {
    boolean exact =
        switch (request.op()) {
          // These only add, multiply and compare, which floats do exactly on numbers of a few bits.
          case CELL, SHIFTS, VECTOR_TRAP, SCALAR_TRAP, RESET ->
              request.entries().values().stream()
                  .flatMap(List::stream)
                  .allMatch(Robustness::isShort);
          default -> false;
        };
    return withstands(request, terms, exact ? 0 : FLOAT_NUDGE, FLOAT_RANGE);
  }

  private static boolean isShort(String text) {
    double value = Double.parseDouble(text);
    return Double.isFinite(value)
        && new BigDecimal(value).compareTo(new BigDecimal(text)) == 0
        && Long.numberOfTrailingZeros(Double.doubleToLongBits(value)) > 52 - FEW_BITS;
  }

  private static boolean withstands(
      Request request, Conventions terms, double nudge, double range) {
    try {
      JsonNode plain = answer(request, terms);
      return plain
              .valueStream()
              .flatMap(field -> JsonLines.leaves(field).stream())
              .allMatch(entry -> Math.abs(entry.asDouble()) <= range)
          && terms.difference(plain, answer(nudged(request, nudge), terms)).isEmpty()
          && terms.difference(plain, answer(nudged(request, -nudge), terms)).isEmpty();
    } catch (IllegalArgumentException | ArithmeticException invalid) {
      return false;
    }
  }

  private static JsonNode answer(Request request, Conventions terms) {
    return JsonLines.tree(
        ReferenceAnswers.of(Laws.CORRECT, terms, request, ReferenceAnswers.IN_DOUBLES));
  }

  /** Entries that must not decrease move together. */
  private static Request nudged(Request request, double nudge) {
    Random random = new Random(0);
    Request result = request;
    for (Operation.Argument argument : request.arguments()) {
      if (argument.isReal()) {
        double shared = random.nextDouble();
        List<String> moved = new ArrayList<>();
        for (String text : request.of(argument.name())) {
          double share = argument.isRising() ? shared : random.nextGaussian();
          moved.add(Double.toString(Double.parseDouble(text) * (1 + nudge * share)));
        }
        result = result.with(argument.name(), moved);
      }
    }
    return result;
  }
}
