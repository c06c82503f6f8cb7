package signcomp.design.kernel;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.hipparchus.fraction.BigFraction;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.expression.Op;
import signcomp.number.Arithmetic;
import signcomp.number.IntervalArithmetic;
import signcomp.number.Lists;
import signcomp.number.Matrix;
import signcomp.number.Order;
import signcomp.number.RationalArithmetic;
import signcomp.number.Rationals;
import signcomp.number.Vector;

/**
 * A goal whose left side is a sum of terms |uᵀx|·|vᵀx| and |uᵀx|·√(xᵀNx), and whose right side is
 * xᵀWx: the trace of (9) and (14) on a linear design. A case fixes the signs inside the first few
 * terms and bounds each other product by ab ≤ (τa² + b²/τ)/2, which leaves a quadratic form.
 *
 * @param norm the matrix N
 */
public record ProductSum(List<ProductSum.Term<Expr>> terms, Matrix<Expr> norm, Matrix<Expr> w) {
  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;
  private static final int MAX_SUMMANDS = 300;

  /** |uᵀx| times |vᵀx|, or times √(xᵀNx) if there is no v. */
  public record Term<T>(Vector<T> u, Optional<Vector<T>> v) {}

  /** One case. It has a τ for each term, and last one for the signed sum of the terms in N. */
  public record Case(List<Boolean> positive, List<BigFraction> weights) {}

  /** A constant times factors that vary. */
  public record Product(Expr constant, List<Expr> factors) {
    Product times(Product other) {
      return new Product(constant.times(other.constant), Lists.concat(factors, other.factors));
    }

    /** Whether it has two factors, of which the second is a root. */
    public boolean hasRoot() {
      return factors.size() == 2 && factors.get(1).op() == Op.SQRT;
    }
  }

  /** Throws {@link ArithmeticException} on any other goal. Rounds irrational coefficients up. */
  public static ProductSum of(DesignGoal goal) {
    List<String> x = goal.centre();
    List<Term<Expr>> terms = new ArrayList<>();
    Expr radicand = A.zero();
    for (Product product : products(goal.left())) {
      require(product.factors.size() == 2);
      Expr second = product.factors.get(1);
      if (product.hasRoot()) {
        require(radicand.is(0) || radicand.equals(second.arg(0)));
        radicand = second.arg(0);
      }
      Expr c = product.constant;
      Expr rational = c.isConstant() ? c : A.of(Rationals.of(Exact.enclose(c).magnitude()));
      Vector<Expr> u = row(product.factors.get(0), x).scale(rational);
      Optional<Vector<Expr>> v = Optional.ofNullable(product.hasRoot() ? null : row(second, x));
      if (!u.dot(u).is(0) && v.filter(row -> row.dot(row).is(0)).isEmpty()) {
        terms.add(new Term<>(u, v));
      }
    }
    Matrix<Expr> norm = constant(Forms.quadratic(radicand, x));
    return new ProductSum(terms, norm, constant(Forms.quadratic(goal.right(), x)));
  }

  private static void require(boolean fits) {
    if (!fits) {
      throw new ArithmeticException("the goal or its cases do not have the form of this rule");
    }
  }

  private static Matrix<Expr> constant(Optional<Matrix<Expr>> form) {
    require(form.filter(Forms::isConstant).isPresent());
    return form.orElseThrow();
  }

  /** The summands of f, with products of sums multiplied out. */
  public static List<Product> products(Expr f) {
    if (f.variables().isEmpty()) {
      return f.is(0) ? List.of() : List.of(new Product(f, List.of()));
    } else if (f.op() != Op.ADD && f.op() != Op.MULTIPLY) {
      return List.of(new Product(A.one(), List.of(f)));
    }
    List<Product> first = products(f.arg(0));
    List<Product> second = products(f.arg(1));
    require(first.size() + second.size() <= MAX_SUMMANDS);
    return f.op() == Op.ADD
        ? Lists.concat(first, second)
        : first.stream().flatMap(product -> second.stream().map(product::times)).toList();
  }

  /** The u with f = |uᵀx|. */
  private static Vector<Expr> row(Expr f, List<String> x) {
    require(f.op() == Op.ABS);
    return constant(Forms.linear(new Vector<>(A, f.args()), x)).row(0);
  }

  boolean accepts(Certificate.SignCases c) {
    Arithmetic<?> a = c.exact() ? RationalArithmetic.INSTANCE : IntervalArithmetic.INSTANCE;
    return c.order().stream().sorted().toList().equals(Lists.generate(terms.size(), i -> i))
        && covers(new HashSet<>(Lists.map(c.cases(), Case::positive)), List.of())
        && holds(a, c);
  }

  private boolean covers(Set<List<Boolean>> cases, List<Boolean> signs) {
    return cases.contains(signs)
        || (signs.size() < terms.size()
            && covers(cases, Lists.concat(signs, List.of(true)))
            && covers(cases, Lists.concat(signs, List.of(false))));
  }

  private <T> boolean holds(Arithmetic<T> a, Certificate.SignCases c) {
    Matrix<T> n = Forms.in(a, norm, Map.of());
    Matrix<T> allowed = Forms.in(a, w, Map.of());
    Function<Vector<Expr>, Vector<T>> value = row -> row.map(a, x -> x.evaluate(a, Map.of()));
    List<Term<T>> values = Lists.map(terms, t -> new Term<>(value.apply(t.u), t.v.map(value)));
    for (Case each : c.cases()) {
      Matrix<T> margin = allowed;
      Vector<T> merged = Vector.filled(a, w.rowCount(), a.zero());
      for (int j = 0; j < terms.size(); j++) {
        Term<T> term = values.get(c.order().get(j));
        if (j >= each.positive.size()) {
          Matrix<T> square = term.v.map(v -> Forms.outer(v, v)).orElse(n);
          margin = margin.subtract(mean(term.u, square, each.weights.get(j)));
        } else {
          Vector<T> signed = term.u.scale(a.of(each.positive.get(j) ? 1 : -1));
          margin = term.v.isPresent() ? margin.subtract(Forms.outer(signed, term.v.get())) : margin;
          merged = term.v.isPresent() ? merged : merged.add(signed);
        }
      }
      if (a.compare(merged.dot(merged), a.zero()) != Order.EQUAL) {
        margin = margin.subtract(mean(merged, n, each.weights.get(terms.size())));
      }
      if (!Forms.isDefinite(margin, false)) {
        return false;
      }
    }
    return true;
  }

  /** (τ·uuᵀ + b/τ)/2. */
  private static <T> Matrix<T> mean(Vector<T> u, Matrix<T> b, BigFraction tau) {
    require(tau.signum() > 0);
    Arithmetic<T> a = u.arithmetic();
    Matrix<T> square = Forms.outer(u.scale(a.of(tau.divide(2))), u);
    return square.add(b.scale(a.of(tau.multiply(2).reciprocal())));
  }
}
