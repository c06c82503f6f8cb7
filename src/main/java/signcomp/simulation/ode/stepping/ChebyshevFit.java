package signcomp.simulation.ode.stepping;

/**
 * Bounds on a function, from the polynomial of degree 8 through its values at the Chebyshev points
 * of an interval. The last two coefficients stand for the error of the fit. Unlike interval
 * arithmetic, it is not misled by terms that cancel. The bounds are NaN if a value is not finite.
 *
 * @param bend how far the function can be from a straight line
 */
record ChebyshevFit(double low, double high, boolean isMonotone, double bend) {
  static final int DEGREE = 8;

  /** The points, as fractions of the interval. */
  static final double[] NODES = new double[DEGREE + 1];

  private static final double[][] TRANSFORM = new double[DEGREE + 1][DEGREE + 1];

  /** A function departs from the line between two neighbouring points by this times its f''. */
  private static final double SAG = Math.pow(Math.sin(Math.PI / DEGREE), 2) / 8;

  static {
    for (int j = 0; j <= DEGREE; j++) {
      NODES[j] = (1 - Math.cos(Math.PI * j / DEGREE)) / 2;
      for (int k = 0; k <= DEGREE; k++) {
        double halved = (j % DEGREE == 0 ? 0.5 : 1) * (k % DEGREE == 0 ? 0.5 : 1);
        TRANSFORM[k][j] = 2 * halved * Math.cos(Math.PI * j * k / DEGREE) / DEGREE;
      }
    }
  }

  static ChebyshevFit of(double[] values) {
    double least = values[0];
    double greatest = values[0];
    double slopeChange = 0;
    double curvature = 0;
    double bend = 0;
    for (double value : values) {
      least = value < least ? value : least;
      greatest = value > greatest ? value : greatest;
    }
    for (int k = 2; k <= DEGREE; k++) {
      // Markov's bounds on the derivatives of the Chebyshev polynomial of degree k.
      double size = coefficientSize(values, k) * (k < DEGREE - 1 ? 1 : 2);
      bend += size;
      slopeChange += k * k * size;
      curvature += k * k * (k * k - 1) / 3.0 * size;
    }
    boolean isMonotone = coefficientSize(values, 1) > slopeChange;
    double beyond = isMonotone ? 0 : Math.min(SAG * curvature, 2 * bend);
    return new ChebyshevFit(least - beyond, greatest + beyond, isMonotone, bend);
  }

  private static double coefficientSize(double[] values, int k) {
    double coefficient = 0;
    for (int j = 1; j <= DEGREE; j++) {
      coefficient += TRANSFORM[k][j] * (values[j] - values[0]);
    }
    return Math.abs(coefficient);
  }
}
