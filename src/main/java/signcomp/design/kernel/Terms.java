package signcomp.design.kernel;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.hipparchus.fraction.BigFraction;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.expression.Op;
import signcomp.number.Lists;
import signcomp.number.RangeException;

/** A sum of monomials with rational coefficients, none of them zero. */
public record Terms(Map<Monomial, BigFraction> coefficients) {
  public static final Terms ZERO = new Terms(Map.of());

  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;
  private static final long MAX_PRODUCTS = 20_000;

  /** One summand; {@code expr} is its monomial as an expression. */
  public record Term(BigFraction coefficient, Monomial monomial, Expr expr) {}

  public Terms {
    coefficients = new HashMap<>(coefficients);
    coefficients.values().removeIf(c -> c.signum() == 0);
    coefficients = Collections.unmodifiableMap(coefficients);
  }

  public static Terms of(BigFraction coefficient, Monomial monomial) {
    return new Terms(Map.of(monomial, coefficient));
  }

  static Terms of(BigFraction constant) {
    return of(constant, Monomial.ONE);
  }

  public boolean isZero() {
    return coefficients.isEmpty();
  }

  Terms plus(Terms other) {
    Map<Monomial, BigFraction> sum = new HashMap<>(coefficients);
    other.coefficients.forEach((monomial, c) -> sum.merge(monomial, c, BigFraction::add));
    return new Terms(sum);
  }

  Terms minus(Terms other) {
    return plus(other.times(BigFraction.MINUS_ONE));
  }

  public Terms times(BigFraction factor) {
    return times(of(factor));
  }

  /** Throws {@link RangeException} where multiplying out would take too long. */
  Terms times(Terms other) {
    if ((long) coefficients.size() * other.coefficients.size() > MAX_PRODUCTS) {
      throw new RangeException("an expression is too long to multiply out");
    }
    Map<Monomial, BigFraction> product = new HashMap<>();
    coefficients.forEach(
        (x, c) ->
            other.coefficients.forEach(
                (y, d) -> product.merge(x.times(y), c.multiply(d), BigFraction::add)));
    return new Terms(product);
  }

  /** The summands whose monomial passes the test. */
  Terms part(Predicate<Monomial> test) {
    Map<Monomial, BigFraction> kept = new HashMap<>(coefficients);
    kept.keySet().removeIf(test.negate());
    return new Terms(kept);
  }

  /** The summands in an order that depends on the monomials alone. */
  public List<Term> sorted() {
    List<Term> terms = new ArrayList<>();
    coefficients.forEach((monomial, c) -> terms.add(new Term(c, monomial, monomial.expr())));
    terms.sort(Comparator.comparingInt(term -> term.expr.hashCode()));
    return terms;
  }

  /** Whether no summand is ever negative. */
  boolean isNonNegative() {
    return coefficients.values().stream().allMatch(c -> c.signum() > 0)
        && coefficients.keySet().stream()
            .allMatch(m -> m.factors().values().stream().noneMatch(Monomial.Power::odd));
  }

  /** Whether no summand is ever negative, and each variable has one that is a power of it alone. */
  boolean isDefinite(List<String> variables) {
    List<Term> pure = part(monomial -> monomial.factors().size() == 1).sorted();
    List<String> covered = Lists.map(pure, term -> term.monomial.bases().get(0).expr().name());
    return isNonNegative() && !variables.isEmpty() && covered.containsAll(variables);
  }

  /** A positive multiple with whole coefficients, if doubles hold those exactly; else this. */
  public Terms whole() {
    BigInteger multiple = BigInteger.ONE;
    for (BigFraction c : coefficients.values()) {
      multiple = multiple.multiply(c.multiply(multiple).getDenominator());
      if (multiple.bitLength() > 50) {
        return this;
      }
    }
    return times(new BigFraction(multiple));
  }

  /** The sum, with each product of variables written once: x²·(1 − sin t) encloses well. */
  public Expr expr() {
    Map<Monomial, Expr> groups = new LinkedHashMap<>();
    for (Term term : sorted()) {
      Monomial variables = term.monomial.part(base -> base.expr().op() == Op.VARIABLE);
      Monomial rest = term.monomial.part(base -> base.expr().op() != Op.VARIABLE);
      groups.merge(variables, A.of(term.coefficient).times(rest.expr()), A::add);
    }
    Expr sum = A.zero();
    for (Map.Entry<Monomial, Expr> group : groups.entrySet()) {
      Expr c = group.getValue();
      Expr x = group.getKey().expr();
      boolean negative = c.isConstant() && c.value().signum() < 0;
      sum = negative ? sum.minus(A.negate(c).times(x)) : sum.plus(c.times(x));
    }
    return sum;
  }
}
