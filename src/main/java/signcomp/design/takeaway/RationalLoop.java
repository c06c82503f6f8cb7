package signcomp.design.takeaway;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.hipparchus.fraction.BigFraction;
import signcomp.design.kernel.Forms;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.number.Lists;
import signcomp.number.Matrix;
import signcomp.number.RangeException;
import signcomp.number.RationalArithmetic;
import signcomp.number.Vector;
import signcomp.paper.ClosedLoop;

/**
 * A design's functions as matrices of rationals in z = (σ, ν). An irrational coefficient throws
 * {@link ArithmeticException}.
 */
record RationalLoop(ClosedLoop<Expr> loop, List<String> z) {
  private static final RationalArithmetic Q = RationalArithmetic.INSTANCE;

  /** Whether the loop is linear and V quadratic and definite, with constant coefficients. */
  boolean isLinear() {
    List<Expr> rates = Lists.concat(loop.phi().entries(), loop.f2().entries());
    var all = new Vector<>(ExprArithmetic.INSTANCE, Lists.concat(rates, loop.q().entries()));
    return Forms.isConstant(loop.inputMap().b0())
        && Forms.linear(all, z).filter(Forms::isConstant).isPresent()
        && Forms.quadratic(loop.lyapunov().v(), z).filter(Forms::isConstant).isPresent()
        && p().isPositiveDefinite();
  }

  Vector<BigFraction> at(Map<String, Expr> point) {
    return Forms.variables(z).map(Q, x -> rational(point.getOrDefault(x.name(), x)));
  }

  /** The rows of the M with f = M·z, of which there may be none. */
  List<Vector<BigFraction>> rows(Vector<Expr> f) {
    return f.size() == 0 ? List.of() : rational(Forms.linear(f, z).orElseThrow()).rows();
  }

  /** The symmetric M with f = zᵀ·M·z. */
  Matrix<BigFraction> form(Expr f) {
    return rational(Forms.quadratic(f, z).orElseThrow(() -> new RangeException("too many terms")));
  }

  /** The matrix P of V. */
  Matrix<BigFraction> p() {
    return form(loop.lyapunov().v());
  }

  static Matrix<BigFraction> rational(Matrix<Expr> matrix) {
    return Forms.in(Q, matrix, Map.of());
  }

  static BigFraction rational(Expr constant) {
    return constant.evaluate(Q, Map.of());
  }

  /** As Coq reads it: a decimal, or else a fraction with the sign {@code over} of its scope. */
  static String text(BigFraction x, String over) {
    try {
      BigDecimal numerator = new BigDecimal(x.getNumerator());
      return numerator.divide(new BigDecimal(x.getDenominator())).toPlainString();
    } catch (ArithmeticException endless) {
      return "(" + x.getNumerator() + over + x.getDenominator() + ")";
    }
  }
}
