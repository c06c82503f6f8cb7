package signcomp.audit.property;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What jqwik found for one property.
 *
 * @param entries the ids of the ledger entries that it states
 * @param supported those of whose proofs it is only a step
 * @param step what it states, or else the hypothesis that it leaves out
 * @param dropsHypothesis whether it is meant to fail
 * @param trials how many ran, up to the first failure
 * @param reached how many trials reached each case that it is about
 * @param margin the least (right − left)/(|left| + |right|) of its inequalities
 */
public record PropertyResult(
    List<String> entries,
    List<String> supported,
    String step,
    Precision precision,
    boolean dropsHypothesis,
    Outcome outcome,
    long seed,
    int trials,
    Map<String, Long> reached,
    OptionalDouble margin,
    Optional<Failure> failure) {
  /** What a comparison of rounded values forgives, relative to the sizes compared. */
  public static final double TOLERANCE = 1e-6;

  /** How it computes. Only an exact counterexample refutes. */
  public enum Precision {
    EXACT,
    ROUNDED,
    SIMULATED
  }

  public enum Outcome {
    /** No counterexample, and every case reached; or a counterexample, if one was sought. */
    PASSED,
    /** Some case was not reached, or the counterexample that was sought was not found. */
    INCONCLUSIVE,
    /** Its conclusion is false in exact arithmetic, while its hypotheses hold. */
    REFUTED,
    /** It failed in some other way. */
    FAILED
  }

  /** The statement found false, and the case after shrinking. */
  public record Failure(String statement, String witness) {}

  public boolean contradicts() {
    return outcome == Outcome.REFUTED || outcome == Outcome.FAILED;
  }
}
