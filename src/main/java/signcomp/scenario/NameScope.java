package signcomp.scenario;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import signcomp.expression.Constants;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.expression.ExprParser;
import signcomp.expression.Spelling;
import signcomp.io.Decimals;
import signcomp.number.Lists;
import signcomp.number.Vector;
import signcomp.paper.Signs;
import signcomp.simulation.model.Model;

/** The names that a scenario has declared so far, and the reading of values in terms of them. */
final class NameScope {
  static final String INPUT = "input (column of B0)";

  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;
  private static final int MAX_NAME = 60;

  /** Fixed with format 1: the name of any later function stays free for a file's own use. */
  private static final List<String> RESERVED =
      List.of("t pi abs sign sqrt exp log sin cos tanh min max spow".split(" "));

  final Constants constants = new Constants();
  private final Map<String, Expr> names =
      new LinkedHashMap<>(Map.of(Model.TIME, Expr.variable(Model.TIME)));
  private final Map<String, TomlField> declarations = new HashMap<>();

  void declare(String name, TomlField place, Expr value) {
    String rule = "use a letter and then letters, digits or _, up to " + MAX_NAME + " in all";
    boolean valid = ExprParser.isName(name) && name.length() <= MAX_NAME;
    place.require(valid, Spelling.quote(name) + " cannot be a name; " + rule);
    place.require(!RESERVED.contains(name), "the name '" + name + "' is reserved; choose another");
    TomlField earlier = declarations.putIfAbsent(name, place);
    if (earlier != null) {
      String where = earlier.path() + " on line " + earlier.line();
      throw place.error("the name '" + name + "' is also declared by " + where + "; rename one");
    }
    names.put(name, value);
  }

  Expr expression(TomlField field) {
    Expr expr = field.expression(names);
    field.checked(() -> constants.check(expr));
    return expr;
  }

  /** An expression in the given variables alone; {@code rule} says so in words. */
  Expr expression(TomlField field, List<String> variables, String rule) {
    Expr expr = expression(field);
    for (String name : constants.check(expr) ? Set.<String>of() : expr.variables()) {
      field.require(
          variables.contains(name), rule + ", but depends on '" + name + "'; remove that");
    }
    return expr;
  }

  Expr constant(TomlField field) {
    return expression(field, List.of(), "must be constant");
  }

  /** A constant above {@code bound}, as {@code source} in the paper requires, if it is named. */
  Expr above(TomlField field, int bound, String source) {
    Expr value = constant(field);
    if (compare(field, value, A.of(bound)) <= 0) {
      throw tooSmall(field, "must exceed " + bound, source, value);
    }
    return value;
  }

  Expr nonNegative(TomlField field, String source) {
    Expr value = constant(field);
    if (constants.signum(value) < 0) {
      throw tooSmall(field, "must be at least 0", source, value);
    }
    return value;
  }

  /** The sign of x − y, for constants that came from {@code field}. */
  int compare(TomlField field, Expr x, Expr y) {
    return field.checked(() -> constants.signum(A.subtract(x, y)));
  }

  Vector<Expr> vector(TomlField field, int size, String owner) {
    return new Vector<>(A, Lists.map(field.items(size, owner), this::expression));
  }

  /** One value for all m channels, or a list of one for each. */
  static List<TomlField> perChannel(TomlField field, int m) {
    return field.isList() ? field.items(m, INPUT) : Collections.nCopies(m, field);
  }

  Signs signs(TomlField field, int m) {
    return new Signs(Lists.map(field.items(m, INPUT), this::sign));
  }

  private int sign(TomlField field) {
    Expr sign = constant(field);
    if (!sign.is(1) && !sign.is(-1)) {
      throw field.error("a sign must be -1 or +1 (eq. 1), but is " + shown(sign));
    }
    return sign.is(1) ? 1 : -1;
  }

  /** A rational as the decimal that was most likely typed. */
  private static String shown(Expr x) {
    return Spelling.excerpt(x.isConstant() ? Decimals.full(x.value()) : x.toString());
  }

  private static RuntimeException tooSmall(TomlField field, String rule, String source, Expr x) {
    String key = field.path().substring(field.path().lastIndexOf('.') + 1);
    String cited = source.isEmpty() ? rule : rule + " (" + source + ")";
    return field.error("%s %s, but is %s; raise it".formatted(key, cited, shown(x)));
  }
}
