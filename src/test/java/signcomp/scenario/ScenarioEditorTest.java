package signcomp.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioEditorTest {
  private static final String REST =
      "[plant]\nstates = ['x']\nB0 = [\n[1],\n]\n[controller]\nq = ['-x']\n[run]\ninitial.x = 1\nhorizon = 1\n";

  private static String edited(String text) {
    return new ScenarioEditor(text)
        .with("scheduler", new TreeMap<>(Map.of("lambda0", "5", "r", "7")))
        .text();
  }

  /** In the table, ~ is a line break. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      [scheduler] # mine~kind = 'scalar' # [r = 1]~~# The plant. | [scheduler] # mine~kind = 'scalar' # [r = 1]~lambda0 = 5~r = 7~~# The plant.
      [ scheduler ]~r = "1 + 1" # 𝛼~kind = 'scalar' | [ scheduler ]~r = 7 # 𝛼  # was "1 + 1"~kind = 'scalar'~lambda0 = 5
      ["scheduler"]~kind = 'scalar' | ["scheduler"]~kind = 'scalar'~lambda0 = 5~r = 7
      scheduler = { kind = 'scalar', r = 1e400 } | scheduler = { lambda0 = 5, kind = 'scalar', r = 7 }  # was 1e400
      scheduler.kind = 'scalar' | scheduler.lambda0 = 5~scheduler.r = 7~scheduler.kind = 'scalar'
      name = '''~[scheduler]~'''~[scheduler]~kind = 'scalar' | name = '''~[scheduler]~'''~[scheduler]~kind = 'scalar'~lambda0 = 5~r = 7
      """)
  void setsKeysInEveryFormOfTable(String before, String after) {
    String text = edited(("format = 1~" + before + "~" + REST).replace('~', '\n'));
    assertThat(text).isEqualTo(("format = 1~" + after + "~" + REST).replace('~', '\n'));
    assertThat(ScenarioReader.parseDesign(text, "s").scheduler().has("r")).isTrue();
  }

  @Test
  void aMissingTableComesLast() {
    String text = "format = 1\n" + REST + "# The end.";
    assertThat(edited(text)).isEqualTo(text + "\n\n[scheduler]\nlambda0 = 5\nr = 7\n");
  }
}
