package signcomp.paper;

import java.util.List;
import org.checkerframework.dataflow.qual.SideEffectFree;
import signcomp.number.Arithmetic;

/**
 * Proposition 1, equations (17) and (18): under Assumptions 1-3 and 2c_M &lt; 1, V decays and θ
 * stays bounded whatever S and N do.
 *
 * @param arithmetic what it is computed in
 * @param cM the constant of Assumption 3
 */
public record Proposition1<T>(Arithmetic<T> arithmetic, T cM) {
  /** Requires c_M &gt; 0. */
  @SideEffectFree
  public Proposition1 {
    Require.above(arithmetic, "c_M", cM, 0, "eq. 14");
  }

  /** (17): 2c_M &lt; 1. */
  @SideEffectFree
  public Inequality<T> condition() {
    return Inequality.below(
        "(17)", arithmetic, arithmetic.multiply(arithmetic.of(2), cM), arithmetic.one());
  }

  /** η = 1 − 2c_M. */
  @SideEffectFree
  public T eta() {
    return condition().margin();
  }

  /** (18): V̇ ≤ −η·W. */
  @SideEffectFree
  public Implication<T> decay(T vRate, T w) {
    return new Implication<>(
        List.of(condition()),
        Inequality.atMost(
            "(18)", arithmetic, vRate, arithmetic.negate(arithmetic.multiply(eta(), w))));
  }

  /** θ(t) − θ(0) ≤ (γ·c_M/η)·(V(0) − V(t)) for each θ_i or for θ, stated times η. */
  @SideEffectFree
  public Implication<T> thetaBound(T gamma, T thetaGain, T vStart, T vNow) {
    Arithmetic<T> a = arithmetic;
    return new Implication<>(
        List.of(condition()),
        Inequality.atMost(
            "bound on theta",
            a,
            a.multiply(eta(), thetaGain),
            a.multiply(a.multiply(gamma, cM), a.subtract(vStart, vNow))));
  }
}
