package signcomp.number;

import java.util.List;
import org.checkerframework.dataflow.qual.SideEffectFree;

/** Immutable lists built by pure functions: the only place where pure code writes to memory. */
public final class Lists {
  /** A pure function of an index. */
  @FunctionalInterface
  public interface Generator<E> {
    /** The element at {@code index}. */
    @SideEffectFree
    E at(int index);
  }

  /** A pure function of an element. */
  @FunctionalInterface
  public interface Mapper<E, R> {
    /** The image of {@code element}. */
    @SideEffectFree
    R apply(E element);
  }

  private Lists() {}

  /** The list of {@code generator}'s values at 0 to size − 1. */
  @SuppressWarnings({"purity", "unchecked"}) // Writes only to a fresh array, which List.of copies.
  @SideEffectFree
  public static <E> List<E> generate(int size, Generator<E> generator) {
    E[] elements = (E[]) new Object[size];
    for (int i = 0; i < size; i++) {
      elements[i] = generator.at(i);
    }
    return List.of(elements);
  }

  /** The image of each element. */
  @SideEffectFree
  public static <E, R> List<R> map(List<E> list, Mapper<E, R> mapper) {
    return generate(list.size(), i -> mapper.apply(list.get(i)));
  }

  /** {@code first} followed by {@code second}. */
  @SideEffectFree
  public static <E> List<E> concat(List<E> first, List<E> second) {
    return generate(
        first.size() + second.size(),
        i -> i < first.size() ? first.get(i) : second.get(i - first.size()));
  }
}
