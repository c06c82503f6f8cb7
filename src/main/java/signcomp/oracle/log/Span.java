package signcomp.oracle.log;

import java.math.BigDecimal;
import java.math.MathContext;
import signcomp.io.Decimals;

/**
 * The reals from lo·B^scale to hi·B^scale, with B = 2^512: what a printed number may stand for. It
 * has a double's digits and reaches 1e100000000, and an end may be infinite. Rounding is not
 * directed, as every number read from a log is far less certain than that.
 */
final class Span {
  static final Span ZERO = new Span(0, 0, 0);
  static final Span ONE = new Span(1, 1, 0);
  static final Span ANY = new Span(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0);
  static final Span NON_NEGATIVE = new Span(0, Double.POSITIVE_INFINITY, 0);
  static final Span EITHER_SIGN = new Span(-1, 1, 0);

  private static final int BITS = 512;
  private static final int MOST_SCALE = 1_000_000;
  private static final double LOG_BASE = BITS * Math.log(2);

  private final double lo;
  private final double hi;
  private final int scale;

  private Span(double lo, double hi, int scale) {
    this.lo = lo;
    this.hi = hi;
    this.scale = scale;
  }

  static Span of(double x) {
    return of(x, x, 0);
  }

  static Span of(double lo, double hi) {
    return of(lo, hi, 0);
  }

  private static Span of(double lo, double hi, int scale) {
    double size = hi > -lo ? hi : -lo;
    return size < 0x1p256 && size > 0x1p-256 && lo <= hi
        ? new Span(lo, hi, scale)
        : rescaled(
            Double.isNaN(lo) ? Double.NEGATIVE_INFINITY : lo,
            Double.isNaN(hi) ? Double.POSITIVE_INFINITY : hi,
            scale);
  }

  private static Span rescaled(double lo, double hi, int scale) {
    double size = finiteSize(lo, hi);
    if (size == 0) {
      return new Span(lo, hi, 0);
    }
    int steps = Math.floorDiv(Math.getExponent(size) + BITS / 2, BITS);
    return new Span(Math.scalb(lo, -steps * BITS), Math.scalb(hi, -steps * BITS), scale + steps);
  }

  private static double finiteSize(double lo, double hi) {
    return Math.max(Double.isFinite(lo) ? Math.abs(lo) : 0, Double.isFinite(hi) ? Math.abs(hi) : 0);
  }

  /** e^x. */
  static Span exp(double x) {
    if (Math.abs(x) < 700 || Double.isInfinite(x)) {
      return of(Math.exp(x));
    }
    if (Math.abs(x) > 1e8) {
      return x > 0 ? NON_NEGATIVE : ZERO;
    }
    int steps = (int) Math.round(x / LOG_BASE);
    double rest = Math.exp(x - (double) steps * LOG_BASE);
    return of(rest, rest, steps);
  }

  /** From the low end of one span to the high end of another. */
  static Span between(Span low, Span high) {
    if (low.scale == high.scale) {
      return of(low.lo, high.hi, low.scale);
    }
    Span a = low.lower();
    Span b = high.upper();
    int common = a.common(b);
    return of(a.lo(common), b.hi(common), common);
  }

  private int common(Span other) {
    if (scale == other.scale || finiteSize(other.lo, other.hi) == 0) {
      return scale;
    }
    return finiteSize(lo, hi) == 0 ? other.scale : Math.max(scale, other.scale);
  }

  private double lo(int at) {
    return at == scale ? lo : shifted(lo, scale - at);
  }

  private double hi(int at) {
    return at == scale ? hi : shifted(hi, scale - at);
  }

  private static double shifted(double x, int steps) {
    return Math.scalb(x, Math.max(-5, Math.min(5, steps)) * BITS);
  }

  /** The low end as a double, which may overflow. */
  double low() {
    return lo(0);
  }

  double high() {
    return hi(0);
  }

  /** The logarithm of the high end; −∞ if that is not positive. */
  double logHigh() {
    return hi > 0 ? Math.log(hi) + (double) scale * LOG_BASE : Double.NEGATIVE_INFINITY;
  }

  Span lower() {
    return of(lo, lo, scale);
  }

  Span upper() {
    return of(hi, hi, scale);
  }

  Span middle() {
    return of((lo + hi) / 2, (lo + hi) / 2, scale);
  }

  Span width() {
    return of(hi - lo, hi - lo, scale);
  }

  /** The largest absolute value. */
  Span size() {
    double size = hi > -lo ? hi : -lo;
    return new Span(size, size, scale);
  }

  boolean isBounded() {
    return Double.isFinite(hi - lo);
  }

  boolean isPoint() {
    return lo == hi;
  }

  /** The sign that all members share, or else 0. */
  int signum() {
    return lo > 0 ? 1 : hi < 0 ? -1 : 0;
  }

  /** Whether every member is below every member of the other. */
  boolean isBelow(Span other) {
    if (scale == other.scale) {
      return hi < other.lo;
    }
    Span a = upper();
    Span b = other.lower();
    int common = a.common(b);
    return a.hi(common) < b.lo(common);
  }

  boolean meets(Span other) {
    return !isBelow(other) && !other.isBelow(this);
  }

  boolean contains(Span other) {
    int common = common(other);
    return lo(common) <= other.lo(common) && other.hi(common) <= hi(common);
  }

  Span plus(Span other) {
    int common = common(other);
    return of(lo(common) + other.lo(common), hi(common) + other.hi(common), common);
  }

  Span minus(Span other) {
    int common = common(other);
    return of(lo(common) - other.hi(common), hi(common) - other.lo(common), common);
  }

  Span negated() {
    return new Span(-hi, -lo, scale);
  }

  Span times(double factor) {
    double a = product(lo, factor);
    double b = product(hi, factor);
    return factor < 0 ? of(b, a, scale) : of(a, b, scale);
  }

  Span times(Span other) {
    if (Math.abs(scale + other.scale) > MOST_SCALE) {
      return scale + other.scale > 0 ? ANY : ZERO;
    }
    double a = product(lo, other.lo);
    double d = product(hi, other.hi);
    if (lo >= 0 && other.lo >= 0) {
      return of(a, d, scale + other.scale);
    }
    double b = product(lo, other.hi);
    double c = product(hi, other.lo);
    return of(
        Math.min(Math.min(a, b), Math.min(c, d)),
        Math.max(Math.max(a, b), Math.max(c, d)),
        scale + other.scale);
  }

  /** An infinite end stands for large reals, whose product with 0 is 0. */
  private static double product(double x, double y) {
    double product = x * y;
    return Double.isNaN(product) ? 0 : product;
  }

  Span over(Span other) {
    return other.signum() == 0 ? ANY : times(of(1 / other.hi, 1 / other.lo, -other.scale));
  }

  /** This with each end moved out by the size of {@code radius}. */
  Span widened(Span radius) {
    int common = common(radius);
    double by = Math.max(-radius.lo(common), radius.hi(common));
    return of(lo(common) - by, hi(common) + by, common);
  }

  /** This with each end moved out by a fraction of itself. */
  Span widened(double fraction) {
    return of(lo - product(fraction, Math.abs(lo)), hi + product(fraction, Math.abs(hi)), scale);
  }

  Span abs() {
    return lo >= 0 ? this : hi <= 0 ? negated() : new Span(0, Math.max(-lo, hi), scale);
  }

  /** The roots of the members that have one. */
  Span sqrt() {
    int even = scale + (scale & 1);
    return of(Math.sqrt(Math.max(0, lo(even))), Math.sqrt(Math.max(0, hi(even))), even / 2);
  }

  Span min(Span other) {
    if (scale == other.scale) {
      return of(Math.min(lo, other.lo), Math.min(hi, other.hi), scale);
    }
    return between(
        lower().isBelow(other.lower()) ? this : other,
        upper().isBelow(other.upper()) ? this : other);
  }

  Span max(Span other) {
    return scale == other.scale
        ? of(Math.max(lo, other.lo), Math.max(hi, other.hi), scale)
        : negated().min(other.negated()).negated();
  }

  /** The least span that holds both. */
  Span hull(Span other) {
    return scale == other.scale
        ? of(Math.min(lo, other.lo), Math.max(hi, other.hi), scale)
        : between(min(other), max(other));
  }

  /** What this shares with a span that it {@link #meets}. */
  Span within(Span other) {
    return scale == other.scale
        ? of(Math.max(lo, other.lo), Math.min(hi, other.hi), scale)
        : between(max(other), min(other));
  }

  /** The middle, or else the finite end, as a decimal of at most this many digits. */
  String text(int digits) {
    double x = isBounded() ? (lo + hi) / 2 : Double.isFinite(lo) ? lo : hi;
    MathContext context = MathContext.DECIMAL128;
    return Decimals.rounded(
        new BigDecimal(x).multiply(BigDecimal.valueOf(2).pow(scale * BITS, context), context),
        digits);
  }

  @Override
  public String toString() {
    return "[" + lo + ", " + hi + "]" + (scale == 0 ? "" : "·2^" + scale * BITS);
  }
}
