package signcomp.paper;

import org.checkerframework.dataflow.qual.SideEffectFree;
import signcomp.number.Arithmetic;
import signcomp.number.Order;

/**
 * A named inequality left ≤ right, or left &lt; right, that keeps both sides.
 *
 * @param name what it is, such as "(17)"
 * @param arithmetic what the sides are computed in
 * @param left the side that should be smaller
 * @param strict whether equality breaks it
 * @param right the side that should be larger
 */
public record Inequality<T>(
    String name, Arithmetic<T> arithmetic, T left, boolean strict, T right) {
  @SideEffectFree
  public Inequality {}

  /** left ≤ right. */
  @SideEffectFree
  public static <T> Inequality<T> atMost(String name, Arithmetic<T> a, T left, T right) {
    return new Inequality<>(name, a, left, false, right);
  }

  /** left &lt; right. */
  @SideEffectFree
  public static <T> Inequality<T> below(String name, Arithmetic<T> a, T left, T right) {
    return new Inequality<>(name, a, left, true, right);
  }

  /** Decides it, with no tolerance. */
  @SideEffectFree
  public Truth truth() {
    Order order = arithmetic.compare(left, right);
    if (order == Order.UNKNOWN) {
      return Truth.UNKNOWN;
    }
    return order == Order.LESS || (order == Order.EQUAL && !strict) ? Truth.TRUE : Truth.FALSE;
  }

  /** Whether it is known to hold. */
  @SideEffectFree
  public boolean holds() {
    return truth() == Truth.TRUE;
  }

  /** right − left. */
  @SideEffectFree
  public T margin() {
    return arithmetic.subtract(right, left);
  }

  @Override
  public String toString() {
    return name
        + ": "
        + arithmetic.format(left)
        + (strict ? " < " : " <= ")
        + arithmetic.format(right);
  }
}
