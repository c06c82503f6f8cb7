package signcomp.scenario;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.expression.Tape;
import signcomp.number.Inverses;
import signcomp.number.Matrix;
import signcomp.number.Vector;

/**
 * The inverse of a mass matrix, as formulas whose divisors are 0 only where the mass is singular.
 * Each block of coupled states is inverted apart, which keeps the formulas short.
 */
final class MassInverse {
  static final String INVERTIBLE = "the mass matrix must be invertible";

  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;
  private static final int MOST_ROWS_FOR_COFACTORS = 5;

  private MassInverse() {}

  /** {@code definite} is whether the mass is positive definite at the start of the run. */
  static Matrix<Expr> of(Matrix<Expr> mass, boolean definite) {
    int n = mass.rowCount();
    Map<List<Integer>, Matrix<Expr>> inverses = new HashMap<>();
    List<Vector<Expr>> rows = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      List<Integer> block = coupledTo(i, mass);
      Matrix<Expr> inverse = inverses.computeIfAbsent(block, own -> ofBlock(mass, own, definite));
      Vector<Expr> row = inverse.row(block.indexOf(i));
      rows.add(
          Vector.generate(A, n, j -> block.contains(j) ? row.get(block.indexOf(j)) : A.zero()));
    }
    return new Matrix<>(rows);
  }

  private static List<Integer> coupledTo(int first, Matrix<Expr> mass) {
    List<Integer> block = new ArrayList<>(List.of(first));
    for (int k = 0; k < block.size(); k++) {
      int i = block.get(k);
      for (int j = 0; j < mass.rowCount(); j++) {
        if (!block.contains(j) && !(mass.get(i, j).is(0) && mass.get(j, i).is(0))) {
          block.add(j);
        }
      }
    }
    Collections.sort(block);
    return block;
  }

  /** Elimination is shortest, but a pivot that varies may be 0 where the block is invertible. */
  private static Matrix<Expr> ofBlock(Matrix<Expr> mass, List<Integer> states, boolean definite) {
    int n = states.size();
    Matrix<Expr> block = Matrix.generate(A, n, n, (i, j) -> mass.get(states.get(i), states.get(j)));
    List<Expr> entries = block.rows().stream().flatMap(row -> row.entries().stream()).toList();
    if (definite && Tape.of(entries).variables().isEmpty()) {
      return Inverses.solve(block, Matrix.identity(A, n));
    }
    return n <= MOST_ROWS_FOR_COFACTORS
        ? Inverses.byCofactors(block)
        : Inverses.moorePenrose(block, INVERTIBLE);
  }
}
