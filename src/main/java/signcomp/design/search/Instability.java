package signcomp.design.search;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import signcomp.design.kernel.Certificate;
import signcomp.design.kernel.Exact;
import signcomp.design.kernel.Forms;
import signcomp.design.kernel.Statement;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.number.Matrix;
import signcomp.number.Rationals;

/** Looks for a constant Δ under which the loop, or its linearisation, is not stable. */
record Instability(Statement.LyapunovExists exists) {
  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;

  /**
   * A linear loop need not grow, but a linearisation shows nothing unless it grows at some rate.
   */
  private static final List<BigFraction> RATES =
      List.of(BigFraction.ZERO, Rationals.parse("1e-12"));

  Stream<Certificate> certificates() {
    Expr bound = exists.loop().deltaBar();
    Stream<Matrix<Expr>> plain =
        Stream.of(A.zero(), A.negate(bound), bound).distinct().map(this::uniform);
    Stream<Matrix<Expr>> worst =
        Stream.of(2, 4, 12)
            .flatMap(digits -> Approximations.attempt(() -> worstAtRest(digits)).stream());
    return Stream.concat(plain, worst)
        .flatMap(delta -> RATES.stream().map(rate -> new Certificate.Unstable(delta, rate)));
  }

  private Matrix<Expr> uniform(Expr size) {
    return Matrix.identity(A, exists.loop().f1().size()).scale(size);
  }

  private RealMatrix jacobian(Expr delta) {
    return Spectrum.rounded(Forms.jacobian(exists.rates(uniform(delta)), exists.states()));
  }

  /** The Δ of rank one, just within δ̄, that does most to flip the loop's determinant. */
  private Optional<Matrix<Expr>> worstAtRest(int digits) {
    int n = exists.loop().f1().size();
    RealMatrix nominal = jacobian(A.zero());
    // The determinant is multiplied by det(I + Δ·g), which is 1 − δ̄·‖g‖ for Δ = −δ̄·v·uᵀ.
    RealMatrix whole =
        jacobian(A.one()).subtract(nominal).multiply(MatrixUtils.inverse(nominal, 0));
    RealMatrix g = whole.getSubMatrix(0, n - 1, 0, n - 1);
    RealVector v = Spectrum.top(g.transposeMultiply(g)).vector();
    double size = Exact.enclose(exists.loop().deltaBar()).low() * (1 - Math.pow(10, 1 - digits));
    RealMatrix delta = v.outerProduct(g.operate(v).unitVector()).scalarMultiply(-size);
    Matrix.Entry<Expr> entry = (i, j) -> A.of(Approximations.down(delta.getEntry(i, j), digits));
    return size > 0 ? Optional.of(Matrix.generate(A, n, n, entry)) : Optional.empty();
  }
}
