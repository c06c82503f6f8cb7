package signcomp.number;

import org.checkerframework.dataflow.qual.SideEffectFree;

/** What the rounded arithmetics share. */
final class Rounding {
  private Rounding() {}

  /**
   * x^k − 1 without cancellation. Near 1 it doubles e = x^j − 1 by e·(e + 2), which adds only
   * positive terms and is exact wherever the result is short in the arithmetic's radix.
   */
  @SideEffectFree
  static <T> T powerMinusOne(Arithmetic<T> a, T x, long k) {
    T direct = a.subtract(a.power(x, k), a.one());
    if (!a.isLess(a.one(), x) || !a.isLess(direct, a.one())) {
      return direct;
    }
    T step = a.subtract(x, a.one());
    T excess = a.zero();
    for (long bit = Long.highestOneBit(k); bit != 0; bit >>>= 1) {
      excess = a.multiply(excess, a.add(excess, a.of(2)));
      if ((k & bit) != 0) {
        excess = a.add(a.multiply(excess, x), step);
      }
    }
    return excess;
  }
}
