package signcomp.design.bounds;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import signcomp.Invocation;
import signcomp.design.Designs;
import signcomp.scenario.ScenarioReader;

/** {@code verify --write}: what it writes is proved as it stands, and quiet when wired right. */
class CompletedScenarioTest {
  /** c_M = 2 and V(0) = 4.5 for the V of {@link #OWN_V}. */
  private static final String PLANT =
      """
      format = 1 # mine
      [plant]
      states = ["x"]
      A = [[1]]
      B0 = [[1]]
      [controller]
      K = [[2]]
      [run]
      initial = { x = 3 }
      horizon = 20
      """;

  private static final String OWN_V = "[lyapunov]\nV = \"x^2/2\"\nW = \"x^2\"\n";

  @TempDir Path folder;

  private Invocation write(String text) throws IOException {
    Path file = Files.writeString(folder.resolve("design.toml"), text);
    return Invocation.of(
        "verify",
        file.toString(),
        "--out",
        folder.resolve("out").toString(),
        "--write",
        tuned().toString());
  }

  private Path tuned() {
    return folder.resolve("tuned.toml");
  }

  private String assertTuned() throws IOException {
    Designs.Checked again =
        Designs.check(ScenarioReader.parse(Files.readString(tuned()), "tuned"), 120);
    assertThat(List.of(again.text("/status").replace("-on-box", ""), again.text("/quiet")))
        .as("%s", again)
        .containsExactly("proved", "true");
    assertThat(again.lead()).contains("as the file has it");
    Invocation run = Invocation.of("simulate", tuned().toString(), "--json");
    assertThat(run.exit()).isZero();
    assertThat(run.json().get("switches")).isEmpty();
    return Files.readString(tuned());
  }

  /** In the table, ~ is a line break. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ~ | 0 | kind = "coordinated"
      [scheduler]~kind = "vector" | 0 | gamma = 1~lambda0 = 9.23~r = 5.03
      c_M = 50 | 0 | c_M = 2.01  # was 50
      [scheduler]~kind = "reset" | 0 | c_M = 2.01
      [scheduler]~kind = "scalar"~r = 9 # ample | 0 | r = 9 # ample~gamma = 1~lambda0 = 9.23
      [scheduler]~kind = "scalar"~gamma = 3~lambda0 = 20~r = 4 | 1 | gamma = 3~lambda0 = 9.23  # was 20~r = 5.03  # was 4
      [scheduler]~kind = "scalar"~gamma = 3~lambda0 = 1~r = 6 | 0 | lambda0 = 9.23  # was 1
      c_M = 1~[scheduler]~kind = "reset"~epsilon = 1 | 1 | c_M = 2.01  # was 1
      c_M = 3~[scheduler]~kind = "coordinated"~epsilon = 1 | 0 | c_M = 3~[scheduler]~kind = "coordinated"~epsilon = 1~hysteresis = 0.02
      """)
  void keepsWhatIsSoundAndReplacesTheRest(String given, int exit, String written)
      throws IOException {
    assertThat(write(PLANT + OWN_V + given.replace('~', '\n')).exit()).isEqualTo(exit);
    assertThat(assertTuned()).startsWith(PLANT + OWN_V).contains(written.replace('~', '\n'));
  }

  @ParameterizedTest
  @CsvSource({"motor-pi", "pendulum-lqr", "four-tanks"})
  void everyLineOfATextbookPlantIsKept(String name) throws IOException {
    String text = ScenarioReader.bundledText(name);
    assertThat(write(text).exit()).isZero();
    assertThat(assertTuned().lines()).containsSubsequence(text.lines().toList());
  }

  /** The limit on u, and then the box too, leave only a level set to prove. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "[lyapunov]\nbox = { x = [-30, \"10*pi\"] } # wide",
        "[lyapunov.box]\nx = [-30, 30]",
        "[lyapunov]\nbox.x = [-30, 30]"
      })
  void aRegionThatWasFoundIsWrittenToo(String box) throws IOException {
    assertThat(write(PLANT.replace("B0 =", "saturation = 20\nB0 =") + box).exit()).isZero();
    assertThat(assertTuned()).contains("level = ");
  }

  @Test
  void aCommentThatCannotBeKeptIsNotDestroyed() throws IOException {
    byte[] legacy = (PLANT + "# 20 °C").getBytes(StandardCharsets.ISO_8859_1);
    String file = Files.write(tuned(), legacy).toString();
    Invocation result =
        Invocation.of("verify", file, "--out", folder.resolve("out").toString(), "--write", file);
    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.err()).contains("save the file as UTF-8");
    assertThat(tuned()).hasBinaryContent(legacy);
  }

  /** For ẋ = x³ − 2x, a wrong sign under the scalar scheduler takes 0.5 past the region. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "[scheduler]\nkind = 'scalar' # mine\npatterns = [\n[1],\n[-1]]\n",
        "scheduler = { kind = 'reset' }\n",
        "scheduler.kind = 'scalar'\nscheduler.r = 9\n"
      })
  void aKindThatCannotStayInTheRegionGivesWayToOneThatCan(String scheduler) throws IOException {
    String cubic = PLANT.replace("A = [[1]]", "phi = ['x^3']").replace("x = 3", "x = 0.5");
    Invocation result = write(cubic.replace("[plant]", scheduler + "[plant]"));
    assertThat(result.out()).contains("What to set: kind = \"coordinated\"");
    assertThat(assertTuned())
        .contains(scheduler.replaceAll("(?m)^", "# "), "kind = \"coordinated\"");
  }

  /** c_M is near 1/2, so the scalar scheduler is the best, but not from this late a cell. */
  @Test
  void aThetaThatTakesTheRunOutOfTheRegionIsNotKept() throws IOException {
    String plant =
        PLANT
            .replace("A = [[1]]", "phi = ['-0.48*x + x^3/100']")
            .replace("K = [[2]]", "K = [[0.52]]")
            .replace("x = 3", "x = 1");
    String region = "[lyapunov]\nV = 'x^2/2'\nbox = { x = [-1.05, 1.05] }\n";
    String own = "[scheduler]\nkind = 'scalar'\ngamma = [3]\nlambda0 = 1\nr = 4\ntheta0 = 50\n";
    Invocation result = write(plant + region + own);
    assertThat(result.out()).contains("Tunings", "lambda0 = 0.269, r = 2.06");
    assertThat(assertTuned()).contains("# theta0 = 50");
  }

  @Test
  void noTuningIsAdvisedForAStartOutsideTheRegion() throws IOException {
    Invocation result =
        write(
            PLANT.replace("A = [[1]]", "phi = ['x^3']")
                + "[lyapunov]\nV = 'x^2'\nbox = { x = [-1, 1] }");
    assertThat(result.out())
        .contains("What to set: no tuning")
        .doesNotContain("is proved to make no");
  }

  @Test
  void theClaimThatBlocksTheBoundsIsNamed() {
    String text = PLANT.replace("B0 =", "Delta = [[0.5]]\nB0 =") + OWN_V;
    assertThat(Designs.check(ScenarioReader.parseDesign(text, "d"), 120).text("/bounds_note"))
        .isEqualTo("There are no bounds: eq-3 is refuted.");
  }

  @Test
  void anUnstableDesignIsNotWritten() throws IOException {
    Invocation result = write(PLANT.replace("K = [[2]]", "K = [[0.5]]"));
    assertThat(result.exit()).isEqualTo(1);
    assertThat(result.err()).contains("Did not write");
    assertThat(tuned()).doesNotExist();
  }
}
