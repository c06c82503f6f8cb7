package signcomp.proof;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.checkerframework.dataflow.qual.SideEffectFree;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.number.Lists;
import signcomp.number.Matrix;
import signcomp.number.Vector;
import signcomp.paper.Inequality;

/** Free variables and shorthand for writing goals. */
final class Symbols {
  static final ExprArithmetic A = ExprArithmetic.INSTANCE;
  static final Expr ZERO = A.zero();
  static final Expr ONE = A.one();
  static final Expr C_M = Expr.variable("c_M");
  static final Expr GAMMA = Expr.variable("gamma");
  static final Expr EPSILON = Expr.variable("epsilon");
  static final Expr DELTA_BAR = Expr.variable("delta_bar");
  static final Expr V = Expr.variable("V");
  static final Expr W = Expr.variable("W");
  static final Expr V_RATE = Expr.variable("V_rate");
  static final Expr PSI = Expr.variable("Psi");

  static final String EVERY_SIZE = "every n and m";
  static final String INDUCTION = "every size, by induction on the entries";

  /** The size at which a goal about every size is traced before it is generalised. */
  static final int TRACED_SIZE = 3;

  private static final String ENTRY = ".entry";

  private Symbols() {}

  @SideEffectFree
  static Expr real(String name) {
    return Expr.variable(name);
  }

  static Vector<Expr> vector(Expr... entries) {
    return new Vector<>(A, List.of(entries));
  }

  /** A vector of free entries, for a goal about this one size. */
  @SideEffectFree
  static Vector<Expr> vector(String name, int size) {
    return Vector.generate(A, size, i -> real(name + "_" + (i + 1)));
  }

  static Matrix<Expr> matrix(String name, int rows, int columns) {
    return new Matrix<>(Lists.generate(rows, i -> vector(name + "_" + (i + 1), columns)));
  }

  /**
   * A vector that stands for one of any size: none of its entries may be left in the final goal.
   */
  static Vector<Expr> anySize(String name) {
    return vector(name + ENTRY, TRACED_SIZE);
  }

  static Matrix<Expr> anySquare(String name) {
    return matrix(name + ENTRY, TRACED_SIZE, TRACED_SIZE);
  }

  static boolean isEntry(String variable) {
    return variable.contains(ENTRY);
  }

  static Vector<Expr> append(Vector<Expr> head, Expr last) {
    return new Vector<>(A, Lists.concat(head.entries(), List.of(last)));
  }

  static Formula positive(Expr... values) {
    return new Formula.All(Stream.of(values).map(x -> Formula.less(ZERO, x)).toList());
  }

  static Formula nonNegative(Expr... values) {
    return new Formula.All(Stream.of(values).map(x -> Formula.atMost(ZERO, x)).toList());
  }

  static Formula isSign(Expr x) {
    return Formula.any(List.of(Formula.equal(x, ONE), Formula.equal(x, A.negate(ONE))));
  }

  static Formula equalVectors(Vector<Expr> x, Vector<Expr> y) {
    return new Formula.All(
        IntStream.range(0, x.size()).mapToObj(i -> Formula.equal(x.get(i), y.get(i))).toList());
  }

  static Formula holds(Inequality<Expr> inequality) {
    return Formula.of(inequality);
  }
}
