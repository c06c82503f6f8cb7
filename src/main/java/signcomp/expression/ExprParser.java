package signcomp.expression;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hipparchus.fraction.BigFraction;
import signcomp.number.Rationals;

/**
 * Reads the expression syntax of scenarios. {@code ^} binds tightest and groups to the right, so
 * -x^2 is −(x²) and 2^3^2 is 512. A number is the decimal as typed.
 */
public final class ExprParser {
  /** The deepest nesting of brackets, signs and powers. */
  public static final int MAX_NESTING = 200;

  /** The most characters in a number, its largest decimal exponent, and the largest power. */
  public static final int MAX_NUMBER = 10_000;

  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;
  private static final List<String> FUNCTIONS =
      List.of("abs", "sign", "sqrt", "exp", "log", "sin", "cos", "tanh", "min", "max", "spow");
  private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\d_]*");
  private static final char END = '\0';

  private final String text;
  private final Map<String, Expr> names;
  private int at;
  private int depth;

  private ExprParser(String text, Map<String, Expr> names) {
    this.text = text;
    this.names = names;
  }

  /**
   * The expression in {@code text}, with each name replaced by its entry in {@code names}.
   *
   * @throws IllegalArgumentException with the cause and the remedy, in words for the user
   */
  public static Expr parse(String text, Map<String, Expr> names) {
    ExprParser parser = new ExprParser(text, names);
    try {
      Expr expr = parser.sum();
      if (parser.peek() != END || parser.at < text.length()) {
        throw parser.unexpected("an operator");
      }
      return expr;
    } catch (ArithmeticException undefined) {
      throw new IllegalArgumentException(
          Spelling.quote(text)
              + " is undefined: "
              + undefined.getMessage()
              + "; check its constants",
          undefined);
    }
  }

  /** The exact value of a decimal; throws {@link IllegalArgumentException} past the limits. */
  public static Expr number(String decimal) {
    try {
      if (decimal.length() <= MAX_NUMBER) {
        BigDecimal value = new BigDecimal(decimal);
        if (Math.abs((long) value.precision() - value.scale() - 1) <= MAX_NUMBER) {
          return A.of(Rationals.of(value));
        }
      }
    } catch (NumberFormatException beyondAnInt) {
      throw outOfRange(decimal);
    }
    throw outOfRange(decimal);
  }

  /** Whether {@code word} has the form of a name: a letter, then letters, digits and _. */
  public static boolean isName(String word) {
    return NAME.matcher(word).matches();
  }

  /** Whether {@code word} is pi or a function. */
  public static boolean isBuiltIn(String word) {
    return word.equals("pi") || FUNCTIONS.contains(word);
  }

  private Expr sum() {
    Expr sum = product();
    while (peek() == '+' || peek() == '-') {
      sum = text.charAt(at++) == '+' ? A.add(sum, product()) : A.subtract(sum, product());
    }
    return sum;
  }

  private Expr product() {
    Expr product = signed();
    while (peek() == '*' || peek() == '/') {
      product =
          text.charAt(at++) == '*' ? A.multiply(product, signed()) : A.divide(product, signed());
    }
    return product;
  }

  private Expr signed() {
    if (++depth > MAX_NESTING) {
      throw new IllegalArgumentException(
          "the expression is nested more than "
              + MAX_NESTING
              + " deep; name its parts in [definitions]");
    }
    Expr value = accept('-') ? A.negate(signed()) : accept('+') ? signed() : power();
    depth--;
    return value;
  }

  private Expr power() {
    Expr base = atom();
    return accept('^') ? A.realPower(base, exponent(signed())) : base;
  }

  private Expr atom() {
    if (accept('(')) {
      Expr inner = sum();
      close();
      return inner;
    }
    String number = token(NUMBER);
    if (!number.isEmpty()) {
      return number(number);
    }
    String name = token(NAME);
    if (name.isEmpty()) {
      throw unexpected("a number, a name or '('");
    }
    return peek() == '(' ? call(name) : named(name);
  }

  private Expr named(String name) {
    Expr value = name.equals("pi") ? A.pi() : names.get(name);
    if (value != null) {
      return value;
    }
    if (FUNCTIONS.contains(name)) {
      throw new IllegalArgumentException("'" + name + "' is a function; write " + name + "(...)");
    }
    Set<String> known = new TreeSet<>(names.keySet());
    known.add("pi");
    throw new IllegalArgumentException(
        "unknown name "
            + Spelling.quote(name)
            + "; "
            + Spelling.suggest(
                name,
                known,
                "declare it as a state, or in [parameters] or [definitions] above its first use"));
  }

  private Expr call(String name) {
    if (!FUNCTIONS.contains(name)) {
      throw new IllegalArgumentException(
          names.containsKey(name) || isBuiltIn(name)
              ? Spelling.quote(name) + " is not a function; write * before the bracket to multiply"
              : "unknown function "
                  + Spelling.quote(name)
                  + "; the functions are "
                  + String.join(", ", FUNCTIONS));
    }
    accept('(');
    List<Expr> args = new ArrayList<>();
    do {
      args.add(sum());
    } while (accept(','));
    close();
    boolean extremum = name.equals("min") || name.equals("max");
    if (extremum ? args.size() < 2 : args.size() != (name.equals("spow") ? 2 : 1)) {
      String wanted =
          extremum ? "2 or more arguments" : name.equals("spow") ? "2 arguments" : "1 argument";
      throw new IllegalArgumentException(name + " takes " + wanted + ", but has " + args.size());
    }
    Expr x = args.get(0);
    return switch (name) {
      case "abs" -> A.abs(x);
      case "sign" -> A.sign(x);
      case "sqrt" -> A.sqrt(x);
      case "exp" -> A.exp(x);
      case "log" -> A.log(x);
      case "sin" -> A.sin(x);
      case "cos" -> A.cos(x);
      case "tanh" -> A.tanh(x);
      case "min" -> args.stream().reduce(x, A::min);
      case "max" -> args.stream().reduce(x, A::max);
      default -> A.signedPower(x, exponent(args.get(1)));
    };
  }

  private static Expr exponent(Expr exponent) {
    if (exponent.isConstant()
        && exponent.value().abs().compareTo(new BigFraction(MAX_NUMBER)) > 0) {
      throw new IllegalArgumentException(
          "an exponent is beyond ±" + MAX_NUMBER + "; use a smaller one");
    }
    return exponent;
  }

  private void close() {
    if (!accept(')')) {
      throw unexpected("an operator or ')'");
    }
  }

  private String token(Pattern pattern) {
    Matcher matcher = pattern.matcher(text).region(at, text.length());
    if (!matcher.lookingAt()) {
      return "";
    }
    at = matcher.end();
    return matcher.group();
  }

  private boolean accept(char symbol) {
    boolean found = peek() == symbol;
    at += found ? 1 : 0;
    return found;
  }

  /** Skips spaces and gives the next character. */
  private char peek() {
    while (at < text.length()
        && (Character.isWhitespace(text.charAt(at)) || Character.isSpaceChar(text.charAt(at)))) {
      at++;
    }
    return at < text.length() ? text.charAt(at) : END;
  }

  private IllegalArgumentException unexpected(String wanted) {
    if (at == text.length()) {
      return new IllegalArgumentException(
          Spelling.quote(text) + " ends too soon; expected " + wanted);
    }
    String found = Character.toString(text.codePointAt(at));
    String remedy =
        switch (found) {
          case "*" -> text.startsWith("**", at - 1) ? "write a power with ^" : "expected " + wanted;
          case "," -> "write decimals with a point";
          case "|" -> "write abs(...)";
          case "−", "–" -> "write the keyboard's minus, -";
          case "·", "×" -> "write a product with *";
          case "²", "³" -> "write a power with ^";
          case "(" -> "write a product with *";
          default -> isName(found) ? "write a product with *" : "expected " + wanted;
        };
    return new IllegalArgumentException(
        "unexpected "
            + Spelling.quote(found)
            + " at character "
            + (at + 1)
            + " of "
            + Spelling.quote(text)
            + "; "
            + remedy);
  }

  private static IllegalArgumentException outOfRange(String decimal) {
    return new IllegalArgumentException(
        "the number "
            + Spelling.quote(decimal)
            + " is out of range; keep its length and its exponent within "
            + MAX_NUMBER);
  }
}
