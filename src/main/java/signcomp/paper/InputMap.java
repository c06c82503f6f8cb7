package signcomp.paper;

import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.checkerframework.dataflow.qual.SideEffectFree;
import signcomp.number.Arithmetic;
import signcomp.number.Inverses;
import signcomp.number.Lists;
import signcomp.number.Matrix;
import signcomp.number.Order;
import signcomp.number.Vector;

/** Equation (4): the known input matrix B0 with a right inverse B0⁺, so that B0·B0⁺ = I_n. */
public final class InputMap<T> {
  private final Matrix<T> b0;
  private final @Nullable Matrix<T> rightInverse;

  /** Without an inverse, B0 may have any shape and rank. */
  @SideEffectFree
  InputMap(Matrix<T> b0, @Nullable Matrix<T> rightInverse) {
    this.b0 = b0;
    this.rightInverse = rightInverse;
  }

  /**
   * B0 with its Moore-Penrose inverse.
   *
   * @throws IllegalArgumentException if B0 lacks full row rank: exactly so in an exact arithmetic,
   *     to within rounding in the others
   */
  @SideEffectFree
  public static <T> InputMap<T> moorePenrose(Matrix<T> b0) {
    return new InputMap<>(b0, Inverses.moorePenrose(b0, "B0 must have full row rank (eq. 2)"));
  }

  /**
   * B0 with a right inverse of the caller's choice.
   *
   * @throws IllegalArgumentException unless B0·B0⁺ = I_n, to within rounding
   */
  @SideEffectFree
  public static <T> InputMap<T> of(Matrix<T> b0, Matrix<T> rightInverse) {
    Arithmetic<T> a = b0.arithmetic();
    int n = b0.rowCount();
    Require.size(
        "the row count of the right inverse", rightInverse.rowCount(), b0.columnCount(), "eq. 4");
    Require.size("the column count of the right inverse", rightInverse.columnCount(), n, "eq. 4");
    Matrix<T> error = b0.times(rightInverse).subtract(Matrix.identity(a, n));
    List<T> columns = Lists.generate(n, j -> oneNorm(rightInverse.column(j)));
    for (int i = 0; i < n; i++) {
      T slack = a.multiply(Inverses.slack(a), oneNorm(b0.row(i)));
      for (int j = 0; j < n; j++) {
        if (a.compare(a.multiply(slack, columns.get(j)), a.abs(error.get(i, j))) == Order.LESS) {
          String entry = "entry (" + (i + 1) + ", " + (j + 1) + ")";
          String fault = entry + " is off by " + a.format(error.get(i, j));
          throw new IllegalArgumentException(
              "B0 times its right inverse must be the identity (eq. 4), but " + fault);
        }
      }
    }
    return new InputMap<>(b0, rightInverse);
  }

  /** B0, n×m. */
  @SideEffectFree
  public Matrix<T> b0() {
    return b0;
  }

  /** Whether there is a B0⁺. There is none in a loop from {@link ClosedLoop#commanded}. */
  @SideEffectFree
  public boolean hasInverse() {
    return rightInverse != null;
  }

  /** B0⁺, m×n; throws {@link IllegalStateException} unless {@link #hasInverse}. */
  @SideEffectFree
  public Matrix<T> rightInverse() {
    if (rightInverse == null) {
      throw new IllegalStateException("this loop is given q, so B0 has no right inverse");
    }
    return rightInverse;
  }

  /** (4) and (7): the nominal control q = ū = B0⁺·f1. */
  @SideEffectFree
  public Vector<T> nominalControl(Vector<T> f1) {
    Require.size("the size of f1", f1.size(), b0.rowCount(), "eq. 4");
    return rightInverse().times(f1);
  }

  @SideEffectFree
  private static <T> T oneNorm(Vector<T> x) {
    return x.map(x.arithmetic(), entry -> x.arithmetic().abs(entry)).sum();
  }
}
