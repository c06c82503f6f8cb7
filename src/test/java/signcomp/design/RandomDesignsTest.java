package signcomp.design;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import signcomp.Tools;
import signcomp.proof.Solver;

/**
 * Seeded designs whose truth is known by construction, every second one broken. With V = ‖σ‖²/2, f1
 * = −kσ and a drift of aσ plus a rotation, V falls at the rate (k(1 − δ̄) − a)‖σ‖² under the worst
 * Δ. W is that rate less a gap, which is negative somewhere only if W is meant to be broken.
 */
class RandomDesignsTest {
  private enum Fault {
    NONE(""),
    THIN_CONE("eq-6"),
    FAR_AWAY("eq-6"),
    LARGE_DELTA("eq-3"),
    SMALL_C_M("assumption-3");

    final String claim;

    Fault(String claim) {
      this.claim = claim;
    }
  }

  /** What multiplies the gap: it makes the design linear, rational, or neither. */
  private static final List<String> FACTORS = List.of("1", "1/(1 + x^2)", "(2 + sin(x + y))/3");

  private record Drawn(
      int k, int a, double deltaBar, double slope, int factor, List<Double> spare) {
    /** Ψ/W from (9), for a gap of (x − slope·y)² + ε·y² with a negligible ε. */
    double ratio(double x, double y) {
      RealMatrix b0 = MatrixUtils.createRealMatrix(b0());
      RealVector p = MatrixUtils.createRealVector(new double[] {x, y});
      RealVector q =
          new SingularValueDecomposition(b0).getSolver().getInverse().operate(p.mapMultiply(-k));
      double psi = 0;
      for (int i = 0; i < q.getDimension(); i++) {
        RealVector b = b0.getColumnVector(i);
        psi +=
            Math.abs(q.getEntry(i))
                * (Math.abs(p.dotProduct(b)) + deltaBar * p.getNorm() * b.getNorm());
      }
      double weight = new double[] {1, 1 / (1 + x * x), (2 + Math.sin(x + y)) / 3}[factor];
      return psi
          / ((k * (1 - deltaBar) - a) * (x * x + y * y) - weight * Math.pow(x - slope * y, 2) / 4);
    }

    double[][] b0() {
      return spare.get(0) == 0
          ? new double[][] {{1, spare.get(1)}, {0, 1}}
          : new double[][] {{1, 0, spare.get(0)}, {0, 1, spare.get(1)}};
    }
  }

  @Test
  void nothingFalseIsProvedNothingTrueRefutedAndNoRunPassesABound() {
    judge(24);
  }

  @Test
  @Tag("campaign")
  void theSameOnManyMore() {
    judge(240);
  }

  private static void judge(int count) {
    Tools.assume(Solver.unavailable().isEmpty(), "Z3 cannot load");
    Map<String, Integer> tally = new TreeMap<>();
    for (int seed = 0; seed < count; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      Fault fault = seed % 2 == 0 ? Fault.NONE : Fault.values()[1 + seed / 2 % 4];
      Drawn design =
          new Drawn(
              random.nextInt(4, 9),
              random.nextInt(-2, 3),
              random.nextInt(3) / 10.0,
              random.nextInt(-9, 10) / 10.0,
              seed / 8 % 3,
              List.of(random.nextInt(3) / 2.0, random.nextInt(-2, 3) / 2.0));
      double sampled =
          IntStream.range(0, 50)
              .mapToDouble(i -> design.ratio(random.nextGaussian(), random.nextGaussian()))
              .max()
              .orElseThrow();
      String text = text(design, fault, sampled, random);
      Designs.Checked result = Designs.check(text);
      for (String id :
          List.of(
              "b0-rank",
              "eq-3",
              "v-positive-definite",
              "w-positive-definite",
              "eq-6",
              "assumption-3")) {
        assertThat(result.verdict(id))
            .as("%s of%n%s%s", id, text, result)
            .isNotEqualTo(id.equals(fault.claim) ? "proved" : "refuted");
      }
      if (!result.json().at("/c_M/upper").isNull()) {
        assertThat(result.number("/c_M/upper")).as(text).isGreaterThan(sampled * (1 - 1e-8));
      }
      tally.merge(
          fault == Fault.NONE
              ? "sound: " + result.verdict("assumption-1") + ", " + result.verdict("assumption-3")
              : "broken: " + result.verdict(fault.claim),
          1,
          Integer::sum);
      for (JsonNode run :
          result.json().at("/bounds").isNull() ? List.<JsonNode>of() : result.json().get("runs")) {
        assertThat(Double.parseDouble(run.get("max_V").asText()))
            .as(text)
            .isLessThanOrEqualTo(result.number("/bounds/max_V") * (1 + 1e-6));
        assertThat(run.get("switches").asInt())
            .as(text)
            .isLessThanOrEqualTo(result.json().at("/bounds/max_switches").asInt());
        tally.merge("runs within bounds", 1, Integer::sum);
      }
    }
    System.out.println(tally);
    assertThat(tally.get("broken: refuted")).isEqualTo(count / 2);
    assertThat(tally.get("sound: proved, proved")).isGreaterThan(count * 9 / 20);
    assertThat(tally.get("runs within bounds")).isGreaterThan(count);
  }

  private static String text(Drawn d, Fault fault, double sampled, Random random) {
    int turn = random.nextInt(-3, 4);
    String epsilon = fault == Fault.THIN_CONE ? "-1e-9" : random.nextBoolean() ? "0" : "1e-9";
    String scheduler =
        fault == Fault.SMALL_C_M || random.nextInt(3) == 0
            ? "kind = \"reset\"\nc_M = " + sampled * (fault == Fault.SMALL_C_M ? 1 - 1e-7 : 3)
            : "r = "
                + sampled * (2.2 + 4 * random.nextDouble())
                + "\nlambda0 = "
                + Math.pow(10, random.nextInt(-3, 2))
                + "\ntheta0 = "
                + random.nextInt(2);
    return String.format(
        Locale.ROOT,
        """
        states = ["x", "y"]
        B0 = %1$s
        delta_bar = %2$s
        Delta = [[0, "%3$s*sin(t)"], ["%2$s", 0]]
        phi = ["%4$d*x + %5$d*y%6$s", "%4$d*y - %5$d*x"]
        f1 = ["-%7$d*x", "-%7$d*y"]
        V = "(x^2 + y^2)/2"
        W = "(%7$d*(1 - %2$s) - %4$d)*(x^2 + y^2) - ((x - %8$s*y)^2 + %9$s*y^2)/4*%10$s"
        horizon = 8
        %11$s
        """,
        Arrays.deepToString(d.b0()),
        d.deltaBar(),
        fault == Fault.LARGE_DELTA ? "(" + d.deltaBar() + " + 1e-9)" : d.deltaBar(),
        d.a(),
        turn,
        fault == Fault.FAR_AWAY ? " + 1e-30*x^3" : "",
        d.k(),
        d.slope(),
        epsilon,
        FACTORS.get(d.factor()),
        scheduler);
  }
}
