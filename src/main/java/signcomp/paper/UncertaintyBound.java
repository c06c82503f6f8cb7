package signcomp.paper;

import org.checkerframework.dataflow.qual.SideEffectFree;
import signcomp.number.Arithmetic;
import signcomp.number.Matrix;
import signcomp.number.Vector;

/** Equation (3): ‖Δ‖ ≤ δ̄ in the induced 2-norm. */
public final class UncertaintyBound {
  private UncertaintyBound() {}

  /** (3) itself, as δ̄²I − ΔᵀΔ ⪰ 0, which exact arithmetic decides. */
  @SideEffectFree
  public static <T> boolean holds(Matrix<T> delta, T deltaBar) {
    Arithmetic<T> a = delta.arithmetic();
    Require.nonNegative(a, "delta_bar", deltaBar, "eq. 3");
    return Matrix.identity(a, delta.columnCount())
        .scale(a.multiply(deltaBar, deltaBar))
        .subtract(delta.transpose().times(delta))
        .isPositiveSemidefinite();
  }

  /** (3) in one direction x: ‖Δx‖ ≤ δ̄‖x‖. */
  @SideEffectFree
  public static <T> Inequality<T> along(Matrix<T> delta, T deltaBar, Vector<T> x) {
    Arithmetic<T> a = delta.arithmetic();
    return Inequality.atMost("(3)", a, delta.times(x).norm(), a.multiply(deltaBar, x.norm()));
  }
}
