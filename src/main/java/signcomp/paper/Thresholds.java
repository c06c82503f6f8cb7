package signcomp.paper;

import org.checkerframework.dataflow.qual.SideEffectFree;
import signcomp.number.Arithmetic;

/**
 * Equations (19) and (28): Θ_0 = 0 and Θ_{k+1} − Θ_k = γ·λ_k with λ_k = λ0·r^k. Cell k is the
 * half-open interval [Θ_k, Θ_{k+1}). A threshold beyond the arithmetic's range throws {@link
 * signcomp.number.RangeException}.
 *
 * @param arithmetic what they are computed in
 * @param gamma the adaptation gain γ &gt; 0
 * @param lambda0 the first normalised length λ0 &gt; 0
 * @param r the growth factor r &gt; 1
 */
public record Thresholds<T>(Arithmetic<T> arithmetic, T gamma, T lambda0, T r) {
  /** Throws {@link IllegalArgumentException} for a parameter out of range. */
  @SideEffectFree
  public Thresholds {
    Require.above(arithmetic, "gamma", gamma, 0, "eq. 11");
    Require.above(arithmetic, "lambda0", lambda0, 0, "eq. 19");
    Require.above(arithmetic, "r", r, 1, "eq. 19");
  }

  /** λ_k = λ0·r^k. */
  @SideEffectFree
  public T lambda(long k) {
    Require.cell(k);
    return arithmetic.multiply(lambda0, arithmetic.power(r, k));
  }

  /** Θ_{k+1} − Θ_k = γ·λ_k. */
  @SideEffectFree
  public T length(long k) {
    return arithmetic.multiply(gamma, lambda(k));
  }

  /** Θ_k = γ·λ0·(r^k − 1)/(r − 1). */
  @SideEffectFree
  public T at(long k) {
    Require.cell(k);
    Arithmetic<T> a = arithmetic;
    return a.multiply(
        a.multiply(gamma, lambda0), a.divide(a.powerMinusOne(r, k), a.subtract(r, a.one())));
  }

  /** The k with Θ_k ≤ θ &lt; Θ_{k+1}, in O(log k) thresholds; {@code cell(at(k))} is k. */
  @SideEffectFree
  public long cell(T theta) {
    return CellSearch.find(arithmetic, k -> at(k), theta);
  }
}
