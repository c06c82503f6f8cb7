package signcomp.oracle.mistake;

import signcomp.number.Arithmetic;
import signcomp.paper.ShiftedThresholds;

/**
 * The thresholds ahead of θ: the paper's, with the error of a faulty tail shift added to Θ_first,
 * …, Θ_last.
 */
public record Ladder<T>(ShiftedThresholds<T> thresholds, T error, long first, long last) {
  private static final int LONGEST_WALK = 10_000;

  /** With an error on no threshold. */
  static <T> Ladder<T> of(ShiftedThresholds<T> thresholds) {
    return new Ladder<>(thresholds, thresholds.base().arithmetic().zero(), 1, 0);
  }

  /** Θ_j. */
  public T at(long j) {
    return arithmetic().add(thresholds.at(j), errorAt(j));
  }

  /** With a further error on Θ_from, …, Θ_to, which replaces any on the others. */
  Ladder<T> withError(T amount, long from, long to) {
    return new Ladder<>(thresholds, arithmetic().add(amount, errorAt(from)), from, to);
  }

  /** The cell of a θ that was last in cell {@code from}. */
  long cell(long from, T theta) {
    if (first > last) {
      return Math.max(from, thresholds.cell(theta));
    }
    // Faulty thresholds need not increase, so they cannot be bisected.
    long k = from;
    while (k < from + LONGEST_WALK && !arithmetic().isLess(theta, at(k + 1))) {
      k++;
    }
    return k;
  }

  Arithmetic<T> arithmetic() {
    return thresholds.base().arithmetic();
  }

  private T errorAt(long j) {
    return first <= j && j <= last ? error : arithmetic().zero();
  }
}
