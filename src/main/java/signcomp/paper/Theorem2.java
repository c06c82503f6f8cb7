package signcomp.paper;

import java.util.List;
import org.checkerframework.dataflow.qual.SideEffectFree;
import signcomp.number.Arithmetic;

/**
 * Theorem 2, equation (30): under Assumptions 1-3 and r &gt; 1 + 2c_M, every long enough correct
 * cell of the scalar scheduler traps. T_a starts an interval of constant S, and cell k is entered
 * at T_k ≥ T_a.
 *
 * @param thresholds the scheduler's thresholds (28)
 * @param cM the constant of Assumption 3
 */
public record Theorem2<T>(Thresholds<T> thresholds, T cM) {
  /** Requires c_M &gt; 0. */
  @SideEffectFree
  public Theorem2 {
    Require.above(thresholds.arithmetic(), "c_M", cM, 0, "eq. 14");
  }

  /** (30): r &gt; 1 + 2c_M. */
  @SideEffectFree
  public Inequality<T> condition() {
    Arithmetic<T> a = thresholds.arithmetic();
    return Inequality.below("(30)", a, a.add(a.one(), a.multiply(a.of(2), cM)), thresholds.r());
  }

  /** The proof's bound V(T_k) ≤ V(T_a) + 2λ_k/(r − 1). */
  @SideEffectFree
  public T entryBound(long k, T vStart) {
    Arithmetic<T> a = thresholds.arithmetic();
    return a.add(
        vStart,
        a.divide(a.multiply(a.of(2), thresholds.lambda(k)), a.subtract(thresholds.r(), a.one())));
  }

  /**
   * "Sufficiently large": λ_k &gt; c_M times {@link #entryBound}. Under (30), true from some k on.
   */
  @SideEffectFree
  public Inequality<T> longEnough(long k, T vStart) {
    Arithmetic<T> a = thresholds.arithmetic();
    return Inequality.below(
        "cell long enough", a, a.multiply(cM, entryBound(k, vStart)), thresholds.lambda(k));
  }

  /**
   * The theorem for a correct cell k, at a later time with S unchanged: θ is still in the cell.
   *
   * @param travelled (θ(t) − Θ_k)/γ
   */
  @SideEffectFree
  public Implication<T> traps(long k, T vStart, T travelled) {
    return new Implication<>(
        List.of(condition(), longEnough(k, vStart)),
        Inequality.below(
            "still in the cell", thresholds.arithmetic(), travelled, thresholds.lambda(k)));
  }
}
