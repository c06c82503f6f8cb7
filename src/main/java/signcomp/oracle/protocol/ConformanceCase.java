package signcomp.oracle.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import signcomp.expression.Spelling;
import signcomp.oracle.mistake.Laws;
import signcomp.oracle.mistake.Mistake;

/**
 * A request with its correct outcome.
 *
 * @param purpose the mistake that it is there to catch, in words
 * @param result the expected result; it has no fields if the request must be rejected
 */
record ConformanceCase(
    String id,
    CaseGroup group,
    String purpose,
    Request request,
    Conventions terms,
    Map<String, Object> result) {
  private static final int DIGITS = 30;

  /** Computes the outcome on the terms of the published vectors. */
  static ConformanceCase of(String id, CaseGroup group, String purpose, Request request) {
    Conventions terms = Conventions.STRICT;
    Map<String, Object> result =
        group == CaseGroup.REJECT
            ? Map.of()
            : ReferenceAnswers.of(Laws.CORRECT, terms, request, DIGITS);
    return new ConformanceCase(id, group, purpose, request, terms, result);
  }

  /** A valid case on other terms, unless they leave its answer open. */
  Optional<ConformanceCase> under(Conventions other) {
    if (!other.decide(request)) {
      return Optional.empty();
    }
    Map<String, Object> expected =
        request.op().hasOrder() && !other.equals(terms)
            ? ReferenceAnswers.of(Laws.CORRECT, other, request, DIGITS)
            : result;
    return Optional.of(new ConformanceCase(id, group, purpose, request, other, expected));
  }

  /** How a reply differs from the correct one, if it does. */
  Optional<String> fault(JsonNode reply) {
    boolean refused = reply.hasNonNull("error");
    if (!isValid()) {
      String fault = "expected an error (" + purpose + "), found a result";
      return refused ? Optional.empty() : Optional.of(fault);
    }
    String error = Spelling.quote(reply.path("error").asText());
    return refused
        ? Optional.of("expected a result, found the error " + error)
        : faultIn(reply.path("result"));
  }

  boolean isValid() {
    return group != CaseGroup.REJECT;
  }

  private Optional<String> faultIn(JsonNode found) {
    List<JsonNode> given = JsonLines.leaves(found.path("q"));
    List<BigDecimal> q = given.stream().flatMap(each -> JsonLines.number(each).stream()).toList();
    boolean anyQ = request.op() == Operation.NOMINAL && terms.grants(Freedom.ANY_INVERSE);
    return anyQ && q.size() == given.size() && q.size() == request.size('m')
        ? notRightInverse(q)
        : terms.difference(JsonLines.tree(result), found);
  }

  /** Any right inverse gives a q with B0·q = f1. */
  private Optional<String> notRightInverse(List<BigDecimal> q) {
    List<String> f1 = request.of("f1");
    Iterator<String> b0 = request.of("B0").iterator();
    for (int row = 0; row < f1.size(); row++) {
      BigDecimal sum = BigDecimal.ZERO;
      BigDecimal size = BigDecimal.ONE;
      for (BigDecimal entry : q) {
        BigDecimal term = entry.multiply(new BigDecimal(b0.next()));
        sum = sum.add(term, MathContext.DECIMAL128);
        size = size.max(term.abs());
      }
      if (!terms.isNear(sum, new BigDecimal(f1.get(row)), size)) {
        String found = sum.round(MathContext.DECIMAL64).stripTrailingZeros().toString();
        return Conventions.wrongEntry("B0·q", row, f1.size(), f1.get(row), found);
      }
    }
    return Optional.empty();
  }

  /** Whether {@code reply} is what a program with this mistake would give. */
  boolean isExplainedBy(Mistake mistake, JsonNode reply) {
    // Where a mistake leaves the domain, as with a negative θ, there is no telling what follows.
    return resultWith(mistake)
        .flatMap(own -> terms.difference(own, reply.path("result")))
        .isEmpty();
  }

  /** Whether a program with this mistake gives a wrong result here. */
  boolean catches(Mistake mistake) {
    return isValid() && resultWith(mistake).flatMap(this::faultIn).isPresent();
  }

  private Optional<JsonNode> resultWith(Mistake mistake) {
    int digits = group == CaseGroup.WIDE ? DIGITS : ReferenceAnswers.IN_DOUBLES;
    try {
      return Optional.of(
          JsonLines.tree(ReferenceAnswers.of(mistake.laws(), terms, request, digits)));
    } catch (IllegalArgumentException | ArithmeticException rejected) {
      return Optional.empty();
    }
  }
}
