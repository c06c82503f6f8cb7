package signcomp.paper;

import org.checkerframework.checker.nullness.qual.Nullable;
import org.checkerframework.dataflow.qual.SideEffectFree;
import signcomp.number.Arithmetic;

/**
 * Equation (24): thresholds (19) after any number of tail shifts. A persistent value: a shift gives
 * a new one that shares the old one's history. Reading at or beyond the last shifted cell takes
 * constant time.
 */
public final class ShiftedThresholds<T> {
  /** The sum of all shifts of the thresholds beyond a cell; earlier ones have smaller cells. */
  private record Offset<T>(long cell, T total, @Nullable Offset<T> earlier) {
    @SideEffectFree
    Offset {}
  }

  private final Thresholds<T> base;
  private final @Nullable Offset<T> last;

  @SideEffectFree
  private ShiftedThresholds(Thresholds<T> base, @Nullable Offset<T> last) {
    this.base = base;
    this.last = last;
  }

  /** The thresholds before any shift. */
  @SideEffectFree
  public static <T> ShiftedThresholds<T> of(Thresholds<T> base) {
    return new ShiftedThresholds<>(base, null);
  }

  /** The thresholds before any shift. */
  @SideEffectFree
  public Thresholds<T> base() {
    return base;
  }

  /** Θ_j. */
  @SideEffectFree
  public T at(long j) {
    return base.arithmetic().add(base.at(j), offset(before(j)));
  }

  /** Θ_{k+1} − Θ_k. A shift made in an earlier cell moves both ends, so it adds nothing. */
  @SideEffectFree
  public T length(long k) {
    Arithmetic<T> a = base.arithmetic();
    return a.add(base.length(k), a.subtract(offset(before(k + 1)), offset(before(k))));
  }

  /** The k with Θ_k ≤ θ &lt; Θ_{k+1}. */
  @SideEffectFree
  public long cell(T theta) {
    return CellSearch.find(base.arithmetic(), k -> at(k), theta);
  }

  /** (Θ_{k+1} − θ)/γ: the normalised length left in cell k, as in (25). */
  @SideEffectFree
  public T residual(long k, T theta) {
    return base.arithmetic().divide(base.arithmetic().subtract(at(k + 1), theta), base.gamma());
  }

  /**
   * (24): adds {@code amount} ≥ 0 to every Θ_j with j ≥ k + 1.
   *
   * @throws IllegalArgumentException if a later cell has been shifted already; θ never goes back
   */
  @SideEffectFree
  public ShiftedThresholds<T> shifted(long k, T amount) {
    Arithmetic<T> a = base.arithmetic();
    Require.cell(k);
    Require.nonNegative(a, "a tail shift", amount, "eq. 23");
    if (last != null && k < last.cell) {
      throw new IllegalArgumentException(
          "a tail shift must be in cell " + last.cell + " or later (eq. 24), but is in cell " + k);
    }
    return new ShiftedThresholds<>(base, new Offset<>(k, a.add(offset(last), amount), before(k)));
  }

  /** The latest offset that moves Θ_j. */
  @SideEffectFree
  private @Nullable Offset<T> before(long j) {
    Offset<T> offset = last;
    while (offset != null && offset.cell >= j) {
      offset = offset.earlier;
    }
    return offset;
  }

  @SideEffectFree
  private T offset(@Nullable Offset<T> offset) {
    return offset == null ? base.arithmetic().zero() : offset.total;
  }
}
