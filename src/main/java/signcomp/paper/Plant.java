package signcomp.paper;

import org.checkerframework.dataflow.qual.SideEffectFree;
import signcomp.number.Matrix;
import signcomp.number.Vector;

/**
 * Equations (1), (2) and (5): the plant at one state and time.
 *
 * @param b0 the known input matrix B0, n×m
 * @param delta the uncertainty Δ, n×n
 * @param phi the perturbation φ, of size n
 */
public record Plant<T>(Matrix<T> b0, Matrix<T> delta, Vector<T> phi) {
  /** Throws {@link IllegalArgumentException} if the sizes do not fit. */
  @SideEffectFree
  public Plant {
    Require.size("the row count of Delta", delta.rowCount(), b0.rowCount(), "eq. 2");
    Require.size("the column count of Delta", delta.columnCount(), b0.rowCount(), "eq. 2");
    Require.size("the size of phi", phi.size(), b0.rowCount(), "eq. 1");
  }

  /** (2): B = (I + Δ)·B0. */
  @SideEffectFree
  public Matrix<T> inputMatrix() {
    return uncertainGain().times(b0);
  }

  /** (1): σ̇ = B·S·u + φ, where {@code s} is the diagonal of S. */
  @SideEffectFree
  public Vector<T> rate(Vector<T> s, Vector<T> u) {
    return inputMatrix().times(s.diagonalTimes(u)).add(phi);
  }

  /** (5): σ̇ = (I + Δ)·f1 + φ. */
  @SideEffectFree
  public Vector<T> nominalRate(Vector<T> f1) {
    return uncertainGain().times(f1).add(phi);
  }

  /** I + Δ. */
  @SideEffectFree
  Matrix<T> uncertainGain() {
    return Matrix.identity(b0.arithmetic(), b0.rowCount()).add(delta);
  }
}
