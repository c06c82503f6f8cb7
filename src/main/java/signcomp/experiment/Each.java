package signcomp.experiment;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** As {@link Lists}, for functions that are not checked to be pure. */
final class Each {
  private Each() {}

  static <E, R> List<R> map(List<E> list, Function<E, R> mapper) {
    return list.stream().map(mapper).toList();
  }

  static <R> List<R> index(int size, java.util.function.IntFunction<R> generator) {
    return IntStream.range(0, size).mapToObj(generator).toList();
  }
}
