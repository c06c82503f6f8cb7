package signcomp.paper;

import org.checkerframework.dataflow.qual.SideEffectFree;
import signcomp.number.Arithmetic;
import signcomp.number.RangeException;

/**
 * Finds the cell of θ by doubling and bisection on the thresholds themselves, never by a logarithm.
 */
final class CellSearch {
  /** An increasing sequence that starts at 0. */
  @FunctionalInterface
  interface Sequence<T> {
    @SideEffectFree
    T at(long k);
  }

  private static final long LAST_CELL = 1L << 62;

  private CellSearch() {}

  /** max{k : Θ_k ≤ θ}; throws {@link RangeException} if that cell's end is out of range. */
  @SideEffectFree
  static <T> long find(Arithmetic<T> a, Sequence<T> thresholds, T theta) {
    Require.nonNegative(a, "theta", theta, "eq. 12");
    long low = 0;
    long high = 1;
    while (isReached(a, thresholds, high, theta)) {
      if (high == LAST_CELL) {
        throw new RangeException("theta lies beyond cell 2^62; choose a larger r or lambda0");
      }
      low = high;
      high *= 2;
    }
    for (long width = low / 2; width > 0; width /= 2) {
      if (isReached(a, thresholds, low + width, theta)) {
        low += width;
      }
    }
    // The search took an overflowing threshold to be above θ. This throws if the answer rests on
    // that.
    T unused = thresholds.at(low + 1);
    return low;
  }

  @SideEffectFree
  private static <T> boolean isReached(Arithmetic<T> a, Sequence<T> thresholds, long k, T theta) {
    try {
      return !a.isLess(theta, thresholds.at(k));
    } catch (RangeException overflow) {
      return false;
    }
  }
}
