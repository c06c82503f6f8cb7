package signcomp.experiment;

import java.util.Locale;

/**
 * One setting of an example, and where its value comes from.
 *
 * @param value a decimal, or one of the words that the domain allows
 * @param unit empty for a pure number or a word
 * @param meaning what it is and, unless it is printed, why it has this value
 */
public record Parameter(
    String name, String value, String unit, Source source, String meaning, Domain domain) {
  /** Where a value comes from. */
  public enum Source {
    /** The paper gives it. */
    PRINTED,
    /** It follows from something that the paper gives. */
    INFERRED,
    /** The paper is silent, so we picked it. */
    CHOSEN,
    /** It replaces our default. */
    SET;

    /** The word that users see. */
    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  static Parameter printed(String name, String value, String unit, Domain domain, String meaning) {
    return new Parameter(name, value, unit, Source.PRINTED, meaning, domain);
  }

  static Parameter inferred(String name, String value, String unit, Domain domain, String meaning) {
    return new Parameter(name, value, unit, Source.INFERRED, meaning, domain);
  }

  static Parameter chosen(String name, String value, String unit, Domain domain, String meaning) {
    return new Parameter(name, value, unit, Source.CHOSEN, meaning, domain);
  }
}
