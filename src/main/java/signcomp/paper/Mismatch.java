package signcomp.paper;

import org.checkerframework.dataflow.qual.SideEffectFree;
import signcomp.number.Arithmetic;
import signcomp.number.Matrix;
import signcomp.number.Order;
import signcomp.number.Vector;

/** Equations (9) and (10): how much a channel with the wrong sign can add to V̇, halved. */
public final class Mismatch {
  private Mismatch() {}

  /** (9): ψ_i = |q_i|·(|pᵀb_i| + δ̄·‖p‖·‖b_i‖), where b_i is column i of B0. */
  @SideEffectFree
  public static <T> T psi(Vector<T> p, T qi, Vector<T> bi, T deltaBar) {
    Arithmetic<T> a = p.arithmetic();
    Require.nonNegative(a, "delta_bar", deltaBar, "eq. 3");
    // With δ̄ = 0 no root is taken, which keeps ψ within the rationals.
    T uncertain =
        a.compare(deltaBar, a.zero()) == Order.EQUAL
            ? a.zero()
            : a.multiply(deltaBar, a.multiply(p.norm(), bi.norm()));
    return a.multiply(a.abs(qi), a.add(a.abs(p.dot(bi)), uncertain));
  }

  /** (9) for every channel. */
  @SideEffectFree
  public static <T> Vector<T> psi(Vector<T> p, Vector<T> q, Matrix<T> b0, T deltaBar) {
    Require.size("the size of p", p.size(), b0.rowCount(), "eq. 9");
    Require.size("the size of q", q.size(), b0.columnCount(), "eq. 9");
    return Vector.generate(p.arithmetic(), q.size(), i -> psi(p, q.get(i), b0.column(i), deltaBar));
  }

  /** (10): Ψ = Σ ψ_i. */
  @SideEffectFree
  public static <T> T total(Vector<T> psi) {
    return psi.sum();
  }
}
