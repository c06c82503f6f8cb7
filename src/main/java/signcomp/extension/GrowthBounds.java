package signcomp.extension;

import java.math.BigInteger;
import org.checkerframework.dataflow.qual.SideEffectFree;
import signcomp.number.Arithmetic;
import signcomp.number.RangeException;
import signcomp.paper.Inequality;
import signcomp.paper.SignPatterns;
import signcomp.paper.Theorem2;

/**
 * Our sharpening of Theorem 2 (findings T1 and T2), under Assumptions 1-3 on an interval of
 * constant S. The paper bounds V̇ by 2Ψ; (14) and (15) give κ·Ψ with κ = max(0, 2 − 1/c_M).
 *
 * @param theorem the thresholds and c_M
 */
public record GrowthBounds<T>(Theorem2<T> theorem) {
  @SideEffectFree
  public GrowthBounds {}

  /** κ = max(0, 2 − 1/c_M), so that V̇ ≤ κ·Ψ whatever the signs. */
  @SideEffectFree
  public static <T> T growthRate(Arithmetic<T> a, T cM) {
    return a.max(a.zero(), a.subtract(a.of(2), a.divide(a.one(), cM)));
  }

  /** T1: r &gt; max(1, 2c_M) can replace (30). */
  @SideEffectFree
  public Inequality<T> weakCondition() {
    Arithmetic<T> a = arithmetic();
    T least = a.max(a.one(), a.multiply(a.of(2), theorem.cM()));
    return Inequality.below("weak condition", a, least, theorem.thresholds().r());
  }

  /** T1 for m = 1, where every other cell is correct: r &gt; max(1, 2c_M − 1). */
  @SideEffectFree
  public Inequality<T> singleInputCondition() {
    Arithmetic<T> a = arithmetic();
    T least = a.max(a.one(), a.subtract(a.multiply(a.of(2), theorem.cM()), a.one()));
    return Inequality.below("single-input condition", a, least, theorem.thresholds().r());
  }

  /** V(T_a) + κ·λ_k/(r − 1): a bound on V from T_a until cell k is entered. */
  @SideEffectFree
  public T entryBound(long k, T vStart) {
    Arithmetic<T> a = arithmetic();
    T rise = a.multiply(growthRate(a, theorem.cM()), theorem.thresholds().lambda(k));
    return a.add(vStart, a.divide(rise, a.subtract(theorem.thresholds().r(), a.one())));
  }

  /** λ_k &gt; c_M times {@link #entryBound}: a correct cell k entered after T_a then traps. */
  @SideEffectFree
  public Inequality<T> longEnough(long k, T vStart) {
    T needed = arithmetic().multiply(theorem.cM(), entryBound(k, vStart));
    return Inequality.below(
        "cell long enough", arithmetic(), needed, theorem.thresholds().lambda(k));
  }

  /**
   * The least k for which {@link #longEnough} is known to hold; it then holds for every later cell.
   *
   * @throws IllegalArgumentException if {@link #weakCondition} does not hold
   */
  @SideEffectFree
  public long firstTrappingCell(T vStart) {
    if (!weakCondition().holds()) {
      throw new IllegalArgumentException(
          "no cell is certain to trap without the " + weakCondition());
    }
    long high = 0;
    while (!longEnough(high, vStart).holds()) {
      if (high > Long.MAX_VALUE / 4) {
        throw new RangeException("the first trapping cell is beyond 2^61; choose a larger r");
      }
      high = 2 * high + 1;
    }
    for (long width = (high + 1) / 4; width > 0; width /= 2) {
      if (longEnough(high - width, vStart).holds()) {
        high -= width;
      }
    }
    return high;
  }

  /**
   * T2: the last cell that θ can reach, whichever S it is, from cell {@code startCell} at T_a. The
   * switches number at most this minus {@code startCell}, and V stays within its {@link
   * #entryBound}.
   */
  @SideEffectFree
  public BigInteger lastCell(long startCell, T vStart, SignPatterns patterns) {
    // The start cell may be partly used, so only later ones are certain to trap.
    long first = Math.max(startCell + 1, firstTrappingCell(vStart));
    return BigInteger.valueOf(first).add(patterns.count()).subtract(BigInteger.ONE);
  }

  /**
   * λ0 &gt; c_M·V(0). From θ = 0, and under {@link #weakCondition}, the first correct cell then
   * traps, so θ stops in cell 2^m − 1 at the latest.
   */
  @SideEffectFree
  public Inequality<T> freshStart(T vStart) {
    T needed = arithmetic().multiply(theorem.cM(), vStart);
    return Inequality.below("fresh start", arithmetic(), needed, theorem.thresholds().lambda0());
  }

  /** V(0) + κ·Θ_k/γ: a bound on V from θ = 0 until cell k is entered. */
  @SideEffectFree
  public T freshBound(long k, T vStart) {
    Arithmetic<T> a = arithmetic();
    T rate = a.divide(growthRate(a, theorem.cM()), theorem.thresholds().gamma());
    return a.add(vStart, a.multiply(rate, theorem.thresholds().at(k)));
  }

  @SideEffectFree
  private Arithmetic<T> arithmetic() {
    return theorem.thresholds().arithmetic();
  }
}
