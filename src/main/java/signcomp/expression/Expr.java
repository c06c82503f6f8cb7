package signcomp.expression;

import java.lang.ref.WeakReference;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.BiFunction;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.checkerframework.dataflow.qual.Pure;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.hipparchus.fraction.BigFraction;
import signcomp.number.Arithmetic;

/**
 * An immutable expression, built through {@link ExprArithmetic}. Equal expressions are one object,
 * so shared subexpressions are found for free and comparison takes constant time.
 */
public final class Expr {
  private static final Map<Expr, WeakReference<Expr>> INTERNED = new WeakHashMap<>();
  private static final int MAX_TEXT = 400;

  private final Op op;
  private final List<Expr> args;
  private final String name;
  private final BigFraction value;
  private final int hash;

  private Expr(Op op, List<Expr> args, String name, BigFraction value) {
    this.op = op;
    this.args = args;
    this.name = name;
    this.value = value;
    int mixed = Objects.hash(op.name(), args, name, value) * 0x9E3779B1;
    this.hash = mixed ^ (mixed >>> 15);
  }

  /** The variable called {@code name}. */
  @SideEffectFree
  public static Expr variable(String name) {
    return node(Op.VARIABLE, List.of(), name, BigFraction.ZERO);
  }

  @SuppressWarnings("purity") // Interning changes nothing that a caller can see.
  @SideEffectFree
  static Expr node(Op op, List<Expr> args, String name, BigFraction value) {
    Expr fresh = new Expr(op, args, name, value);
    synchronized (INTERNED) {
      WeakReference<Expr> reference = INTERNED.get(fresh);
      Expr known = reference == null ? null : reference.get();
      if (known != null) {
        return known;
      }
      INTERNED.put(fresh, new WeakReference<>(fresh));
      return fresh;
    }
  }

  @Pure
  public Op op() {
    return op;
  }

  @Pure
  public List<Expr> args() {
    return args;
  }

  @Pure
  public Expr arg(int i) {
    return args.get(i);
  }

  /** The name of a variable. */
  @Pure
  public String name() {
    return name;
  }

  /** The value of a constant. */
  @Pure
  public BigFraction value() {
    return value;
  }

  /** The exponent of an integer power. */
  @SideEffectFree
  public long exponent() {
    return value.getNumerator().longValue();
  }

  /** Whether this is a rational constant. */
  @Pure
  public boolean isConstant() {
    return op == Op.CONSTANT;
  }

  /** Whether this is the constant {@code integer}. */
  @SideEffectFree
  public boolean is(long integer) {
    return isConstant()
        && value.isInteger()
        && value.getNumerator().equals(BigInteger.valueOf(integer));
  }

  @SideEffectFree
  public Expr plus(Expr y) {
    return ExprArithmetic.INSTANCE.add(this, y);
  }

  @SideEffectFree
  public Expr minus(Expr y) {
    return ExprArithmetic.INSTANCE.subtract(this, y);
  }

  @SideEffectFree
  public Expr times(Expr y) {
    return ExprArithmetic.INSTANCE.multiply(this, y);
  }

  @SideEffectFree
  public Expr over(Expr y) {
    return ExprArithmetic.INSTANCE.divide(this, y);
  }

  /** The root's result, where each distinct node gets one from its operands' results. */
  public <R> R fold(BiFunction<Expr, List<R>, R> step) {
    return Tape.of(List.of(this)).fold(step).get(0);
  }

  /** This with each part that is a key replaced by its value. */
  public Expr replacing(Map<Expr, Expr> parts) {
    return Tape.of(List.of(this)).replacing(parts).get(0);
  }

  /** This node's operation on other operands. */
  public Expr withArgs(List<Expr> operands) {
    return operands.equals(args) ? this : Tape.apply(ExprArithmetic.INSTANCE, this, operands);
  }

  /** The names of the variables in it. */
  public Set<String> variables() {
    return Tape.of(List.of(this)).variables();
  }

  /** Its value, where {@code variables} gives each variable's. */
  public <T> T evaluate(Arithmetic<T> a, Map<String, T> variables) {
    return isConstant() ? a.of(value) : Tape.of(List.of(this)).evaluate(a, variables).get(0);
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // Operands are interned, so identity is equality.
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof Expr that) || hash != that.hash || op != that.op) {
      return false;
    }
    for (int i = 0; i < args.size(); i++) {
      if (args.get(i) != that.args.get(i)) {
        return false;
      }
    }
    return name.equals(that.name) && value.equals(that.value);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  /** In scenario syntax, cut short only past a million characters. */
  public String inFull() {
    return ExprPrinter.print(this, 1_000_000);
  }

  /** In scenario syntax, cut short with "…" past a few hundred characters. */
  @Override
  @SuppressWarnings("purity") // Writes only to a fresh local builder.
  public String toString() {
    return ExprPrinter.print(this, MAX_TEXT);
  }
}
