package signcomp.design.search;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.EigenDecompositionNonSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import signcomp.design.Designs;
import signcomp.scenario.ScenarioReader;

class LyapunovSearchTest {
  private static Designs.Checked check(String text) {
    return Designs.check(ScenarioReader.parseDesign(text, "design.toml"), 120);
  }

  /** A plant and its LQR gain for Q = I and a diagonal R. The Riccati V has c_M ≤ 2. */
  private record Lqr(RealMatrix a, RealMatrix b, RealMatrix k) {
    static Lqr draw(int seed, int n, int m) {
      Random random = new Random(seed * 7919L);
      RealMatrix a = gaussian(random, n, n);
      RealMatrix b = gaussian(random, n, m);
      RealMatrix gain =
          MatrixUtils.createRealDiagonalMatrix(
                  random.doubles(m, -1, 1).map(x -> Math.pow(10, x)).toArray())
              .multiplyTransposed(b);
      // The sign of the Hamiltonian, by Newton's iteration, gives its stable subspace.
      RealMatrix z = MatrixUtils.createRealMatrix(2 * n, 2 * n);
      z.setSubMatrix(a.getData(), 0, 0);
      z.setSubMatrix(b.multiply(gain).scalarMultiply(-1).getData(), 0, n);
      z.setSubMatrix(MatrixUtils.createRealIdentityMatrix(n).scalarMultiply(-1).getData(), n, 0);
      z.setSubMatrix(a.transpose().scalarMultiply(-1).getData(), n, n);
      for (int i = 0; i < 60; i++) {
        z = z.add(MatrixUtils.inverse(z)).scalarMultiply(0.5);
      }
      z = z.add(MatrixUtils.createRealIdentityMatrix(2 * n));
      RealMatrix p =
          new QRDecomposition(z.getSubMatrix(0, 2 * n - 1, n, 2 * n - 1))
              .getSolver()
              .solve(z.getSubMatrix(0, 2 * n - 1, 0, n - 1).scalarMultiply(-1));
      return new Lqr(a, b, gain.multiply(p));
    }

    /** With its slowest pole moved just across the imaginary axis. */
    Lqr destabilised() {
      double slowest =
          Arrays.stream(
                  new EigenDecompositionNonSymmetric(a.subtract(b.multiply(k))).getEigenvalues())
              .mapToDouble(Complex::getReal)
              .max()
              .orElseThrow();
      assertThat(slowest).isNegative();
      return new Lqr(
          a.add(
              MatrixUtils.createRealIdentityMatrix(a.getRowDimension())
                  .scalarMultiply(-1.05 * slowest)),
          b,
          k);
    }

    String toml() {
      List<String> states = IntStream.range(0, a.getRowDimension()).mapToObj(i -> "x" + i).toList();
      return String.format(
          "format = 1%n[plant]%nstates = ['%s']%nA = %s%nB0 = %s%n[controller]%nK = %s%n[scheduler]%nkind = 'scalar'%n[run]%nhorizon = 10%ninitial = { %s = 1 }",
          String.join("', '", states), text(a), text(b), text(k), String.join(" = -0.5, ", states));
    }

    private static RealMatrix gaussian(Random random, int rows, int columns) {
      double[][] entries = new double[rows][columns];
      Arrays.stream(entries)
          .forEach(row -> Arrays.setAll(row, j -> Math.round(100 * random.nextGaussian()) / 100.0));
      return MatrixUtils.createRealMatrix(entries);
    }

    private static String text(RealMatrix matrix) {
      return Arrays.stream(matrix.getData())
          .map(
              row ->
                  Arrays.stream(row).mapToObj(x -> String.format(Locale.ROOT, "%.7e", x)).toList())
          .toList()
          .toString();
    }
  }

  private static void assertCertified(Designs.Checked result, double mostGain) {
    assertThat(result.text("/status")).as("%s", result).isEqualTo("proved");
    assertThat(result.number("/c_M/upper")).isLessThanOrEqualTo(mostGain);
    assertThat(result.json().at("/runs/0/switches").asInt(-1)).isZero();
    for (JsonNode run : result.json().get("runs")) {
      assertThat(run.get("status").asText()).isEqualTo("completed");
      assertThat(run.get("switches").asInt())
          .isLessThanOrEqualTo(result.json().at("/bounds/max_switches").asInt());
      for (String group : List.of("max_state", "max_input")) {
        assertThat(run.get(group)).isNotEmpty();
        run.get(group)
            .properties()
            .forEach(
                size ->
                    assertThat(size.getValue().asDouble())
                        .isLessThanOrEqualTo(
                            result.number("/bounds/" + group + "/" + size.getKey())));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 2, 1", "2, 4, 2", "3, 8, 3"})
  void anLqrDesignIsProvedAndItsUnstableTwinRefuted(int seed, int n, int m) {
    Lqr design = Lqr.draw(seed, n, m);
    assertCertified(check(design.toml()), 2.5);
    assertThat(check(design.destabilised().toml()).verdict("assumption-1")).isEqualTo("refuted");
  }

  static IntStream seeds() {
    return IntStream.range(0, 63);
  }

  @Tag("campaign")
  @ParameterizedTest
  @MethodSource("seeds")
  void soAreManyOfEverySize(int seed) {
    anLqrDesignIsProvedAndItsUnstableTwinRefuted(100 + seed, 2 + seed % 7, 1 + seed % 3);
  }

  /** The values are known to be reachable, from an independent search. */
  @ParameterizedTest
  @CsvSource({"motor-pi, 2.12", "pendulum-lqr, 2", "four-tanks, 1.24"})
  void textbookPlantsAreProvedAsTheyStand(String name, double reachable) {
    assertCertified(check(ScenarioReader.bundledText(name)), reachable);
  }

  /** With one input, the least c_M is the peak of the complementary sensitivity. */
  @ParameterizedTest
  @CsvSource({"1, 1", "1e6, 1", "1e-6, 1e4", "1, 1e-5"})
  void theLeastConstantIsFoundInAnyUnits(String length, String rate) {
    // T(s) = (s + 1)/(s² + s + 1) peaks at √(1 + 2/√3). An r just above 1 + 2c_M allows no
    // concession.
    double peak = Math.sqrt(1 + 2 / Math.sqrt(3));
    Designs.Checked result =
        check(
            """
            format = 1
            parameters = { L = %s, w = %s }
            plant = { states = ["x", "v"], A = [[0, "w*L"], [0, 0]], B0 = [0, "w"] }
            controller.K = ["1/L", 1]
            scheduler = { kind = "scalar", r = 3.96 }
            run = { initial = { x = "L", v = 0 }, horizon = "10/w" }
            """
                .formatted(length, rate));
    assertCertified(result, 1.48);
    assertThat(result.number("/c_M/lower")).isGreaterThanOrEqualTo(peak);
  }

  @Test
  void uncertaintyIsPaidForAndNoMore() {
    // ẋ = x − 4(1 + Δ)x with δ̄ = 0.5: Ψ = 4·1.5·2x² and W = 2x² for V = x².
    String plant = "states = [\"x\"]\nphi = [\"x\"]\nf1 = [\"-4*x\"]\ndelta_bar = ";
    assertThat(Designs.check(plant + "0.5").number("/c_M/upper")).isBetween(6.0, 6.05);
    assertThat(Designs.check(plant + "0.749").verdict("assumption-1")).isEqualTo("proved");
  }
}
