package signcomp.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.number.DoubleArithmetic;
import signcomp.paper.Signs;
import signcomp.simulation.model.Model;
import signcomp.simulation.model.SchedulerSpec;

class ScenarioReaderTest {
  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;

  /** A bundled scenario after replacing each odd argument by the next. */
  static String edited(String name, String... edits) {
    String text = ScenarioReader.bundledText(name);
    for (int i = 0; i < edits.length; i += 2) {
      assertThat(text).contains(edits[i]);
      text = text.replace(edits[i], edits[i + 1]);
    }
    return text;
  }

  private static Scenario read(String name, String... edits) {
    return ScenarioReader.parse(edited(name, edits), "test.toml");
  }

  @Test
  void readsEveryShippedScenario() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("specs/scenarios"))) {
      List<Path> scenarios = files.filter(file -> file.toString().endsWith(".toml")).toList();
      assertThat(scenarios).hasSizeGreaterThanOrEqualTo(9);
      for (Path file : scenarios) {
        Model model = ScenarioReader.readDesign(file).model();
        assertThat(model.initial().keySet()).containsExactlyElementsOf(model.stateNames());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.1",
        "1e400",
        "-2.5E-400",
        "123456789012345678901234567890",
        "+1_000.000_1",
        "0.123456789012345678901234567891"
      })
  void aNumberIsTheDecimalAsTyped(String literal) {
    Expr exact = A.of(literal.replace("_", ""));
    Scenario scenario =
        read(
            "twin-channels",
            "x1 = 3, x2 = 3",
            "x1 = " + literal + ", x2 = " + literal,
            "[[1, 0]",
            "[[1,\t" + literal + " # 1e999 \"\n]");
    assertThat(scenario.model().initial().values()).containsExactly(exact, exact);
    assertThat(scenario.model().plant().b0().get(0, 1)).isEqualTo(exact);
  }

  @Test
  void numbersInTextAndAfterWideCharactersAreLeftAlone() {
    Scenario scenario =
        read(
            "integrator",
            "\"integrator\"",
            "'''it's 1e400\n\"05'''",
            "[plant]",
            "[parameters]\n\"𝛼\" = 1e400\n[plant]\ndelta_bar = '𝛼'");
    assertThat(scenario.model().name()).isEqualTo("it's 1e400\n\"05");
    assertThat(scenario.model().plant().deltaBar()).isEqualTo(A.of("1e400"));
  }

  @Test
  void tablesKeepTheirFileOrder() {
    Model model = read("redundant-pi", "nu1", "zeta", "nu2", "alpha").model();
    assertThat(model.stateNames()).containsExactly("x1", "x2", "zeta", "alpha");
  }

  @Test
  void parametersReachTheDefinitions() {
    Scenario scenario = read("flight-printed", "\nC = 2", "\nC = 0.25");
    Map<String, Double> state = Map.of("sigma", 3.0, "roll", 8.0);
    Expr omega = scenario.model().plant().internal().get(0).derivative();
    assertThat(omega.evaluate(DoubleArithmetic.INSTANCE, state)).isEqualTo(1);
  }

  @Test
  void channelValuesAreOneNumberOrAList() {
    Model model =
        read(
                "twin-channels",
                "[controller]",
                "saturation = [2, 3]\n[controller]",
                "r = 4",
                "r = 4\ntheta0 = 5")
            .model();
    assertThat(model.plant().saturation()).contains(List.of(A.of(2), A.of(3)));
    assertThat(((SchedulerSpec.PerChannel) model.scheduler()).theta0())
        .containsExactly(A.of(5), A.of(5));
  }

  @Test
  void readsTheResetSchedulerItsPatternsAndABox() {
    Scenario scenario =
        read(
            "integrator",
            "\"scalar\"\ngamma = 1\nlambda0 = 1\nr = 4",
            "\"reset\"\nepsilon = 0.5\npatterns = [[-1], [1]]",
            "[lyapunov]",
            "[lyapunov]\nc_M = 3\nbox = { x1 = [-1, \"pi\"] }");
    SchedulerSpec.Reset reset = (SchedulerSpec.Reset) scenario.model().scheduler();
    assertThat(reset.margin()).isEqualTo(new SchedulerSpec.Margin(A.of(3), A.of("0.5")));
    assertThat(reset.patterns().ofCell(0)).isEqualTo(Signs.of(-1));
    assertThat(scenario.box())
        .containsExactly(Map.entry("x1", new Scenario.Range(A.of(-1), A.pi())));
  }

  @Test
  void onlyADesignMayLeaveOutV() {
    String text = edited("integrator", "[lyapunov]\nV = \"(x1^2)/2\"\nW = \"1*x1^2\"", "");
    assertThat(ScenarioReader.parseDesign(text, "d").statesV()).isFalse();
    assertThatThrownBy(() -> ScenarioReader.parse(text, "d"))
        .hasMessageContaining("lyapunov is missing");
  }

  @Test
  void aDeltaBeyondItsBoundIsLeftForVerifyToRefute() {
    assertThat(
            read("integrator", "[controller]", "Delta = [[0.5]]\n[controller]")
                .model()
                .plant()
                .deltaBar())
        .isEqualTo(A.zero());
  }

  @Test
  void aNearlySingularB0IsAccepted() {
    Model model =
        read("twin-channels", "[[1, 0], [0, 1]]", "[[1, \"pi\"], [1, \"pi + 1e-60\"]]").model();
    assertThat(model.inputs()).isEqualTo(2);
  }
}
