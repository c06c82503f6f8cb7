package signcomp.paper;

import java.util.List;
import org.checkerframework.dataflow.qual.SideEffectFree;
import signcomp.number.Arithmetic;
import signcomp.number.Vector;

/**
 * Theorem 1, equation (21): under Assumptions 1-3, a correct cell of the vector scheduler traps if
 * every channel has more than c_M·V of normalised length left.
 *
 * @param cM the constant of Assumption 3
 * @param v V(T_c), at a time when S·N = I
 * @param residuals each channel's normalised length left at T_c
 */
public record Theorem1<T>(T cM, T v, Vector<T> residuals) {
  /** Requires c_M &gt; 0. */
  @SideEffectFree
  public Theorem1 {
    Require.above(residuals.arithmetic(), "c_M", cM, 0, "eq. 14");
  }

  /**
   * The length in (21) as printed: λ0·r^k − d with d = (θ − Θ_k)/γ. It is the length actually left,
   * {@link ShiftedThresholds#residual}, only while cell k has not been stretched by a tail shift.
   */
  @SideEffectFree
  public static <T> T printedResidual(ShiftedThresholds<T> thresholds, long k, T theta) {
    Thresholds<T> base = thresholds.base();
    Arithmetic<T> a = base.arithmetic();
    return a.subtract(base.lambda(k), a.divide(a.subtract(theta, thresholds.at(k)), base.gamma()));
  }

  /** (21): min_i of the residuals &gt; c_M·V(T_c). */
  @SideEffectFree
  public Inequality<T> condition() {
    Arithmetic<T> a = residuals.arithmetic();
    return Inequality.below("(21)", a, a.multiply(cM, v), residuals.min());
  }

  /**
   * The theorem at a later time with S unchanged: no channel has used up its residual.
   *
   * @param travelled (θ_i(t) − θ_i(T_c))/γ_i for each channel
   */
  @SideEffectFree
  public Implication<T> traps(Vector<T> travelled) {
    Arithmetic<T> a = residuals.arithmetic();
    return new Implication<>(
        List.of(condition()),
        Inequality.below("still in the cell", a, a.zero(), residuals.subtract(travelled).min()));
  }
}
