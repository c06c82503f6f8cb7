package signcomp.design.kernel;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import signcomp.expression.Derivatives;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.expression.Tape;
import signcomp.number.Arithmetic;
import signcomp.number.Lists;
import signcomp.number.Matrix;
import signcomp.number.Vector;

/** The matrices of linear and quadratic forms. Their entries are free of the forms' variables. */
public final class Forms {
  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;

  private Forms() {}

  /** The symmetric M with f = xᵀMx, if there is one. */
  public static Optional<Matrix<Expr>> quadratic(Expr f, List<String> x) {
    int n = x.size();
    return coefficients(f, x, 2)
        .filter(unused -> n > 0)
        .map(c -> Matrix.generate(A, n, n, (i, j) -> c.getOrDefault(List.of(i, j), A.zero())))
        .map(upper -> upper.add(upper.transpose()).scale(A.of("0.5")));
  }

  /** The M with f = Mx, if there is one. */
  public static Optional<Matrix<Expr>> linear(Vector<Expr> f, List<String> x) {
    List<Vector<Expr>> rows =
        f.entries().stream()
            .flatMap(entry -> coefficients(entry, x, 1).stream())
            .map(c -> Vector.generate(A, x.size(), i -> c.getOrDefault(List.of(i), A.zero())))
            .toList();
    return rows.size() == f.size() ? Optional.of(new Matrix<>(rows)) : Optional.empty();
  }

  /** The coefficient of each product of {@code degree} variables, by their indices. */
  private static Optional<Map<List<Integer>, Expr>> coefficients(
      Expr f, List<String> x, int degree) {
    Optional<Terms> terms = NormalForm.of(f);
    Map<List<Integer>, Expr> found = new HashMap<>();
    for (Terms.Term term : terms.orElse(Terms.ZERO).sorted()) {
      Monomial.Split split = term.monomial().split(x, degree).orElse(null);
      if (split == null || !Collections.disjoint(split.rest().variables(), x)) {
        return Optional.empty();
      }
      Expr coefficient = A.of(term.coefficient()).times(split.rest());
      found.merge(Lists.map(split.variables(), x::indexOf), coefficient, A::add);
    }
    return terms.map(unused -> found);
  }

  /** The slopes of each function, which are valid off its kinks. */
  public static Matrix<Expr> jacobian(Vector<Expr> f, List<String> x) {
    return new Matrix<>(Lists.map(f.entries(), each -> Derivatives.gradient(each, x)));
  }

  public static <T> List<T> entries(Matrix<T> m) {
    return m.rows().stream().flatMap(row -> row.entries().stream()).toList();
  }

  public static boolean isRational(Matrix<Expr> m) {
    return entries(m).stream().allMatch(Expr::isConstant);
  }

  public static boolean isConstant(Matrix<Expr> m) {
    return Tape.of(entries(m)).variables().isEmpty();
  }

  public static <T> Matrix<T> in(Arithmetic<T> a, Matrix<Expr> m, Map<String, T> variables) {
    return m.map(a, entry -> entry.evaluate(a, variables));
  }

  static <T> Matrix<T> outer(Vector<T> u, Vector<T> v) {
    return new Matrix<>(Lists.map(u.entries(), v::scale));
  }

  public static Vector<Expr> variables(List<String> names) {
    return new Vector<>(A, Lists.map(names, Expr::variable));
  }

  /** Whether the form is known to be positive definite, or semidefinite unless strict. */
  public static <T> boolean isDefinite(Matrix<T> m, boolean strict) {
    return Exact.attempt(strict ? m::isPositiveDefinite : m::isPositiveSemidefinite).orElse(false);
  }
}
