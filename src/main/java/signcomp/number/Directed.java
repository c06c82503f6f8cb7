package signcomp.number;

import org.checkerframework.dataflow.qual.SideEffectFree;

/**
 * Operations on doubles rounded down or up. The rounding error is recovered exactly, so a result
 * that a double can hold is not widened.
 */
final class Directed {
  /** Dekker's product is exact for factors between this and its reciprocal. */
  private static final double SAFE = 1e-140;

  private static final double SPLITTER = 0x1p27 + 1;

  /**
   * Covers an error of 2.5 units even where a unit halves at a power of 2, and this sum's rounding.
   */
  private static final int LIBRARY_ULPS = 8;

  private Directed() {}

  @SideEffectFree
  static double addDown(double x, double y) {
    double sum = x + y;
    if (Double.isInfinite(sum)) {
      return Math.min(sum, Double.MAX_VALUE);
    }
    double error = Math.abs(x) >= Math.abs(y) ? y - (sum - x) : x - (sum - y);
    return error >= 0 ? sum : Math.nextDown(sum);
  }

  @SideEffectFree
  static double addUp(double x, double y) {
    return -addDown(-x, -y);
  }

  /** 0 times an infinite end is 0. */
  @SideEffectFree
  static double multiplyDown(double x, double y) {
    if (x == 0 || y == 0) {
      return 0;
    }
    double product = x * y;
    if (isSafe(x) && isSafe(y)) {
      double x1 = leadingHalf(x);
      double y1 = leadingHalf(y);
      double error = (x1 * y1 - product) + x1 * (y - y1) + (x - x1) * y1 + (x - x1) * (y - y1);
      return error >= 0 ? product : Math.nextDown(product);
    }
    return (x > 0) == (y > 0) ? Math.max(0, Math.nextDown(product)) : Math.nextDown(product);
  }

  @SideEffectFree
  static double multiplyUp(double x, double y) {
    return -multiplyDown(-x, y);
  }

  /** For y &gt; 0, which may be infinite only if x ≥ 0 is finite. */
  @SideEffectFree
  static double divideDown(double x, double y) {
    double quotient = x / y;
    return multiplyUp(quotient, y) <= x ? quotient : Math.nextDown(quotient);
  }

  @SideEffectFree
  static double sqrtDown(double x) {
    double root = Math.sqrt(x);
    return multiplyUp(root, root) <= x ? root : Math.nextDown(root);
  }

  @SideEffectFree
  static double sqrtUp(double x) {
    double root = Math.sqrt(x);
    return multiplyDown(root, root) >= x ? root : Math.nextUp(root);
  }

  /** x^k for x ≥ 0 and k ≥ 1. */
  @SideEffectFree
  static double power(double x, long k, boolean up) {
    if (k == 1) {
      return x;
    }
    double half = power(x, k / 2, up);
    double even = up ? multiplyUp(half, half) : multiplyDown(half, half);
    return k % 2 == 0 ? even : up ? multiplyUp(even, x) : multiplyDown(even, x);
  }

  /** At most the true value of a function for which StrictMath gave y. */
  @SideEffectFree
  static double below(double y, boolean exact) {
    double finite = Math.min(y, Double.MAX_VALUE);
    return exact ? finite : finite - LIBRARY_ULPS * Math.ulp(finite);
  }

  /** At least the true value of a function for which StrictMath gave y. */
  @SideEffectFree
  static double above(double y, boolean exact) {
    return -below(-y, exact);
  }

  @SideEffectFree
  private static boolean isSafe(double x) {
    return Math.abs(x) > SAFE && Math.abs(x) < 1 / SAFE;
  }

  @SideEffectFree
  private static double leadingHalf(double x) {
    double scaled = SPLITTER * x;
    return scaled - (scaled - x);
  }
}
