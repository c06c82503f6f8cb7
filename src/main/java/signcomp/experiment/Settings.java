package signcomp.experiment;

import java.math.RoundingMode;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.expression.Spelling;
import signcomp.io.BadInputException;
import signcomp.io.Resources;
import signcomp.number.Rationals;

/** The parameters of one example with their current values. Immutable. */
public final class Settings {
  /** More changes of S than this are refused. */
  private static final int MAX_FLIPS = 10_000;

  private final String example;
  private final List<Parameter> parameters;

  private Settings(String example, List<Parameter> parameters) {
    this.example = example;
    this.parameters = List.copyOf(parameters);
  }

  /** An example's defaults, from its bundled table. */
  static Settings bundled(String example) {
    String table = Resources.text("/signcomp/experiment/" + example + "-parameters.txt");
    return new Settings(example, table.lines().skip(1).map(Parameter::parse).toList());
  }

  /** Every parameter, in the order of the listing. */
  public List<Parameter> parameters() {
    return parameters;
  }

  /**
   * These settings with one value replaced.
   *
   * @throws IllegalArgumentException for an unknown name or a value outside its domain, with the
   *     cause and the remedy
   */
  public Settings with(String name, String text) {
    return with(name, text, Parameter.Source.SET);
  }

  private Settings with(String name, String text, Parameter.Source source) {
    Parameter old = find(name);
    String value = old.range().checked(name, text);
    if (value.equals(old.range().checked(name, old.value()))) {
      return this;
    }
    Parameter changed = new Parameter(name, value, old.unit(), source, old.meaning(), old.range());
    return new Settings(
        example, parameters.stream().map(p -> p.name().equals(name) ? changed : p).toList());
  }

  /** These settings with each "name=value" of a space-separated list applied. */
  public Settings withAll(String assignments) {
    return withAll(assignments, Parameter.Source.SET);
  }

  /** The same, marking each new value with its source. */
  public Settings withAll(String assignments, Parameter.Source source) {
    Settings result = this;
    for (String assignment : assignments.split(" ", -1)) {
      int equals = assignment.indexOf('=');
      if (equals > 0) {
        result =
            result.with(assignment.substring(0, equals), assignment.substring(equals + 1), source);
      }
    }
    return result;
  }

  public String word(String name) {
    return find(name).value();
  }

  public boolean is(String name, String word) {
    return word(name).equals(word);
  }

  public BigFraction exact(String name) {
    return Rationals.parse(word(name));
  }

  public double number(String name) {
    return Double.parseDouble(word(name));
  }

  public Expr expr(String name) {
    return ExprArithmetic.INSTANCE.of(exact(name));
  }

  /** The times before the horizon at which an interval of constant S starts, from 0 on. */
  public List<BigFraction> ticks(String interval) {
    BigFraction count = exact("horizon").divide(exact(interval));
    if (count.compareTo(new BigFraction(MAX_FLIPS)) > 0) {
      throw new BadInputException(
          "the horizon holds more than "
              + MAX_FLIPS
              + " times "
              + interval
              + "; shorten the horizon or lengthen "
              + interval);
    }
    int ticks =
        Rationals.toDecimal(count, 20, RoundingMode.CEILING)
            .setScale(0, RoundingMode.CEILING)
            .intValue();
    return IntStream.range(0, ticks).mapToObj(i -> exact(interval).multiply(i)).toList();
  }

  /** "name=value" for each value from this source, separated by spaces. */
  public String changes(Parameter.Source source) {
    return parameters.stream()
        .filter(p -> p.source() == source)
        .map(p -> p.name() + "=" + p.value())
        .collect(Collectors.joining(" "));
  }

  private Parameter find(String name) {
    for (Parameter parameter : parameters) {
      if (parameter.name().equals(name)) {
        return parameter;
      }
    }
    List<String> names = parameters.stream().map(Parameter::name).toList();
    String sameLetters = names.stream().filter(name::equalsIgnoreCase).findFirst().orElse(name);
    throw new IllegalArgumentException(
        "the "
            + example
            + " example has no parameter "
            + Spelling.quote(name)
            + "; "
            + (names.contains(sameLetters)
                ? "did you mean " + Spelling.quote(sameLetters) + "?"
                : Spelling.suggest(
                    name, names, "list them with 'experiment " + example + " --list'")));
  }
}
