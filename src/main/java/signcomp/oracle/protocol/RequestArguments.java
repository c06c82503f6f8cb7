package signcomp.oracle.protocol;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.function.Function;
import signcomp.number.Arithmetic;
import signcomp.number.DoubleArithmetic;
import signcomp.number.Matrix;
import signcomp.number.Vector;
import signcomp.paper.TailShift;
import signcomp.paper.Thresholds;

/** A request's arguments as numbers of one arithmetic. */
record RequestArguments<T>(Request request, Arithmetic<T> arithmetic, Function<String, T> reader) {
  static RequestArguments<Double> inDoubles(Request request) {
    return new RequestArguments<>(request, DoubleArithmetic.INSTANCE, RequestArguments::toDouble);
  }

  static <T> RequestArguments<T> in(Arithmetic<T> a, Request request) {
    return new RequestArguments<>(request, a, text -> a.of(text));
  }

  /** The arithmetic is slower than the JDK, but knows what to say at the edges of the range. */
  private static double toDouble(String text) {
    double value = Double.parseDouble(text);
    boolean normal = Double.isFinite(value) && Math.abs(value) >= Double.MIN_NORMAL;
    return normal ? value : DoubleArithmetic.INSTANCE.of(text);
  }

  boolean has(String name) {
    return !request.of(name).isEmpty();
  }

  T real(String name) {
    checkArgument(has(name), "%s needs the argument %s here", request.op().word, name);
    return reader.apply(request.of(name).get(0));
  }

  Vector<T> vector(String name) {
    return new Vector<>(arithmetic, request.of(name).stream().map(reader).toList());
  }

  /** A matrix whose rows have the size that {@code columns} stands for. */
  Matrix<T> matrix(String name, char columns) {
    Vector<T> flat = vector(name);
    int width = request.size(columns);
    return Matrix.generate(
        arithmetic, flat.size() / width, width, (i, j) -> flat.get(i * width + j));
  }

  List<Long> integers(String name) {
    return request.of(name).stream().map(Long::valueOf).toList();
  }

  /** A count from 1 to {@code most}. */
  int count(String name, int most) {
    long value = integers(name).get(0);
    checkArgument(
        value >= 1 && value <= most, "%s must be from 1 to %s, but is %s", name, most, value);
    return (int) value;
  }

  Vector<T> signs(String name) {
    for (long sign : integers(name)) {
      checkArgument(
          sign == 1 || sign == -1, "each of %s must be -1 or +1 (eq. 1), not %s", name, sign);
    }
    return vector(name);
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
