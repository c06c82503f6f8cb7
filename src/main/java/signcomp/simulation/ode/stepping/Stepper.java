package signcomp.simulation.ode.stepping;

/** A one-step method with an error estimate and dense output, working on one {@link TrialStep}. */
abstract sealed class Stepper permits DormandPrince, Radau {
  final TrialStep step;

  /** The number of states and integrals. */
  final int size;

  Stepper(TrialStep step) {
    this.step = step;
    size = step.size;
  }

  /**
   * Fills in the end of the step, and returns its error as a multiple of what is allowed: NaN if a
   * value was not finite, and infinite if the method found no solution.
   */
  abstract double attempt();

  /** By how much to multiply the step size after an attempt with this error. */
  abstract double growth(double error);

  /** The solution at the fraction {@code tau} of the last attempt. */
  abstract void interpolate(double tau, double[] y);

  /**
   * How far component i bends in the last attempt: at the fraction τ it is within 4τ(1 − τ) times
   * this of the straight line between its ends.
   */
  abstract double bend(int i);

  /** The step size times an estimate of the fastest rate of the equations. */
  abstract double stiffness();

  /** The solution goes on smoothly from this fraction of the last attempt, or afresh if it is 0. */
  void continueFrom(double tau) {}
}
