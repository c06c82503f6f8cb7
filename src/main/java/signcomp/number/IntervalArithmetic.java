package signcomp.number;

import org.checkerframework.dataflow.qual.SideEffectFree;
import org.hipparchus.fraction.BigFraction;

/**
 * Outward-rounded intervals of doubles: each result encloses the true value for every choice of
 * members of the operands. An operation that is undefined for some choice throws {@link
 * ArithmeticException}. Overflow gives an unbounded {@link Interval}, which still encloses.
 *
 * <p>Each operation relies on one of these error bounds, and on no other:
 *
 * <ul>
 *   <li>Negation, abs, sign, min, max and floor are exact.
 *   <li>+, −, ·, / and √ are rounded to nearest, by IEEE 754 and section 15.4 of the Java Language
 *       Specification. Where the result is not exact, the end moves to the next double. An integer
 *       power is a chain of such products.
 *   <li>exp, log, sin, cos and atan are within 1 unit in the last place, and tanh within 2.5, by
 *       the specification of {@link Math}, which {@link StrictMath} meets for every argument. Each
 *       end moves out by 8 units.
 *   <li>A real power is exp(y·log x) in this arithmetic. {@code StrictMath.pow} is not used, as it
 *       errs by hundreds of units for exponents past 2^31.
 *   <li>π lies between {@link Math#PI} and the next double.
 * </ul>
 */
public final class IntervalArithmetic implements Arithmetic<Interval> {
  /** The one instance. */
  public static final IntervalArithmetic INSTANCE = new IntervalArithmetic();

  private static final Interval PI = new Interval(Math.PI, Math.nextUp(Math.PI));
  private static final Interval WAVE = new Interval(-1, 1);
  private static final long LARGEST_EXACT = 1L << 53;

  private IntervalArithmetic() {}

  @Override
  public Interval of(BigFraction value) {
    double near = Rationals.toDouble(value);
    if (Double.isInfinite(near)) {
      return new Interval(Math.nextDown(near), Math.nextUp(near));
    }
    int side = value.compareTo(Rationals.of(near));
    return new Interval(side < 0 ? Math.nextDown(near) : near, side > 0 ? Math.nextUp(near) : near);
  }

  @Override
  public Interval of(long value) {
    return -LARGEST_EXACT <= value && value <= LARGEST_EXACT
        ? Interval.of((double) value)
        : of(new BigFraction(value));
  }

  @Override
  public Interval add(Interval x, Interval y) {
    return new Interval(Directed.addDown(x.low(), y.low()), Directed.addUp(x.high(), y.high()));
  }

  @Override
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
  public Interval negate(Interval x) {
    return new Interval(-x.high(), -x.low());
  }

  @Override
  public Order compare(Interval x, Interval y) {
    if (x.high() < y.low() || y.high() < x.low()) {
      return x.high() < y.low() ? Order.LESS : Order.GREATER;
    }
    return x.isPoint() && y.isPoint() ? Order.EQUAL : Order.UNKNOWN;
  }

  @Override
  public Interval abs(Interval x) {
    return new Interval(Math.max(0, Math.max(x.low(), -x.high())), x.magnitude());
  }

  @Override
  public Interval sign(Interval x) {
    return new Interval(Math.signum(x.low()), Math.signum(x.high()));
  }

  @Override
  public Interval min(Interval x, Interval y) {
    return new Interval(Math.min(x.low(), y.low()), Math.min(x.high(), y.high()));
  }

  @Override
  public Interval max(Interval x, Interval y) {
    return new Interval(Math.max(x.low(), y.low()), Math.max(x.high(), y.high()));
  }

  @Override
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
  public Interval realPower(Interval x, Interval y) {
    double twice = 2 * y.low();
    if (y.isPoint() && twice == Math.rint(twice) && Math.abs(twice) < (double) LARGEST_EXACT) {
      return twice % 2 == 0 ? power(x, (long) y.low()) : power(sqrt(x), (long) twice);
    }
    if (x.low() < 0 || (x.low() == 0 && y.low() < 0)) {
      throw new ArithmeticException("a power of an interval on which it is undefined");
    }
    // x^y is monotone in each operand, so the corners are its extremes.
    Interval atLow = corner(x.low(), y.low()).hull(corner(x.low(), y.high()));
    return atLow.hull(corner(x.high(), y.low())).hull(corner(x.high(), y.high()));
  }

  /** x^y, or its limit where x is 0 or either is infinite. */
  @SideEffectFree
  private Interval corner(double x, double y) {
    if (x == 1 || y == 0) {
      return one();
    }
    if (x == 0 || Double.isInfinite(x) || Double.isInfinite(y)) {
      return (x > 1) == (y > 0) ? new Interval(Double.MAX_VALUE, Double.POSITIVE_INFINITY) : zero();
    }
    return exp(multiply(Interval.of(y), log(Interval.of(x))));
  }

  @Override
  public Interval sqrt(Interval x) {
    if (x.low() < 0) {
      throw new ArithmeticException("the square root of an interval that holds negative numbers");
    }
    return new Interval(Directed.sqrtDown(x.low()), Directed.sqrtUp(x.high()));
  }

  @Override
  public Interval exp(Interval x) {
    return max(zero(), rising(x, 0, StrictMath.exp(x.low()), StrictMath.exp(x.high())));
  }

  @Override
  public Interval log(Interval x) {
    if (x.low() <= 0) {
      throw new ArithmeticException("the logarithm of an interval that is not positive");
    }
    return rising(x, 1, StrictMath.log(x.low()), StrictMath.log(x.high()));
  }

  @Override
  public Interval sin(Interval x) {
    return x.isBounded() ? wave(x, StrictMath.sin(x.low()), StrictMath.sin(x.high()), 0.5) : WAVE;
  }

  @Override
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
  public Interval tanh(Interval x) {
    Interval range = rising(x, 0, StrictMath.tanh(x.low()), StrictMath.tanh(x.high()));
    return max(of(-1), min(one(), range));
  }

  @Override
  public Interval atan(Interval x) {
    return rising(x, 0, StrictMath.atan(x.low()), StrictMath.atan(x.high()));
  }

  @Override
  public Interval floor(Interval x) {
    return new Interval(Math.floor(x.low()), Math.floor(x.high()));
  }

  @Override
  public Interval pi() {
    return PI;
  }

  /** The range of a rising function from its computed end values, which are exact at one point. */
  @SideEffectFree
  private static Interval rising(Interval x, double exactAt, double first, double last) {
    return new Interval(
        Directed.below(first, x.low() == exactAt), Directed.above(last, x.high() == exactAt));
  }
}
