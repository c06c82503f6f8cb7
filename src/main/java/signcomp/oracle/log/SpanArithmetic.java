package signcomp.oracle.log;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;
import signcomp.expression.Expr;
import signcomp.number.Arithmetic;
import signcomp.number.Order;
import signcomp.number.Rationals;

/** The equations on spans. What is undefined gives {@link Span#ANY}, so nothing is judged by it. */
@SuppressWarnings("purity") // Spans are immutable; their methods carry no annotations.
final class SpanArithmetic implements Arithmetic<Span> {
  static final SpanArithmetic INSTANCE = new SpanArithmetic();

  private static final int TABLED = 300;
  private static final Span[] POWERS_OF_TEN =
      IntStream.rangeClosed(-TABLED, TABLED)
          .mapToObj(k -> Span.of(Double.parseDouble("1e" + k)))
          .toArray(Span[]::new);

  private SpanArithmetic() {}

  static Span powerOfTen(int k) {
    return Math.abs(k) <= TABLED
        ? POWERS_OF_TEN[k + TABLED]
        : INSTANCE.power(powerOfTen(TABLED), k / TABLED).times(powerOfTen(k % TABLED));
  }

  /** The value of a constant expression. */
  static Span constant(Expr constant) {
    return constant.evaluate(INSTANCE, Map.of()).middle();
  }

  @Override
  public Span of(BigFraction value) {
    double near = Rationals.toDouble(value);
    if (Double.isFinite(near) && Math.abs(near) >= Double.MIN_NORMAL) {
      return Span.of(near);
    }
    BigDecimal decimal = Rationals.toDecimal(value, 17, RoundingMode.HALF_EVEN);
    return powerOfTen(-decimal.scale()).times(decimal.unscaledValue().doubleValue());
  }

  @Override
  public Span of(long value) {
    return Span.of((double) value);
  }

  @Override
  public Span add(Span x, Span y) {
    return x.plus(y);
  }

  @Override
  public Span subtract(Span x, Span y) {
    return x.minus(y);
  }

  @Override
  public Span multiply(Span x, Span y) {
    return x.times(y);
  }

  @Override
  public Span divide(Span x, Span y) {
    return x.over(y);
  }

  @Override
  public Span negate(Span x) {
    return x.negated();
  }

  @Override
  public Order compare(Span x, Span y) {
    if (x.meets(y)) {
      return x.isPoint() && y.isPoint() ? Order.EQUAL : Order.UNKNOWN;
    }
    return x.isBelow(y) ? Order.LESS : Order.GREATER;
  }

  @Override
  public Span abs(Span x) {
    return x.abs();
  }

  @Override
  public Span sign(Span x) {
    return Span.of(x.lower().signum(), x.upper().signum());
  }

  @Override
  public Span min(Span x, Span y) {
    return x.min(y);
  }

  @Override
  public Span max(Span x, Span y) {
    return x.max(y);
  }

  @Override
  public Span power(Span x, long k) {
    if (k < 2) {
      return k == 1 ? x : k == 0 ? Span.ONE : Span.ONE.over(power(x, -k));
    }
    Span half = power(x, k / 2).abs();
    return k % 2 == 0 ? half.times(half) : half.times(half).times(x);
  }

  @Override
  public Span powerMinusOne(Span x, long k) {
    double log = (double) k * Math.log1p(x.high() - 1);
    return x.isPoint() && Math.abs(log) < 0.01
        ? Span.of(Math.expm1(log))
        : power(x, k).minus(Span.ONE);
  }

  @Override
  public Span realPower(Span x, Span y) {
    return x.signum() < 0 ? Span.ANY : exp(y.times(log(x)));
  }

  @Override
  public Span sqrt(Span x) {
    return x.signum() < 0 ? Span.ANY : x.sqrt();
  }

  @Override
  public Span exp(Span x) {
    Span low = Span.exp(x.low());
    return Span.between(low.isBounded() ? low : Span.ZERO, Span.exp(x.high()));
  }

  @Override
  public Span log(Span x) {
    return x.signum() < 0 ? Span.ANY : Span.of(x.lower().logHigh(), x.logHigh());
  }

  @Override
  public Span sin(Span x) {
    double middle = (x.low() + x.high()) / 2;
    return wave(Math.sin(middle), x);
  }

  @Override
  public Span cos(Span x) {
    double middle = (x.low() + x.high()) / 2;
    return wave(Math.cos(middle), x);
  }

  /** Taylor's bound around a sine's or cosine's value at the middle of x. */
  private static Span wave(double value, Span x) {
    double radius = (x.high() - x.low()) / 2;
    double reach = radius * (Math.sqrt(1 - value * value) + radius / 2);
    return reach < 2
        ? Span.of(Math.max(-1, value - reach), Math.min(1, value + reach))
        : Span.EITHER_SIGN;
  }

  @Override
  public Span tanh(Span x) {
    return x.size().high() < 1e-8 ? x : Span.of(Math.tanh(x.low()), Math.tanh(x.high()));
  }

  @Override
  public Span pi() {
    return Span.of(Math.PI);
  }
}
