package signcomp.oracle.log.track;

import java.util.List;
import signcomp.number.Interval;
import signcomp.oracle.mistake.Laws;
import signcomp.simulation.model.SchedulerSpec;

/**
 * What one replay holds a recording to: the published laws or a variant that may explain a failure,
 * on a rig of some kind.
 *
 * @param tolerance the relative tolerance of the solver that made the log
 * @param factors a factor for each component of θ, or none
 */
public record ReplayPremises(
    Recording recording,
    RunStart start,
    LawSignals law,
    RigModel rig,
    double tolerance,
    Variant variant,
    List<Interval> factors) {
  private static final Interval ONE = Interval.of(1);

  /** A way to depart from the scenario that is not a step of {@link Laws}. */
  public enum Variant {
    NONE,
    /** The factors multiply the rates of θ. */
    OTHER_RATE,
    /** They multiply the thresholds too, as another γ would. */
    OTHER_GAMMA,
    /** They multiply the thresholds alone, as another λ0 would. */
    OTHER_LAMBDA,
    /** The patterns come in an order that the log is to show. */
    OWN_ORDER,
    /** Each row's u belongs to the state of the row before. */
    LAGGED_CONTROL,
    /** The solver may sum in another way at each step. */
    ROUGH_SOLVER
  }

  /** A controller that is replayed step by step, and so has no solver. */
  public ReplayPremises(Recording recording, LawSignals law) {
    this(recording, RunStart.of(recording), law, RigModel.STEP_BY_STEP, 0, Variant.NONE, List.of());
  }

  public ReplayPremises on(RigModel other, double solverTolerance) {
    return new ReplayPremises(recording, start, law, other, solverTolerance, variant, factors);
  }

  public ReplayPremises with(Laws other) {
    return new ReplayPremises(recording, start, law.under(other), rig, tolerance, variant, factors);
  }

  public ReplayPremises with(Variant other, List<Interval> otherFactors) {
    return new ReplayPremises(recording, start, law, rig, tolerance, other, otherFactors);
  }

  /** The factor on the rate of component i of θ. */
  public Interval rateFactor(int i) {
    return variant == Variant.OTHER_RATE || variant == Variant.OTHER_GAMMA ? factors.get(i) : ONE;
  }

  public Interval thresholdFactor(int i) {
    return variant == Variant.OTHER_GAMMA || variant == Variant.OTHER_LAMBDA ? factors.get(i) : ONE;
  }

  public SchedulerSpec scheduler() {
    return recording.model.scheduler();
  }

  /** How far the solver may be off, as a share of a value. */
  public double solverError() {
    return 3 * tolerance;
  }
}
