package signcomp.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.hipparchus.fraction.BigFraction;
import signcomp.experiment.reservoir.ReservoirLoop;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.expression.RecentCache;
import signcomp.expression.Spelling;
import signcomp.io.BadInputException;
import signcomp.io.Progress;
import signcomp.number.Lists;
import signcomp.number.RangeException;
import signcomp.number.Rationals;
import signcomp.paper.SignPatterns;
import signcomp.paper.Signs;
import signcomp.scenario.ScenarioReader;
import signcomp.simulation.loop.Run.Sample;
import signcomp.simulation.loop.Simulator;
import signcomp.simulation.model.Model;
import signcomp.simulation.model.SchedulerSpec;
import signcomp.simulation.ode.Halt;
import signcomp.simulation.ode.Options;

/** One example, ready to run with the parameters of a reading after any changes. */
public record Settings(Example example, PaperReading reading, List<Parameter> parameters) {
  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;
  private static final int MAX_TICKS = 10_000;
  private static final Options OPTIONS =
      Options.DEFAULT
          .withTolerance(1e-9)
          .withMaxSteps(300_000)
          .withMaxSwitches(20_000)
          .withSampling(2, 1000);

  /** By their text, so that the methods of an example and the runs of a sweep share one model. */
  private static final RecentCache<String, Model> MODELS = new RecentCache<>(32);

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
  List<BigFraction> ticks(String interval) {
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
    List<String> named = List.of(tables.split("\\W+", -1));
    String text =
        parameters.stream()
            .filter(p -> p.domain().words().isEmpty() && named.contains(p.name()))
            .map(p -> p.name() + " = '" + p.value() + "'\n")
            .collect(Collectors.joining("", "format = 1\n[parameters]\n", tables));
    return MODELS.get(text, () -> ScenarioReader.parse(text, example.word()).model());
  }

  /** The model with S changing between two patterns after each flip_interval. */
  public Model flipping(Model model, Signs first, Signs second) {
    List<Model.SignChange> signs = new ArrayList<>();
    for (BigFraction t : ticks("flip_interval")) {
      signs.add(new Model.SignChange(A.of(t), signs.size() % 2 == 0 ? first : second));
    }
    return model.withRun(signs, model.initial(), model.horizon());
  }

  /** A run that keeps no samples. */
  public MethodRun run(SignMethod method) {
    return run(method, Progress.NONE, null);
  }

  /**
   * A run that hands its samples to any observer. Throws {@link BadInputException} if the settings
   * do not fit together.
   */
  public MethodRun run(
      SignMethod method, Progress progress, @Nullable Consumer<Sample<Double>> observer) {
    if (example == Example.RESERVOIR) {
      return ReservoirLoop.run(this, method, progress, observer).run();
    }
    Model plant = example == Example.ROLL ? RollModel.of(this) : ServoModel.of(this, method);
    Model model = plant.withScheduler(scheduler(method, plant.inputs()));
    try {
      return new MethodRun(model, Simulator.run(model, OPTIONS, observer), List.of());
    } catch (Halt halt) {
      throw new RangeException("the run cannot start: " + halt.getMessage());
    }
  }

  /** A run that keeps its samples. */
  public MethodRun traced(SignMethod method) {
    List<Sample<Double>> samples = new ArrayList<>();
    return run(method, Progress.NONE, samples::add).with(samples);
  }

  /** Cells of length λ0·r^k, without γ, are those of (28) with λ0/γ in place of λ0. */
  private SchedulerSpec scheduler(SignMethod method, int m) {
    Expr gamma = A.of(exact("gamma"));
    Expr first = A.of(exact("lambda0")).over(is("thresholds", "with-gamma") ? A.one() : gamma);
    return switch (method) {
      case BASELINE -> new SchedulerSpec.Ideal();
      case IDENTIFIER -> RivalScheduler.signIdentifier(this);
      case MONITORING -> RivalScheduler.monitoringFunction(this);
      case PROPOSED ->
          new SchedulerSpec.Scalar(
              gamma, first, A.of(exact("r")), A.of(exact("theta0")), SignPatterns.binary(m));
    };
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
