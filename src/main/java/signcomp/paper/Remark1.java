package signcomp.paper;

import org.checkerframework.dataflow.qual.SideEffectFree;
import signcomp.number.Arithmetic;
import signcomp.number.Matrix;
import signcomp.number.Vector;

/** Remark 1: constants c_M for which Assumption 3 holds. */
public final class Remark1 {
  private Remark1() {}

  /** c_M = a_M + δ̄·b_M, given Σ|q_i||pᵀb_i| ≤ a_M·W and Σ|q_i|‖p‖‖b_i‖ ≤ b_M·W. */
  @SideEffectFree
  public static <T> T fromParts(Arithmetic<T> a, T aM, T bM, T deltaBar) {
    return a.add(aM, a.multiply(deltaBar, bM));
  }

  /**
   * For q = −Kσ, V = σᵀPσ/2 and W = σᵀQσ: c_M = Σ‖k_i‖·(‖P·b_i‖ + δ̄·‖P‖·‖b_i‖) / λ_min(Q).
   *
   * <p>Eigenvalues are not algebraic in the entries, so the caller supplies them. A bound on the
   * safe side gives a valid c_M too, and {@link Matrix#isPositiveSemidefinite} checks one exactly.
   *
   * @param normP ‖P‖, or more
   * @param lambdaMinQ λ_min(Q), or a smaller positive number
   */
  @SideEffectFree
  public static <T> T linear(
      Matrix<T> k, Matrix<T> p, Matrix<T> b0, T deltaBar, T normP, T lambdaMinQ) {
    Arithmetic<T> a = k.arithmetic();
    Require.size("the row count of K", k.rowCount(), b0.columnCount(), "Remark 1");
    Require.above(a, "the least eigenvalue of Q", lambdaMinQ, 0, "Remark 1");
    Vector<T> gains = Vector.generate(a, k.rowCount(), i -> k.row(i).norm());
    T aM = gains.dot(Vector.generate(a, k.rowCount(), i -> p.times(b0.column(i)).norm()));
    T bM = gains.dot(Vector.generate(a, k.rowCount(), i -> a.multiply(normP, b0.column(i).norm())));
    return a.divide(fromParts(a, aM, bM, deltaBar), lambdaMinQ);
  }
}
