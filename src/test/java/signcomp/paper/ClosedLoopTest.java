package signcomp.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static signcomp.paper.Exact.Q;
import static signcomp.paper.Exact.assertRefused;
import static signcomp.paper.Exact.assertSides;
import static signcomp.paper.Exact.matrix;
import static signcomp.paper.Exact.q;
import static signcomp.paper.Exact.vector;

import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import signcomp.number.Matrix;
import signcomp.number.Vector;

/**
 * Equations (1)-(16) on one worked point: B0 = [3 0; 4 1], Δ = [0 1/2; 0 0], φ = (1, −1), f1 = (3,
 * 2), p = (4, −3), ∇_νV = 2, f2 = −5. So q = (1, −2), and B = [5 1/2; 4 1].
 */
class ClosedLoopTest {
  private static final Matrix<BigFraction> B0 = matrix("3 0; 4 1");
  private static final Matrix<BigFraction> DELTA = matrix("0 1/2; 0 0");
  private static final Lyapunov<BigFraction> V = new Lyapunov<>(q(7), vector("4 -3"), vector("2"));
  private static final ClosedLoop<BigFraction> LOOP = loop(vector("3 2"), vector("-5"));

  private static ClosedLoop<BigFraction> loop(Vector<BigFraction> f1, Vector<BigFraction> f2) {
    return new ClosedLoop<>(InputMap.moorePenrose(B0), DELTA, q("1/2"), vector("1 -1"), f1, f2, V);
  }

  @Test
  void plant() {
    assertThat(LOOP.plant().inputMatrix()).isEqualTo(matrix("5 1/2; 4 1"));
    // B·(2, −4) + φ.
    assertThat(LOOP.plant().rate(Signs.of(1, -1).in(Q), vector("2 4"))).isEqualTo(vector("9 3"));
    assertThat(LOOP.plant().nominalRate(vector("3 2"))).isEqualTo(vector("5 1"));
    assertRefused(
        () -> new Plant<>(B0, matrix("0 0"), vector("0 0")),
        "row count of Delta must be 2 (eq. 2), but is 1");
    assertRefused(() -> new Plant<>(B0, matrix("0; 0"), vector("0 0")), "column count of Delta");
    assertRefused(() -> new Plant<>(B0, DELTA, vector("0")), "size of phi");
  }

  @Test
  void uncertaintyBound() {
    // [1 1; 1 1] has norm 2.
    assertThat(UncertaintyBound.holds(matrix("1 1; 1 1"), q(2))).isTrue();
    assertThat(UncertaintyBound.holds(matrix("1 1; 1 1"), q("1.999999999999999999999"))).isFalse();
    assertSides(UncertaintyBound.along(DELTA, q("1/2"), vector("3 4")), "2", "<=", "5/2");
    assertRefused(
        () -> UncertaintyBound.holds(DELTA, q(-1)),
        "delta_bar must be at least 0 (eq. 3), but is -1");
  }

  @Test
  void wrappedControl() {
    assertThat(LOOP.q()).isEqualTo(vector("1 -2"));
    assertThat(WrappedControl.u(Signs.of(-1, 1).in(Q), LOOP.q())).isEqualTo(vector("-1 -2"));
    assertRefused(() -> WrappedControl.u(vector("1"), LOOP.q()), "size of q");
  }

  @Test
  void mismatch() {
    // ψ_1 = 1·(0 + 5·5/2), ψ_2 = 2·(3 + 5·1/2).
    assertThat(LOOP.psi()).isEqualTo(vector("25/2 11"));
    assertThat(LOOP.totalPsi()).isEqualTo(q("47/2"));
    assertThat(Mismatch.psi(vector("1 1"), q(-2), vector("1 -4"), q(0))).isEqualTo(q(6));
    assertRefused(() -> Mismatch.psi(vector("1"), vector("1 1"), B0, q(0)), "size of p");
    assertRefused(() -> Mismatch.psi(vector("1 1"), vector("1"), B0, q(0)), "size of q");
    assertRefused(() -> Mismatch.psi(vector("1"), q(1), vector("1"), q(-1)), "delta_bar");
  }

  @Test
  void adaptation() {
    assertThat(Adaptation.vector(vector("2 3"), vector("5 7"))).isEqualTo(vector("10 21"));
    assertThat(Adaptation.scalar(q(2), vector("5 7"))).isEqualTo(q(24));
    assertRefused(
        () -> Adaptation.vector(vector("2 0"), vector("5 7")),
        "gamma must exceed 0 (eq. 11), but is 0");
    assertRefused(() -> Adaptation.vector(vector("2"), vector("5 7")), "size of gamma");
    assertRefused(() -> Adaptation.scalar(q(0), vector("5")), "gamma must exceed 0 (eq. 12)");
  }

  @Test
  void closedLoop() {
    // S·N·q = (1, 2).
    assertThat(LOOP.sigmaRate(vector("-1 -1"), vector("-1 1"))).isEqualTo(vector("7 5"));
    assertThat(LOOP.vRate(vector("-1 -1"), vector("-1 1"))).isEqualTo(q(28 - 15 - 10));
    assertThat(LOOP.nominalVRate()).isEqualTo(q(20 - 3 - 10));
    assertRefused(() -> loop(vector("1"), vector("1")), "size of f1");
    assertRefused(() -> loop(vector("1 1"), vector("")), "size of f2");
  }

  @Test
  void assumptions() {
    assertSides(Assumption1.at(LOOP, q(3)), "7", "<=", "-3");
    assertSides(Assumption3.at(Q, q(5), q(2), q(3)), "5", "<=", "6");
    assertRefused(() -> Assumption3.at(Q, q(5), q(0), q(3)), "c_M must exceed 0");
    assertThat(Assumption2.CONVERGENCE.statement()).contains("tends to the origin");
  }

  @Test
  void dissipation() {
    // q_2·pᵀ(1/2, 1) = −2·(−1).
    assertSides(Dissipation.channel(LOOP, 1), "2", "<=", "11");
    assertSides(
        Dissipation.wrongChannels(q(1), q(3), vector("5 7"), vector("-1 -1"), vector("-1 1")),
        "1",
        "<=",
        "11");
    assertSides(Dissipation.anySigns(Q, q(1), q(3), q(12)), "1", "<=", "21");
    assertSides(Dissipation.correctSigns(Q, q(1), q(3)), "1", "<=", "-3");
  }

  @Test
  void signs() {
    assertThat(Signs.identity(2)).isEqualTo(Signs.of(1, 1));
    assertThat(Signs.of(1, -1).compensates(Signs.of(1, -1))).isTrue();
    assertThat(Signs.of(1, -1).compensates(Signs.of(-1, 1))).isFalse();
    assertRefused(() -> Signs.of(1, 0), "sign 2 must be -1 or +1 (eq. 1), but is 0");
    assertRefused(() -> Signs.of(), "at least one channel");
    assertRefused(() -> Signs.of(1).compensates(Signs.of(1, 1)), "size of S");
  }
}
