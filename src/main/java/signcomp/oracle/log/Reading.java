package signcomp.oracle.log;

import java.util.List;
import signcomp.oracle.mistake.Laws;

/**
 * What a log is held to: the published laws, or one of the variants that may explain a failure.
 *
 * @param tolerance the relative tolerance of the solver that made the log
 * @param gain a factor on each component's rate of θ, or none
 */
record Reading(Laws laws, Variant variant, double tolerance, List<Span> gain) {
  /** A way to depart from the scenario that is not a step of {@link Laws}. */
  enum Variant {
    NONE,
    /** The gain multiplies the thresholds too, as another γ would. */
    OTHER_GAMMA,
    /** The gain multiplies the thresholds alone, as another λ0 would. */
    OTHER_LAMBDA,
    /** The patterns come in an order that the log is to show. */
    OWN_ORDER,
    /** Each row's u belongs to the state of the row before. */
    LAGGED_CONTROL,
    /** The solver is a rough one, and θ may be summed in any way. */
    LENIENT
  }

  static Reading of(Laws laws, double tolerance) {
    return new Reading(laws, Variant.NONE, tolerance, List.of());
  }

  Reading with(Variant other, List<Span> otherGain) {
    return new Reading(laws, other, tolerance, otherGain);
  }

  Span rateGain(int i) {
    return gain.isEmpty() || variant == Variant.OTHER_LAMBDA ? Span.ONE : gain.get(i);
  }

  Span thresholdGain(int i) {
    return variant == Variant.OTHER_GAMMA || variant == Variant.OTHER_LAMBDA
        ? gain.get(i)
        : Span.ONE;
  }

  /** The solver's error in a value, among quantities that stay below {@code peak}. */
  Span noise(Span value, Span peak) {
    return value.size().plus(peak.min(Span.ONE).times(1e-3)).times(3 * tolerance);
  }
}
