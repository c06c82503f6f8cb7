package signcomp.extension;

import org.checkerframework.dataflow.qual.SideEffectFree;
import signcomp.number.Arithmetic;
import signcomp.paper.Theorem2;
import signcomp.paper.Thresholds;

/**
 * Bounds for one input under {@link GrowthBounds#singleInputCondition}, where wrong and correct
 * cells alternate. Each correct cell that is left takes back what the wrong one before it added
 * (finding T1), so V is at most V(T_a) whenever a wrong cell begins.
 *
 * @param theorem the thresholds and c_M
 */
public record SingleInputBounds<T>(Theorem2<T> theorem) {
  /** Throws {@link IllegalArgumentException} unless r &gt; max(1, 2c_M − 1). */
  @SideEffectFree
  public SingleInputBounds {
    if (!new GrowthBounds<>(theorem).singleInputCondition().holds()) {
      throw new IllegalArgumentException("with one input, r must exceed max(1, 2c_M - 1)");
    }
  }

  /** V(T_a) + κ·λ_k/r: a bound on V from T_a until cell k is entered. */
  @SideEffectFree
  public T entryBound(long k, T vStart) {
    Arithmetic<T> a = theorem.thresholds().arithmetic();
    return a.add(vStart, a.multiply(growthPerLength(), theorem.thresholds().lambda(k)));
  }

  /** The least k with λ_k &gt; c_M times {@link #entryBound}; correct cells from k on trap. */
  @SideEffectFree
  public long firstTrappingCell(T vStart) {
    Thresholds<T> cells = theorem.thresholds();
    Arithmetic<T> a = cells.arithmetic();
    T share = a.subtract(a.one(), a.multiply(theorem.cM(), growthPerLength()));
    T length = a.divide(a.multiply(theorem.cM(), vStart), share);
    if (a.isLess(length, cells.lambda0())) {
      return 0;
    }
    // Θ_k = γ·(λ_k − λ0)/(r − 1), so this is the last cell that is no longer than that length.
    T excess = a.multiply(cells.gamma(), a.subtract(length, cells.lambda0()));
    return 1 + cells.cell(a.divide(excess, a.subtract(cells.r(), a.one())));
  }

  /** The last cell that θ can reach from cell {@code startCell}, which may be partly used. */
  @SideEffectFree
  public long lastCell(long startCell, T vStart) {
    return Math.max(startCell + 1, firstTrappingCell(vStart)) + 1;
  }

  @SideEffectFree
  private T growthPerLength() {
    Arithmetic<T> a = theorem.thresholds().arithmetic();
    return a.divide(GrowthBounds.growthRate(a, theorem.cM()), theorem.thresholds().r());
  }
}
