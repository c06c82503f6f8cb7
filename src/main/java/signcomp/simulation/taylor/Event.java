package signcomp.simulation.taylor;

import java.util.Optional;

/**
 * An event expression over one step. It fires a little below 0, by more than the error of its
 * terms, so that rounding alone never fires it: not at a threshold that θ only approaches, nor
 * where the reset scheduler's ℓ has just left its cap.
 */
final class Event {
  /** The margin, and the width of a tie, in bits above the tolerance. */
  private static final int MARGIN_BITS = 6;

  private static final int TIE_BITS = 14;

  private final WideMath math;
  private final Polynomial value;
  private final Polynomial termSize;
  private final Polynomial lifted;
  private final int toleranceBits;

  Event(WideMath math, Polynomial value, Polynomial termSize, int toleranceBits) {
    this.math = math;
    this.value = value;
    this.termSize = termSize;
    this.lifted = value.plus(termSize.map(size -> size.shifted(MARGIN_BITS - toleranceBits)));
    this.toleranceBits = toleranceBits;
  }

  /** How close to t another time must be to count as the same instant. */
  static Wide instant(Wide t, int toleranceBits) {
    return t.shifted(TIE_BITS - toleranceBits);
  }

  /** When in [0, length] it fires. */
  Optional<Wide> time(Wide length) {
    for (int k = 0; k <= lifted.degree(); k++) {
      int sign = lifted.coefficient(k).signum();
      if (sign != 0) {
        return sign < 0
            ? Optional.of(Wide.ZERO)
            : length.isZero() ? Optional.empty() : lifted.firstRoot(length);
      }
    }
    return Optional.empty();
  }

  /**
   * Whether at τ, which is the time t, it is too near 0 in value and in time to tell apart, or all
   * but past its margin. Rounding error on one that lingers near 0 is neither.
   */
  boolean isDue(Wide tau, Wide t) {
    Wide left = value.at(tau);
    Wide size = termSize.at(tau);
    Wide fall = math.multiply(value.derivative().at(tau), instant(t, toleranceBits)).negate();
    return (math.isLess(left, instant(size, toleranceBits)) && math.isLess(left.abs(), fall))
        || math.isLess(size.shifted(MARGIN_BITS - 1 - toleranceBits), left.negate());
  }
}
