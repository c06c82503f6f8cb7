package signcomp.scenario;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import signcomp.expression.Constants;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.expression.Tape;
import signcomp.number.ApfloatArithmetic;
import signcomp.number.Inverses;
import signcomp.number.Lists;
import signcomp.number.Matrix;
import signcomp.number.RationalArithmetic;
import signcomp.number.Vector;
import signcomp.paper.InputMap;
import signcomp.simulation.model.Model;

/** Reads [plant] and [controller]. */
final class PlantReader {
  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;
  private static final int MAX_SIZE = 128;
  private static final int MAX_STATES = 2000;
  private static final int MAX_MASS = 32;
  private static final List<String> KEYS =
      List.of("states", "A", "B0", "mass", "Delta", "delta_bar", "phi", "saturation", "internal");
  private static final String STATE = "state in plant.states";
  private static final String NOT_ROWS =
      "expected a list of rows; write it like [[1]], [[1, 0], [0, 1]] or \"[1 0; 0 1]\"";

  /** The number of inputs. */
  final int m;

  private final int n;
  private final TomlField plant;
  private final TomlField controller;
  private final NameScope scope;
  private final List<TomlField> sigma;
  private final List<TomlField> inputRows;
  private final List<String> laws;

  PlantReader(TomlField top, NameScope scope) {
    this.scope = scope;
    plant = top.get("plant", "a [plant] table with states and B0").allowing(KEYS);
    controller = top.get("controller", "a [controller] table with K, q or f1");
    controller.allowing(List.of("f1", "f2", "K", "q"));
    laws = Stream.of("f1", "q", "K").filter(controller::has).toList();
    TomlField b0 = plant.get("B0", "its rows, as in B0 = [[1, 0], [0, 1]]");
    sigma = plant.get("states", "their names, as in states = [\"x1\", \"x2\"]").items();
    n = sigma.size();
    inputRows = rows(b0, n, STATE, !laws.equals(List.of("f1")));
    m = inputRows.get(0).items().size();
  }

  /** Declares σ, ν and the internal states, and gives their names in that order. */
  List<String> declareStates() {
    List<Map.Entry<String, TomlField>> states = new ArrayList<>();
    sigma.forEach(item -> states.add(Map.entry(item.text(), item)));
    states.addAll(controller.at("f2").entries().entrySet());
    states.addAll(plant.at("internal").entries().entrySet());
    String limits = MAX_SIZE + " rows or columns in B0 and " + MAX_STATES + " states in all";
    boolean small = Math.max(n, m) <= MAX_SIZE && states.size() <= MAX_STATES;
    plant.require(small, "the limits are " + limits + "; use a smaller model");
    Map<String, String> columns = new HashMap<>(Map.of("t", "t", "time", "time", "theta", "theta"));
    for (int i = 1; i <= m; i++) {
      columns.putAll(Map.of("theta" + i, "theta" + i, "n" + i, "N" + i, "u" + i, "u" + i));
    }
    for (Map.Entry<String, TomlField> state : states) {
      String name = state.getKey();
      scope.declare(name, state.getValue(), Expr.variable(name));
      String taken = columns.put(name.toLowerCase(Locale.ROOT), name);
      String clash = "the state '" + name + "' would clash with the log column '" + taken;
      state
          .getValue()
          .require(taken == null, clash + "', since logs ignore letter case; rename it");
    }
    return Lists.map(states, Map.Entry::getKey);
  }

  /** The plant; a B0 or a mass that varies is judged at the state {@code initial}. */
  Model.PlantSpec plant(Map<String, Expr> initial) {
    List<String> states = Lists.map(sigma, TomlField::text);
    Matrix<Expr> gain = matrix(inputRows, m, "input, as in the first row");
    Vector<Expr> drift =
        plant.has("phi") ? scope.vector(plant.at("phi"), n, STATE) : Vector.filled(A, n, A.zero());
    if (plant.has("A")) {
      drift = square("A").times(variables(states)).add(drift);
    }
    if (plant.has("mass")) {
      Matrix<Expr> inverse = inverseMass(initial);
      gain = inverse.times(gain);
      drift = inverse.times(drift);
    }
    if (laws.equals(List.of("f1"))) {
      String remedy = "give the commands as controller.q or K in place of f1, which suits any B0";
      atStart("B0", gain, initial, InputMap::moorePenrose, remedy);
    }
    return new Model.PlantSpec(
        states,
        gain,
        plant.has("Delta") ? square("Delta") : Matrix.zero(A, n, n),
        plant.has("delta_bar") ? scope.nonNegative(plant.at("delta_bar"), "eq. 3") : A.zero(),
        drift,
        plant.find("saturation").map(this::limits),
        rates(plant.at("internal")));
  }

  Model.ControllerSpec controller(Model.PlantSpec spec) {
    controller.require(
        !laws.isEmpty(),
        "f1 is missing, and so are q and K; add the gain as in K = [[2, 1]], or the commands as in q = [\"-x1\"]");
    TomlField law = controller.at(laws.get(laws.size() - 1));
    String twice = " gives the control law already; keep only one of f1, q and K";
    law.require(laws.size() == 1, laws.get(0) + twice);
    List<Model.Rate> f2 = rates(controller.at("f2"));
    if (laws.contains("f1")) {
      return new Model.ControllerSpec(scope.vector(law, n, STATE), f2);
    } else if (laws.contains("q")) {
      return Model.ControllerSpec.commanding(spec.b0(), scope.vector(law, m, NameScope.INPUT), f2);
    }
    Vector<Expr> x = variables(Lists.concat(spec.states(), Lists.map(f2, Model.Rate::state)));
    List<TomlField> rows = rows(law, m, NameScope.INPUT, x.size() == 1);
    Matrix<Expr> k = matrix(rows, x.size(), f2.isEmpty() ? STATE : STATE + " and then in f2");
    return Model.ControllerSpec.commanding(spec.b0(), k.scale(A.of(-1)).times(x), f2);
  }

  private Matrix<Expr> inverseMass(Map<String, Expr> initial) {
    Matrix<Expr> mass = square("mass");
    String limit = "the limit is " + MAX_MASS + " rows";
    plant
        .at("mass")
        .require(n <= MAX_MASS, limit + "; multiply A, B0 and phi by its inverse yourself");
    Function<Matrix<?>, Boolean> definite =
        values -> {
          Inverses.moorePenrose(values, MassInverse.INVERTIBLE);
          return values.isPositiveDefinite();
        };
    return MassInverse.of(mass, atStart("mass", mass, initial, definite, "check its entries"));
  }

  /** A question about the matrix at the start of the run: exact if its entries are rational. */
  private <R> R atStart(
      String key,
      Matrix<Expr> given,
      Map<String, Expr> initial,
      Function<Matrix<?>, R> question,
      String remedy) {
    Map<String, Expr> start = new HashMap<>(initial);
    start.put(Model.TIME, A.zero());
    Tape tape = Tape.of(given.rows().stream().flatMap(row -> row.entries().stream()).toList());
    String where = tape.variables().isEmpty() ? "" : "at the initial state, ";
    int width = given.columnCount();
    try {
      List<Expr> values = tape.substitute(start);
      Matrix<Expr> there = Matrix.generate(A, n, width, (i, j) -> values.get(i * width + j));
      return question.apply(
          values.stream().allMatch(Expr::isConstant)
              ? there.map(RationalArithmetic.INSTANCE, Expr::value)
              : there.map(new ApfloatArithmetic(Constants.DIGITS), scope.constants::approximate));
    } catch (IllegalArgumentException e) {
      String cause = String.valueOf(e.getMessage());
      throw plant.at(key).error(where + cause + (cause.contains(";") ? "" : "; " + remedy));
    } catch (ArithmeticException e) {
      String cause = key + " is undefined: " + e.getMessage();
      throw plant.at(key).error(where + cause + "; start elsewhere");
    }
  }

  private List<Expr> limits(TomlField saturation) {
    return Lists.map(NameScope.perChannel(saturation, m), limit -> scope.above(limit, 0, ""));
  }

  private Matrix<Expr> square(String key) {
    return matrix(rows(plant.at(key), n, STATE, false), n, STATE);
  }

  private Matrix<Expr> matrix(List<TomlField> rows, int columns, String owner) {
    return new Matrix<>(Lists.map(rows, row -> scope.vector(row, columns, owner)));
  }

  static Vector<Expr> variables(List<String> names) {
    return new Vector<>(A, Lists.map(names, Expr::variable));
  }

  private List<Model.Rate> rates(TomlField table) {
    List<String> states = List.copyOf(table.entries().keySet());
    return Lists.map(states, state -> new Model.Rate(state, scope.expression(table.at(state))));
  }

  /**
   * The rows, one for each {@code owner}, of a list of rows, a flat list or MATLAB's form.
   *
   * @param columnAllowed whether a flat list of {@code count} entries stands for one column
   */
  private static List<TomlField> rows(
      TomlField matrix, int count, String owner, boolean columnAllowed) {
    matrix.require(matrix.isList() || matrix.value() instanceof String, NOT_ROWS);
    List<TomlField> rows = matrix.isList() ? matrix.items() : matlabRows(matrix);
    if (!rows.get(0).isList()) {
      if (count == 1) {
        return List.of(matrix);
      }
      matrix.require(columnAllowed, NOT_ROWS);
      rows = Lists.map(rows, entry -> entry.holding(new TomlField.Items(List.of(entry))));
    }
    String counts = "the number of rows must be " + count + ", but is " + rows.size();
    matrix.require(rows.size() == count, counts + "; give one row per " + owner);
    return rows;
  }

  /** As mat2str prints a matrix, or as the command window shows one. */
  private static List<TomlField> matlabRows(TomlField matrix) {
    List<TomlField> rows = new ArrayList<>();
    String text = matrix.text().strip().replaceAll("(?s)^\\[(.*)\\];?$", "$1");
    for (String line : text.split("[;\\n]", -1)) {
      String row = line.replaceAll("\\h+", " ").strip();
      matrix.require(
          !row.endsWith("*") && !row.startsWith("Column"),
          "MATLAB's display has scaled or split this matrix; paste what mat2str prints");
      matrix.require(
          !(row.matches("(?s).*\\d,\\d.*") && row.matches("(?s).*\\d [-+\\d].*")),
          "both commas and spaces part the entries; write decimals with a point");
      if (!row.isEmpty()) {
        TomlField place = matrix.item(rows.size(), row);
        String[] cells = row.split(" ?, ?| ", -1);
        List<TomlField> entries = Lists.generate(cells.length, j -> place.item(j, cells[j]));
        rows.add(place.holding(new TomlField.Items(entries)));
      }
    }
    matrix.require(!rows.isEmpty(), NOT_ROWS);
    return rows;
  }
}
