package signcomp.number;

import java.math.BigInteger;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.hipparchus.fraction.BigFraction;

/** The transcendental functions of an exact arithmetic: defined only where the value is exact. */
abstract class ExactArithmetic<T> implements Arithmetic<T> {
  @SideEffectFree
  ExactArithmetic() {}

  /** x as a rational; throws {@link ArithmeticException} if it is not one. */
  @SideEffectFree
  abstract BigFraction rational(T x);

  @Override
  public T realPower(T x, T y) {
    BigFraction exponent = rational(y);
    if (compare(x, one()) == Order.EQUAL
        || (compare(x, zero()) == Order.EQUAL && exponent.signum() > 0)) {
      return x;
    }
    if (exponent.getDenominator().bitCount() != 1 || exponent.getNumerator().bitLength() > 62) {
      throw inexact(format(x) + "^(" + format(y) + ")");
    }
    T root = x;
    for (int i = 1; i < exponent.getDenominator().bitLength(); i++) {
      root = sqrt(root);
    }
    return power(root, exponent.getNumerator().longValue());
  }

  @Override
  public T exp(T x) {
    return onlyAt(0, 1, "exp", x);
  }

  @Override
  public T log(T x) {
    return onlyAt(1, 0, "log", x);
  }

  @Override
  public T sin(T x) {
    return onlyAt(0, 0, "sin", x);
  }

  @Override
  public T cos(T x) {
    return onlyAt(0, 1, "cos", x);
  }

  @Override
  public T tanh(T x) {
    return onlyAt(0, 0, "tanh", x);
  }

  @Override
  public T atan(T x) {
    return onlyAt(0, 0, "atan", x);
  }

  @Override
  public T floor(T x) {
    BigFraction value = rational(x);
    BigInteger excess = value.getNumerator().mod(value.getDenominator());
    return of(new BigFraction(value.getNumerator().subtract(excess), value.getDenominator()));
  }

  @Override
  public T pi() {
    throw inexact("pi");
  }

  @SideEffectFree
  private T onlyAt(long argument, long value, String function, T x) {
    if (compare(x, of(argument)) != Order.EQUAL) {
      throw inexact(function + "(" + format(x) + ")");
    }
    return of(value);
  }

  @SideEffectFree
  static ArithmeticException inexact(String what) {
    return new ArithmeticException(what + " has no exact value in this arithmetic");
  }
}
