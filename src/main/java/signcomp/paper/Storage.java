package signcomp.paper;

import org.checkerframework.dataflow.qual.SideEffectFree;
import signcomp.number.Arithmetic;
import signcomp.number.Vector;

/** Equations (22) and (31): the quantity that cannot rise while the signs are correct. */
public final class Storage {
  private Storage() {}

  /**
   * V + (1/c_M)·Σ θ_i/γ_i: (22), and (31) for one component. It is linear, so passing V̇ and θ̇
   * gives its rate, and passing differences gives its change.
   */
  @SideEffectFree
  public static <T> T value(T v, T cM, Vector<T> theta, Vector<T> gamma) {
    Arithmetic<T> a = theta.arithmetic();
    Require.above(a, "c_M", cM, 0, "eq. 14");
    Require.size("the size of gamma", gamma.size(), theta.size(), "eq. 22");
    return a.add(
        v,
        a.divide(
            Vector.generate(a, theta.size(), i -> a.divide(theta.get(i), gamma.get(i))).sum(), cM));
  }

  /** (22) or (31), for rates or for changes over a stretch of correct signs. */
  @SideEffectFree
  public static <T> Inequality<T> doesNotRise(
      T vChange, T cM, Vector<T> thetaChange, Vector<T> gamma) {
    Arithmetic<T> a = gamma.arithmetic();
    return Inequality.atMost("(22), (31)", a, value(vChange, cM, thetaChange, gamma), a.zero());
  }
}
