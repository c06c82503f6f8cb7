package signcomp.audit.property;

import static net.jqwik.api.Combinators.combine;
import static signcomp.audit.property.Draws.E;
import static signcomp.audit.property.Draws.Q;
import static signcomp.audit.property.Draws.among;
import static signcomp.audit.property.Draws.cycle;
import static signcomp.audit.property.Draws.integers;
import static signcomp.audit.property.Draws.sparse;

import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import org.hipparchus.fraction.BigFraction;
import signcomp.audit.property.Draws.Cycle;
import signcomp.expression.Expr;
import signcomp.number.Arithmetic;
import signcomp.number.Lists;
import signcomp.number.Matrix;
import signcomp.number.Vector;
import signcomp.paper.ClosedLoop;
import signcomp.paper.InputMap;
import signcomp.simulation.model.Model;

/** Random matrices that have their defining property by construction. */
final class RandomMatrices {
  /** Bounds are rounded up to multiples of one over this, so that a case stays readable. */
  private static final int GRID = 20;

  /** Δ/δ̄, of norm at most 1. −I slows the decay most. */
  private enum Perturbation {
    MINUS_IDENTITY,
    IDENTITY,
    REFLECTION,
    ROTATION,
    NONE
  }

  /** Δ with its bound δ̄. {@code mirror} gives the normal of a reflection. */
  record Uncertainty(BigFraction bound, Perturbation kind, Cycle<BigFraction> mirror) {
    static final Arbitrary<Uncertainty> ANY =
        combine(among("0", "0.5", "0.25", "0.1"), Arbitraries.of(Perturbation.class), sparse())
            .as(Uncertainty::new);

    Matrix<Expr> direction(int n) {
      Matrix<Expr> identity = Matrix.identity(E, n);
      Vector<Expr> normal = Vector.generate(E, n, i -> i == 0 ? E.one() : E.of(mirror.get(i)));
      // The half-angle form of cos and sin is rational at a rational time.
      Expr tan = Expr.variable(Model.TIME).minus(E.of(2));
      Expr scale = E.of(2).over(E.one().plus(E.power(tan, 2)));
      return switch (kind) {
        case MINUS_IDENTITY -> identity.scale(E.of(-1));
        case IDENTITY -> identity;
        case REFLECTION ->
            identity.add(outer(normal, normal).scale(E.of(-2).over(normal.dot(normal))));
        case ROTATION -> turned(E, n, scale.minus(E.one()), scale.times(tan));
        case NONE -> Matrix.zero(E, n, n);
      };
    }
  }

  private RandomMatrices() {}

  /**
   * B0 of full row rank, with n ≤ 5 and n ≤ m ≤ {@code mostInputs}: a unit triangular matrix times
   * [D E], with D diagonal and regular. The columns then turn.
   */
  static Arbitrary<Matrix<BigFraction>> fullRowRank(int mostInputs) {
    Arbitrary<Integer> rows = Arbitraries.of(1, 1, 2, 2, 3, 4, 5).map(n -> Math.min(mostInputs, n));
    Arbitrary<Integer> spares = Arbitraries.of(0, 0, 0, 1, 1, 2, 3, 4, 5, 6, 7);
    return combine(rows, spares, sparse(), cycle(among("1", "2", "-1", "0.5")), integers(0, 7))
        .as(
            (n, spare, entries, pivots, turn) -> {
              int m = Math.min(mostInputs, n + spare);
              Matrix<BigFraction> free = Draws.matrix(Q, entries, n, m);
              Matrix<BigFraction> lower =
                  Matrix.generate(Q, n, n, (i, j) -> i > j ? free.get(i, j) : Q.of(i == j ? 1 : 0));
              Matrix.Entry<BigFraction> de =
                  (i, j) -> j >= n ? free.get(i, j) : pivots.get(i).multiply(i == j ? 1 : 0);
              return lower.times(Matrix.generate(Q, n, m, (i, j) -> de.at(i, (j + turn) % m)));
            });
  }

  /** B0⁺ + (I − B0⁺·B0)·Z, the form of every right inverse. */
  static Matrix<BigFraction> rightInverse(Matrix<BigFraction> b0, Cycle<BigFraction> z) {
    Matrix<BigFraction> least = InputMap.moorePenrose(b0).rightInverse();
    Matrix<BigFraction> free = Draws.matrix(Q, z, b0.columnCount(), b0.rowCount());
    return least.add(free).subtract(least.times(b0.times(free)));
  }

  /** along·I + across·J, where the skew J is a quarter turn in each pair of coordinates. */
  static <T> Matrix<T> turned(Arithmetic<T> a, int n, T along, T across) {
    Matrix<T> quarterTurn = Matrix.generate(a, n, n, (i, j) -> a.of(j == (i ^ 1) ? j - i : 0));
    return Matrix.identity(a, n).scale(along).add(quarterTurn.scale(across));
  }

  /** x·yᵀ. */
  static <T> Matrix<T> outer(Vector<T> x, Vector<T> y) {
    return new Matrix<>(Lists.map(x.entries(), y::scale));
  }

  /** The loop with Δ = ±δ̄·p·bᵀ/(‖p‖·‖b‖), which gives a channel the most that (3) allows. */
  static <T> ClosedLoop<T> worstFor(int channel, ClosedLoop<T> loop) {
    Arithmetic<T> a = loop.arithmetic();
    Vector<T> p = loop.lyapunov().p();
    Vector<T> b = loop.inputMap().b0().column(channel);
    T lengths = a.multiply(p.norm(), b.norm());
    T size = a.isLess(a.zero(), lengths) ? a.divide(loop.deltaBar(), lengths) : a.zero();
    return loop.withDelta(outer(p.scale(a.isLess(p.dot(b), a.zero()) ? a.negate(size) : size), b));
  }

  /** G with Ψ ≤ G·‖p‖² for q = R·p, by Gershgorin's bound on |B0|·|R| and Cauchy-Schwarz. */
  static BigFraction coupling(Matrix<BigFraction> b0, Matrix<BigFraction> r, BigFraction deltaBar) {
    Matrix<BigFraction> sizes = r.map(Q, Q::abs);
    Matrix<BigFraction> product = b0.map(Q, Q::abs).times(sizes);
    List<BigFraction> rowSums = Lists.map(product.add(product.transpose()).rows(), Vector::sum);
    Vector<BigFraction> lengths = Vector.generate(Q, r.rowCount(), i -> normAbove(b0.column(i)));
    BigFraction uncertain = deltaBar.multiply(normAbove(sizes.transpose().times(lengths)));
    return Q.floor(Collections.max(rowSums).divide(2).add(uncertain).multiply(-GRID)).divide(-GRID);
  }

  /** A rational that is at least ‖x‖, and equal to it for one entry. */
  private static BigFraction normAbove(Vector<BigFraction> x) {
    BigInteger square = Q.floor(x.dot(x).multiply(GRID * GRID)).getNumerator();
    return x.size() == 1 ? x.norm() : new BigFraction(square.sqrt()).add(1).divide(GRID);
  }
}
