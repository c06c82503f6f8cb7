package signcomp.proof;

import java.util.List;
import signcomp.expression.Expr;
import signcomp.number.Matrix;
import signcomp.number.Vector;

/**
 * Where the code is traced for a goal about every size or every cell. The goal then replaces each
 * sum over the entries, and each power of r, by a free variable. That speaks for other sizes only
 * if the code treats them alike, so each goal must come out the same at {@link #OTHERS}.
 *
 * @param entries the length of a vector that stands for any
 * @param k the index that stands for any cell
 */
record TraceSize(int entries, long k) {
  /** The size whose goals the solver gets. */
  static final TraceSize SOLVED = new TraceSize(3, 1000);

  /** From the least size that has a general form up to the limits of a scenario. */
  static final List<TraceSize> OTHERS =
      List.of(new TraceSize(2, 5), new TraceSize(9, 64), new TraceSize(128, (1L << 62) - 2000));

  /** A square matrix of 128 rows takes seconds to trace; the properties go that far in doubles. */
  private static final int MOST_ROWS = 16;

  private static final String ENTRY = ".entry";

  /** The index of a second cell, unrelated to k. */
  long j() {
    return k + 1000;
  }

  /** This size, for a goal that has square matrices. */
  TraceSize forMatrices() {
    return new TraceSize(Math.min(entries, MOST_ROWS), k);
  }

  /** A vector that stands for one of any size: none of its entries may be left in the goal. */
  Vector<Expr> anySize(String name) {
    return GoalSet.vector(name + ENTRY, entries);
  }

  Matrix<Expr> anySquare(String name) {
    return GoalSet.matrix(name + ENTRY, entries, entries);
  }

  static boolean isEntry(String variable) {
    return variable.contains(ENTRY);
  }

  @Override
  public String toString() {
    return entries + " entries and k = " + k;
  }
}
