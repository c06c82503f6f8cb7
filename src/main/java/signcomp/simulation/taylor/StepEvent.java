package signcomp.simulation.taylor;

import java.util.Optional;

/**
 * An event expression over one step. It fires a little below 0, by more than the error of its
 * terms, so that rounding alone never fires it: not at a threshold that θ only approaches, nor
 * where the reset scheduler's ℓ has just left its cap.
 *
 * @param termSize the size of the terms that add up to the value
 */
record StepEvent(Polynomial value, Polynomial termSize, int toleranceBits) {
  /** The margin, and the width of a tie, in bits above the tolerance. */
  private static final int MARGIN_BITS = 6;

  private static final int TIE_BITS = 14;

  /** How close to t another time must be to count as the same instant. */
  static Wide instant(Wide t, int toleranceBits) {
    return t.shifted(TIE_BITS - toleranceBits);
  }

  /** When in [0, length] it fires. */
  Optional<Wide> time(Wide length) {
    Polynomial lifted =
        Polynomial.of(value.degree(), k -> value.get(k).plus(margin(termSize.get(k))));
    if (lifted.firstSign() < 0) {
      return Optional.of(length.integer(0));
    }
    return length.isZero() ? Optional.empty() : lifted.roots(length, 1).stream().findFirst();
  }

  /**
   * Whether at τ, which is the time t, it is too near 0 in value and in time to tell apart, or all
   * but past its margin. Rounding error on one that lingers near 0 is neither.
   */
  boolean isDue(Wide tau, Wide t) {
    Wide left = value.at(tau);
    Wide size = termSize.at(tau);
    Wide fall = value.derivative().at(tau).times(instant(t, toleranceBits)).negate();
    return (left.isLess(instant(size, toleranceBits)) && left.abs().isLess(fall))
        || margin(size).shifted(-1).isLess(left.negate());
  }

  private Wide margin(Wide size) {
    return size.shifted(MARGIN_BITS - toleranceBits);
  }
}
