package signcomp.design.takeaway;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import signcomp.Invocation;
import signcomp.Tools;
import signcomp.number.Rationals;
import signcomp.scenario.Scenario;
import signcomp.scenario.ScenarioReader;

class CoqDevelopmentTest {
  @TempDir Path dir;

  private static CoqDevelopment development(String scenario, String cM, String... edits) {
    String text = ScenarioReader.bundledText(scenario);
    for (int i = 0; i < edits.length; i += 2) {
      assertThat(text).containsPattern(edits[i]);
      text = text.replaceFirst(edits[i], edits[i + 1]);
    }
    Scenario read = ScenarioReader.parse(text, scenario);
    return CoqDevelopment.of(read.model(), read.scheduler(), Rationals.parse(cM));
  }

  private static Map<String, String> files(String scenario, String cM, String... edits) {
    return ((CoqDevelopment.Written) development(scenario, cM, edits)).files();
  }

  private static String design(String scenario, String cM, String... edits) {
    return files(scenario, cM, edits).get("Design.v");
  }

  private Invocation recompile(String design) throws IOException, InterruptedException {
    Files.writeString(dir.resolve("Design.v"), design);
    return Invocation.of(
        new ProcessBuilder("coqc", "-q", "-Q", ".", "Signcomp", "Design.v").directory(dir.toFile()),
        dir);
  }

  /** One test, since the files that all designs share take most of the time. */
  @Test
  void coqAcceptsEachDesignAndRefusesAFalseOne() throws IOException, InterruptedException {
    Tools.require("coqc");
    Map<String, String> files = files("integrator", "1");
    for (Map.Entry<String, String> file : files.entrySet()) {
      Files.writeString(dir.resolve(file.getKey()), file.getValue());
    }
    Invocation checked =
        Invocation.of(new ProcessBuilder("sh", dir.resolve("check.sh").toString()), dir);
    assertThat(checked.exit()).as(checked.err()).isZero();
    assertThat(checked.out()).contains("Coq accepts design_recovers");
    assertThat(checked.out().substring(checked.out().indexOf("Axioms:") + 8).lines())
        .filteredOn(line -> line.matches("\\w+(\\.\\w+)*( :.*)?"))
        .isNotEmpty()
        .allMatch(line -> line.matches("(Classical|FunctionalExtensionality).*"));

    // Worked by hand: c_M = 1 and V(0) = 4.5, so cell 2 is the first with (2/3)·4^k > 4.5. Then
    // cell 3 is the last, V ≤ 4.5 + 64/3, and |x| ≤ √(2V).
    String integrator = files.get("Design.v");
    assertThat(integrator)
        .contains("most_switches : nat := 3.", "V_limit := 25.8334.", "state_limits := [7.18797].");
    for (String[] edit :
        new String[][] {
          {"A := [[0]]", "A := [[2]]"},
          {"V_limit := 25.8334", "V_limit := 25.8"},
          {"[7.18797]", "[7.18]"}
        }) {
      assertThat(integrator).contains(edit[0]);
      assertThat(recompile(integrator.replace(edit[0], edit[1])).exit()).as(edit[1]).isNotZero();
    }

    for (String design :
        new String[] {
          design(
              "redundant-pi",
              "32.7607",
              "(?s)kind = .*?\n\n",
              "kind = 'scalar'\ngamma = 2\nlambda0 = 0.5\nr = 70\ntheta0 = 5\n"),
          design("integrator", "1", "lambda0 = 1", "lambda0 = 5"),
          design("repeated-flips-reset", "1"),
          design("repeated-flips-reset", "1", "\"reset\"", "\"coordinated\"\nhysteresis = 0.02")
        }) {
      Invocation accepted = recompile(design);
      assertThat(accepted.exit()).as(accepted.err()).isZero();
    }
  }

  @Test
  void aDesignWithNoSuchProofSaysWhy() {
    assertThat(development("integrator", "1", "-1\\*x1", "-x1^3"))
        .isEqualTo(CoqDevelopment.Obstacle.NOT_LINEAR);
    assertThat(development("integrator", "1", "gamma = 1", "gamma = \"pi\""))
        .isEqualTo(CoqDevelopment.Obstacle.IRRATIONAL);
    assertThat(development("ten-inputs", "1")).isEqualTo(CoqDevelopment.Obstacle.TOO_LARGE);
    assertThat(development("slow-growth", "2")).isEqualTo(CoqDevelopment.Obstacle.NO_THEOREM);
    assertThat(development("integrator", "0.5")).isEqualTo(CoqDevelopment.Obstacle.NO_CERTIFICATE);
  }
}
