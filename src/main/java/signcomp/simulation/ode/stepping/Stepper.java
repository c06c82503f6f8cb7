package signcomp.simulation.ode.stepping;

/** A one-step method with an error estimate and dense output, working on one {@link TrialStep}. */
sealed interface Stepper permits DormandPrince, Radau {
  /**
   * Fills in the end of the step, and returns its error as a multiple of what is allowed: NaN if a
   * value was not finite, and infinite if the method found no solution.
   */
  double attempt();

  /** By how much to multiply the step size after an attempt with this error. */
  double growth(double error);

  /** The solution at the fraction {@code tau} of the last attempt. */
  void interpolate(double tau, double[] y);

  /**
   * How far component i bends in the last attempt: at the fraction τ it is within 4τ(1 − τ) times
   * this of the straight line between its ends.
   */
  double bend(int i);

  /** The step size times an estimate of the fastest rate of the equations. */
  double stiffness();

  /** The solution goes on smoothly from the fraction {@code tau} of the last attempt. */
  default void continueFrom(double tau) {}

  /** The next step has nothing to do with the last. */
  default void forget() {}
}
