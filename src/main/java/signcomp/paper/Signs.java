package signcomp.paper;

import java.util.List;
import org.checkerframework.dataflow.qual.SideEffectFree;
import signcomp.number.Arithmetic;
import signcomp.number.Lists;
import signcomp.number.Vector;

/**
 * The diagonal of a sign matrix: the plant's S in (1), the compensation N in (8), a pattern Π in
 * (26).
 *
 * @param values one of −1 and +1 per input channel; at least one
 */
public record Signs(List<Integer> values) {
  /** Throws {@link IllegalArgumentException} for any other value, or none. */
  @SideEffectFree
  public Signs {
    values = List.copyOf(values);
    if (values.isEmpty()) {
      throw new IllegalArgumentException("a sign matrix needs at least one channel (eq. 1)");
    }
    for (int i = 0; i < values.size(); i++) {
      if (values.get(i) != 1 && values.get(i) != -1) {
        throw new IllegalArgumentException(
            "sign " + (i + 1) + " must be -1 or +1 (eq. 1), but is " + values.get(i));
      }
    }
  }

  /** diag(values). */
  @SideEffectFree
  public static Signs of(int... values) {
    return new Signs(Lists.generate(values.length, i -> values[i]));
  }

  /** I_m. */
  @SideEffectFree
  public static Signs identity(int m) {
    return new Signs(Lists.generate(m, i -> 1));
  }

  /** The number of channels, m. */
  @SideEffectFree
  public int size() {
    return values.size();
  }

  /** The sign of channel i, counted from 0. */
  @SideEffectFree
  public int get(int i) {
    return values.get(i);
  }

  /** Whether S·N = I_m, with this as N. */
  @SideEffectFree
  public boolean compensates(Signs s) {
    Require.size("the size of S", s.size(), size(), "eq. 16");
    return values.equals(s.values);
  }

  /** The diagonal as numbers. */
  @SideEffectFree
  public <T> Vector<T> in(Arithmetic<T> a) {
    return Vector.generate(a, size(), i -> a.of(get(i)));
  }
}
