package signcomp.simulation.taylor;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A polynomial in the time τ since the start of a step. Coefficient k is that of τ^k. */
record Polynomial(List<Wide> coefficients) {
  static Polynomial of(int degree, IntFunction<Wide> coefficient) {
    return new Polynomial(IntStream.rangeClosed(0, degree).mapToObj(coefficient).toList());
  }

  int degree() {
    return coefficients.size() - 1;
  }

  Wide get(int k) {
    return coefficients.get(k);
  }

  Wide at(Wide tau) {
    Wide sum = tau.integer(0);
    for (int k = degree(); k >= 0; k--) {
      sum = sum.times(tau).plus(get(k));
    }
    return sum;
  }

  Polynomial derivative() {
    return of(degree() - 1, k -> get(k + 1).times(k + 1L));
  }

  /** A value that it does not exceed on [0, length]. */
  Wide upperBound(Wide length) {
    return of(degree(), k -> k == 0 || get(k).signum() > 0 ? get(k) : length.integer(0)).at(length);
  }

  /** The sign just after τ = 0. */
  int firstSign() {
    return coefficients.stream().mapToInt(Wide::signum).filter(s -> s != 0).findFirst().orElse(0);
  }

  /** The first {@code most} τ in (0, length] at which it changes sign or ends on 0, in order. */
  List<Wide> roots(Wide length, int most) {
    List<Wide> onUnit = new ArrayList<>();
    Wide power = length.integer(1);
    for (Wide coefficient : coefficients) {
      // Leading zeros are a root at τ = 0, which is divided out.
      if (!coefficient.isZero() || !onUnit.isEmpty()) {
        onUnit.add(coefficient.times(power));
        power = power.times(length);
      }
    }
    return onUnit.size() < 2
        ? List.of()
        : RootFinder.find(new Polynomial(onUnit), most).stream().map(length::times).toList();
  }
}
