package signcomp.design.search;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * The demand that a quadratic form in z be positive definite. The form is a sum of terms
 * y_k·c·(aᵀz)·(bᵀz), and so linear in the unknowns y. Few vectors a and b occur, which makes the
 * derivatives of its barrier, −log det, cheap.
 */
record MatrixInequality(double weight, List<double[]> vectors, List<MatrixInequality.Term> terms) {
  record Term(int unknown, double factor, int a, int b) {}

  /** The larger its {@code weight}, the further a centre lies inside this inequality. */
  MatrixInequality(double weight) {
    this(weight, new ArrayList<>(), new ArrayList<>());
  }

  /** The index by which terms may name this vector. */
  int declare(RealVector vector) {
    vectors.add(vector.toArray());
    return vectors.size() - 1;
  }

  /** Adds y[unknown]·factor·(aᵀz)·(bᵀz). */
  void add(int unknown, double factor, int a, int b) {
    terms.add(new Term(unknown, factor, a, b));
  }

  void square(int unknown, double factor, int of) {
    add(unknown, factor, of, of);
  }

  /** Infinite where the inequality fails. */
  double barrier(RealVector y) {
    return Approximations.attempt(() -> Spectrum.cholesky(at(y)).getLT())
        .map(root -> -2 * weight * DoubleStream.of(Spectrum.diagonal(root)).map(Math::log).sum())
        .filter(Double::isFinite)
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Adds the barrier's derivatives at a y that meets the inequality. */
  void differentiate(RealVector y, double[] gradient, double[][] hessian) {
    RealMatrix solved = Spectrum.cholesky(at(y)).getSolver().solve(basis().transpose());
    double[][] gram = basis().multiply(solved).getData();
    for (Term term : terms) {
      double[] a = gram[term.a()];
      double[] b = gram[term.b()];
      double[] row = hessian[term.unknown()];
      double factor = weight * term.factor();
      gradient[term.unknown()] -= factor * a[term.b()];
      for (Term other : terms) {
        double cross = a[other.a] * b[other.b] + a[other.b] * b[other.a];
        row[other.unknown] += factor * other.factor * cross / 2;
      }
    }
  }

  private RealMatrix at(RealVector y) {
    RealMatrix inner = new Array2DRowRealMatrix(vectors.size(), vectors.size());
    for (Term term : terms) {
      double half = y.getEntry(term.unknown()) * term.factor() / 2;
      inner.addToEntry(term.a(), term.b(), half);
      inner.addToEntry(term.b(), term.a(), half);
    }
    return basis().transposeMultiply(inner.multiply(basis()));
  }

  private RealMatrix basis() {
    return new Array2DRowRealMatrix(vectors.toArray(new double[0][]), false);
  }
}
