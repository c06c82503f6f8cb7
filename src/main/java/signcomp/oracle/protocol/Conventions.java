package signcomp.oracle.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Sets;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import signcomp.expression.Spelling;
import signcomp.paper.SignPatterns;

/**
 * The terms on which an implementation is judged.
 *
 * @param orders the implementation's own order of the patterns, for each m at which it is known
 */
record Conventions(Set<Freedom> granted, Map<Integer, SignPatterns> orders) {
  /** Those of the published vectors. */
  static final Conventions STRICT = new Conventions(Set.of(), Map.of());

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
        && (!grants(Freedom.SINGLE_PRECISION) || Robustness.inFloats(request, this));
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
