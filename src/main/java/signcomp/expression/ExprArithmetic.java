package signcomp.expression;

import java.util.List;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.hipparchus.fraction.BigFraction;
import signcomp.number.Arithmetic;
import signcomp.number.Order;
import signcomp.number.RationalArithmetic;

/**
 * The arithmetic that records instead of computing: running an equation on it gives the equation's
 * tree. Rational constants fold exactly, and identities such as 0·x = 0 apply, so a tree equals the
 * formula wherever the formula is defined. Only constants have a known order.
 */
public final class ExprArithmetic implements Arithmetic<Expr> {
  /** The one instance. */
  public static final ExprArithmetic INSTANCE = new ExprArithmetic();

  private static final RationalArithmetic EXACT = RationalArithmetic.INSTANCE;

  /** Longer constants stay as trees, so that hostile input cannot make folding slow. */
  private static final int MAX_FOLDED_BITS = 1 << 14;

  /** 0 and 1, which are asked for too often to look up each time. */
  private static final List<Expr> COMMONEST =
      List.of(INSTANCE.of(BigFraction.ZERO), INSTANCE.of(BigFraction.ONE));

  private ExprArithmetic() {}

  @Override
  public Expr of(long value) {
    return value == 0 || value == 1 ? COMMONEST.get((int) value) : of(new BigFraction(value));
  }

  @Override
  public Expr of(BigFraction value) {
    return Expr.node(Op.CONSTANT, List.of(), "", value);
  }

  @Override
  public Expr add(Expr x, Expr y) {
    if (folds(x, y)) {
      return of(x.value().add(y.value()));
    }
    return x.is(0) ? y : y.is(0) ? x : node(Op.ADD, x, y);
  }

  @Override
  public Expr subtract(Expr x, Expr y) {
    if (folds(x, y)) {
      return of(x.value().subtract(y.value()));
    }
    return x.equals(y) ? zero() : y.is(0) ? x : x.is(0) ? negate(y) : node(Op.SUBTRACT, x, y);
  }

  @Override
  public Expr multiply(Expr x, Expr y) {
    if (folds(x, y)) {
      return of(x.value().multiply(y.value()));
    }
    if (!x.isConstant()) {
      return y.isConstant() ? multiply(y, x) : node(Op.MULTIPLY, x, y);
    }
    if (y.op() == Op.MULTIPLY && folds(x, y.arg(0))) {
      return multiply(multiply(x, y.arg(0)), y.arg(1));
    }
    return x.is(0) ? x : x.is(1) ? y : x.is(-1) ? negate(y) : node(Op.MULTIPLY, x, y);
  }

  @Override
  public Expr divide(Expr x, Expr y) {
    if (y.isConstant()) {
      return multiply(of(EXACT.divide(BigFraction.ONE, y.value())), x);
    }
    return x.is(0) ? x : node(Op.DIVIDE, x, y);
  }

  @Override
  public Expr negate(Expr x) {
    return x.isConstant()
        ? of(x.value().negate())
        : x.op() == Op.NEGATE ? x.arg(0) : node(Op.NEGATE, x);
  }

  @Override
  public Order compare(Expr x, Expr y) {
    return x.isConstant() && y.isConstant() ? EXACT.compare(x.value(), y.value()) : Order.UNKNOWN;
  }

  @Override
  public Expr abs(Expr x) {
    if (x.isConstant()) {
      return of(x.value().abs());
    }
    // |c·x| = |c|·|x| lets kinks on one surface share a node.
    if (x.op() == Op.MULTIPLY && x.arg(0).isConstant()) {
      return multiply(abs(x.arg(0)), abs(x.arg(1)));
    }
    return x.op() == Op.NEGATE ? abs(x.arg(0)) : x.op() == Op.ABS ? x : node(Op.ABS, x);
  }

  @Override
  public Expr sign(Expr x) {
    return x.isConstant() ? of(x.value().signum()) : node(Op.SIGN, x);
  }

  @Override
  public Expr min(Expr x, Expr y) {
    return folds(x, y) ? of(EXACT.min(x.value(), y.value())) : x.equals(y) ? x : node(Op.MIN, x, y);
  }

  @Override
  public Expr max(Expr x, Expr y) {
    return folds(x, y) ? of(EXACT.max(x.value(), y.value())) : x.equals(y) ? x : node(Op.MAX, x, y);
  }

  @Override
  public Expr power(Expr x, long k) {
    if (x.isConstant() && (x.is(0) || Math.abs((double) k) * bits(x) <= MAX_FOLDED_BITS)) {
      return of(EXACT.power(x.value(), k));
    }
    return k == 0
        ? one()
        : k == 1 ? x : Expr.node(Op.INTEGER_POWER, List.of(x), "", new BigFraction(k));
  }

  @Override
  public Expr realPower(Expr x, Expr y) {
    if (y.isConstant() && y.value().isInteger() && bits(y) < 62) {
      return power(x, y.value().getNumerator().longValue());
    }
    return y.isConstant() && y.value().equals(BigFraction.ONE_HALF)
        ? sqrt(x)
        : node(Op.REAL_POWER, x, y);
  }

  @Override
  public Expr signedPower(Expr x, Expr y) {
    return y.is(0) ? sign(x) : y.is(1) ? x : node(Op.SIGNED_POWER, x, y);
  }

  @Override
  public Expr sqrt(Expr x) {
    if (x.isConstant() && x.value().signum() < 0) {
      throw new ArithmeticException("the square root of a negative number");
    }
    try {
      return folds(x, x) ? of(EXACT.sqrt(x.value())) : node(Op.SQRT, x);
    } catch (ArithmeticException irrational) {
      return node(Op.SQRT, x);
    }
  }

  @Override
  public Expr exp(Expr x) {
    return x.is(0) ? one() : node(Op.EXP, x);
  }

  @Override
  public Expr log(Expr x) {
    if (x.isConstant() && x.value().signum() <= 0) {
      throw new ArithmeticException("the logarithm of a number that is not positive");
    }
    return x.is(1) ? zero() : node(Op.LOG, x);
  }

  @Override
  public Expr sin(Expr x) {
    return x.is(0) ? x : node(Op.SIN, x);
  }

  @Override
  public Expr cos(Expr x) {
    return x.is(0) ? one() : node(Op.COS, x);
  }

  @Override
  public Expr tanh(Expr x) {
    return x.is(0) ? x : node(Op.TANH, x);
  }

  @Override
  public Expr atan(Expr x) {
    return x.is(0) ? x : node(Op.ATAN, x);
  }

  @Override
  public Expr floor(Expr x) {
    return x.isConstant() ? of(EXACT.floor(x.value())) : node(Op.FLOOR, x);
  }

  @Override
  public Expr pi() {
    return node(Op.PI);
  }

  @SideEffectFree
  private static boolean folds(Expr x, Expr y) {
    return x.isConstant() && y.isConstant() && Math.max(bits(x), bits(y)) <= MAX_FOLDED_BITS;
  }

  @SideEffectFree
  private static int bits(Expr constant) {
    return Math.max(
        constant.value().getNumerator().bitLength(), constant.value().getDenominator().bitLength());
  }

  @SideEffectFree
  private static Expr node(Op op, Expr... args) {
    return Expr.node(op, List.of(args), "", BigFraction.ZERO);
  }
}
