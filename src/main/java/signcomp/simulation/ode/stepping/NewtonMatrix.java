package signcomp.simulation.ode.stepping;

/**
 * The matrix μ·I − h·J of an implicit step, for one complex eigenvalue μ of the method. Integrals
 * feed nothing back, so only the block of the states is factored.
 */
final class NewtonMatrix {
  private final double[] mu;
  private final int n;

  private final double[][] hJ;

  /** The LU factors, with each pivot inverted. Their row k is the one at {@code order[k]}. */
  private final double[][] re;

  private final double[][] im;
  private final int[] order;

  /** {@code hJ} is laid out as by {@link TrialStep#jacobian}, and read at each factoring. */
  NewtonMatrix(double[] mu, double[][] hJ) {
    this.mu = mu;
    this.hJ = hJ;
    n = hJ.length;
    re = new double[n][n];
    im = new double[n][n];
    order = new int[n];
  }

  /**
   * Pivots are chosen relative to the size of each row's unknown, so that a large component's
   * rounding does not swamp a small one. A singular matrix gives solutions that are not finite.
   */
  void factor(double[] sizes) {
    for (int i = 0; i < n; i++) {
      order[i] = i;
      for (int j = 0; j < n; j++) {
        re[i][j] = (i == j ? mu[0] : 0) - hJ[j][i];
        im[i][j] = i == j ? mu[1] : 0;
      }
    }
    for (int k = 0; k < n; k++) {
      int best = k;
      for (int i = k + 1; i < n; i++) {
        best = norm(i, k) / sizes[order[i]] > norm(best, k) / sizes[order[best]] ? i : best;
      }
      int row = order[best];
      order[best] = order[k];
      order[k] = row;
      eliminateColumn(k, re[row], im[row]);
    }
  }

  private double norm(int row, int column) {
    return Math.abs(re[order[row]][column]) + Math.abs(im[order[row]][column]);
  }

  private void eliminateColumn(int k, double[] pivotRe, double[] pivotIm) {
    double scale = 1 / norm(k, k);
    double a = pivotRe[k] * scale;
    double b = pivotIm[k] * scale;
    pivotRe[k] = a * (scale / (a * a + b * b));
    pivotIm[k] = -b * (scale / (a * a + b * b));
    for (int i = k + 1; i < n; i++) {
      double[] rowRe = re[order[i]];
      double[] rowIm = im[order[i]];
      multiply(rowRe, rowIm, k, pivotRe[k], pivotIm[k]);
      for (int j = k + 1; j < n && (rowRe[k] != 0 || rowIm[k] != 0); j++) {
        rowRe[j] -= rowRe[k] * pivotRe[j] - rowIm[k] * pivotIm[j];
        rowIm[j] -= rowRe[k] * pivotIm[j] + rowIm[k] * pivotRe[j];
      }
    }
  }

  /** Finds x from the right-hand side b. */
  void solve(double[] bRe, double[] bIm, double[] xRe, double[] xIm) {
    for (int k = 0; k < n; k++) {
      xRe[k] = bRe[order[k]];
      xIm[k] = bIm[order[k]];
      substitute(k, 0, k, xRe, xIm);
    }
    for (int k = n - 1; k >= 0; k--) {
      substitute(k, k + 1, n, xRe, xIm);
      multiply(xRe, xIm, k, re[order[k]][k], im[order[k]][k]);
    }
    double inverse = 1 / (mu[0] * mu[0] + mu[1] * mu[1]);
    for (int i = n; i < xRe.length; i++) {
      double sumRe = bRe[i];
      double sumIm = bIm[i];
      for (int j = 0; j < n; j++) {
        sumRe += hJ[j][i] * xRe[j];
        sumIm += hJ[j][i] * xIm[j];
      }
      xRe[i] = (sumRe * mu[0] + sumIm * mu[1]) * inverse;
      xIm[i] = (sumIm * mu[0] - sumRe * mu[1]) * inverse;
    }
  }

  private void substitute(int k, int from, int to, double[] xRe, double[] xIm) {
    double[] rowRe = re[order[k]];
    double[] rowIm = im[order[k]];
    for (int j = from; j < to; j++) {
      xRe[k] -= rowRe[j] * xRe[j] - rowIm[j] * xIm[j];
      xIm[k] -= rowRe[j] * xIm[j] + rowIm[j] * xRe[j];
    }
  }

  private static void multiply(double[] xRe, double[] xIm, int k, double byRe, double byIm) {
    double real = xRe[k] * byRe - xIm[k] * byIm;
    xIm[k] = xRe[k] * byIm + xIm[k] * byRe;
    xRe[k] = real;
  }
}
