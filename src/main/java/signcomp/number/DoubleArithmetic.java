package signcomp.number;

import org.checkerframework.dataflow.qual.SideEffectFree;
import org.hipparchus.fraction.BigFraction;

/**
 * IEEE doubles in which overflow is an error. Results underflow gradually, as IEEE has it, but a
 * constant too small to hold is refused. Functions give the same bits on every machine.
 */
public final class DoubleArithmetic implements Arithmetic<Double> {
  /** The one instance. */
  public static final DoubleArithmetic INSTANCE = new DoubleArithmetic();

  private static final String REMEDY =
      "; use arbitrary precision (--digits N, or ApfloatArithmetic)";

  private DoubleArithmetic() {}

  @Override
  public Double of(BigFraction value) {
    double rounded = checked(Rationals.toDouble(value), "a constant");
    if (Math.abs(rounded) < Double.MIN_NORMAL && !Rationals.of(rounded).equals(value)) {
      throw new RangeException(
          "a constant is below the range of a double (2.2e-308)" + REMEDY, true);
    }
    return rounded;
  }

  @Override
  public Double of(long value) {
    return (double) value;
  }

  @Override
  public Double add(Double x, Double y) {
    return checked(x + y, "a sum");
  }

  @Override
  public Double multiply(Double x, Double y) {
    return checked(x * y, "a product");
  }

  @Override
  public Double divide(Double x, Double y) {
    if (y == 0) {
      throw new ArithmeticException("division by zero");
    }
    return checked(x / y, "a quotient");
  }

  @Override
  public Double negate(Double x) {
    return checked(0 - x, "a negation");
  }

  /** Throws {@link IllegalArgumentException} for NaN or an infinity, so no guard lets one by. */
  @Override
  public Order compare(Double x, Double y) {
    if (!Double.isFinite(x) || !Double.isFinite(y)) {
      throw new IllegalArgumentException(
          "a number must be finite, but is " + (Double.isFinite(x) ? y : x));
    }
    return x < y ? Order.LESS : x > y ? Order.GREATER : Order.EQUAL;
  }

  @Override
  public Double power(Double x, long k) {
    double magnitude = realPower(Math.abs(x), (double) k);
    return x < 0 && k % 2 != 0 ? -magnitude : magnitude;
  }

  @Override
  public Double powerMinusOne(Double x, long k) {
    return Rounding.powerMinusOne(this, x, k);
  }

  @Override
  public Double realPower(Double x, Double y) {
    if (x == 0 && y < 0) {
      throw new ArithmeticException("zero to a negative power");
    }
    return checked(StrictMath.pow(x, y), "a power");
  }

  @Override
  public Double sqrt(Double x) {
    return checked(Math.sqrt(x), "a square root");
  }

  @Override
  public Double exp(Double x) {
    return checked(StrictMath.exp(x), "an exponential");
  }

  @Override
  public Double log(Double x) {
    if (x == 0) {
      throw new ArithmeticException("the logarithm of zero");
    }
    return checked(StrictMath.log(x), "a logarithm");
  }

  @Override
  public Double sin(Double x) {
    return checked(StrictMath.sin(x), "a sine");
  }

  @Override
  public Double cos(Double x) {
    return checked(StrictMath.cos(x), "a cosine");
  }

  @Override
  public Double tanh(Double x) {
    return checked(StrictMath.tanh(x), "a tanh");
  }

  @Override
  public Double atan(Double x) {
    return checked(StrictMath.atan(x), "an arctangent");
  }

  @Override
  public Double floor(Double x) {
    return checked(Math.floor(x), "a floor");
  }

  @Override
  public Double pi() {
    return Math.PI;
  }

  @Override
  public Double roundoff() {
    return 0x1p-53;
  }

  @SideEffectFree
  private static double checked(double result, String what) {
    if (Double.isNaN(result)) {
      throw new ArithmeticException(what + " is not a real number");
    }
    if (Double.isInfinite(result)) {
      throw new RangeException(what + " overflows a double (1.8e308)" + REMEDY);
    }
    return result;
  }
}
