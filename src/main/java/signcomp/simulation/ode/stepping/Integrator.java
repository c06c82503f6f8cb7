package signcomp.simulation.ode.stepping;

import java.util.Arrays;

/** Takes steps of controlled error, with whichever method suits the equations at the time. */
final class Integrator {
  /** An explicit step this long, in units of the fastest time constant, hints at stiffness. */
  private static final double STIFF = 0.9;

  /** Beyond this the explicit method is unstable. */
  private static final double STABILITY_LIMIT = 6;

  /** An implicit step must be this much longer than an explicit one to repay its cost. */
  private static final double COST_RATIO = 1.5;

  private static final int PATIENCE = 12;
  private static final int NOISE_INTERVAL = 32;

  /**
   * A run takes at least this many steps for each digit of its tolerance. So two tolerances never
   * give the same steps, whose errors would confirm each other.
   */
  private static final int STEPS_PER_DIGIT = 3;

  /** Failed evaluations count 5 and good steps −1; this much means that there is no way past. */
  private static final int MAX_FAILURE_SCORE = 500;

  final TrialStep step;

  final double horizon;
  Stepper stepper;
  long attempts;

  /** By how many the explicit steps that hint at stiffness must outnumber the others. */
  int patience = PATIENCE;

  private final double longest;
  private final double[] errors;
  private double proposal;
  private int failureScore;
  private boolean noisy;
  private int votes;

  private int stint;
  private double explicitReach;

  Integrator(TrialStep step, double horizon) {
    this.step = step;
    this.horizon = horizon;
    longest = horizon / (STEPS_PER_DIGIT * -Math.log10(step.tolerance));
    errors = new double[step.inputs.length];
    stepper = new DormandPrince(step);
  }

  /**
   * Finds an acceptable step of at most {@code left}, and of exactly that if it comes near.
   *
   * @return false if there is none; the last attempt is then one that failed
   */
  boolean advance(double left) {
    proposal = proposal == 0 ? firstStep() : proposal;
    step.negligible = Math.max(1e-20 * horizon, 1e-13 * step.t);
    for (boolean rejected = false; ; rejected = true) {
      double wanted = Math.min(proposal, longest);
      step.h = 1.01 * wanted >= left ? left : wanted;
      if (noisy || rejected || attempts % NOISE_INTERVAL == 0) {
        measureNoise();
      }
      attempts++;
      double error = stepper.attempt();
      double growth = Double.isNaN(error) ? 0.1 : stepper.growth(error);
      proposal = step.h * (rejected ? Math.min(1, growth) : growth);
      if (error <= 1) {
        proposal = step.h < wanted && growth >= 1 ? Math.max(proposal, wanted) : proposal;
        failureScore = Math.max(0, failureScore - 1);
        return true;
      }
      failureScore += Double.isNaN(error) ? 5 : 0;
      if (failureScore > MAX_FAILURE_SCORE || proposal < 1e-305) {
        return false;
      }
    }
  }

  /** The inputs at this fraction of the last attempt. The array is reused. */
  double[] inputsAt(double fraction) {
    if (fraction == 0 || fraction == 1) {
      return step.at(step.t + fraction * step.h, fraction == 0 ? step.start : step.end);
    }
    stepper.interpolate(fraction, step.inputs);
    step.inputs[step.size] = step.t + fraction * step.h;
    return step.inputs;
  }

  /** Chooses the step size afresh: the steps that led here say nothing about what follows. */
  void resume() {
    proposal = 0;
    failureScore = 0;
  }

  /** Keeps the next step within this multiple of the last. */
  void limitNext(double factor) {
    proposal = Math.max(Double.MIN_NORMAL, Math.min(proposal, factor * step.h));
  }

  /** Notes that the fraction {@code tau} of the step was used, and may change the method. */
  void accept(double tau) {
    stepper.continueFrom(tau);
    if (stepper instanceof DormandPrince) {
      double stiffness = stepper.stiffness();
      votes = stiffness > STIFF ? votes + 1 : Math.max(0, votes - 1);
      if (votes >= patience) {
        explicitReach = Math.min(stiffness, STABILITY_LIMIT);
        use(new Radau(step));
      }
    } else if (++stint % 3 == 0) {
      votes = stepper.stiffness() < COST_RATIO * explicitReach ? votes + 3 : 0;
      if (votes >= PATIENCE) {
        // A trial that did not pay is repeated less and less often.
        patience = stint <= 2 * PATIENCE ? Math.min(2 * patience, 1000) : PATIENCE;
        use(new DormandPrince(step));
      }
    }
  }

  private void use(Stepper other) {
    stepper = other;
    votes = 0;
    stint = 0;
  }

  private double firstStep() {
    double h = 1e-3 * horizon;
    for (int i = 0; i < step.coupled; i++) {
      if (step.start[i] != 0 && step.startRate[i] != 0) {
        h = Math.min(h, 0.05 * Math.abs(step.start[i] / step.startRate[i]));
      }
    }
    return Math.max(h, Double.MIN_NORMAL);
  }

  /**
   * Purely relative control would never accept a component that is only rounding error, such as a
   * disturbance less its exact compensation. So the rounding of each derivative sets a floor.
   */
  private void measureNoise() {
    // Further passes carry the noise on to the states it drives; Radau does that by itself.
    int passes = stepper instanceof Radau ? 1 : 3;
    // On the zero of a root the noise is far larger than anywhere else in the step.
    double ahead = stepper instanceof Radau ? 0 : step.h / 4;
    errors[step.size] = Math.ulp(step.t + ahead);
    Arrays.fill(step.noise, 0);
    for (int pass = 0; pass < passes; pass++) {
      for (int i = 0; i < step.size; i++) {
        errors[i] = 0x1p-53 * Math.abs(step.start[i]) + step.h * step.noise[i];
      }
      step.function.uncertainty(step.inputsAhead(ahead), errors, step.noise);
      noisy = false;
      for (int i = 0; i < step.size; i++) {
        double size = Math.abs(step.start[i] == 0 ? step.h * step.startRate[i] : step.start[i]);
        noisy |= step.h * step.noise[i] > 0.01 * step.tolerance * size;
      }
      if (!noisy) {
        Arrays.fill(step.noise, 0);
        return;
      }
    }
  }
}
