package signcomp.oracle.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Sets;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import signcomp.expression.Spelling;
import signcomp.oracle.mistake.Laws;
import signcomp.paper.SignPatterns;

/**
 * The terms on which an implementation is judged: which requests count, and which results agree.
 *
 * @param orders the implementation's own order of the patterns, for each m at which it is known
 */
record Conventions(Set<Freedom> granted, Map<Integer, SignPatterns> orders) {
  /** Those of the published vectors. */
  static final Conventions STRICT = new Conventions(Set.of(), Map.of());

  /** Relative changes of the inputs, far above the rounding, that must leave a result as it is. */
  private static final double DOUBLE_NUDGE = 1e-11;

  private static final double FLOAT_NUDGE = 5e-5;
  private static final double FLOAT_RANGE = 1e30;
  private static final int FEW_BITS = 8;

  boolean grants(Freedom freedom) {
    return granted.contains(freedom);
  }

  Conventions without(Freedom freedom) {
    return new Conventions(Sets.difference(granted, Set.of(freedom)), orders);
  }

  /** A real may be off by this times the larger of 1 and its size. */
  BigDecimal tolerance() {
    return new BigDecimal(grants(Freedom.SINGLE_PRECISION) ? "1e-3" : "1e-9");
  }

  SignPatterns order(int m) {
    SignPatterns binary = SignPatterns.binary(m);
    return grants(Freedom.ANY_ORDER) ? orders.getOrDefault(m, binary) : binary;
  }

  /** Whether these terms fix the answer to a valid request. */
  boolean decide(Request request) {
    Operation op = request.op();
    int m = op == Operation.PATTERN ? request.count("m") : request.size('m');
    boolean orderKnown =
        op.hasOrder() ? orders.containsKey(m) : op.group() != CaseGroup.COORDINATED;
    return (!grants(Freedom.ANY_INVERSE) || !op.isRun() || m <= request.size('n'))
        && (!grants(Freedom.ANY_ORDER) || orderKnown)
        && (!grants(Freedom.SINGLE_PRECISION) || isFair(request));
  }

  /** Whether a request is valid, and so far from every boundary that rounding does not decide. */
  boolean isFair(Request request) {
    boolean floats = grants(Freedom.SINGLE_PRECISION);
    double floatNudge = floats && isExactInFloats(request) ? 0 : FLOAT_NUDGE;
    double nudge = floats ? floatNudge : DOUBLE_NUDGE;
    try {
      JsonNode plain = answer(request);
      Stream<JsonNode> entries = plain.valueStream().map(JsonLines::leaves).flatMap(List::stream);
      return entries.allMatch(entry -> !floats || Math.abs(entry.asDouble()) <= FLOAT_RANGE)
          && difference(plain, answer(request.nudged(nudge))).isEmpty()
          && difference(plain, answer(request.nudged(-nudge))).isEmpty();
    } catch (IllegalArgumentException | ArithmeticException invalid) {
      return false;
    }
  }

  /** Some operations only add, multiply and compare, which is exact on numbers of a few bits. */
  private static boolean isExactInFloats(Request request) {
    Stream<String> entries = request.entries().values().stream().flatMap(List::stream);
    return switch (request.op()) {
      case CELL, SHIFTS, VECTOR_TRAP, SCALAR_TRAP, RESET -> entries.allMatch(Conventions::isShort);
      default -> false;
    };
  }

  private static boolean isShort(String text) {
    double value = Double.parseDouble(text);
    return Double.isFinite(value)
        && new BigDecimal(value).compareTo(new BigDecimal(text)) == 0
        && Long.numberOfTrailingZeros(Double.doubleToLongBits(value)) > 52 - FEW_BITS;
  }

  private JsonNode answer(Request request) {
    return JsonLines.tree(
        ReferenceAnswers.of(Laws.CORRECT, this, request, ReferenceAnswers.IN_DOUBLES));
  }

  /** The first difference between two results that is beyond the tolerance. */
  Optional<String> difference(JsonNode expected, JsonNode found) {
    for (Map.Entry<String, JsonNode> field : expected.properties()) {
      String name = field.getKey();
      List<JsonNode> right = JsonLines.leaves(field.getValue());
      List<JsonNode> given = JsonLines.leaves(found.path(name));
      if (!found.has(name)) {
        return Optional.of("the result has no field " + name);
      }
      if (right.size() != given.size()) {
        return Optional.of(
            "%s should have %s entries, but has %s".formatted(name, right.size(), given.size()));
      }
      for (int i = 0; i < right.size(); i++) {
        if (!agrees(right.get(i), given.get(i))) {
          return wrongEntry(name, i, right.size(), right.get(i).asText(), given.get(i).asText());
        }
      }
    }
    return Optional.empty();
  }

  /** The fault of entry i of the {@code size} in a field. */
  static Optional<String> wrongEntry(String field, int i, int size, String right, String given) {
    String place = size > 1 ? field + ", entry " + (i + 1) : field;
    return Optional.of(place + ": expected " + right + ", found " + Spelling.excerpt(given));
  }

  /** Only a real, which is written as text, may differ. */
  private boolean agrees(JsonNode right, JsonNode given) {
    Optional<BigDecimal> x = JsonLines.number(right);
    Optional<BigDecimal> y = JsonLines.number(given);
    if (x.isEmpty() || y.isEmpty()) {
      return right.isBoolean() && right.equals(given);
    }
    BigDecimal size = right.isTextual() ? x.get().abs().max(BigDecimal.ONE) : BigDecimal.ZERO;
    return isNear(x.get(), y.get(), size);
  }

  /** Whether x and y differ by no more than the tolerance times {@code size}. */
  boolean isNear(BigDecimal x, BigDecimal y, BigDecimal size) {
    return x.subtract(y, MathContext.DECIMAL128).abs().compareTo(size.multiply(tolerance())) <= 0;
  }
}
