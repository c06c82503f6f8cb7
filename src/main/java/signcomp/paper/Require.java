package signcomp.paper;

import org.checkerframework.dataflow.qual.SideEffectFree;
import signcomp.number.Arithmetic;

/**
 * Guards whose message gives the argument's role, its value, the bound and the equation. A bound
 * that the arithmetic cannot decide, as on expression trees, passes.
 */
final class Require {
  private Require() {}

  @SideEffectFree
  static <T> void above(Arithmetic<T> a, String role, T value, long bound, String source) {
    bounded(a, role, value, bound, true, source);
  }

  @SideEffectFree
  static <T> void nonNegative(Arithmetic<T> a, String role, T value, String source) {
    bounded(a, role, value, 0, false, source);
  }

  @SideEffectFree
  static void size(String role, int size, int expected, String source) {
    if (size != expected) {
      throw new IllegalArgumentException(
          role + " must be " + expected + " (" + source + "), but is " + size);
    }
  }

  @SideEffectFree
  static void cell(long k) {
    if (k < 0) {
      throw new IllegalArgumentException("a cell index must be at least 0 (eq. 19), but is " + k);
    }
  }

  @SideEffectFree
  private static <T> void bounded(
      Arithmetic<T> a, String role, T value, long bound, boolean strict, String source) {
    boolean broken;
    try {
      broken = new Inequality<>(role, a, a.of(bound), strict, value).truth() == Truth.FALSE;
    } catch (IllegalArgumentException notFinite) {
      broken = true;
    }
    if (broken) {
      String rule = role + (strict ? " must exceed " : " must be at least ") + bound;
      throw new IllegalArgumentException(rule + " (" + source + "), but is " + a.format(value));
    }
  }
}
