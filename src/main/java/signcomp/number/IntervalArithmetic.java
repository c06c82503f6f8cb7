package signcomp.number;

import org.checkerframework.dataflow.qual.SideEffectFree;
import org.hipparchus.fraction.BigFraction;

/**
 * Outward-rounded intervals of doubles: each result encloses the true value for every choice of
 * members of the operands. An operation that is undefined for some choice throws {@link
 * ArithmeticException}. Overflow gives an unbounded {@link Interval}, which still encloses.
 */
public final class IntervalArithmetic implements Arithmetic<Interval> {
  /** The one instance. */
  public static final IntervalArithmetic INSTANCE = new IntervalArithmetic();

  private static final Interval PI = new Interval(Math.PI, Math.nextUp(Math.PI));
  private static final Interval WAVE = new Interval(-1, 1);
  private static final long LARGEST_EXACT = 1L << 53;

  @SideEffectFree
  private IntervalArithmetic() {}

  @Override
  @SideEffectFree
  public Interval of(BigFraction value) {
    double near = Rationals.toDouble(value);
    if (Double.isInfinite(near)) {
      return new Interval(Math.nextDown(near), Math.nextUp(near));
    }
    int side = value.compareTo(Rationals.of(near));
    return new Interval(side < 0 ? Math.nextDown(near) : near, side > 0 ? Math.nextUp(near) : near);
  }

  @Override
  @SideEffectFree
  public Interval of(long value) {
    return -LARGEST_EXACT <= value && value <= LARGEST_EXACT
        ? Interval.of((double) value)
        : of(new BigFraction(value));
  }

  @Override
  @SideEffectFree
  public Interval add(Interval x, Interval y) {
    return new Interval(Directed.addDown(x.low(), y.low()), Directed.addUp(x.high(), y.high()));
  }

  @Override
  @SideEffectFree
  public Interval multiply(Interval x, Interval y) {
    return new Interval(leastProduct(x.low(), x.high(), y), -leastProduct(-x.high(), -x.low(), y));
  }

  @SideEffectFree
  private static double leastProduct(double low, double high, Interval y) {
    return Math.min(
        Directed.multiplyDown(low, low >= 0 ? y.low() : y.high()),
        Directed.multiplyDown(high, high >= 0 ? y.low() : y.high()));
  }

  @Override
  @SideEffectFree
  public Interval divide(Interval x, Interval y) {
    if (y.contains(0)) {
      throw new ArithmeticException("division by an interval that holds zero");
    }
    if (y.high() < 0) {
      return divide(negate(x), negate(y));
    }
    return new Interval(
        Directed.divideDown(x.low(), x.low() >= 0 ? y.high() : y.low()),
        -Directed.divideDown(-x.high(), x.high() <= 0 ? y.high() : y.low()));
  }

  @Override
  @SideEffectFree
  public Interval negate(Interval x) {
    return new Interval(-x.high(), -x.low());
  }

  @Override
  @SideEffectFree
  public Order compare(Interval x, Interval y) {
    if (x.high() < y.low() || y.high() < x.low()) {
      return x.high() < y.low() ? Order.LESS : Order.GREATER;
    }
    return x.isPoint() && y.isPoint() ? Order.EQUAL : Order.UNKNOWN;
  }

  @Override
  @SideEffectFree
  public Interval abs(Interval x) {
    return new Interval(Math.max(0, Math.max(x.low(), -x.high())), x.magnitude());
  }

  @Override
  @SideEffectFree
  public Interval sign(Interval x) {
    return new Interval(Math.signum(x.low()), Math.signum(x.high()));
  }

  @Override
  @SideEffectFree
  public Interval min(Interval x, Interval y) {
    return new Interval(Math.min(x.low(), y.low()), Math.min(x.high(), y.high()));
  }

  @Override
  @SideEffectFree
  public Interval max(Interval x, Interval y) {
    return new Interval(Math.max(x.low(), y.low()), Math.max(x.high(), y.high()));
  }

  @Override
  @SideEffectFree
  public Interval power(Interval x, long k) {
    if (k == Long.MIN_VALUE) {
      return power(power(x, k / 2), 2);
    }
    if (k <= 0) {
      return k == 0 ? one() : power(divide(one(), x), -k);
    }
    Interval base = k % 2 == 0 ? abs(x) : x;
    return new Interval(oddPowerDown(base.low(), k), -oddPowerDown(-base.high(), k));
  }

  /** At most |x|^k·sign(x). */
  @SideEffectFree
  private static double oddPowerDown(double x, long k) {
    return x >= 0 ? Directed.power(x, k, false) : -Directed.power(-x, k, true);
  }

  @Override
  @SideEffectFree
  public Interval realPower(Interval x, Interval y) {
    double twice = 2 * y.low();
    if (y.isPoint() && twice == Math.rint(twice) && Math.abs(twice) < (double) LARGEST_EXACT) {
      return twice % 2 == 0 ? power(x, (long) y.low()) : power(sqrt(x), (long) twice);
    }
    if (x.low() < 0 || (x.low() == 0 && y.low() < 0)) {
      throw new ArithmeticException("a power of an interval on which it is undefined");
    }
    // x^y is monotone in each operand, so the corners are its extremes.
    return hull(
        hull(corner(x.low(), y.low()), corner(x.low(), y.high())),
        hull(corner(x.high(), y.low()), corner(x.high(), y.high())));
  }

  @SideEffectFree
  private static Interval corner(double x, double y) {
    boolean exact = x == 0 || x == 1 || y == 0;
    double value = x == 1 ? 1 : StrictMath.pow(x, y);
    return new Interval(Math.max(0, Directed.below(value, exact)), Directed.above(value, exact));
  }

  @Override
  @SideEffectFree
  public Interval sqrt(Interval x) {
    if (x.low() < 0) {
      throw new ArithmeticException("the square root of an interval that holds negative numbers");
    }
    return new Interval(Directed.sqrtDown(x.low()), Directed.sqrtUp(x.high()));
  }

  @Override
  @SideEffectFree
  public Interval exp(Interval x) {
    return new Interval(
        Math.max(0, Directed.below(StrictMath.exp(x.low()), x.low() == 0)),
        Directed.above(StrictMath.exp(x.high()), x.high() == 0));
  }

  @Override
  @SideEffectFree
  public Interval log(Interval x) {
    if (x.low() <= 0) {
      throw new ArithmeticException("the logarithm of an interval that is not positive");
    }
    return new Interval(
        Directed.below(StrictMath.log(x.low()), x.low() == 1),
        Directed.above(StrictMath.log(x.high()), x.high() == 1));
  }

  @Override
  @SideEffectFree
  public Interval sin(Interval x) {
    return x.isBounded() ? wave(x, StrictMath.sin(x.low()), StrictMath.sin(x.high()), 0.5) : WAVE;
  }

  @Override
  @SideEffectFree
  public Interval cos(Interval x) {
    return x.isBounded() ? wave(x, StrictMath.cos(x.low()), StrictMath.cos(x.high()), 0) : WAVE;
  }

  /** The range of a wave with the given end values and a crest at {@code crest}·π. */
  @SideEffectFree
  private Interval wave(Interval x, double first, double last, double crest) {
    double low = Math.min(Directed.below(first, x.low() == 0), Directed.below(last, x.high() == 0));
    double high =
        Math.max(Directed.above(first, x.low() == 0), Directed.above(last, x.high() == 0));
    return new Interval(
        mayPass(x, crest + 1) ? -1 : Math.max(-1, low), mayPass(x, crest) ? 1 : Math.min(1, high));
  }

  /** Whether (phase + 2k)·π may lie strictly inside x for an integer k. */
  @SideEffectFree
  private boolean mayPass(Interval x, double phase) {
    Interval turns = divide(subtract(divide(x, PI), Interval.of(phase)), of(2));
    return !x.isPoint() && Math.ceil(turns.low()) <= turns.high();
  }

  @Override
  @SideEffectFree
  public Interval tanh(Interval x) {
    return new Interval(
        Math.max(-1, Directed.below(StrictMath.tanh(x.low()), x.low() == 0)),
        Math.min(1, Directed.above(StrictMath.tanh(x.high()), x.high() == 0)));
  }

  @Override
  @SideEffectFree
  public Interval pi() {
    return PI;
  }

  @SideEffectFree
  private static Interval hull(Interval x, Interval y) {
    return new Interval(Math.min(x.low(), y.low()), Math.max(x.high(), y.high()));
  }
}
