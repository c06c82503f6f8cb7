package signcomp.paper;

import org.checkerframework.dataflow.qual.SideEffectFree;
import signcomp.number.Vector;

/** Equation (8): the nominal control with its signs compensated. */
public final class WrappedControl {
  private WrappedControl() {}

  /** (8): u = N·q, where {@code n} is the diagonal of N. */
  @SideEffectFree
  public static <T> Vector<T> u(Vector<T> n, Vector<T> q) {
    Require.size("the size of q", q.size(), n.size(), "eq. 8");
    return n.diagonalTimes(q);
  }
}
