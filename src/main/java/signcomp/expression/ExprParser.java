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
 * -x^2 is −(x²) and 2^3^2 is 512. Comparisons bind more loosely than sums, then come "and" and
 * "or". A number is the decimal as typed.
 */
public final class ExprParser {
  /** The deepest nesting of brackets, signs and powers. */
  public static final int MAX_NESTING = 200;

  /** The most characters in a number, its largest decimal exponent, and the largest power. */
  public static final int MAX_NUMBER = 10_000;

  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;
  private static final Pattern RELATION = Pattern.compile("[<>]=?|[=!~]=|[≤≥≠]");
  private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\d_]*");
  private static final char END = '\0';

  private final String text;
  private final Map<String, Expr> names;
  private int at;
  private int depth;

  private ExprParser(String text, Map<String, Expr> names) {
    // A paste from a document brings these dashes for a minus, and spaces of no width.
    this.text = text.replaceAll("[−–‐‑]", "-").replaceAll("[\u200B\uFEFF]", " ");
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
      Expr expr = parser.either();
      if (parser.peek() != END || parser.at < text.length()) {
        throw parser.unexpected("an operator");
      }
      return expr;
    } catch (ArithmeticException undefined) {
      String cause = " is undefined: " + undefined.getMessage() + "; check its constants";
      throw new IllegalArgumentException(Spelling.quote(text) + cause, undefined);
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

  private Expr either() {
    Expr value = both();
    while (accept('|')) {
      accept('|');
      value = Conditions.or(value, both());
    }
    return value;
  }

  private Expr both() {
    Expr value = comparison();
    while (accept('&')) {
      accept('&');
      value = Conditions.and(value, comparison());
    }
    return value;
  }

  private Expr comparison() {
    Expr x = sum();
    String relation = token(RELATION);
    if (relation.isEmpty()) {
      return x;
    }
    Expr y = sum();
    if (!token(RELATION).isEmpty()) {
      throw refusal("%s chains comparisons; write a < b && b < c", Spelling.quote(text));
    }
    return switch (relation) {
      case ">" -> Conditions.greater(x, y);
      case "<" -> Conditions.greater(y, x);
      case ">=", "≥" -> Conditions.not(Conditions.greater(y, x));
      case "<=", "≤" -> Conditions.not(Conditions.greater(x, y));
      case "==" -> Conditions.not(Conditions.differs(x, y));
      default -> Conditions.differs(x, y);
    };
  }

  private Expr sum() {
    Expr sum = product();
    while (peek() == '+' || peek() == '-') {
      sum = text.charAt(at++) == '+' ? sum.plus(product()) : sum.minus(product());
    }
    return sum;
  }

  private Expr product() {
    Expr product = signed();
    while (peek() == '*' || peek() == '/') {
      product = text.charAt(at++) == '*' ? product.times(signed()) : product.over(signed());
    }
    return product;
  }

  private Expr signed() {
    if (++depth > MAX_NESTING) {
      throw refusal(
          "the expression is nested more than %s deep; name its parts in [definitions]",
          MAX_NESTING);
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
      Expr inner = either();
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
    Expr value = names.get(name);
    if (value != null) {
      return value;
    }
    if (name.equals("pi") || name.equals("π")) {
      return A.pi();
    }
    if (NamedFunction.called(name).isPresent()) {
      throw new IllegalArgumentException("'" + name + "' is a function; write " + name + "(...)");
    }
    Set<String> known = new TreeSet<>(names.keySet());
    known.add("pi");
    String remedy =
        "declare it as a state, or in [parameters] or [definitions] above its first use";
    throw refusal(
        "unknown name %s; %s", Spelling.quote(name), Spelling.suggest(name, known, remedy));
  }

  private Expr call(String name) {
    NamedFunction function = NamedFunction.called(name).orElseThrow(() -> noFunction(name));
    accept('(');
    boolean vector = name.equals("norm") && accept('[');
    List<Expr> arguments = new ArrayList<>();
    do {
      arguments.add(either());
    } while (accept(',') || (vector && accept(';')));
    if (vector && !accept(']')) {
      throw unexpected("',' or ']'");
    }
    close();
    return function.apply(arguments);
  }

  private IllegalArgumentException noFunction(String name) {
    String all = String.join(", ", NamedFunction.ALL.stream().map(NamedFunction::name).toList());
    String quoted = Spelling.quote(name);
    return names.containsKey(name) || name.equals("pi")
        ? refusal("%s is not a function; write * before the bracket to multiply", quoted)
        : refusal("unknown function %s; the functions are %s", quoted, all);
  }

  static Expr exponent(Expr exponent) {
    if (exponent.isConstant()
        && exponent.value().abs().compareTo(new BigFraction(MAX_NUMBER)) > 0) {
      throw refusal("an exponent is beyond ±%s; use a smaller one", MAX_NUMBER);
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

  /** Skips spaces, and the point of MATLAB's .*, ./ and .^, and gives the next character. */
  private char peek() {
    while (at < text.length()
        && (Character.isWhitespace(text.charAt(at)) || Character.isSpaceChar(text.charAt(at)))) {
      at++;
    }
    if (text.startsWith(".*", at) || text.startsWith("./", at) || text.startsWith(".^", at)) {
      at++;
    }
    return at < text.length() ? text.charAt(at) : END;
  }

  private IllegalArgumentException unexpected(String wanted) {
    if (at == text.length()) {
      return refusal("%s ends too soon; expected %s", Spelling.quote(text), wanted);
    }
    String found = Character.toString(text.codePointAt(at));
    String remedy =
        switch (found) {
          case "*" -> text.startsWith("**", at - 1) ? "write a power with ^" : "expected " + wanted;
          case "," -> "write decimals with a point";
          case "|" -> "write abs(...)";
          case "=" -> "compare with ==";
          case "·", "×", "(" -> "write a product with *";
          case "²", "³" -> "write a power with ^";
          default -> isName(found) ? "write a product with *" : "expected " + wanted;
        };
    return refusal(
        "unexpected %s at character %s of %s; %s",
        Spelling.quote(found), at + 1, Spelling.quote(text), remedy);
  }

  private static IllegalArgumentException outOfRange(String decimal) {
    return refusal(
        "the number %s is out of range; keep its length and its exponent within %s",
        Spelling.quote(decimal), MAX_NUMBER);
  }

  @SuppressWarnings("AnnotateFormatMethod") // Every format is a literal in this package.
  static IllegalArgumentException refusal(String format, Object... values) {
    return new IllegalArgumentException(format.formatted(values));
  }
}
