package signcomp.design.search;

import java.util.List;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import signcomp.number.Lists;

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
    RealMatrix rates = MatrixUtils.createRealMatrix(size(), length);
    rates.setSubMatrix(a.getData(), 0, 0);
    rates.setSubMatrix(e.multiply(b0).getData(), 0, size());
    if (n > 0) {
      rates.setSubMatrix(e.getData(), 0, size() + m);
      rates.setSubMatrix(e.getData(), 0, size() + m + n);
    }
    MatrixInequality decay = new MatrixInequality(1);
    MatrixInequality definite = new MatrixInequality(tightness);
    List<RealVector> z = Lists.generate(length, i -> unit(length, i));
    List<RealVector> x = Lists.generate(size(), i -> unit(size(), i));
    List<RealVector> rate = Lists.generate(size(), i -> rates.getRowVector(i));
    for (int i = 0; i < size(); i++) {
      for (int j = 0; j < size(); j++) {
        decay.add(entry(i, j), -2, z.get(i), rate.get(j));
        definite.add(entry(i, j), 1, x.get(i), x.get(j));
      }
    }
    RealVector padding = new ArrayRealVector(length - size());
    List<RealVector> q = Lists.generate(m, i -> k.getRowVector(i).append(padding));
    for (int i = 0; i < m; i++) {
      square(decay, entries() + i, 1, z.get(size() + i));
      square(decay, entries() + i, -rho * rho, q.get(i));
    }
    if (n == 0) {
      return List.of(decay, definite);
    }
    int d = entries() + m;
    RealMatrix f1 = b0.multiply(k);
    for (int i = 0; i < n; i++) {
      square(decay, d, 1, z.get(size() + m + i));
      square(decay, d, -delta * delta, f1.getRowVector(i).append(padding));
      square(decay, d + 1, 1, z.get(size() + m + n + i));
    }
    // The multiplier of e, times the square of a sum, is at most a weighted sum of the squares.
    MatrixInequality split = new MatrixInequality(1);
    square(split, d + 1, -1, new ArrayRealVector(m, 1));
    for (int i = 0; i < m; i++) {
      square(split, d + 2 + i, 1, unit(m, i));
      square(
          decay, d + 2 + i, -Math.pow(rho * delta * b0.getColumnVector(i).getNorm(), 2), q.get(i));
    }
    return List.of(decay, definite, split);
  }

  /** P = I with multipliers that serve for ρ = δ̄ = 0, if A + Aᵀ is negative definite. */
  RealVector start() {
    int m = inputs();
    RealMatrix reach =
        e.transposeMultiply(MatrixUtils.inverse(a.add(a.transpose()), 0))
            .multiply(e)
            .scalarMultiply(-2.0 * (m + 2));
    RealMatrix channels = b0.transposeMultiply(reach).multiply(b0);
    RealVector y =
        new ArrayRealVector(entries() + m + (deltaBar > 0 ? m + 2 : 0), 2 * m * reach.getTrace());
    for (int i = 0; i < m; i++) {
      // A column of zeros needs no multiplier, but the inequality is strict.
      y.setEntry(entries() + i, channels.getEntry(i, i) > 0 ? channels.getEntry(i, i) : 1);
    }
    if (deltaBar > 0) {
      y.setSubVector(entries() + m, new ArrayRealVector(2, reach.getTrace()));
    }
    return with(Spectrum.identity(size()), y);
  }

  /** The mean of V over the starts, and a trace of each multiplier to keep an idle one finite. */
  RealVector cost(RealMatrix spread, RealVector y) {
    RealMatrix twice = spread.scalarMultiply(2);
    for (int i = 0; i < size(); i++) {
      twice.multiplyEntry(i, i, 0.5);
    }
    return with(twice.scalarMultiply(3 * size() / spread.getTrace()), y.map(x -> 1e-6 / x));
  }

  RealMatrix p(RealVector y) {
    RealMatrix p = MatrixUtils.createRealMatrix(size(), size());
    for (int i = 0; i < size(); i++) {
      for (int j = 0; j < size(); j++) {
        p.setEntry(i, j, y.getEntry(entry(i, j)));
      }
    }
    return p;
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

  private static void square(MatrixInequality form, int unknown, double factor, RealVector of) {
    form.add(unknown, factor, of, of);
  }

  private static int entry(int i, int j) {
    return Math.max(i, j) * (Math.max(i, j) + 1) / 2 + Math.min(i, j);
  }

  private static RealVector unit(int length, int i) {
    RealVector unit = new ArrayRealVector(length);
    unit.setEntry(i, 1);
    return unit;
  }
}
