package signcomp.oracle.mistake;

import java.util.Optional;
import signcomp.paper.ShiftedThresholds;
import signcomp.paper.Thresholds;

/**
 * The thresholds ahead of θ: the paper's, plus the error of a faulty tail shift if there was one.
 *
 * @param <T> the type of a number
 */
public record Ladder<T>(ShiftedThresholds<T> thresholds, Optional<Fault<T>> fault) {
  private static final int LONGEST_WALK = 10_000;

  /** An {@code amount} added to Θ_first, …, Θ_last. */
  public record Fault<T>(T amount, long first, long last) {}

  static <T> Ladder<T> of(ShiftedThresholds<T> thresholds) {
    return new Ladder<>(thresholds, Optional.empty());
  }

  /** The thresholds before any shift. */
  public Thresholds<T> base() {
    return thresholds.base();
  }

  /** Θ_j. */
  public T at(long j) {
    return base().arithmetic().add(thresholds.at(j), error(j));
  }

  /** These thresholds with those beyond cell k moved up by {@code amount}. */
  public Ladder<T> raised(long k, T amount) {
    return new Ladder<>(thresholds.shifted(k, amount), fault);
  }

  /**
   * These thresholds with a further error on Θ_first, …, Θ_last, which replaces any on the others.
   */
  Ladder<T> with(T amount, long first, long last) {
    return new Ladder<>(
        thresholds,
        Optional.of(new Fault<>(base().arithmetic().add(amount, error(first)), first, last)));
  }

  /** The cell of a θ that was last in cell {@code from}. */
  long reach(long from, T theta) {
    if (fault.isEmpty()) {
      return Math.max(from, thresholds.cell(theta));
    }
    // Faulty thresholds need not increase, so they cannot be bisected.
    long k = from;
    while (k < from + LONGEST_WALK && !base().arithmetic().isLess(theta, at(k + 1))) {
      k++;
    }
    return k;
  }

  private T error(long j) {
    return fault.isPresent() && fault.get().first() <= j && j <= fault.get().last()
        ? fault.get().amount()
        : base().arithmetic().zero();
  }
}
