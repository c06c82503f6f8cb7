package signcomp.scenario;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.expression.Spelling;
import signcomp.io.Resources;
import signcomp.io.TextFile;
import signcomp.number.Lists;
import signcomp.number.Vector;
import signcomp.paper.SignPatterns;
import signcomp.paper.Signs;
import signcomp.scenario.Scenario.Part;
import signcomp.scenario.SchedulerSettings.Kind;
import signcomp.simulation.model.Model;

/**
 * Reads the scenario format of specs/scenarios.md. Every fault throws a {@code BadInputException}
 * with the file, the line, the key, the cause and the remedy.
 */
public final class ScenarioReader {
  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;
  private static final int MAX_CHARACTERS = 1_000_000;
  private static final String TOP_KEYS =
      "format name parameters definitions plant controller lyapunov scheduler signs run";
  private static final String CONSTRUCT =
      "add it, or let 'signcomp verify FILE --write NEW.toml' fill it in";

  private final Set<Part> omitted = EnumSet.noneOf(Part.class);
  private final NameScope scope = new NameScope();
  private final TomlField top;

  private ScenarioReader(TomlField top) {
    this.top = top;
  }

  /** As {@link #parse}, but V, c_M and the tuning may be left out for the caller to construct. */
  public static Scenario readDesign(Path file) {
    return parseDesign(TextFile.read(file, MAX_CHARACTERS), file.toString());
  }

  /** The scenario in {@code text}, which messages call {@code origin}. */
  public static Scenario parse(String text, String origin) {
    ScenarioReader reader = new ScenarioReader(TomlField.top(text, origin));
    return reader.runnable(reader.design(text, origin));
  }

  public static Scenario parseDesign(String text, String origin) {
    return new ScenarioReader(TomlField.top(text, origin)).design(text, origin);
  }

  /** The scenario specs/scenarios/NAME.toml, from the jar. */
  public static Scenario bundled(String name) {
    return parse(bundledText(name), name + ".toml");
  }

  public static String bundledText(String name) {
    return Resources.text("/signcomp/scenarios/" + name + ".toml");
  }

  /** The design, which must have all that its scheduler runs with. */
  private Scenario runnable(Scenario design) {
    Kind kind = design.scheduler().kind();
    String key = top.at("lyapunov").entries().isEmpty() ? "lyapunov" : "lyapunov.V";
    String noV = key + " is missing, and the scheduler needs V; " + CONSTRUCT;
    top.require(design.statesV() || kind == Kind.IDEAL, noV);
    TomlField table = top.get("scheduler", "a [scheduler] table with its kind");
    List<String> missing = design.scheduler().missing();
    if (missing.contains("c_M")) {
      String user = kind == Kind.VECTOR ? "tail shift (eq. 23)" : kind.word() + " scheduler";
      throw table.error("the " + user + " needs c_M; add it to [lyapunov]");
    } else if (!missing.isEmpty()) {
      throw table.error(missing.get(0) + " is missing; " + CONSTRUCT);
    }
    return design;
  }

  private Scenario design(String text, String origin) {
    // The version comes first: a later format may well have keys that this one does not know.
    String newer = "this version of signcomp reads only format 1; write format = 1 or upgrade";
    top.find("format").ifPresent(format -> format.require(scope.constant(format).is(1), newer));
    top.allowing(List.of(TOP_KEYS.split(" "))).get("format", "format = 1 as the first line");
    PlantReader loop = new PlantReader(top, scope);
    List<String> states = loop.declareStates();
    declare(top.at("parameters"), scope::constant);
    declare(top.at("definitions"), scope::expression);
    TomlField run = top.get("run", "a [run] table with initial and horizon");
    run.allowing(List.of("initial", "horizon", "sample_time", "noise", "seed"));
    Map<String, Expr> initial = initial(run, states);
    Model.PlantSpec plant = loop.plant(initial);
    Model.ControllerSpec controller = loop.controller(plant);
    TomlField table = top.at("lyapunov").allowing(List.of("V", "W", "c_M", "box", "level"));
    Model.LyapunovSpec lyapunov =
        lyapunov(table, states.subList(0, plant.states().size() + controller.f2().size()));
    SchedulerSettings scheduler = scheduler(loop.m, lyapunov.cM());
    String fileName = origin.replaceAll("(?s).*[/\\\\]|\\.toml$", "");
    Model model =
        new Model(
            top.find("name").map(TomlField::text).orElse(fileName),
            plant,
            controller,
            lyapunov,
            scheduler.spec(),
            signs(loop.m),
            initial,
            scope.above(run.get("horizon", "the end time, as in horizon = 10"), 0, ""),
            sampling(run, states));
    Optional<BigFraction> level = table.find("level").map(this::level);
    TomlField sides = table.at("box").allowing(states);
    Map<String, Scenario.Range> box =
        values(sides, List.copyOf(sides.entries().keySet()), this::range);
    return new Scenario(origin, text, model, scheduler, Set.copyOf(omitted), box, level);
  }

  private void declare(TomlField table, Function<TomlField, Expr> read) {
    table.entries().forEach((name, field) -> scope.declare(name, field, read.apply(field)));
  }

  private SchedulerSettings scheduler(int m, Optional<Expr> cM) {
    if (top.has("scheduler")) {
      return new SchedulerReader(top.at("scheduler"), scope, m).read(cM);
    }
    omitted.add(Part.SCHEDULER);
    return new SchedulerSettings(Kind.SCALAR, Map.of(), SignPatterns.binary(m));
  }

  private Map<String, Expr> initial(TomlField run, List<String> states) {
    TomlField table = run.get("initial", "the start, as in initial = { x1 = 1 }").allowing(states);
    for (String state : states) {
      String remedy = "add " + state + " = 0 or another";
      table.require(table.has(state), "the state '" + state + "' has no starting value; " + remedy);
    }
    return values(table, states, scope::constant);
  }

  private Optional<Model.Sampling> sampling(TomlField run, List<String> states) {
    TomlField table = run.at("noise").allowing(states);
    Map<String, Expr> noise = values(table, states, field -> scope.nonNegative(field, ""));
    table.require(
        noise.isEmpty() || run.has("sample_time"),
        "noise is drawn once in each sample; add sample_time, as in sample_time = 0.01");
    long seed = run.has("seed") ? seed(run.at("seed"), !noise.isEmpty()) : 0;
    return run.find("sample_time")
        .map(period -> new Model.Sampling(scope.above(period, 0, ""), noise, seed));
  }

  private long seed(TomlField field, boolean noisy) {
    Expr seed = scope.nonNegative(field, "");
    field.require(noisy, "only noise takes a seed; add noise, or remove this key");
    field.require(
        seed.isConstant() && seed.is(seed.value().getNumerator().longValue()),
        "a seed is a whole number below 2^63; write one like seed = 1");
    return seed.value().getNumerator().longValue();
  }

  private Model.LyapunovSpec lyapunov(TomlField table, List<String> variables) {
    String rule = "may depend only on plant.states and the states of f2 (Assumption 1)";
    Function<TomlField, Expr> function = field -> scope.expression(field, variables, rule);
    if (!table.has("V")) {
      String remedy = "add V, as in V = \"x1^2/2\", or remove W";
      table.require(!table.has("W"), "V is missing, and W means nothing without it; " + remedy);
      omitted.add(Part.V);
    }
    Vector<Expr> x = PlantReader.variables(variables);
    return new Model.LyapunovSpec(
        table.find("V").map(function).orElseGet(() -> A.divide(x.dot(x), A.of(2))),
        table.find("W").map(function),
        table.find("c_M").map(cM -> scope.above(cM, 0, "eq. 14")));
  }

  private BigFraction level(TomlField field) {
    Expr level = scope.above(field, 0, "");
    boolean statesV = !omitted.contains(Part.V);
    field.require(statesV, "a level means nothing without V; add V, or remove this key");
    field.require(level.isConstant(), "the level must be rational; write it as a decimal");
    return level.value();
  }

  private Scenario.Range range(TomlField field) {
    List<Expr> ends = Lists.map(field.items(2, "end, as [low, high]"), scope::constant);
    boolean ordered = scope.compare(field, ends.get(0), ends.get(1)) < 0;
    field.require(ordered, "the low end must be below the high end; write [low, high]");
    return new Scenario.Range(ends.get(0), ends.get(1));
  }

  private List<Model.SignChange> signs(int m) {
    if (!top.has("signs")) {
      omitted.add(Part.SIGNS);
      return List.of(new Model.SignChange(A.zero(), Signs.identity(m)));
    }
    TomlField table = top.at("signs").allowing(List.of("times", "values"));
    List<TomlField> times = table.get("times", "when S changes, as in times = [0, 5]").items();
    TomlField given = table.get("values", "S from each time on, as in values = [[1], [-1]]");
    List<TomlField> values = given.items(times.size(), "time in signs.times");
    List<Model.SignChange> changes = new ArrayList<>();
    for (int i = 0; i < times.size(); i++) {
      TomlField field = times.get(i);
      Expr time = scope.constant(field);
      field.require(i > 0 || time.is(0), "the first time must be 0; give S from the start");
      field.require(
          i == 0 || scope.compare(field, time, changes.get(i - 1).time()) > 0,
          "times must increase, but this one is not after the one before; sort them and drop repeats");
      changes.add(new Model.SignChange(time, scope.signs(values.get(i), m)));
    }
    return List.copyOf(changes);
  }

  /** What the table has for these keys, in their order. */
  private static <T> Map<String, T> values(
      TomlField table, List<String> keys, Function<TomlField, T> read) {
    Map<String, T> values = new LinkedHashMap<>();
    keys.forEach(key -> table.find(key).ifPresent(field -> values.put(key, read.apply(field))));
    return Collections.unmodifiableMap(values);
  }

  /** Reads the [scheduler] table of a plant with m inputs. */
  private record SchedulerReader(TomlField table, NameScope scope, int m) {
    private static final List<String> KINDS = Lists.map(List.of(Kind.values()), Kind::word);
    private static final List<String> KEYS =
        Stream.of(Kind.values()).flatMap(kind -> kind.keys.stream()).distinct().toList();

    /** The settings that the table gives, with the c_M of [lyapunov]. */
    SchedulerSettings read(Optional<Expr> cM) {
      Kind kind = kind();
      Map<String, List<Expr>> numbers = new HashMap<>();
      cM.ifPresent(value -> numbers.put("c_M", List.of(value)));
      SignPatterns patterns = SignPatterns.binary(m);
      for (String key : table.entries().keySet()) {
        // The other keys may stay in an ideal one, so that changing one word gives a baseline.
        if (key.equals("kind") || kind == Kind.IDEAL) {
          continue;
        }
        TomlField field = table.at(key);
        String takes = "the " + kind.word() + " scheduler takes only " + Spelling.list(kind.keys);
        field.require(kind.keys.contains(key), takes + "; remove this key or change the kind");
        if (key.equals("patterns")) {
          List<Signs> order = Lists.map(field.items(), item -> scope.signs(item, m));
          patterns = field.checked(() -> SignPatterns.listed(order));
        } else {
          numbers.put(key, Lists.map(entries(kind, key, field), entry -> number(kind, key, entry)));
        }
      }
      return new SchedulerSettings(kind, Map.copyOf(numbers), patterns);
    }

    /** The kind, in whatever letter case it was typed. */
    private Kind kind() {
      table.allowing(Lists.concat(List.of("kind"), KEYS));
      String kinds = "the kinds are " + Spelling.list(KINDS);
      TomlField field = table.get("kind", "it, as in kind = \"scalar\"; " + kinds);
      String word = field.text().replaceAll("\\h", "").toLowerCase(Locale.ROOT);
      if (!KINDS.contains(word)) {
        String advice = Spelling.suggest(word, KINDS, kinds);
        throw field.error("unknown kind " + Spelling.quote(word) + "; " + advice);
      }
      return Kind.valueOf(word.toUpperCase(Locale.ROOT));
    }

    /** The fields that hold a key's numbers. */
    private List<TomlField> entries(Kind kind, String key, TomlField field) {
      if (key.equals("tail_shift")) {
        field.allowing(List.of("epsilon"));
        return List.of(field.get("epsilon", "the margin, as in epsilon = 1e-6"));
      } else if (!field.isList() || !List.of("gamma", "theta0").contains(key)) {
        return List.of(field);
      }
      field.require(
          kind == Kind.VECTOR || field.items().size() == 1,
          "the scalar scheduler has one theta; give one number, or use kind = \"vector\"");
      return kind == Kind.VECTOR ? field.items(m, NameScope.INPUT) : field.items();
    }

    private Expr number(Kind kind, String key, TomlField field) {
      String rate = kind == Kind.VECTOR ? "eq. 11" : "eq. 12";
      String cells = kind == Kind.VECTOR ? "eq. 19" : "eq. 28";
      return switch (key) {
        case "gamma" -> scope.above(field, 0, rate);
        case "theta0" -> scope.nonNegative(field, rate);
        case "lambda0" -> scope.above(field, 0, cells);
        case "r" -> scope.above(field, 1, cells);
        case "epsilon", "tail_shift" -> scope.above(field, 0, "eq. 23");
        default -> scope.above(field, 0, "");
      };
    }
  }
}
