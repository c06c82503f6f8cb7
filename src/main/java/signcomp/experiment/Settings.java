package signcomp.experiment;

import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import signcomp.experiment.reservoir.ReservoirLoop;
import signcomp.expression.Spelling;
import signcomp.io.BadInputException;
import signcomp.io.Progress;
import signcomp.number.Lists;
import signcomp.number.Rationals;
import signcomp.scenario.ScenarioReader;
import signcomp.simulation.model.Model;

/** The parameters of one example: those of a reading, after any changes. */
public record Settings(Example example, PaperReading reading, List<Parameter> parameters) {
  private static final int MAX_TICKS = 10_000;

  /** Throws {@link IllegalArgumentException} with the cause and the remedy if it is refused. */
  public Settings with(String name, String value) {
    return with(name, value, Parameter.Provenance.SET);
  }

  private Settings with(String name, String value, Parameter.Provenance source) {
    Parameter changed = find(name).with(value, source);
    return new Settings(
        example, reading, Lists.map(parameters, p -> p.name().equals(name) ? changed : p));
  }

  /** These settings after each "name=value" of a list separated by spaces. */
  public Settings withAll(String assignments) {
    return withAll(assignments, Parameter.Provenance.SET);
  }

  private Settings withAll(String assignments, Parameter.Provenance source) {
    Settings result = this;
    for (String assignment : assignments.split(" ", -1)) {
      String[] sides = assignment.split("=", 2);
      result = assignment.isEmpty() ? result : result.with(sides[0], sides[1], source);
    }
    return result;
  }

  Settings departing(List<Departure> departures) {
    String all = String.join(" ", Lists.map(departures, departure -> departure.assignments));
    return new Settings(example, PaperReading.INFERRED, parameters)
        .withAll(all, Parameter.Provenance.DEPARTURE);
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

  /** The multiples of an interval, from 0 up to but excluding the horizon. */
  public List<BigFraction> ticks(String interval) {
    BigFraction step = exact(interval);
    BigFraction horizon = exact("horizon");
    if (horizon.compareTo(step.multiply(MAX_TICKS)) > 0) {
      throw new BadInputException(
          "the horizon holds more than %s times %s; shorten the horizon or lengthen %2$s"
              .formatted(MAX_TICKS, interval));
    }
    return Stream.iterate(BigFraction.ZERO, t -> t.compareTo(horizon) < 0, step::add).toList();
  }

  /** The model of a scenario with these tables, whose parameters are the numbers set here. */
  public Model model(String tables) {
    StringBuilder text = new StringBuilder("format = 1\n[parameters]\n");
    for (Parameter p : parameters) {
      if (p.domain().words().isEmpty()) {
        text.append(p.name() + " = '" + p.value() + "'\n");
      }
    }
    return ScenarioReader.parse(text + tables, example.word()).model();
  }

  /** Throws {@link BadInputException} if the settings do not fit together. */
  public MethodRun run(SignMethod method, Progress progress) {
    return switch (example) {
      case ROLL -> ModelRunner.run(RollModel.of(this), this, method);
      case SERVO -> ModelRunner.run(ServoModel.of(this, method), this, method);
      case RESERVOIR -> ReservoirLoop.run(this, method, progress).run();
    };
  }

  /** The run of the paper's scheduler. */
  public MethodRun runProposed() {
    return run(SignMethod.PROPOSED, Progress.NONE);
  }

  private Parameter find(String name) {

    for (Parameter p : parameters) {
      if (p.name().equals(name)) {
        return p;
      }
    }
    String listing = "list them with 'experiment " + example.word() + " --list'";
    String remedy = Spelling.suggest(name, Lists.map(parameters, p -> p.name()), listing);
    throw new IllegalArgumentException(
        "the %s example has no parameter %s; %s"
            .formatted(example.word(), Spelling.quote(name), remedy));
  }
}
