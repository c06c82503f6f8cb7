package signcomp.oracle.protocol;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import signcomp.expression.Spelling;
import signcomp.number.ApfloatArithmetic;
import signcomp.number.Rationals;

/** JSON and numbers as they come down a pipe, within fixed limits. */
final class JsonLines {
  private static final int MAX_NUMBER = ApfloatArithmetic.MAX_DIGITS + 100;
  private static final int MAX_NESTING = 20;

  // Names are not pooled, so that a stream of ever new ones cannot fill the memory.
  private static final ObjectMapper MAPPER =
      new ObjectMapper(
              JsonFactory.builder()
                  .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
                  .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                  .streamReadConstraints(
                      StreamReadConstraints.builder()
                          .maxNestingDepth(MAX_NESTING)
                          .maxNumberLength(MAX_NUMBER)
                          .build())
                  .build())
          .enable(
              DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS,
              DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private JsonLines() {}

  /** Throws {@link IllegalArgumentException} unless the line is one JSON value. */
  static JsonNode parse(String line) {
    try {
      return MAPPER.readTree(line.startsWith("\uFEFF") ? line.substring(1) : line);
    } catch (JsonProcessingException | NumberFormatException e) {
      throw new IllegalArgumentException(
          Spelling.quote(line)
              + " is not one JSON object with distinct keys; write each on a line of its own",
          e);
    }
  }

  /** Maps and lists of strings, whole numbers and truth values, as JSON. */
  static JsonNode tree(Map<String, ?> fields) {
    return MAPPER.valueToTree(fields);
  }

  /** The entries of a list, however it is nested: MATLAB does not keep the nesting. */
  static List<JsonNode> leaves(JsonNode node) {
    return node.isArray()
        ? node.valueStream().flatMap(entry -> leaves(entry).stream()).toList()
        : List.of(node);
  }

  /** A JSON number, or a string that holds a decimal, with an exponent of at most 100000. */
  static Optional<BigDecimal> number(JsonNode node) {
    if (!(node.isNumber() || (node.isTextual() && node.asText().length() <= MAX_NUMBER))) {
      return Optional.empty();
    }
    try {
      BigDecimal value =
          node.isNumber() ? node.decimalValue() : new BigDecimal(node.asText().strip());
      return Math.abs((long) value.precision() - value.scale() - 1) <= Rationals.MAX_DIGITS
          ? Optional.of(value)
          : Optional.empty();
    } catch (NumberFormatException notDecimal) {
      return Optional.empty();
    }
  }
}
