package signcomp.paper;

import org.checkerframework.dataflow.qual.SideEffectFree;
import signcomp.number.Arithmetic;

/**
 * Equation (23): how far a channel's future thresholds move at a switch.
 *
 * @param arithmetic what it is computed in
 * @param cM the constant of Assumption 3
 * @param epsilon the margin ε &gt; 0
 */
public record TailShift<T>(Arithmetic<T> arithmetic, T cM, T epsilon) {
  /** Throws {@link IllegalArgumentException} for a parameter out of range. */
  @SideEffectFree
  public TailShift {
    Require.above(arithmetic, "c_M", cM, 0, "eq. 14");
    Require.above(arithmetic, "epsilon", epsilon, 0, "eq. 23");
  }

  /** c_M·V + ε: the normalised length that (25) asks to be left. */
  @SideEffectFree
  public T requiredResidual(T v) {
    Require.nonNegative(arithmetic, "V", v, "Assumption 1");
    return arithmetic.add(arithmetic.multiply(cM, v), epsilon);
  }

  /**
   * (23): Δ = max{0, θ + γ·(c_M·V + ε) − Θ⁻_{k+1}}. Only Θ⁻_{k+1} − θ matters, so a caller that
   * keeps that distance passes it as {@code nextThreshold} with θ = 0.
   */
  @SideEffectFree
  public T amount(T theta, T gamma, T v, T nextThreshold) {
    Arithmetic<T> a = arithmetic;
    return a.max(
        a.zero(), a.add(a.multiply(gamma, requiredResidual(v)), a.subtract(theta, nextThreshold)));
  }

  /** (23) and (24): one channel's thresholds after a switch that leaves it at θ in cell k. */
  @SideEffectFree
  public ShiftedThresholds<T> apply(ShiftedThresholds<T> thresholds, long k, T theta, T v) {
    return thresholds.shifted(k, amount(theta, thresholds.base().gamma(), v, thresholds.at(k + 1)));
  }
}
