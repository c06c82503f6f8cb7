package signcomp.experiment;

import java.math.RoundingMode;
import java.util.List;
import java.util.stream.Collectors;
import org.hipparchus.fraction.BigFraction;
import signcomp.evidence.Table;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.expression.Spelling;
import signcomp.io.BadInputException;
import signcomp.number.Rationals;

/** The parameters of one example with their current values. Immutable. */
public final class Settings {
  /** More changes of S than this are refused. */
  private static final int MAX_FLIPS = 10_000;

  private final String example;
  private final List<Parameter> parameters;

  Settings(String example, List<Parameter> parameters) {
    this.example = example;
    this.parameters = List.copyOf(parameters);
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
    Parameter old = find(name);
    String value = old.domain().checked(name, text);
    if (value.equals(old.domain().checked(name, old.value()))) {
      return this;
    }
    Parameter changed =
        new Parameter(name, value, old.unit(), Parameter.Source.SET, old.meaning(), old.domain());
    return new Settings(example, Each.map(parameters, p -> p.name().equals(name) ? changed : p));
  }

  /** These settings with each "name=value" of a space-separated list applied. */
  Settings withAll(String assignments) {
    Settings result = this;
    for (String assignment : assignments.split(" ", -1)) {
      int equals = assignment.indexOf('=');
      if (equals > 0) {
        result = result.with(assignment.substring(0, equals), assignment.substring(equals + 1));
      }
    }
    return result;
  }

  String word(String name) {
    return find(name).value();
  }

  boolean is(String name, String word) {
    return word(name).equals(word);
  }

  BigFraction exact(String name) {
    return Rationals.parse(word(name));
  }

  double number(String name) {
    return Double.parseDouble(word(name));
  }

  Expr expr(String name) {
    return ExprArithmetic.INSTANCE.of(exact(name));
  }

  /** The times before the horizon at which an interval of constant S starts, from 0 on. */
  List<BigFraction> ticks(String interval) {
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
    return Each.index(ticks, i -> exact(interval).multiply(i));
  }

  /** "name=value" for each replaced default, separated by spaces. */
  public String changes() {
    return parameters.stream()
        .filter(p -> p.source() == Parameter.Source.SET)
        .map(p -> p.name() + "=" + p.value())
        .collect(Collectors.joining(" "));
  }

  /** The listing in the report. */
  Table table() {
    return new Table(
        example + "-parameters",
        "Parameters",
        "Printed: the paper gives it. Inferred: it follows from something the paper gives. Chosen: the paper is silent.",
        List.of("Name", "Value", "Unit", "Source", "Meaning"),
        Each.map(
            parameters,
            p ->
                List.of(
                    Words.code(p.name()), p.value(), p.unit(), p.source().word(), p.meaning())));
  }

  private Parameter find(String name) {
    for (Parameter parameter : parameters) {
      if (parameter.name().equals(name)) {
        return parameter;
      }
    }
    List<String> names = Each.map(parameters, Parameter::name);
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
