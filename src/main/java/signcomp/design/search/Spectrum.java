package signcomp.design.search;

import com.google.common.collect.Maps;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.EigenDecompositionNonSymmetric;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import signcomp.design.kernel.Forms;
import signcomp.expression.Expr;
import signcomp.number.DoubleArithmetic;
import signcomp.number.Matrix;
import signcomp.number.RangeException;
import signcomp.number.Vector;

/** Eigenvalues and factors of matrices of doubles, for searches. */
public final class Spectrum {
  /** An eigenvalue and its unit vector. */
  public record Pair(double value, RealVector vector) {}

  /** The best weight τ, the eigenvalue that it gives, and a direction that attains that value. */
  public record Balance(double weight, double value, RealVector vector) {}

  private Spectrum() {}

  /** In doubles, with every variable at 0. */
  public static RealMatrix rounded(Matrix<Expr> m) {
    return of(m, Spectrum::value);
  }

  static double value(Expr f) {
    return f.evaluate(DoubleArithmetic.INSTANCE, Maps.asMap(f.variables(), name -> 0.0));
  }

  /** The matrix of linear functions, and else their Jacobian at the origin. */
  static RealMatrix slopes(Vector<Expr> f, List<String> x) {
    return rounded(Forms.linear(f, x).orElseGet(() -> Forms.jacobian(f, x)));
  }

  static <T> RealMatrix of(Matrix<T> m, ToDoubleFunction<T> value) {
    Stream<double[]> rows =
        m.rows().stream().map(r -> r.entries().stream().mapToDouble(value).toArray());
    return MatrixUtils.createRealMatrix(rows.toArray(double[][]::new));
  }

  static RealMatrix inverse(RealMatrix m) {
    return MatrixUtils.inverse(m, 0);
  }

  static RealVector row(Vector<Expr> entries) {
    return rounded(new Matrix<>(List.of(entries))).getRowVector(0);
  }

  static RealMatrix identity(int size) {
    return MatrixUtils.createRealIdentityMatrix(size);
  }

  static double[] diagonal(RealMatrix m) {
    return IntStream.range(0, m.getRowDimension()).mapToDouble(i -> m.getEntry(i, i)).toArray();
  }

  /** xᵀmx. */
  static double form(RealMatrix m, RealVector x) {
    return x.dotProduct(m.operate(x));
  }

  /** The largest eigenvalue of the symmetric part. */
  public static Pair top(RealMatrix m) {
    double size = m.getNorm1();
    if (!Double.isFinite(size)) {
      throw new RangeException("a matrix is beyond the range of a double");
    }
    RealMatrix scaled = m.add(m.transpose()).scalarMultiply(0.5 / Math.max(size, 1e-300));
    // The shift keeps every eigenvalue away from 0, near which the library's method may stall.
    RealMatrix shifted = scaled.add(identity(m.getRowDimension()).scalarMultiply(2));
    RealVector vector = new EigenDecompositionSymmetric(shifted).getEigenvector(0);
    return new Pair(form(m, vector), vector);
  }

  /** The largest real part of an eigenvalue. */
  static double abscissa(RealMatrix m) {
    Complex[] values = new EigenDecompositionNonSymmetric(m).getEigenvalues();
    return Stream.of(values).mapToDouble(Complex::getReal).max().orElseThrow();
  }

  /** Throws unless the matrix, which must be symmetric but for rounding, is positive definite. */
  static CholeskyDecomposition cholesky(RealMatrix m) {
    return new CholeskyDecomposition(m, Double.POSITIVE_INFINITY, 0);
  }

  static boolean isDefinite(RealMatrix m) {
    return Approximations.attempt(() -> cholesky(m.add(m.transpose()))).isPresent();
  }

  /** A T with TᵀmT = I, for a positive definite m. */
  public static RealMatrix whitening(RealMatrix m) {
    RealMatrix upper = cholesky(m.add(m.transpose()).scalarMultiply(0.5)).getLT();
    return new LUDecomposition(upper, 0).getSolver().getInverse();
  }

  /**
   * The τ &gt; 0 with the least top eigenvalue of m + (τ·a + b/τ)/2, for semidefinite a and b. That
   * value is also the largest of xᵀmx + √(xᵀax·xᵀbx) on the unit sphere (Petersen's lemma).
   */
  public static Balance balance(RealMatrix m, RealMatrix a, RealMatrix b) {
    Pair pair = top(m);
    if (a.getTrace() <= 0 || b.getTrace() <= 0) {
      return new Balance(1, pair.value, pair.vector);
    }
    double guess = Math.sqrt(b.getTrace() / a.getTrace());
    // Both bisections keep at index 0 what asks for a larger τ, and at 1 what asks for a smaller.
    double[] ends = {guess * 1e-9, guess * 1e9};
    RealVector[] vectors = {pair.vector, pair.vector};
    for (int i = 0; i < 56; i++) {
      double tau = Math.sqrt(ends[0]) * Math.sqrt(ends[1]);
      pair = top(m.add(a.scalarMultiply(tau / 2)).add(b.scalarMultiply(0.5 / tau)));
      int side = tau * form(a, pair.vector) > form(b, pair.vector) / tau ? 1 : 0;
      ends[side] = tau;
      vectors[side] = pair.vector;
    }
    // Where two eigenvalues cross, the direction that attains the value lies between their vectors.
    vectors[1] = vectors[1].mapMultiply(vectors[1].dotProduct(vectors[0]) < 0 ? -1 : 1);
    for (int i = 0; i < 50; i++) {
      RealVector between = vectors[0].add(vectors[1]).unitVector();
      vectors[ends[1] * form(a, between) > form(b, between) / ends[1] ? 1 : 0] = between;
    }
    return new Balance(ends[1], pair.value, vectors[0]);
  }

  /** The P with aᵀP + Pa = −q, by Smith's doubling. It diverges, and throws, unless a is stable. */
  static RealMatrix lyapunov(RealMatrix a, RealMatrix q) {
    RealMatrix unit = identity(a.getRowDimension());
    double shift = Math.abs(a.getTrace()) / a.getRowDimension();
    RealMatrix inverse = inverse(a.subtract(unit.scalarMultiply(shift)));
    RealMatrix step = unit.add(inverse.scalarMultiply(2 * shift));
    RealMatrix p = inverse.transpose().multiply(q).multiply(inverse).scalarMultiply(2 * shift);
    for (int i = 0; i < 64 && step.getFrobeniusNorm() > 1e-12; i++) {
      p = p.add(step.transpose().multiply(p).multiply(step));
      step = step.multiply(step);
    }
    if (!(step.getFrobeniusNorm() <= 1e-12 && p.getFrobeniusNorm() < 1e100)) {
      throw new RangeException("the loop is not stable");
    }
    return p;
  }
}
