package signcomp.paper;

import org.checkerframework.dataflow.qual.SideEffectFree;
import signcomp.number.Vector;

/** Equations (11) and (12): the rate of the auxiliary variable θ. */
public final class Adaptation {
  private Adaptation() {}

  /** (11): θ̇_i = γ_i·ψ_i, with every γ_i &gt; 0. */
  @SideEffectFree
  public static <T> Vector<T> vector(Vector<T> gamma, Vector<T> psi) {
    Require.size("the size of gamma", gamma.size(), psi.size(), "eq. 11");
    for (int i = 0; i < gamma.size(); i++) {
      Require.above(gamma.arithmetic(), "gamma", gamma.get(i), 0, "eq. 11");
    }
    return gamma.diagonalTimes(psi);
  }

  /** (12): θ̇ = γ·Ψ, with γ &gt; 0. */
  @SideEffectFree
  public static <T> T scalar(T gamma, Vector<T> psi) {
    Require.above(psi.arithmetic(), "gamma", gamma, 0, "eq. 12");
    return psi.arithmetic().multiply(gamma, Mismatch.total(psi));
  }
}
