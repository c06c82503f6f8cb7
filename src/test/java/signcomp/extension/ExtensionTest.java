package signcomp.extension;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import signcomp.number.RationalArithmetic;
import signcomp.number.Vector;
import signcomp.paper.SignCompensator;
import signcomp.paper.SignPatterns;
import signcomp.paper.Signs;
import signcomp.paper.TailShift;
import signcomp.paper.Theorem2;
import signcomp.paper.Thresholds;

class ExtensionTest {
  private static final RationalArithmetic Q = RationalArithmetic.INSTANCE;

  private static GrowthBounds<BigFraction> bounds(String r, String cM) {
    return new GrowthBounds<>(
        new Theorem2<>(new Thresholds<>(Q, Q.one(), Q.one(), Q.of(r)), Q.of(cM)));
  }

  private static ResetScheduler<BigFraction> reset(String cM, int m) {
    return new ResetScheduler<>(new TailShift<>(Q, Q.of(cM), Q.one()), SignPatterns.binary(m));
  }

  @Test
  void conditionsOnRAreStrict() {
    assertThat(Stream.of("4", "4.01").map(r -> bounds(r, "2").weakCondition().holds()))
        .containsExactly(false, true);
    assertThat(Stream.of("3", "3.01").map(r -> bounds(r, "2").singleInputCondition().holds()))
        .containsExactly(false, true);
    assertThatThrownBy(() -> bounds("4", "2").firstTrappingCell(Q.one()))
        .hasMessageContaining("no cell is certain");
  }

  @Test
  void firstTrappingCellIsTheLeastThatIsLongEnough() {
    // With c_M = 2 and r = 5, κ = 3/2, and long enough means 5^k/4 > 2V, that is 5^k > 8V.
    GrowthBounds<BigFraction> bounds = bounds("5", "2");
    assertThat(bounds.firstTrappingCell(Q.zero())).isZero();
    for (int k = 0; k < 40; k++) {
      assertThat(bounds.firstTrappingCell(Q.divide(Q.power(Q.of(5), k), Q.of(8)))).isEqualTo(k + 1);
    }
    assertThat(bounds.entryBound(2, Q.one())).isEqualTo(Q.of("10.375"));
    // Cells 2 to 5 hold all four patterns; from cell 9, cells 10 to 13 do.
    assertThat(bounds.lastCell(0, Q.one(), SignPatterns.binary(2))).isEqualTo(5);
    assertThat(bounds.lastCell(9, Q.one(), SignPatterns.binary(2))).isEqualTo(13);
  }

  @Test
  void freshStartCountsOnlyTheCellsPassed() {
    GrowthBounds<BigFraction> bounds = bounds("5", "2");
    assertThat(Stream.of("0.5", "0.49").map(v -> bounds.freshStart(Q.of(v)).holds()))
        .containsExactly(false, true);
    // κ = 3/2, and the first three cells are 1 + 5 + 25 long.
    assertThat(bounds.freshBound(3, Q.of("0.25"))).isEqualTo(Q.of("46.75"));
  }

  @Test
  void resetFallsIsCappedAndRestarts() {
    ResetScheduler<BigFraction> scheduler = reset("2", 2);
    ResetScheduler.State<BigFraction> start = scheduler.enter(0, Q.of(3));
    Vector<BigFraction> psi = Vector.of(Q, "1", "1");
    assertThat(scheduler.advance(start, psi, Q.one(), Q.of(9)))
        .isEqualTo(new ResetScheduler.State<>(0, Q.of(5)));
    assertThat(scheduler.advance(start, psi, Q.one(), Q.one()))
        .isEqualTo(new ResetScheduler.State<>(0, Q.of(3)));
    assertThat(scheduler.advance(start, psi, Q.of("3.5"), Q.of(9)))
        .isEqualTo(new ResetScheduler.State<>(1, Q.of(19)));
    assertThat(scheduler.signs(1)).isEqualTo(Signs.of(-1, 1));
  }

  @Test
  void theWrapperTakesTheSameSteps() {
    SignCompensator<BigFraction> start = SignCompensator.of(reset("2", 2), Q.of(3));
    Vector<BigFraction> psi = Vector.of(Q, "1", "1");
    SignCompensator<BigFraction> fallen = start.advance(psi, Q.one(), Q.of(9));
    assertThat(fallen.theta()).isEqualTo(Vector.of(Q, "5"));
    assertThat(fallen.advance(psi, Q.one(), Q.of(9)).theta()).isEqualTo(Vector.of(Q, "3"));
    assertThat(start.advance(psi, Q.one(), Q.one()).theta()).isEqualTo(Vector.of(Q, "3"));
    SignCompensator<BigFraction> spent = fallen.advance(psi, Q.of("2.5"), Q.of(9));
    assertThat(spent.theta()).isEqualTo(Vector.of(Q, "19"));
    assertThat(spent.signs()).isEqualTo(Signs.of(-1, 1));
  }

  @Test
  void resetBounds() {
    // (3 + 1/2)·4³ − 1/2.
    assertThat(reset("2", 2).peakBound(Q.of(3))).isEqualTo(Q.of("223.5"));
    assertThat(reset("0.25", 2).peakBound(Q.of(3))).isEqualTo(Q.of(3));
    assertThat(reset("2", 3).maxSwitches()).isEqualTo(8);
  }
}
