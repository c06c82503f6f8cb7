package signcomp.oracle.protocol;

import java.util.List;
import java.util.function.Function;
import signcomp.number.Arithmetic;
import signcomp.number.DoubleArithmetic;
import signcomp.number.Matrix;
import signcomp.number.Vector;
import signcomp.paper.Signs;
import signcomp.paper.TailShift;
import signcomp.paper.Thresholds;

/** A query's arguments as numbers of one arithmetic. */
record Arguments<T>(Query query, Arithmetic<T> arithmetic, Function<String, T> reader) {
  static Arguments<Double> inDoubles(Query query) {
    return new Arguments<>(
        query,
        DoubleArithmetic.INSTANCE,
        text -> {
          double value = Double.parseDouble(text);
          // The arithmetic is slower, but knows what to say at the edges of the range.
          return Double.isFinite(value) && Math.abs(value) >= Double.MIN_NORMAL
              ? Double.valueOf(value)
              : DoubleArithmetic.INSTANCE.of(text);
        });
  }

  static <T> Arguments<T> in(Arithmetic<T> a, Query query) {
    return new Arguments<>(query, a, text -> a.of(text));
  }

  boolean has(String name) {
    return !query.of(name).isEmpty();
  }

  T real(String name) {
    if (!has(name)) {
      throw new IllegalArgumentException(
          query.op().word() + " needs the argument " + name + " here");
    }
    return reader.apply(query.of(name).get(0));
  }

  Vector<T> vector(String name) {
    return new Vector<>(arithmetic, query.of(name).stream().map(reader).toList());
  }

  /** A matrix whose rows have the size that {@code columns} stands for. */
  Matrix<T> matrix(String name, char columns) {
    Vector<T> flat = vector(name);
    int width = query.size(columns);
    return Matrix.generate(
        arithmetic, flat.size() / width, width, (i, j) -> flat.get(i * width + j));
  }

  List<Long> integers(String name) {
    return query.of(name).stream().map(Long::valueOf).toList();
  }

  long integer(String name) {
    return integers(name).get(0);
  }

  /** A count from 1 to {@code most}. */
  int count(String name, int most) {
    long value = integer(name);
    if (value < 1 || value > most) {
      throw new IllegalArgumentException(name + " must be from 1 to " + most + ", but is " + value);
    }
    return (int) value;
  }

  Vector<T> signs(String name) {
    for (long sign : integers(name)) {
      if (sign != 1 && sign != -1) {
        throw new IllegalArgumentException(
            "each entry of " + name + " must be -1 or +1 (eq. 1), but one is " + sign);
      }
    }
    return new Signs(integers(name).stream().map(Long::intValue).toList()).in(arithmetic);
  }

  /** The thresholds for each entry of gamma. */
  List<Thresholds<T>> thresholds() {
    return vector("gamma").entries().stream()
        .map(gamma -> new Thresholds<>(arithmetic, gamma, real("lambda0"), real("r")))
        .toList();
  }

  TailShift<T> margin() {
    return new TailShift<>(arithmetic, real("c_M"), real("epsilon"));
  }
}
