package signcomp.audit.property;

import static signcomp.audit.property.Draws.E;

import java.util.List;
import signcomp.number.Lists;

/**
 * A short list repeated without end. It fills a vector or matrix of any size, so jqwik can shrink
 * the size and the entries independently.
 */
record Cycle<E>(List<E> values) {
  /** Entry i ≥ 0. */
  E get(int i) {
    return values.get(i % values.size());
  }

  /** The first entries. */
  List<E> take(int size) {
    return Lists.generate(size, this::get);
  }
}
