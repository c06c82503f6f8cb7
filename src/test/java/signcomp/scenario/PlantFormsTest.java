package signcomp.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static signcomp.scenario.ScenarioReaderTest.edited;

import java.util.List;
import java.util.Map;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.expression.Tape;
import signcomp.number.Lists;
import signcomp.number.RationalArithmetic;
import signcomp.number.Vector;
import signcomp.paper.ClosedLoop;
import signcomp.paper.Signs;
import signcomp.scenario.Scenario.Part;
import signcomp.simulation.model.Model;

/** Plants as engineers write them. Each expected value is worked at x = 1, y = 2, z = 3. */
class PlantFormsTest {
  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;

  private static Scenario design(String plant, String controller) {
    return ScenarioReader.parseDesign(
        "format = 1\n[plant]\nstates = ['x', 'y']\n"
            + plant
            + "\n[controller]\nf2 = { z = 'x' }\n"
            + controller
            + "\n[run]\ninitial = { x = 0, y = 0, z = 0 }\nhorizon = 1",
        "plant.toml");
  }

  private static List<String> values(Vector<Expr> vector) {
    Map<String, BigFraction> state =
        Map.of("x", new BigFraction(1), "y", new BigFraction(2), "z", new BigFraction(3));
    return Tape.of(vector.entries()).evaluate(RationalArithmetic.INSTANCE, state).stream()
        .map(value -> value.toString().replace(" ", ""))
        .toList();
  }

  @Test
  void aGainActsOnBothKindsOfStateAndB0MayBeAColumn() {
    ClosedLoop<Expr> loop =
        design("A = [[0, 1], [4, 5]]\nphi = ['z', 0]\nB0 = [[0], [2]]", "K = [[1, 10, 100]]")
            .model()
            .loop();
    assertThat(values(loop.q())).containsExactly("-321");
    assertThat(values(loop.f1())).containsExactly("0", "-642");
    assertThat(values(loop.phi())).containsExactly("5", "14");
    // V = |x|²/2 stands in, so ψ = 321·|2·2|.
    assertThat(values(loop.psi())).containsExactly("1284");
    assertThat(loop.inputMap().hasInverse()).isFalse();
  }

  @Test
  void commandsAreKeptWhereB0CannotTellThemApart() {
    ClosedLoop<Expr> loop = design("B0 = [[1, 1], [1, 1]]", "q = ['x', '-z']").model().loop();
    assertThat(values(loop.q())).containsExactly("1", "-3");
    assertThat(values(loop.f1())).containsExactly("-2", "-2");
  }

  @Test
  void forcesAreDividedByTheMassAndDeltaActsOnTheResult() {
    // The mass is [2 1; 1 3] here, with inverse [3 -1; -1 2]/5.
    Model model =
        design(
                "mass = [[2, 'x'], ['x', 3]]\nA = [[5, 0], [0, 0]]\nphi = [0, 10]\nB0 = [[5], [0]]\nDelta = [[0, 1], [0, 0]]",
                "q = [1]")
            .model();
    assertThat(values(model.plant().phi())).containsExactly("1", "3");
    assertThat(values(model.loop().plant().inputMatrix().column(0))).containsExactly("2", "-1");
  }

  /** M = x·I + J, with J ones beside the diagonal, is invertible at x = 0 for an even size. */
  @ParameterizedTest
  @ValueSource(ints = {2, 4, 6})
  void aMassThatVariesIsInvertedWhereItsDiagonalVanishes(int size) {
    int n = size + 1;
    // The last state is a block of its own, with mass 1 + x.
    List<List<String>> mass =
        Lists.generate(
            n,
            i ->
                Lists.generate(
                    n,
                    j ->
                        Math.max(i, j) == size
                            ? (i == j ? "'1 + x0'" : "0")
                            : i == j ? "'x0'" : Math.abs(i - j) == 1 ? "1" : "0"));
    // The forces are M·(1, ..., 1) at x = 0.
    Model model =
        ScenarioReader.parseDesign(
                "format = 1\n[plant]\nstates = %s\nmass = %s\nB0 = %s\n[controller]\nq = [1]\n[run]\ninitial = { %s }\nhorizon = 1"
                    .formatted(
                        Lists.generate(n, i -> "'x" + i + "'"),
                        mass,
                        Lists.generate(n, i -> List.of(i == 0 || i >= size - 1 ? 1 : 2)),
                        String.join(", ", Lists.generate(n, i -> "x" + i + " = 3"))),
                "plant.toml")
            .model();
    assertThat(
            Tape.of(model.plant().b0().column(0).entries())
                .evaluate(RationalArithmetic.INSTANCE, Map.of("x0", BigFraction.ZERO)))
        .hasSize(n)
        .containsOnly(BigFraction.ONE);
  }

  @Test
  void aMassNeedOnlyBeInvertible() {
    Model model = design("mass = [[0, 2], [4, 0]]\nB0 = [[2], [12]]", "q = [1]").model();
    assertThat(values(model.controller().f1())).containsExactly("3", "1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'[0 1;-2.5 -3e0]'",
        "'[0, 1; -2.5, -3];'",
        "'''\n   0   1.0000\n  -2.5000  -3\n'''",
        "\u00A0[[0,\u202F1], [−2.5, –3]]",
        "“[0 1; -2.5 -3]”"
      })
  void matricesMayBePasted(String matrix) {
    Model model = design("A = " + matrix + "\nB0 = [0, 2]", "K = [1, 10, 100]").model();
    assertThat(values(model.plant().phi())).containsExactly("2", "-17/2");
    assertThat(values(model.controller().f1())).containsExactly("0", "-642");
  }

  @Test
  void pastedCharactersInTextAreKept() {
    String name = "“a” − b\u00A0c";
    String text =
        edited("twin-channels", "\"twin-channels\"", '"' + name + '"', "\"vector\"", "“VECTOR”");
    Model model = ScenarioReader.parse(text, "s").model();
    assertThat(model.name()).isEqualTo(name);
    assertThat(model.scheduler())
        .isEqualTo(ScenarioReader.bundled("twin-channels").model().scheduler());
  }

  @Test
  void whatIsLeftOutIsRecorded() {
    Scenario scenario =
        design("B0 = [[1, 0], [0, 1]]", "f1 = [0, 0]\n[scheduler]\nkind = 'vector'\nr = 3");
    assertThat(scenario.omitted()).containsExactlyInAnyOrder(Part.V, Part.SIGNS);
    assertThat(scenario.scheduler().missing()).containsExactly("gamma", "lambda0");
    assertThat(scenario.model().signs())
        .containsExactly(new Model.SignChange(A.zero(), Signs.of(1, 1)));
    assertThat(ScenarioReader.bundled("redundant-pi").omitted()).isEmpty();
    assertThat(ScenarioReader.bundled("redundant-pi").isTuned()).isTrue();
  }

  @Test
  void onlyTheIdealSchedulerRunsWithoutV() {
    assertThatThrownBy(() -> ScenarioReader.bundled("motor-pi")).hasMessageContaining("--write");
    assertThat(ScenarioReader.parse(edited("motor-pi", "scalar", "ideal"), "s").statesV())
        .isFalse();
  }

  @Test
  void readsSampling() {
    String text =
        edited(
            "twin-channels", "[run]", "[run]\nsample_time = 0.01\nnoise = { x2 = 0.5 }\nseed = 7");
    assertThat(ScenarioReader.parse(text, "s").model().sampling())
        .contains(new Model.Sampling(A.of("0.01"), Map.of("x2", A.of("0.5")), 7));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"tan", "sat", "norm", "mod", "floor", "sgn", "heaviside", "atan2", "if", "π"})
  void theNamesOfLaterFunctionsStayFree(String name) {
    Scenario scenario =
        design("B0 = [[1], [0]]", "q = ['" + name + "*(y)']\n[parameters]\n'" + name + "' = 7");
    assertThat(values(scenario.model().loop().q())).containsExactly("14");
  }
}
