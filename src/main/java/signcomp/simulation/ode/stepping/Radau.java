package signcomp.simulation.ode.stepping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Radau IIA collocation with five stages: order 9, L-stable. The error estimate is the defect of
 * the collocation polynomial between two nodes, passed through the Newton matrix. Unlike the usual
 * estimate at the step's start, it also bounds the dense output of stiff components, on which
 * events and peaks are located.
 */
final class Radau extends Stepper {
  private static final Tableau TABLEAU = new Tableau("radau.txt");
  private static final double[] C = TABLEAU.row("C");
  private static final double[][] SLOPES = TABLEAU.rows("SLOPES");
  private static final double[][] EIGENVALUES = TABLEAU.rows("EIGENVALUE");
  private static final double[][] LEFT = TABLEAU.rows("LEFT");
  private static final double[][] RIGHT = TABLEAU.rows("RIGHT");
  private static final double[] LEADING = TABLEAU.row("LEADING");
  private static final double[] PROBE_SLOPE = TABLEAU.row("PROBE_SLOPE");
  private static final double PROBE = TABLEAU.row("PROBE")[0];
  private static final int STAGES = C.length;
  private static final int MAX_ITERATIONS = 10;
  private static final int POWER_ITERATIONS = 6;
  private static final double NEWTON_TOLERANCE = 0.03;
  private static final double NOISE_GAIN = 16;

  /** The estimate is for the dense output; the end of a step is far more accurate. */
  private static final double TOLERANCE_FACTOR = 10;

  /** A cubic is at most this many times its largest value at the four inner nodes. */
  private static final double LEBESGUE = 6.2;

  /** Each stage less the start of the step, now and in the last step that was used. */
  private final double[][] z = new double[STAGES][size];

  private final double[][] previousZ = new double[STAGES][size];
  private final double[][] residual = new double[STAGES][size];
  private final double[][] change = new double[STAGES][size];
  private final double[][] hJ = new double[step.coupled][size];
  private final List<NewtonMatrix> matrices = new ArrayList<>();
  private final double[] basis = new double[STAGES];
  private final double[] sizes = new double[step.coupled];
  private final double[] floor = new double[size];
  private final double[] rate = new double[step.startRate.length];
  private final double[] y = new double[size];
  private final double[] bRe = new double[size];
  private final double[] bIm = new double[size];
  private final double[] xRe = new double[size];
  private final double[] xIm = new double[size];
  private double previousH;
  private double previousTau;
  private int iterations;

  Radau(TrialStep step) {
    super(step);
    for (double[] mu : EIGENVALUES) {
      matrices.add(new NewtonMatrix(mu, hJ));
    }
  }

  @Override
  double attempt() {
    predict();
    factor();
    double last = 0;
    for (iterations = 1; ; iterations++) {
      double norm = iterate();
      double ratio = iterations == 1 ? 1 : norm / last;
      double left = ratio < 1 ? Math.min(norm, norm * ratio / (1 - ratio)) : norm;
      boolean hopeless = iterations > 2 && norm * Math.pow(ratio, MAX_ITERATIONS - iterations) > 1;
      boolean ends = hopeless || iterations == MAX_ITERATIONS;
      if (left < NEWTON_TOLERANCE || (ends && norm < 1)) {
        step.evaluate(step.t + step.h, step.end, step.endRate);
        return TrialStep.isFinite(step.endRate) ? defect() : Double.NaN;
      }
      if (ends || Double.isNaN(norm)) {
        return Double.isNaN(norm) ? norm : Double.POSITIVE_INFINITY;
      }
      last = norm;
    }
  }

  @Override
  double growth(double error) {
    double most = iterations > 7 ? 1 : iterations > 5 ? 1.3 : 4;
    double least = error == Double.POSITIVE_INFINITY ? 0.3 : 0.1;
    return Math.max(least, Math.min(most, 0.85 * Math.pow(error, -1.0 / (STAGES + 1))));
  }

  @Override
  void interpolate(double tau, double[] result) {
    Tableau.combine(step.start, 1, basis(tau), z, result, size);
  }

  @Override
  double bend(int i) {
    double bend = 0;
    for (int s = 0; s < STAGES - 1; s++) {
      double each = Math.abs(z[s][i] - C[s] * z[STAGES - 1][i]) / (4 * C[s] * (1 - C[s]));
      bend = each > bend ? each : bend;
    }
    return LEBESGUE * bend;
  }

  /** The spectral radius of h·J, roughly, by power iteration in scaled variables. */
  @Override
  double stiffness() {
    double[] probe = new double[sizes.length];
    Arrays.setAll(probe, j -> sizes[j] / (j + 1.3));
    double last = 1;
    double beforeLast = 0;
    for (int iteration = 0; iteration < POWER_ITERATIONS && last != 0; iteration++) {
      Tableau.combine(probe, hJ, y);
      beforeLast = last;
      last = 0;
      for (int j = 0; j < probe.length; j++) {
        probe[j] = y[j] / beforeLast;
        last = Math.max(last, Math.abs(probe[j]) / sizes[j]);
      }
    }
    // Two steps together, since a complex pair makes single ones swing.
    return Math.sqrt(last * beforeLast);
  }

  @Override
  void continueFrom(double tau) {
    previousH = tau == 0 ? 0 : step.h;
    previousTau = tau;
    for (int s = 0; s < STAGES; s++) {
      System.arraycopy(z[s], 0, previousZ[s], 0, size);
    }
  }

  /** Starts the stages on the last step's polynomial, unless that means reaching too far. */
  private void predict() {
    boolean usable = step.h <= 5 * previousH;
    Tableau.combine(basis(previousTau), previousZ, y);
    for (int s = 0; s < STAGES; s++) {
      Tableau.combine(basis(previousTau + C[s] * step.h / previousH), previousZ, z[s]);
      for (int i = 0; i < size; i++) {
        z[s][i] = usable ? z[s][i] - y[i] : 0;
      }
    }
  }

  /** Takes J at the middle stage, factors the matrices, and finds the error that noise causes. */
  private void factor() {
    step.jacobian(step.at(step.t + C[STAGES / 2] * step.h, stage(STAGES / 2)), step.h, hJ);
    for (int i = 0; i < sizes.length; i++) {
      double drive = step.h * Math.abs(step.startRate[i]);
      for (int j = 0; j < sizes.length; j++) {
        drive += Math.abs(hJ[j][i] * y[j]);
      }
      sizes[i] = Math.abs(y[i]) + drive / damping(i) + 1e-290;
    }
    matrices.forEach(matrix -> matrix.factor(sizes));
    Arrays.setAll(bRe, i -> step.h * step.noise[i]);
    filter();
    for (int i = 0; i < size; i++) {
      floor[i] = NOISE_GAIN * Math.max(bRe[i] / damping(i), Math.abs(xRe[i]));
    }
  }

  /** By about how much component i damps an error of its own within the step. */
  private double damping(int i) {
    return i < step.coupled ? 1 + Math.abs(hJ[i][i]) : 1;
  }

  /** One simplified Newton iteration. Returns its largest change, over the allowed error. */
  private double iterate() {
    for (int s = 0; s < STAGES; s++) {
      residual(C[s], stage(s), SLOPES[s], residual[s]);
      Arrays.fill(change[s], 0);
    }
    for (int e = 0; e < matrices.size(); e++) {
      Tableau.combine(LEFT[2 * e], residual, bRe);
      Tableau.combine(LEFT[2 * e + 1], residual, bIm);
      matrices.get(e).solve(bRe, bIm, xRe, xIm);
      for (int s = 0; s < STAGES; s++) {
        for (int i = 0; i < size; i++) {
          change[s][i] += RIGHT[2 * e][s] * xRe[i] - RIGHT[2 * e + 1][s] * xIm[i];
        }
      }
    }
    double norm = 0;
    for (int i = 0; i < size; i++) {
      double largest = 0;
      for (int s = 0; s < STAGES; s++) {
        z[s][i] += change[s][i];
        largest = Math.max(largest, Math.abs(change[s][i]));
      }
      step.end[i] = step.start[i] + z[STAGES - 1][i];
      norm = Math.max(norm, largest / step.allow(i, TOLERANCE_FACTOR, floor[i]));
    }
    return norm;
  }

  /** h times the rate at a point of the polynomial, less its slope, which has these weights. */
  private void residual(double tau, double[] point, double[] slope, double[] result) {
    step.evaluate(step.t + tau * step.h, point, rate);
    Tableau.combine(slope, z, result);
    for (int i = 0; i < result.length; i++) {
      result[i] = step.h * rate[i] - result[i];
    }
  }

  private double defect() {
    interpolate(PROBE, y);
    residual(PROBE, y, PROBE_SLOPE, bRe);
    filter();
    double error = 0;
    for (int i = 0; i < size; i++) {
      error = Math.max(error, Math.abs(xRe[i]) / step.allowed[i]);
    }
    return error;
  }

  /** From h times an error in the derivatives, in bRe, puts the error that it causes in xRe. */
  private void filter() {
    Arrays.fill(bIm, 0);
    matrices.get(0).solve(bRe, bIm, xRe, xIm);
  }

  /** The weights of the stages in a polynomial's value at x. The array is reused. */
  private double[] basis(double x) {
    double before = x;
    for (int j = 0; j < STAGES; j++) {
      basis[j] = LEADING[j] * before;
      before *= x - C[j];
    }
    double after = 1;
    for (int j = STAGES - 1; j >= 0; j--) {
      basis[j] *= after;
      after *= x - C[j];
    }
    return basis;
  }

  private double[] stage(int s) {
    for (int i = 0; i < size; i++) {
      y[i] = step.start[i] + z[s][i];
    }
    return y;
  }
}
