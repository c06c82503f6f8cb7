package signcomp.paper;

import java.util.List;
import org.checkerframework.dataflow.qual.SideEffectFree;
import signcomp.number.Arithmetic;
import signcomp.number.Lists;
import signcomp.number.Matrix;
import signcomp.number.Vector;

/**
 * Equation (4): the known input matrix B0 with a right inverse B0⁺, so that B0·B0⁺ = I_n.
 *
 * @param <T> the type of a number
 */
public final class InputMap<T> {
  /** What counts as zero in a rounded arithmetic, in units of its roundoff. */
  private static final int ROUNDING_SLACK = 256;

  private final Matrix<T> b0;
  private final Matrix<T> rightInverse;

  @SideEffectFree
  private InputMap(Matrix<T> b0, Matrix<T> rightInverse) {
    this.b0 = b0;
    this.rightInverse = rightInverse;
  }

  /**
   * B0 with its Moore-Penrose inverse, built row by row without roots or pivoting so that it
   * traces.
   *
   * @throws IllegalArgumentException if B0 lacks full row rank: exactly so in an exact arithmetic,
   *     to within rounding in the others
   */
  @SideEffectFree
  public static <T> InputMap<T> moorePenrose(Matrix<T> b0) {
    Arithmetic<T> a = b0.arithmetic();
    if (b0.columnCount() < b0.rowCount()) {
      throw new IllegalArgumentException(
          "B0 must have full row rank (eq. 2), but has "
              + b0.rowCount()
              + " rows and only "
              + b0.columnCount()
              + " columns");
    }
    List<Vector<T>> basis = List.of();
    List<Vector<T>> columns = List.of();
    for (int k = 0; k < b0.rowCount(); k++) {
      Vector<T> row = b0.row(k);
      Vector<T> normal = rejection(row, basis);
      if (a.isLess(a.zero(), a.roundoff())) {
        // A second pass removes what rounding left along the earlier rows.
        normal = rejection(normal, basis);
      }
      T pivot = normal.dot(normal);
      T floor = a.multiply(a.power(slack(a), 2), row.dot(row));
      if (Inequality.atMost("rank", a, pivot, floor).holds()) {
        throw new IllegalArgumentException(
            "B0 must have full row rank (eq. 2), but row "
                + (k + 1)
                + " is zero or a combination of the rows above it");
      }
      Vector<T> column = normal.map(a, x -> a.divide(x, pivot));
      basis = Lists.concat(basis, List.of(normal));
      columns =
          Lists.concat(
              Lists.map(columns, old -> old.subtract(column.scale(row.dot(old)))), List.of(column));
    }
    return new InputMap<>(b0, new Matrix<>(columns).transpose());
  }

  /**
   * B0 with a right inverse of the caller's choice.
   *
   * @throws IllegalArgumentException unless B0·B0⁺ = I_n, to within rounding
   */
  @SideEffectFree
  public static <T> InputMap<T> of(Matrix<T> b0, Matrix<T> rightInverse) {
    Arithmetic<T> a = b0.arithmetic();
    Require.size(
        "the row count of the right inverse", rightInverse.rowCount(), b0.columnCount(), "eq. 4");
    Require.size(
        "the column count of the right inverse",
        rightInverse.columnCount(),
        b0.rowCount(),
        "eq. 4");
    Matrix<T> error = b0.times(rightInverse).subtract(Matrix.identity(a, b0.rowCount()));
    for (int i = 0; i < b0.rowCount(); i++) {
      for (int j = 0; j < b0.rowCount(); j++) {
        T scale = a.multiply(oneNorm(b0.row(i)), oneNorm(rightInverse.column(j)));
        if (Inequality.below("inverse", a, a.multiply(slack(a), scale), a.abs(error.get(i, j)))
            .holds()) {
          throw new IllegalArgumentException(
              "B0 times its right inverse must be the identity (eq. 4), but entry ("
                  + (i + 1)
                  + ", "
                  + (j + 1)
                  + ") is off by "
                  + a.format(error.get(i, j)));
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

  /** B0⁺, m×n. */
  @SideEffectFree
  public Matrix<T> rightInverse() {
    return rightInverse;
  }

  /** (4) and (7): the nominal control q = ū = B0⁺·f1. */
  @SideEffectFree
  public Vector<T> nominalControl(Vector<T> f1) {
    return rightInverse.times(f1);
  }

  /** The part of {@code row} at right angles to an orthogonal basis. */
  @SideEffectFree
  private static <T> Vector<T> rejection(Vector<T> row, List<Vector<T>> basis) {
    Vector<T> rest = row;
    for (int j = 0; j < basis.size(); j++) {
      Vector<T> axis = basis.get(j);
      rest = rest.subtract(axis.scale(row.arithmetic().divide(rest.dot(axis), axis.dot(axis))));
    }
    return rest;
  }

  @SideEffectFree
  private static <T> T oneNorm(Vector<T> x) {
    return x.map(x.arithmetic(), entry -> x.arithmetic().abs(entry)).sum();
  }

  @SideEffectFree
  private static <T> T slack(Arithmetic<T> a) {
    return a.multiply(a.of(ROUNDING_SLACK), a.roundoff());
  }
}
