package signcomp.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.hipparchus.fraction.BigFraction;
import signcomp.number.Matrix;
import signcomp.number.RationalArithmetic;
import signcomp.number.Vector;

/** Shorthand for worked examples in exact rationals. */
final class Exact {
  static final RationalArithmetic Q = RationalArithmetic.INSTANCE;

  private Exact() {}

  /** "0.25" or "1/4". */
  static BigFraction q(String text) {
    int slash = text.indexOf('/');
    return slash < 0
        ? Q.of(text)
        : Q.of(text.substring(0, slash)).divide(Q.of(text.substring(slash + 1)));
  }

  static BigFraction q(long value) {
    return Q.of(value);
  }

  /** Entries separated by spaces. */
  static Vector<BigFraction> vector(String text) {
    return new Vector<>(
        Q,
        Arrays.stream(text.strip().split(" +"))
            .filter(entry -> !entry.isEmpty())
            .map(Exact::q)
            .toList());
  }

  /** Rows separated by semicolons. */
  static Matrix<BigFraction> matrix(String text) {
    return new Matrix<>(Arrays.stream(text.split(";")).map(Exact::vector).toList());
  }

  static Thresholds<BigFraction> thresholds(long gamma, long lambda0, long r) {
    return new Thresholds<>(Q, q(gamma), q(lambda0), q(r));
  }

  static void assertSides(
      Inequality<BigFraction> inequality, String left, String relation, String right) {
    assertThat(List.of(inequality.left(), inequality.strict() ? "<" : "<=", inequality.right()))
        .containsExactly(q(left), relation, q(right));
  }

  static void assertRefused(ThrowingCallable call, String reason) {
    assertThatThrownBy(call)
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(reason);
  }
}
