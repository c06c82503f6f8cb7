package signcomp.number;

import java.util.List;
import org.checkerframework.dataflow.qual.SideEffectFree;

/**
 * An immutable matrix, indexed from 0. Operands whose sizes do not fit throw {@link
 * IllegalArgumentException}.
 *
 * @param <T> the type of a number
 * @param rows at least one row, all of one positive size
 */
public record Matrix<T>(List<Vector<T>> rows) {
  /** A pure function of a row and a column. */
  @FunctionalInterface
  public interface Entry<T> {
    /** The entry in row i and column j. */
    @SideEffectFree
    T at(int i, int j);
  }

  /** Copies the rows and checks the shape. */
  @SideEffectFree
  public Matrix {
    rows = List.copyOf(rows);
    if (rows.isEmpty() || rows.get(0).size() == 0) {
      throw new IllegalArgumentException("a matrix needs at least one row and one column");
    }
    for (int i = 1; i < rows.size(); i++) {
      if (rows.get(i).size() != rows.get(0).size()) {
        throw new IllegalArgumentException(
            "row %s must have %s entries, but has %s"
                .formatted(i + 1, rows.get(0).size(), rows.get(i).size()));
      }
    }
  }

  /** The matrix with {@code entry.at(i, j)} in row i and column j. */
  @SideEffectFree
  public static <T> Matrix<T> generate(Arithmetic<T> a, int rows, int columns, Entry<T> entry) {
    return new Matrix<>(
        Lists.generate(rows, i -> Vector.generate(a, columns, j -> entry.at(i, j))));
  }

  /** The matrix with the given rows of doubles. */
  @SideEffectFree
  public static Matrix<Double> of(double[]... rows) {
    return new Matrix<>(Lists.generate(rows.length, i -> Vector.of(rows[i])));
  }

  /** I_n. */
  @SideEffectFree
  public static <T> Matrix<T> identity(Arithmetic<T> a, int n) {
    return generate(a, n, n, (i, j) -> a.of(i == j ? 1 : 0));
  }

  /** The zero matrix. */
  @SideEffectFree
  public static <T> Matrix<T> zero(Arithmetic<T> a, int rows, int columns) {
    return generate(a, rows, columns, (i, j) -> a.zero());
  }

  /** What the entries are computed in. */
  @SideEffectFree
  public Arithmetic<T> arithmetic() {
    return rows.get(0).arithmetic();
  }

  /** The number of rows. */
  @SideEffectFree
  public int rowCount() {
    return rows.size();
  }

  /** The number of columns. */
  @SideEffectFree
  public int columnCount() {
    return rows.get(0).size();
  }

  /** The entry in row i and column j. */
  @SideEffectFree
  public T get(int i, int j) {
    return rows.get(i).get(j);
  }

  /** Row i. */
  @SideEffectFree
  public Vector<T> row(int i) {
    return rows.get(i);
  }

  /** Column j. */
  @SideEffectFree
  public Vector<T> column(int j) {
    return Vector.generate(arithmetic(), rowCount(), i -> get(i, j));
  }

  /** The transpose. */
  @SideEffectFree
  public Matrix<T> transpose() {
    return new Matrix<>(Lists.generate(columnCount(), j -> column(j)));
  }

  /** This matrix in another arithmetic, entry by entry. */
  @SideEffectFree
  public <R> Matrix<R> map(Arithmetic<R> target, Lists.Mapper<T, R> mapper) {
    return new Matrix<>(Lists.map(rows, row -> row.map(target, mapper)));
  }

  /** This + other. */
  @SideEffectFree
  public Matrix<T> add(Matrix<T> other) {
    if (other.rowCount() != rowCount()) {
      throw new IllegalArgumentException(
          "matrices must have equal row counts, but have %s and %s"
              .formatted(rowCount(), other.rowCount()));
    }
    return new Matrix<>(Lists.generate(rowCount(), i -> row(i).add(other.row(i))));
  }

  /** This − other. */
  @SideEffectFree
  public Matrix<T> subtract(Matrix<T> other) {
    return add(other.scale(arithmetic().of(-1)));
  }

  /** factor·this. */
  @SideEffectFree
  public Matrix<T> scale(T factor) {
    return new Matrix<>(Lists.map(rows, row -> row.scale(factor)));
  }

  /** This·x. */
  @SideEffectFree
  public Vector<T> times(Vector<T> x) {
    return Vector.generate(arithmetic(), rowCount(), i -> row(i).dot(x));
  }

  /** This·other. */
  @SideEffectFree
  public Matrix<T> times(Matrix<T> other) {
    Matrix<T> columns = other.transpose();
    return new Matrix<>(Lists.map(rows, row -> columns.times(row)));
  }

  /**
   * Whether xᵀ·this·x ≥ 0 for every x, by symmetric elimination of the symmetric part. The answer
   * is exact in the rationals; an unknown order throws {@link ArithmeticException}.
   */
  @SideEffectFree
  public boolean isPositiveSemidefinite() {
    return add(transpose()).hasPivots(false);
  }

  /** Whether xᵀ·this·x &gt; 0 for every x ≠ 0; see {@link #isPositiveSemidefinite}. */
  @SideEffectFree
  public boolean isPositiveDefinite() {
    return add(transpose()).hasPivots(true);
  }

  @SideEffectFree
  private boolean hasPivots(boolean strict) {
    Arithmetic<T> a = arithmetic();
    T pivot = get(0, 0);
    boolean positive = a.isLess(a.zero(), pivot);
    // A zero pivot is allowed only above a zero row.
    if (!positive && (strict || a.isLess(a.zero(), row(0).map(a, x -> a.abs(x)).sum()))) {
      return false;
    }
    int rest = rowCount() - 1;
    if (rest == 0) {
      return true;
    }
    Vector<T> factors = positive ? row(0).map(a, x -> a.divide(x, pivot)) : row(0);
    return generate(
            a,
            rest,
            rest,
            (i, j) -> a.subtract(get(i + 1, j + 1), a.multiply(get(i + 1, 0), factors.get(j + 1))))
        .hasPivots(strict);
  }

  @Override
  public String toString() {
    return "[" + String.join(", ", Lists.map(rows, row -> row.toString())) + "]";
  }
}
