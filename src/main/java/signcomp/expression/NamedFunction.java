package signcomp.expression;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import signcomp.number.Rationals;

/**
 * A function that a scenario may call, written in the operations of {@link Op}. A line in {@link
 * #ALL} gives it values in every arithmetic, derivatives, events and enclosures. Each formula
 * avoids cancellation near the function's zero.
 *
 * @param fewest the fewest arguments
 * @param most the most arguments
 */
record NamedFunction(String name, int fewest, int most, Function<List<Expr>, Expr> body) {
  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;
  private static final Expr ONE = A.one();
  private static final Expr TWO = A.of(2);
  private static final int ANY = Integer.MAX_VALUE;

  static final List<NamedFunction> ALL =
      List.of(
          unary("abs", A::abs),
          unary("sign", A::sign),
          unary("sgn", A::sign),
          unary("sqrt", A::sqrt),
          unary("exp", A::exp),
          unary("log", A::log),
          unary("log10", NamedFunction::log10),
          unary("sin", A::sin),
          unary("cos", A::cos),
          unary("tan", x -> A.sin(x).over(A.cos(x))),
          unary("asin", x -> angle(x, A.sqrt(ONE.minus(x).times(ONE.plus(x))), ONE)),
          unary("acos", NamedFunction::acos),
          unary("atan", A::atan),
          binary("atan2", NamedFunction::atan2),
          unary("sinh", x -> A.tanh(x).times(cosh(x))),
          unary("cosh", NamedFunction::cosh),
          unary("tanh", A::tanh),
          unary("floor", A::floor),
          unary("ceil", x -> A.negate(A.floor(A.negate(x)))),
          binary("mod", (x, y) -> x.minus(y.times(A.floor(x.over(y))))),
          unary("heaviside", x -> ONE.plus(A.sign(x)).over(TWO)),
          binary("spow", (x, y) -> A.signedPower(x, ExprParser.exponent(y))),
          new NamedFunction("min", 2, ANY, x -> x.stream().reduce(x.get(0), A::min)),
          new NamedFunction("max", 2, ANY, x -> x.stream().reduce(x.get(0), A::max)),
          new NamedFunction("norm", 1, ANY, NamedFunction::norm),
          new NamedFunction("sat", 1, 3, NamedFunction::sat),
          new NamedFunction("if", 3, 3, x -> Conditions.choose(x.get(0), x.get(1), x.get(2))));

  static Optional<NamedFunction> called(String name) {
    return ALL.stream().filter(function -> function.name.equals(name)).findFirst();
  }

  /** Throws {@link IllegalArgumentException} for the wrong number of arguments. */
  Expr apply(List<Expr> arguments) {
    if (arguments.size() < fewest || arguments.size() > most) {
      String count = fewest + (most == fewest ? "" : most == ANY ? " or more" : " to " + most);
      String noun = most == 1 ? "argument" : "arguments";
      throw ExprParser.refusal("%s takes %s %s, but has %s", name, count, noun, arguments.size());
    }
    return body.apply(arguments);
  }

  private static NamedFunction unary(String name, UnaryOperator<Expr> f) {
    return new NamedFunction(name, 1, 1, x -> f.apply(x.get(0)));
  }

  private static NamedFunction binary(String name, BinaryOperator<Expr> f) {
    return new NamedFunction(name, 2, 2, x -> f.apply(x.get(0), x.get(1)));
  }

  /** Exact at powers of ten, so that floor(log10(1000)) is 3. */
  private static Expr log10(Expr x) {
    if (x.isConstant() && x.value().signum() > 0) {
      BigDecimal leading = Rationals.toDecimal(x.value(), 1, RoundingMode.DOWN);
      int power = leading.precision() - leading.scale() - 1;
      if (x.equals(A.power(A.of(10), power))) {
        return A.of(power);
      }
    }
    return A.log(x).over(A.log(A.of(10)));
  }

  private static Expr cosh(Expr x) {
    return A.exp(x).plus(A.exp(A.negate(x))).over(TWO);
  }

  /** Twice the angle of the point (√(1 + x), √(1 − x)). */
  private static Expr acos(Expr x) {
    return TWO.times(angle(A.sqrt(ONE.minus(x)), A.sqrt(ONE.plus(x)), A.sqrt(TWO)));
  }

  /** In (−π, π]; undefined at the origin. */
  private static Expr atan2(Expr y, Expr x) {
    Expr mirrored = angle(y, A.abs(x), norm(List.of(x, y)));
    Expr halfTurn = Conditions.choose(Conditions.greater(A.zero(), y), A.negate(A.pi()), A.pi());
    Expr left = Conditions.greater(A.zero(), x);
    return mirrored.plus(left.times(halfTurn.minus(TWO.times(mirrored))));
  }

  /** The angle of the point (x, y), for x ≥ 0, by the tangent of half of it. */
  private static Expr angle(Expr y, Expr x, Expr radius) {
    return TWO.times(A.atan(y.over(radius.plus(x))));
  }

  private static Expr norm(List<Expr> x) {
    return x.size() == 1
        ? A.abs(x.get(0))
        : A.sqrt(x.stream().map(each -> A.power(each, 2)).reduce(A.zero(), A::add));
  }

  /** sat(x), sat(x, limit) or sat(x, low, high). */
  private static Expr sat(List<Expr> x) {
    Expr high = x.size() == 1 ? ONE : x.get(x.size() - 1);
    Expr low = x.size() == 3 ? x.get(1) : A.negate(high);
    if (low.isConstant() && high.isConstant() && A.isLess(high, low)) {
      throw ExprParser.refusal(
          "sat has the limits %s and %s; the lower one comes first", low, high);
    }
    return A.max(low, A.min(high, x.get(0)));
  }
}
