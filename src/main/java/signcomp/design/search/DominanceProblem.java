package signcomp.design.search;

import java.util.List;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import signcomp.number.DoubleArithmetic;
import signcomp.number.Lists;
import signcomp.number.Matrix;

/**
 * Assumptions 1 and 3 for V = xᵀPx, as matrix inequalities. With ρ = 1/c_M they ask that V̇ + ρ·Ψ
 * be negative under every Δ. That sum is the highest rate of V along ẋ = A·x + E·(B0·w + d + e),
 * over all |w_i| ≤ ρ·|q_i|, ‖d‖ ≤ δ̄·‖f1‖ and ‖e‖ ≤ ρ·δ̄·Σ‖b_i‖·|q_i|. The S-procedure gives each
 * of these limits a multiplier, and leaves a form that is linear in P and the multipliers.
 *
 * <p>The unknowns are the upper triangle of P, then the multipliers: one for each w_i, and under
 * uncertainty one for d, one for e, and one for each |q_i| in the limit on e.
 *
 * @param a the nominal loop
 * @param e puts a rate of σ in its place in ẋ
 * @param k the matrix of q = k·x
 */
record DominanceProblem(RealMatrix a, RealMatrix e, RealMatrix b0, RealMatrix k, double deltaBar) {
  /** The same loop in the coordinates z with x = t·z. */
  DominanceProblem in(RealMatrix t, RealMatrix inverse) {
    return new DominanceProblem(
        inverse.multiply(a).multiply(t), inverse.multiply(e), b0, k.multiply(t), deltaBar);
  }

  int size() {
    return a.getRowDimension();
  }

  int inputs() {
    return k.getRowDimension();
  }

  /** The number of unknowns that belong to P. */
  int entries() {
    return size() * (size() + 1) / 2;
  }

  /**
   * The inequalities for a given ρ and δ̄.
   *
   * @param tightness the weight of log det P against the margin of decay, in a centre
   */
  List<MatrixInequality> at(double rho, double delta, double tightness) {
    int m = inputs();
    int n = deltaBar > 0 ? e.getColumnDimension() : 0;
    int length = size() + m + 2 * n;
    MatrixInequality decay = new MatrixInequality(1);
    MatrixInequality definite = new MatrixInequality(tightness);
    // The axes are declared first, so each has its own number as its index.
    axes(length).forEach(decay::declare);
    axes(size()).forEach(definite::declare);
    for (int j = 0; j < size(); j++) {
      RealVector free = e.getRowVector(j).getSubVector(0, n);
      RealVector driven = a.getRowVector(j).append(b0.preMultiply(e.getRowVector(j)));
      int rate = decay.declare(driven.append(free).append(free));
      for (int i = 0; i < size(); i++) {
        decay.add(entry(i, j), -2, i, rate);
        definite.add(entry(i, j), 1, i, j);
      }
    }
    RealVector padding = new ArrayRealVector(length - size());
    List<Integer> q = Lists.generate(m, i -> decay.declare(k.getRowVector(i).append(padding)));
    for (int i = 0; i < m; i++) {
      decay.square(entries() + i, 1, size() + i);
      decay.square(entries() + i, -rho * rho, q.get(i));
    }
    if (n == 0) {
      return List.of(decay, definite);
    }
    int d = entries() + m;
    for (int i = 0; i < n; i++) {
      RealVector f1 = k.preMultiply(b0.getRowVector(i)).append(padding);
      decay.square(d, 1, size() + m + i);
      decay.square(d, -delta * delta, decay.declare(f1));
      decay.square(d + 1, 1, size() + m + n + i);
    }
    // The multiplier of e, times the square of a sum, is at most a weighted sum of the squares.
    MatrixInequality split = new MatrixInequality(1);
    split.square(d + 1, -1, split.declare(new ArrayRealVector(m, 1)));
    for (int i = 0; i < m; i++) {
      double limit = rho * delta * b0.getColumnVector(i).getNorm();
      split.square(d + 2 + i, 1, split.declare(axes(m).get(i)));
      decay.square(d + 2 + i, -limit * limit, q.get(i));
    }
    return List.of(decay, definite, split);
  }

  /** P = I with multipliers that serve for ρ = δ̄ = 0, if A + Aᵀ is negative definite. */
  RealVector start() {
    int m = inputs();
    RealMatrix inverse = Spectrum.inverse(a.add(a.transpose()));
    RealMatrix reach = e.transposeMultiply(inverse).multiply(e).scalarMultiply(-2.0 * (m + 2));
    double[] channels = Spectrum.diagonal(b0.transposeMultiply(reach).multiply(b0));
    int unknowns = entries() + m + (deltaBar > 0 ? m + 2 : 0);
    RealVector y = new ArrayRealVector(unknowns, 2 * m * reach.getTrace());
    // A column of zeros needs no multiplier, but the inequality is strict.
    y.setSubVector(entries(), new ArrayRealVector(channels).map(c -> c > 0 ? c : 1));
    if (deltaBar > 0) {
      y.setSubVector(entries() + m, new ArrayRealVector(2, reach.getTrace()));
    }
    return with(Spectrum.identity(size()), y);
  }

  /** The mean of V over the starts, and a trace of each multiplier to keep an idle one finite. */
  RealVector cost(RealMatrix spread, RealVector y) {
    RealMatrix diagonal = MatrixUtils.createRealDiagonalMatrix(Spectrum.diagonal(spread));
    RealMatrix twice = spread.scalarMultiply(2).subtract(diagonal);
    return with(twice.scalarMultiply(3 * size() / spread.getTrace()), y.map(x -> 1e-6 / x));
  }

  RealMatrix p(RealVector y) {
    Matrix.Entry<Double> value = (i, j) -> y.getEntry(entry(i, j));
    return Spectrum.of(Matrix.generate(DoubleArithmetic.INSTANCE, size(), size(), value), x -> x);
  }

  /** The unknowns y with another P. */
  RealVector with(RealMatrix p, RealVector y) {
    RealVector other = y.copy();
    for (int i = 0; i < size(); i++) {
      for (int j = 0; j <= i; j++) {
        other.setEntry(entry(i, j), p.getEntry(i, j));
      }
    }
    return other;
  }

  /** The matrix of the W that is left to this P, under uncertainty by the multiplier of d in y. */
  RealMatrix w(RealMatrix p, RealVector y) {
    RealMatrix nominal = p.multiply(a).add(a.transposeMultiply(p)).scalarMultiply(-1);
    if (deltaBar == 0) {
      return nominal;
    }
    double mu = y.getEntry(entries() + inputs());
    RealMatrix f1 = b0.multiply(k);
    RealMatrix slope = e.transposeMultiply(p);
    return nominal
        .subtract(f1.transposeMultiply(f1).scalarMultiply(mu * deltaBar * deltaBar))
        .subtract(slope.transposeMultiply(slope).scalarMultiply(1 / mu));
  }

  private static int entry(int i, int j) {
    return Math.max(i, j) * (Math.max(i, j) + 1) / 2 + Math.min(i, j);
  }

  private static List<RealVector> axes(int length) {
    return Lists.generate(length, Spectrum.identity(length)::getRowVector);
  }
}
