package signcomp.simulation.ode;

import signcomp.io.Progress;

/**
 * How a run in doubles is made.
 *
 * @param tolerance the relative error allowed in each component in each step
 * @param maxSteps the work limit; rejected steps count
 * @param samplesPerStep how many samples an observer gets from each step, at least
 * @param samplesOverHorizon an observer's samples are at most the horizon over this apart
 */
public record Options(
    double tolerance,
    long maxSteps,
    long maxSwitches,
    int samplesPerStep,
    int samplesOverHorizon,
    Progress progress) {
  /** What {@code simulate} uses. */
  public static final Options DEFAULT = new Options(1e-11, 2_000_000, 100_000, 1, 1, Progress.NONE);

  /** Throws {@link IllegalArgumentException} for a value out of range. */
  public Options {
    if (!(tolerance >= 1e-14 && tolerance <= 1e-3)) {
      throw new IllegalArgumentException(
          "tolerance must be from 1e-14 to 1e-3, but is " + tolerance);
    }
    if (maxSteps < 1 || maxSwitches < 1 || samplesPerStep < 1 || samplesOverHorizon < 1) {
      throw new IllegalArgumentException("limits and sample counts must be at least 1");
    }
  }

  public Options withTolerance(double other) {
    return new Options(other, maxSteps, maxSwitches, samplesPerStep, samplesOverHorizon, progress);
  }

  public Options withMaxSteps(long other) {
    return new Options(tolerance, other, maxSwitches, samplesPerStep, samplesOverHorizon, progress);
  }

  public Options withMaxSwitches(long other) {
    return new Options(tolerance, maxSteps, other, samplesPerStep, samplesOverHorizon, progress);
  }

  /** Sampling never changes a result. */
  public Options withSampling(int perStep, int overHorizon) {
    return new Options(tolerance, maxSteps, maxSwitches, perStep, overHorizon, progress);
  }

  public Options withProgress(Progress other) {
    return new Options(tolerance, maxSteps, maxSwitches, samplesPerStep, samplesOverHorizon, other);
  }
}
