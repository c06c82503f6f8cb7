package signcomp.paper;

import java.util.List;
import org.checkerframework.dataflow.qual.SideEffectFree;
import signcomp.number.Vector;

/**
 * Corollary 1, equation (25): after the tail shift every channel has c_M·V + ε left, so a correct
 * cell traps.
 *
 * @param rule c_M and ε
 * @param v V(T_ℓ), at the switch
 * @param residuals each channel's {@link ShiftedThresholds#residual} after the shift
 */
public record Corollary1<T>(TailShift<T> rule, T v, Vector<T> residuals) {
  @SideEffectFree
  public Corollary1 {}

  /** The corollary for the thresholds {@code shifted} that a switch at θ has left. */
  @SideEffectFree
  public static <T> Corollary1<T> after(
      TailShift<T> rule,
      List<ShiftedThresholds<T>> shifted,
      List<Long> cells,
      Vector<T> theta,
      T v) {
    return new Corollary1<>(
        rule,
        v,
        Vector.generate(
            rule.arithmetic(),
            shifted.size(),
            i -> shifted.get(i).residual(cells.get(i), theta.get(i))));
  }

  /** (25): min_i (Θ⁺_{i,k+1} − θ_i)/γ_i ≥ c_M·V(T_ℓ) + ε. */
  @SideEffectFree
  public Inequality<T> residualLength() {
    return Inequality.atMost("(25)", rule.arithmetic(), rule.requiredResidual(v), residuals.min());
  }

  /** Theorem 1 for this cell, with the lengths actually left; (25) implies its condition. */
  @SideEffectFree
  public Theorem1<T> theorem1() {
    return new Theorem1<>(rule.cM(), v, residuals);
  }
}
