package signcomp.number;

import java.util.List;
import org.checkerframework.dataflow.qual.SideEffectFree;

/** Inverses of matrices, built without roots or pivoting so that they trace. */
public final class Inverses {
  /** What counts as zero in a rounded arithmetic, in units of its roundoff. */
  private static final int ROUNDING_SLACK = 256;

  private Inverses() {}

  /**
   * The Moore-Penrose inverse of a matrix of full row rank.
   *
   * @param requirement how a refusal starts, such as "B0 must have full row rank"
   * @throws IllegalArgumentException if the rank is lacking: exactly so in an exact arithmetic, to
   *     within rounding in the others
   */
  @SideEffectFree
  public static <T> Matrix<T> moorePenrose(Matrix<T> matrix, String requirement) {
    Arithmetic<T> a = matrix.arithmetic();
    if (matrix.columnCount() < matrix.rowCount()) {
      throw new IllegalArgumentException(
          "%s, but has %s rows and only %s columns"
              .formatted(requirement, matrix.rowCount(), matrix.columnCount()));
    }
    List<Vector<T>> basis = List.of();
    List<Vector<T>> columns = List.of();
    for (int k = 0; k < matrix.rowCount(); k++) {
      Vector<T> row = matrix.row(k);
      Vector<T> normal = rejection(row, basis);
      if (a.isLess(a.zero(), a.roundoff())) {
        // A second pass removes what rounding left along the earlier rows.
        normal = rejection(normal, basis);
      }
      T pivot = normal.dot(normal);
      Order order = a.compare(pivot, a.multiply(a.power(slack(a), 2), row.dot(row)));
      if (order == Order.LESS || order == Order.EQUAL) {
        throw new IllegalArgumentException(
            "%s, but row %s is zero or a combination of the rows above it"
                .formatted(requirement, k + 1));
      }
      Vector<T> column = normal.map(a, x -> a.divide(x, pivot));
      basis = Lists.concat(basis, List.of(normal));
      columns =
          Lists.concat(
              Lists.map(columns, old -> old.subtract(column.scale(row.dot(old)))), List.of(column));
    }
    return new Matrix<>(columns).transpose();
  }

  /**
   * The X with matrix·X = right, by elimination in the given order. No pivot is 0 if the matrix is
   * positive definite; otherwise one may be, and the arithmetic then refuses to divide.
   */
  @SideEffectFree
  public static <T> Matrix<T> solve(Matrix<T> matrix, Matrix<T> right) {
    Arithmetic<T> a = matrix.arithmetic();
    int n = matrix.rowCount();
    List<Vector<T>> rows =
        Lists.generate(
            n, i -> new Vector<>(a, Lists.concat(matrix.row(i).entries(), right.row(i).entries())));
    for (int k = 0; k < n; k++) {
      rows = eliminated(rows, k);
    }
    List<Vector<T>> solved = rows;
    return Matrix.generate(a, n, right.columnCount(), (i, j) -> solved.get(i).get(n + j));
  }

  /** By Laplace's expansion, which never divides and takes n! steps. */
  @SideEffectFree
  public static <T> T determinant(Matrix<T> matrix) {
    return matrix
        .row(0)
        .dot(Vector.generate(matrix.arithmetic(), matrix.rowCount(), j -> cofactor(matrix, 0, j)));
  }

  /** The inverse of a small square matrix, with its determinant as the only divisor. */
  @SideEffectFree
  public static <T> Matrix<T> byCofactors(Matrix<T> matrix) {
    Arithmetic<T> a = matrix.arithmetic();
    int n = matrix.rowCount();
    T determinant = determinant(matrix);
    return Matrix.generate(a, n, n, (i, j) -> a.divide(cofactor(matrix, j, i), determinant));
  }

  @SideEffectFree
  private static <T> T cofactor(Matrix<T> matrix, int row, int column) {
    Arithmetic<T> a = matrix.arithmetic();
    int n = matrix.rowCount() - 1;
    if (n == 0) {
      return a.one();
    }
    T minor =
        determinant(
            Matrix.generate(
                a, n, n, (i, j) -> matrix.get(i < row ? i : i + 1, j < column ? j : j + 1)));
    return (row + column) % 2 == 0 ? minor : a.negate(minor);
  }

  /** The relative error that counts as rounding: 0 in an exact arithmetic. */
  @SideEffectFree
  public static <T> T slack(Arithmetic<T> a) {
    return a.multiply(a.of(ROUNDING_SLACK), a.roundoff());
  }

  @SideEffectFree
  private static <T> List<Vector<T>> eliminated(List<Vector<T>> rows, int k) {
    Arithmetic<T> a = rows.get(k).arithmetic();
    Vector<T> unit = rows.get(k).map(a, x -> a.divide(x, rows.get(k).get(k)));
    return Lists.generate(
        rows.size(), i -> i == k ? unit : rows.get(i).subtract(unit.scale(rows.get(i).get(k))));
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
}
