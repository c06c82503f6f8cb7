package signcomp.simulation.ode.stepping;

/** The explicit Runge-Kutta pair 8(5,3) of Dormand and Prince, with dense output of order 7. */
final class DormandPrince extends Stepper {
  private static final Tableau TABLEAU = new Tableau("dormand-prince.txt");
  private static final double[] C = TABLEAU.row("C");
  private static final double[][] A = TABLEAU.rows("A");
  private static final double[][] ERRORS = TABLEAU.rows("ERROR");
  private static final double[][] DENSE = TABLEAU.rows("DENSE");
  private static final int END = 12;
  private static final int[] ACCURATE_STAGES = {0, 3, 5, 9, 10, END};

  /** The error estimate adds up about this many roundings of the derivative. */
  private static final double NOISE_GAIN = 4;

  private final double[][] k = new double[C.length][step.startRate.length];
  private final double[][] errors = new double[ERRORS.length][size];
  private final double[][] dense = new double[size][3 + DENSE.length];
  private final double[] lastStage = new double[step.coupled];
  private final double[] scratch = new double[size];
  private boolean hasDense;

  DormandPrince(TrialStep step) {
    super(step);
    k[0] = step.startRate;
    k[END] = step.endRate;
  }

  @Override
  double attempt() {
    hasDense = false;
    stages(1, END);
    System.arraycopy(step.inputs, 0, lastStage, 0, lastStage.length);
    Tableau.combine(step.start, step.h, A[END], k, step.end, size);
    step.evaluate(step.t + step.h, step.end, step.endRate);
    Tableau.combine(ERRORS[0], k, errors[0]);
    Tableau.combine(ERRORS[1], k, errors[1]);
    double sum5 = 0;
    double sum3 = 0;
    for (int i = 0; i < size; i++) {
      double allowed = step.allow(i, 1, NOISE_GAIN * step.h * step.noise[i]);
      double error5 = step.h * errors[0][i] / allowed;
      double error3 = step.h * errors[1][i] / allowed;
      sum5 += error5 * error5;
      sum3 += error3 * error3;
    }
    if (!TrialStep.isFinite(step.endRate) || !TrialStep.isFinite(step.end)) {
      return Double.NaN;
    }
    return sum5 == 0 ? 0 : sum5 / Math.sqrt(sum5 + 0.01 * sum3);
  }

  @Override
  double growth(double error) {
    return Math.max(0.1, Math.min(5, 0.85 / Math.sqrt(Math.sqrt(Math.sqrt(error)))));
  }

  @Override
  void interpolate(double tau, double[] result) {
    if (!hasDense) {
      prepareDense();
    }
    double rest = 1 - tau;
    for (int i = 0; i < size; i++) {
      double[] d = dense[i];
      double high = d[3] + tau * (d[4] + rest * (d[5] + tau * d[6]));
      result[i] = step.start[i] + tau * (d[0] + rest * (d[1] + tau * (d[2] + rest * high)));
    }
  }

  @Override
  double bend(int i) {
    double mean = (step.end[i] - step.start[i]) / step.h;
    double departure = 0;
    for (int s : ACCURATE_STAGES) {
      double each = Math.abs(k[s][i] - mean);
      departure = each > departure ? each : departure;
    }
    // A slope within d of the mean keeps the curve within h·d·min(τ, 1 − τ) of the line.
    return step.h * departure / 2;
  }

  /** The last stage and the end are at the same time, so their difference probes the Jacobian. */
  @Override
  double stiffness() {
    double rateChange = 0;
    double stateChange = 0;
    for (int i = 0; i < step.coupled; i++) {
      double rate = step.h * (k[END][i] - k[END - 1][i]) / step.allowed[i];
      double state = (step.end[i] - lastStage[i]) / step.allowed[i];
      rateChange += rate * rate;
      stateChange += state * state;
    }
    return stateChange == 0 ? 0 : Math.sqrt(rateChange / stateChange);
  }

  private void prepareDense() {
    hasDense = true;
    stages(END + 1, C.length);
    for (int row = 0; row < DENSE.length; row++) {
      Tableau.combine(DENSE[row], k, scratch);
      for (int i = 0; i < size; i++) {
        dense[i][3 + row] = step.h * scratch[i];
      }
    }
    Tableau.combine(A[END], k, scratch);
    for (int i = 0; i < size; i++) {
      dense[i][0] = step.h * scratch[i];
      dense[i][1] = step.h * (k[0][i] - scratch[i]);
      dense[i][2] = step.h * (2 * scratch[i] - k[END][i] - k[0][i]);
    }
  }

  /** No derivative depends on an integral, so a stage needs only the states. */
  private void stages(int from, int to) {
    for (int s = from; s < to; s++) {
      Tableau.combine(step.start, step.h, A[s], k, step.inputs, step.coupled);
      step.inputs[size] = step.t + C[s] * step.h;
      step.function.evaluate(step.inputs, k[s]);
    }
  }
}
