package signcomp.experiment;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.function.DoublePredicate;
import signcomp.expression.Spelling;
import signcomp.io.Decimals;

/**
 * One setting of an example.
 *
 * @param value a decimal, or one of the words of its domain
 * @param meaning what it is and, unless it is printed, why it has this value
 */
public record Parameter(
    String name, String value, String unit, Provenance source, Domain domain, String meaning) {
  /** Keeps products of a few parameters within a double. */
  private static final int MAX_EXPONENT = 30;

  private static final String DECIMAL =
      "(?=.{1,60}$)[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,6})?";

  /** Where a value comes from; specs/experiments.md defines each. */
  public enum Provenance {
    PRINTED,
    INFERRED,
    CHOSEN,
    DEPARTURE,
    SET
  }

  /** The values that a parameter may take: some words, or else some numbers. */
  public record Domain(String description, List<String> words, DoublePredicate admits) {
    /** From a kind and its arguments, separated by spaces. */
    static Domain parse(String text) {
      List<String> parts = List.of(text.split(" ", -1));
      List<String> given = parts.subList(1, parts.size());
      if (parts.get(0).equals("words")) {
        return new Domain("one of " + String.join(", ", given), given, x -> false);
      }
      double[] ends = given.stream().mapToDouble(Double::parseDouble).toArray();
      DoublePredicate inside = x -> x >= ends[0] && x <= ends[1];
      String span = String.join(" to ", given);
      return switch (parts.get(0)) {
        case "any" -> numbers("a number", x -> true);
        case "above" -> numbers("above " + span, x -> x > ends[0]);
        case "least" -> numbers("at least " + span, x -> x >= ends[0]);
        case "between" -> numbers("from " + span, inside);
        case "zero-or" -> numbers("0, or from " + span, inside.or(x -> x == 0));
        case "whole" -> numbers("a whole number from " + span, inside.and(x -> x == Math.rint(x)));
        default -> throw new IllegalArgumentException("unknown domain " + text);
      };
    }

    private static Domain numbers(String description, DoublePredicate admits) {
      return new Domain(description, List.of(), admits);
    }
  }

  /** From "name | value | unit | source | domain | meaning". */
  static Parameter parse(String line) {
    String[] row = line.split(" *\\| *", 6);
    Provenance source = Provenance.valueOf(row[3].toUpperCase(Locale.ROOT));
    return new Parameter(row[0], row[1], row[2], source, Domain.parse(row[4]), row[5]);
  }

  /** With another value; the value that it has already keeps its source. */
  Parameter with(String typed, Provenance from) {
    String other = checked(typed.strip());
    boolean same = other.equals(checked(value));
    return same ? this : new Parameter(name, other, unit, from, domain, meaning);
  }

  /** The value in its standard spelling. */
  private String checked(String text) {
    List<String> words = domain.words();
    if (!words.isEmpty()) {
      String word = text.replaceFirst("^\\+", "").toLowerCase(Locale.ROOT);
      require(words.contains(word), text, Spelling.suggest(word, words, "choose one of these"));
      return word;
    }
    require(
        text.matches(DECIMAL),
        text,
        "write a decimal with a point and no unit, such as 0.5 or 1e-3, in at most 60 characters");
    BigDecimal number = new BigDecimal(text).stripTrailingZeros();
    int exponent = number.precision() - number.scale() - 1;
    require(Math.abs(exponent) <= MAX_EXPONENT, text, "keep its exponent within ±" + MAX_EXPONENT);
    require(domain.admits().test(number.doubleValue()), text, "choose a value in that range");
    return Decimals.full(number);
  }

  private void require(boolean holds, String text, String remedy) {
    if (!holds) {
      String cause = " must be " + domain.description() + ", but is " + Spelling.quote(text);
      throw new IllegalArgumentException(name + cause + "; " + remedy);
    }
  }
}
