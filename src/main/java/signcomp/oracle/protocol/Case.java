package signcomp.oracle.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import signcomp.expression.Spelling;
import signcomp.io.Json;
import signcomp.number.ApfloatArithmetic;
import signcomp.oracle.mistake.Laws;
import signcomp.oracle.mistake.Mistake;

/**
 * A query with its correct outcome.
 *
 * @param purpose the mistake that it is there to catch, in words
 * @param result the expected result; empty if the query must be rejected
 */
record Case(
    String id, Group group, String purpose, Query query, Optional<Map<String, Object>> result) {
  /** A real may be off by this times the larger of 1 and its size. */
  static final String TOLERANCE = "1e-9";

  private static final BigDecimal SLACK = new BigDecimal(TOLERANCE);
  private static final int DIGITS = 30;

  /**
   * Computes the outcome; throws if the query is rejected outside that group, or accepted in it.
   */
  static Case of(String id, Group group, String purpose, Query query) {
    Map<String, Object> result;
    try {
      result = Oracle.precise(query, DIGITS);
    } catch (IllegalArgumentException rejected) {
      if (group != Group.REJECT) {
        throw rejected;
      }
      return new Case(id, group, purpose, query, Optional.empty());
    }
    if (group == Group.REJECT) {
      throw new IllegalStateException(id + " is not rejected");
    }
    return new Case(id, group, purpose, query, Optional.of(result));
  }

  /** How a reply differs from the correct one, if it does. */
  Optional<String> fault(JsonNode reply) {
    if (result.isEmpty()) {
      return reply.hasNonNull("error")
          ? Optional.empty()
          : Optional.of("expected an error (" + purpose + "), found a result");
    }
    if (reply.hasNonNull("error")) {
      return Optional.of(
          "expected a result, found the error " + Spelling.quote(reply.path("error").asText()));
    }
    return difference(tree(result.get()), reply.path("result"));
  }

  /** The reply of a program that follows {@code laws}. */
  JsonNode replyUnder(Laws laws) {
    Json reply = Json.object();
    try {
      reply.put(
          "result",
          group == Group.WIDE
              ? Answers.of(laws, Arguments.in(new ApfloatArithmetic(DIGITS), query))
              : Answers.of(laws, Arguments.inDoubles(query)));
    } catch (IllegalArgumentException | ArithmeticException e) {
      reply.put("error", "rejected");
    }
    return Wire.parse(reply.line());
  }

  /** Whether {@code reply} is what a program with this mistake would give. */
  boolean isExplainedBy(Mistake mistake, JsonNode reply) {
    JsonNode predicted = replyUnder(mistake.laws());
    // Where a mistake leaves the domain, as with a negative θ, there is no telling what follows.
    return predicted.has("error")
        || difference(predicted.path("result"), reply.path("result")).isEmpty();
  }

  /** Whether a program with this mistake gives a wrong result here. */
  boolean catches(Mistake mistake) {
    JsonNode predicted = replyUnder(mistake.laws());
    return result.isPresent() && !predicted.has("error") && fault(predicted).isPresent();
  }

  static JsonNode tree(Map<String, Object> result) {
    return Wire.parse(Json.object().put("result", result).line()).path("result");
  }

  /** The first difference beyond the tolerance. Nesting is ignored, as MATLAB does not keep it. */
  static Optional<String> difference(JsonNode expected, JsonNode found) {
    for (Map.Entry<String, JsonNode> field : expected.properties()) {
      String name = field.getKey();
      if (!found.has(name)) {
        return Optional.of("the result has no field " + name);
      }
      List<JsonNode> right = leaves(field.getValue());
      List<JsonNode> given = leaves(found.path(name));
      if (right.size() != given.size()) {
        return Optional.of(
            name + " should have " + right.size() + " entries, but has " + given.size());
      }
      for (int i = 0; i < right.size(); i++) {
        if (!agrees(right.get(i), given.get(i))) {
          return Optional.of(
              name
                  + (right.size() > 1 ? ", entry " + (i + 1) : "")
                  + ": expected "
                  + right.get(i).asText()
                  + ", found "
                  + Spelling.excerpt(given.get(i).asText()));
        }
      }
    }
    return Optional.empty();
  }

  private static boolean agrees(JsonNode right, JsonNode given) {
    if (right.isBoolean()) {
      return right.equals(given);
    }
    Optional<BigDecimal> x = Wire.number(right);
    Optional<BigDecimal> y = Wire.number(given);
    if (x.isEmpty() || y.isEmpty()) {
      return false;
    }
    BigDecimal allowed =
        right.isTextual() ? x.get().abs().max(BigDecimal.ONE).multiply(SLACK) : BigDecimal.ZERO;
    return x.get().subtract(y.get(), MathContext.DECIMAL128).abs().compareTo(allowed) <= 0;
  }

  private static List<JsonNode> leaves(JsonNode node) {
    return node.isArray()
        ? node.valueStream().flatMap(entry -> leaves(entry).stream()).toList()
        : List.of(node);
  }
}
