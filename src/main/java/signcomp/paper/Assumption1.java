package signcomp.paper;

import org.checkerframework.dataflow.qual.SideEffectFree;

/**
 * Assumption 1, equation (6): the nominal loop dissipates V at rate W or faster. That V and W are
 * positive definite, and V radially unbounded, are properties of the functions and not of a point.
 */
public final class Assumption1 {
  private Assumption1() {}

  /** (6): pᵀ((I + Δ)·f1 + φ) + ∇_νVᵀf2 ≤ −W. */
  @SideEffectFree
  public static <T> Inequality<T> at(ClosedLoop<T> loop, T w) {
    return Inequality.atMost(
        "(6)", loop.arithmetic(), loop.nominalVRate(), loop.arithmetic().negate(w));
  }
}
