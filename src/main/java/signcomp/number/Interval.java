package signcomp.number;

import org.checkerframework.dataflow.qual.SideEffectFree;

/**
 * The real numbers from {@code low} to {@code high}. An infinite end stands for no bound on that
 * side; it is never a member.
 *
 * @param low the lower end
 * @param high the upper end
 */
public record Interval(double low, double high) {
  /** Every real number. */
  public static final Interval ALL =
      new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** Throws {@link IllegalArgumentException} unless the ends enclose a real number. */
  @SideEffectFree
  public Interval {
    if (!(low <= high) || low == Double.POSITIVE_INFINITY || high == Double.NEGATIVE_INFINITY) {
      throw new IllegalArgumentException("[" + low + ", " + high + "] holds no real number");
    }
    // Adding 0 turns −0 into 0, so that equal sets are equal records.
    low += 0.0;
    high += 0.0;
  }

  /** The one number x. */
  @SideEffectFree
  public static Interval of(double x) {
    return new Interval(x, x);
  }

  /** Whether x is a member. */
  @SideEffectFree
  public boolean contains(double x) {
    return low <= x && x <= high;
  }

  /** Whether it has one member. */
  @SideEffectFree
  public boolean isPoint() {
    return low == high;
  }

  /** Whether both ends are finite. */
  @SideEffectFree
  public boolean isBounded() {
    return Double.isFinite(low) && Double.isFinite(high);
  }

  /** The largest absolute value. */
  @SideEffectFree
  public double magnitude() {
    return Math.max(-low, high);
  }

  /** The least interval that holds both. */
  @SideEffectFree
  public Interval hull(Interval other) {
    return new Interval(Math.min(low, other.low), Math.max(high, other.high));
  }

  @Override
  public String toString() {
    return "[" + low + ", " + high + "]";
  }
}
