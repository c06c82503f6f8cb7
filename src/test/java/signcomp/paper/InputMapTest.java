package signcomp.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static signcomp.paper.Exact.assertRefused;
import static signcomp.paper.Exact.matrix;
import static signcomp.paper.Exact.vector;

import org.junit.jupiter.api.Test;
import signcomp.number.Matrix;

class InputMapTest {
  @Test
  void moorePenroseOfAWideMatrix() {
    // Bᵀ(BBᵀ)⁻¹ with BBᵀ = [2 1; 1 2].
    assertThat(InputMap.moorePenrose(matrix("1 1 0; 0 1 1")).rightInverse())
        .isEqualTo(matrix("2/3 -1/3; 1/3 1/3; -1/3 2/3"));
  }

  @Test
  void moorePenroseOfASquareMatrixIsItsInverse() {
    assertThat(InputMap.moorePenrose(matrix("0 1 2; 1 0 3; 4 -3 8")).rightInverse())
        .isEqualTo(matrix("-9/2 7 -3/2; -2 4 -1; 3/2 -2 1/2"));
  }

  @Test
  void lackOfRankIsRefused() {
    assertRefused(
        () -> InputMap.moorePenrose(matrix("1 2; 2 4")), "row 2 is zero or a combination");
    assertRefused(() -> InputMap.moorePenrose(matrix("0 0")), "row 1");
    assertRefused(() -> InputMap.moorePenrose(matrix("1; 2")), "2 rows and only 1 columns");
    assertRefused(
        () ->
            InputMap.moorePenrose(
                Matrix.of(new double[] {0.1, 0.7, 0.3}, new double[] {0.3, 2.1, 0.9})),
        "full row rank");
  }

  @Test
  void rankDoesNotDependOnTheScaleOfARow() {
    Matrix<Double> inverse =
        InputMap.moorePenrose(Matrix.of(new double[] {1e30, 0}, new double[] {1e-30, 1e-39}))
            .rightInverse();
    assertThat(inverse.get(1, 1)).isCloseTo(1e39, withinPercentage(1e-4));
    assertThat(inverse.get(0, 1)).isCloseTo(0, within(1e24));
  }

  @Test
  void anyRightInverseServes() {
    assertThat(InputMap.of(matrix("1 1"), matrix("3; -2")).nominalControl(vector("2")))
        .isEqualTo(vector("6 -4"));
    assertThat(
            InputMap.of(Matrix.of(new double[] {49}), Matrix.of(new double[] {1.0 / 49}))
                .b0()
                .get(0, 0))
        .isEqualTo(49.0);
    assertRefused(
        () -> InputMap.of(matrix("1 0; 0 1"), matrix("1 0; 0 3")), "entry (2, 2) is off by 2");
    assertRefused(
        () -> InputMap.of(Matrix.of(new double[] {49}), Matrix.of(new double[] {0.020408163})),
        "identity");
    assertRefused(() -> InputMap.of(matrix("1 1"), matrix("1")), "row count of the right inverse");
    assertRefused(
        () -> InputMap.of(matrix("1 1"), matrix("1 0; 0 1")), "column count of the right inverse");
  }
}
