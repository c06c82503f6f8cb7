package signcomp.proof;

import java.math.BigInteger;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.fraction.BigFraction;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.expression.Op;
import signcomp.expression.Tape;

/**
 * A formula as an SMT-LIB script over polynomial real arithmetic. Quotients and roots become fresh
 * variables that are tied down only where they are defined, and transcendental functions become
 * fresh variables within their range. So "unsat" carries over to the formula, while a model may
 * not.
 */
final class SmtScript {
  private static final int MAX_DEGREE = 64;

  private final StringBuilder text = new StringBuilder("(set-logic QF_NRA)\n");
  private final Map<String, String> symbols = new LinkedHashMap<>();
  private final Map<Expr, String> terms = new HashMap<>();
  private int helpers;

  private SmtScript() {}

  /** The script that asks whether {@code formula} can hold. */
  static SmtScript of(Formula formula) {
    SmtScript script = new SmtScript();
    for (Expr node : Tape.of(formula.sides()).nodes()) {
      script.terms.put(node, script.translate(node));
    }
    for (Formula part : formula instanceof Formula.All all ? all.parts() : List.of(formula)) {
      script.state(script.sentence(part));
    }
    return script;
  }

  /** The declarations and assertions, without {@code (check-sat)}. */
  String text() {
    return text.toString();
  }

  /** The solver's symbol for each variable. */
  Map<String, String> symbols() {
    return symbols;
  }

  private String sentence(Formula formula) {
    if (formula instanceof Formula.Atom atom) {
      String relation =
          switch (atom.relation()) {
            case LESS -> "<";
            case AT_MOST -> "<=";
            case EQUAL -> "=";
          };
      return call(relation, term(atom.left()), term(atom.right()));
    }
    if (formula instanceof Formula.Not not) {
      return call("not", sentence(not.part()));
    }
    List<String> parts = ((Formula.All) formula).parts().stream().map(this::sentence).toList();
    return parts.isEmpty()
        ? "true"
        : parts.size() == 1 ? parts.get(0) : call("and", String.join(" ", parts));
  }

  private String translate(Expr node) {
    String x = node.args().isEmpty() ? "" : term(node.arg(0));
    String y = node.args().size() < 2 ? "" : term(node.arg(1));
    return switch (node.op()) {
      case CONSTANT -> number(node.value());
      case VARIABLE -> variable(node.name());
      case ADD -> define(call("+", x, y));
      case SUBTRACT -> define(call("-", x, y));
      case MULTIPLY -> define(call("*", x, y));
      case NEGATE -> define(call("-", x));
      case DIVIDE -> quotient(x, y);
      case ABS -> abs(x);
      case SIGN -> sign(x);
      case MIN -> define(call("ite", call("<=", x, y), x, y));
      case MAX -> define(call("ite", call("<=", x, y), y, x));
      case INTEGER_POWER -> power(x, node.value());
      case SQRT -> power(x, BigFraction.ONE_HALF);
      case REAL_POWER -> node.arg(1).isConstant() ? power(x, node.arg(1).value()) : fresh();
      case SIGNED_POWER ->
          node.arg(1).isConstant()
              ? define(call("*", sign(x), power(abs(x), node.arg(1).value())))
              : fresh();
      case PI -> ranged("(< 3.14159265358979 # 3.14159265358980)");
      case EXP -> ranged("(and (< 0.0 #) (<= (+ 1.0 %s) #))".formatted(x));
      case LOG -> ranged("(=> (< 0.0 %1$s) (<= # (- %1$s 1.0)))".formatted(x));
      case TANH -> shrunk(ranged("(< (- 1.0) # 1.0)"), x);
      case ATAN -> shrunk(fresh(), x);
      case SIN, COS -> onCircle(node, x);
      case FLOOR -> ranged("(and (<= # %1$s) (< %1$s (+ # 1.0)))".formatted(x));
    };
  }

  /** States that z has the sign of x and is no larger. */
  private String shrunk(String z, String x) {
    state(call("and", call("=", sign(z), sign(x)), call("<=", abs(z), abs(x))));
    return z;
  }

  /** A sine or cosine, tied to its partner of the same angle if that has been seen. */
  private String onCircle(Expr node, String angle) {
    String z = ranged("(<= (- 1.0) # 1.0)");
    boolean sine = node.op() == Op.SIN;
    if (sine) {
      state(call("<=", abs(z), abs(angle)));
    }
    ExprArithmetic a = ExprArithmetic.INSTANCE;
    String partner = terms.get(sine ? a.cos(node.arg(0)) : a.sin(node.arg(0)));
    if (partner != null) {
      state(call("=", call("+", call("*", z, z), call("*", partner, partner)), "1.0"));
    }
    return z;
  }

  private String power(String x, BigFraction exponent) {
    BigInteger limit = BigInteger.valueOf(MAX_DEGREE);
    if (exponent.getNumerator().abs().max(exponent.getDenominator()).compareTo(limit) > 0) {
      return fresh();
    }
    String raised = repeated("#", exponent.getDenominatorAsInt());
    String isRoot = "(=> (<= 0.0 %1$s) (and (<= 0.0 #) (= %2$s %1$s)))".formatted(x, raised);
    String root = exponent.isInteger() ? x : ranged(isRoot);
    String magnitude = define(repeated(root, Math.abs(exponent.getNumeratorAsInt())));
    return exponent.signum() < 0 ? quotient("1.0", magnitude) : magnitude;
  }

  private String quotient(String x, String y) {
    return ranged("(or (= %2$s 0.0) (= (* # %2$s) %1$s))".formatted(x, y));
  }

  private String abs(String x) {
    return define(call("ite", call("<", x, "0.0"), call("-", x), x));
  }

  private String sign(String x) {
    return define("(ite (< %1$s 0.0) (- 1.0) (ite (< 0.0 %1$s) 1.0 0.0))".formatted(x));
  }

  /** A user's name reaches the solver only if it is plain, and with a prefix against keywords. */
  private String variable(String name) {
    String symbol = name.matches("[A-Za-z0-9_.]{1,40}") ? "$" + name : "?" + symbols.size();
    symbols.put(name, symbol);
    return declare(symbol);
  }

  /** A fresh variable, for which # stands in the constraint. No symbol or number has that sign. */
  private String ranged(String constraint) {
    String symbol = fresh();
    state(constraint.replace("#", symbol));
    return symbol;
  }

  private String fresh() {
    return declare("z" + helpers++);
  }

  private String declare(String symbol) {
    text.append(call("declare-const", symbol, "Real")).append('\n');
    return symbol;
  }

  private String define(String body) {
    String symbol = "e" + helpers++;
    text.append(call("define-fun", symbol, "()", "Real", body)).append('\n');
    return symbol;
  }

  private void state(String sentence) {
    text.append(call("assert", sentence)).append('\n');
  }

  private String term(Expr node) {
    String term = terms.get(node);
    if (term == null) {
      throw new IllegalStateException("an operand came after its use: " + node);
    }
    return term;
  }

  private static String repeated(String factor, int times) {
    return times == 0
        ? "1.0"
        : times == 1 ? factor : call("*", String.join(" ", Collections.nCopies(times, factor)));
  }

  private static String number(BigFraction value) {
    String numerator = value.getNumerator().abs() + ".0";
    String magnitude =
        value.isInteger() ? numerator : call("/", numerator, value.getDenominator() + ".0");
    return value.signum() < 0 ? call("-", magnitude) : magnitude;
  }

  private static String call(String operator, String... operands) {
    return "(" + operator + " " + String.join(" ", operands) + ")";
  }
}
