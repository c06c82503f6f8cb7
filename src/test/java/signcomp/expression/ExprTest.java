package signcomp.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import signcomp.number.DoubleArithmetic;

class ExprTest {
  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;
  private static final Expr X = Expr.variable("x");

  private static double at(Expr f, double x) {
    return f.evaluate(DoubleArithmetic.INSTANCE, Map.of("x", x));
  }

  private static Expr slope(Expr f) {
    return Derivatives.of(List.of(f), "x").get(0);
  }

  @Test
  void everyDerivativeMatchesACentralDifference() {
    Expr positive = A.add(A.power(X, 2), A.one());
    List<Expr> functions =
        List.of(
            A.subtract(A.multiply(X, A.sin(X)), A.cos(X)),
            A.divide(X, positive),
            A.negate(A.abs(X)),
            A.multiply(A.sign(X), X),
            A.min(X, A.power(X, 3)),
            A.max(X, A.power(X, -2)),
            A.realPower(positive, X),
            A.realPower(A.abs(X), A.of("1.5")),
            A.power(A.abs(X), 3),
            A.signedPower(X, A.of("0.3")),
            A.signedPower(X, positive),
            A.sqrt(positive),
            A.exp(A.tanh(X)),
            A.log(positive));
    for (Expr f : functions) {
      for (double x : new double[] {-1.7, -0.4, 0.6, 1.3}) {
        assertThat(at(slope(f), x))
            .as("%s at %s", f, x)
            .isCloseTo((at(f, x + 1e-6) - at(f, x - 1e-6)) / 2e-6, within(1e-6));
      }
    }
  }

  @Test
  void aPowerOfAnAbsoluteValueHasAContinuousSlope() {
    assertThat(slope(A.realPower(A.abs(X), A.of("1.5")))).hasToString("3/2*spow(x, 1/2)");
  }

  @Test
  void constantsFoldExactly() {
    assertThat(A.add(A.of("0.1"), A.of("0.2"))).isSameAs(A.of("0.3"));
  }

  @Test
  void depthAndSharingCostNeitherStackNorTime() {
    Expr doubled = X;
    for (int i = 0; i < 1000; i++) {
      doubled = A.add(doubled, doubled);
    }
    assertThat(at(slope(doubled), 0)).isEqualTo(0x1p1000);
    assertThat(doubled.toString()).endsWith("…");
    Expr deep = X;
    for (int i = 0; i < 50_000; i++) {
      deep = A.add(deep, X);
    }
    assertThat(at(deep, 1)).isEqualTo(50_001);
  }
}
