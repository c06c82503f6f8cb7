package signcomp.number;

import java.util.List;
import org.checkerframework.dataflow.qual.SideEffectFree;

/**
 * An immutable column vector, indexed from 0. Operands of unequal size throw {@link
 * IllegalArgumentException}.
 *
 * @param <T> the type of a number
 * @param arithmetic what the entries are computed in
 * @param entries the components, possibly none
 */
public record Vector<T>(Arithmetic<T> arithmetic, List<T> entries) {
  /** Copies the entries. */
  @SideEffectFree
  public Vector {
    entries = List.copyOf(entries);
  }

  /** The vector with {@code entry.at(i)} in place i. */
  @SideEffectFree
  public static <T> Vector<T> generate(Arithmetic<T> a, int size, Lists.Generator<T> entry) {
    return new Vector<>(a, Lists.generate(size, entry));
  }

  /** The vector of the given decimals. */
  @SideEffectFree
  public static <T> Vector<T> of(Arithmetic<T> a, String... decimals) {
    return generate(a, decimals.length, i -> a.of(decimals[i]));
  }

  /** The vector of the given doubles. */
  @SideEffectFree
  public static Vector<Double> of(double... entries) {
    return generate(DoubleArithmetic.INSTANCE, entries.length, i -> entries[i]);
  }

  /** The vector with {@code value} in every place. */
  @SideEffectFree
  public static <T> Vector<T> filled(Arithmetic<T> a, int size, T value) {
    return generate(a, size, i -> value);
  }

  /** The number of entries. */
  @SideEffectFree
  public int size() {
    return entries.size();
  }

  /** Entry i. */
  @SideEffectFree
  public T get(int i) {
    return entries.get(i);
  }

  /** This vector in another arithmetic, entry by entry. */
  @SideEffectFree
  public <R> Vector<R> map(Arithmetic<R> target, Lists.Mapper<T, R> mapper) {
    return new Vector<>(target, Lists.map(entries, mapper));
  }

  /** This + other. */
  @SideEffectFree
  public Vector<T> add(Vector<T> other) {
    return generate(arithmetic, commonSize(other), i -> arithmetic.add(get(i), other.get(i)));
  }

  /** This − other. */
  @SideEffectFree
  public Vector<T> subtract(Vector<T> other) {
    return generate(arithmetic, commonSize(other), i -> arithmetic.subtract(get(i), other.get(i)));
  }

  /** factor·this. */
  @SideEffectFree
  public Vector<T> scale(T factor) {
    return generate(arithmetic, size(), i -> arithmetic.multiply(factor, get(i)));
  }

  /** diag(this)·other: the product entry by entry. */
  @SideEffectFree
  public Vector<T> diagonalTimes(Vector<T> other) {
    return generate(arithmetic, commonSize(other), i -> arithmetic.multiply(get(i), other.get(i)));
  }

  /** The sum of the entries; 0 for none. */
  @SideEffectFree
  public T sum() {
    T sum = arithmetic.zero();
    for (int i = 0; i < size(); i++) {
      sum = arithmetic.add(sum, get(i));
    }
    return sum;
  }

  /** The smallest entry; there must be one. */
  @SideEffectFree
  public T min() {
    T min = get(0);
    for (int i = 1; i < size(); i++) {
      min = arithmetic.min(min, get(i));
    }
    return min;
  }

  /** thisᵀ·other. */
  @SideEffectFree
  public T dot(Vector<T> other) {
    T sum = arithmetic.zero();
    for (int i = 0, size = commonSize(other); i < size; i++) {
      sum = arithmetic.add(sum, arithmetic.multiply(get(i), other.get(i)));
    }
    return sum;
  }

  /** The Euclidean norm. */
  @SideEffectFree
  public T norm() {
    return size() == 1 ? arithmetic.abs(get(0)) : arithmetic.sqrt(dot(this));
  }

  @SideEffectFree
  private int commonSize(Vector<T> other) {
    if (other.size() != size()) {
      throw new IllegalArgumentException(
          "vectors must have equal sizes, but have " + size() + " and " + other.size());
    }
    return size();
  }

  @Override
  public String toString() {
    return "[" + String.join(", ", Lists.map(entries, x -> arithmetic.format(x))) + "]";
  }
}
