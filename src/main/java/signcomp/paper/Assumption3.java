package signcomp.paper;

import org.checkerframework.dataflow.qual.SideEffectFree;
import signcomp.number.Arithmetic;

/** Assumption 3, equation (14): the dissipation dominates the mismatch up to a constant. */
public final class Assumption3 {
  private Assumption3() {}

  /** (14): Ψ ≤ c_M·W, with c_M &gt; 0. */
  @SideEffectFree
  public static <T> Inequality<T> at(Arithmetic<T> a, T totalPsi, T cM, T w) {
    Require.above(a, "c_M", cM, 0, "eq. 14");
    return Inequality.atMost("(14)", a, totalPsi, a.multiply(cM, w));
  }
}
