package signcomp.simulation.taylor;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A polynomial in the time τ since the start of a step. */
final class Polynomial {
  private final WideMath math;
  private final Wide[] coefficients;

  /** Coefficient k is that of τ^k. */
  Polynomial(WideMath math, int degree, IntFunction<Wide> coefficient) {
    this.math = math;
    this.coefficients = IntStream.rangeClosed(0, degree).mapToObj(coefficient).toArray(Wide[]::new);
  }

  int degree() {
    return coefficients.length - 1;
  }

  Wide coefficient(int k) {
    return coefficients[k];
  }

  Wide at(Wide tau) {
    Wide sum = Wide.ZERO;
    for (int k = degree(); k >= 0; k--) {
      sum = math.add(math.multiply(sum, tau), coefficients[k]);
    }
    return sum;
  }

  Polynomial derivative() {
    return new Polynomial(
        math, degree() - 1, k -> math.multiply(Wide.of(k + 1L), coefficients[k + 1]));
  }

  Polynomial plus(Wide constant) {
    return new Polynomial(
        math, degree(), k -> k == 0 ? math.add(coefficients[0], constant) : coefficients[k]);
  }

  Polynomial plus(Polynomial other) {
    return new Polynomial(math, degree(), k -> math.add(coefficients[k], other.coefficients[k]));
  }

  Polynomial map(UnaryOperator<Wide> each) {
    return new Polynomial(math, degree(), k -> each.apply(coefficients[k]));
  }

  /** A value that it does not exceed on [0, length]. */
  Wide upperBound(Wide length) {
    return new Polynomial(
            math,
            degree(),
            k -> k == 0 || coefficients[k].signum() > 0 ? coefficients[k] : Wide.ZERO)
        .at(length);
  }

  /** The first τ in (0, length] at which it changes sign or ends on 0. */
  Optional<Wide> firstRoot(Wide length) {
    return roots(length, 1).stream().findFirst();
  }

  /** Every such τ, in order. */
  List<Wide> roots(Wide length) {
    return roots(length, coefficients.length);
  }

  private List<Wide> roots(Wide length, int most) {
    List<Wide> onUnit = new ArrayList<>();
    Wide power = Wide.ONE;
    for (Wide coefficient : coefficients) {
      // Leading zeros are a root at τ = 0, which is divided out.
      if (!coefficient.isZero() || !onUnit.isEmpty()) {
        onUnit.add(math.multiply(coefficient, power));
        power = math.multiply(power, length);
      }
    }
    return onUnit.size() < 2
        ? List.of()
        : new RootFinder(math, onUnit, most)
            .find().stream().map(x -> math.multiply(x, length)).toList();
  }
}
