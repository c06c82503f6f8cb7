package signcomp.design;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import signcomp.Tools;
import signcomp.proof.Solver;

/**
 * Designs of each kind whose verdicts were derived without signcomp; cases.txt and scipy.txt have
 * them.
 */
class CasesTest {
  static List<String> cases() throws IOException {
    Path folder = Path.of("src/test/resources/signcomp/design");
    List<String> blocks =
        List.of(
            (Files.readString(folder.resolve("cases.txt"))
                    + Files.readString(folder.resolve("scipy.txt")))
                .split("\n## ", -1));
    return blocks.subList(1, blocks.size());
  }

  @TestFactory
  Stream<DynamicTest> eachDesignGetsItsVerdicts() throws IOException {
    Tools.assume(Solver.unavailable().isEmpty(), "Z3 cannot load");
    return cases().stream()
        .map(
            text ->
                DynamicTest.dynamicTest(
                    text.lines().findFirst().orElseThrow(),
                    () -> compare(text, Designs.check(text))));
  }

  static void compare(String text, Designs.Checked result) {
    for (String line : text.lines().toList()) {
      List<String> words = List.of(line.split("[ =]+", -1));
      if (line.startsWith("expect ")) {
        assertThat(result.text("/status")).as("%s", result).isEqualTo(words.get(1));
        for (int i = 2; i < words.size(); i += 2) {
          assertThat(result.verdict(words.get(i)))
              .as("%s in %s", words.get(i), result)
              .isEqualTo(words.get(i + 1));
        }
      } else if (line.matches("c_M \\d.*")) {
        double least = Double.parseDouble(words.get(1));
        assertThat(result.number("/c_M/lower"))
            .as("%s", result)
            .isBetween(least * (1 - 1e-6), least * (1 + 1e-12));
        assertThat(result.number("/c_M/upper"))
            .as("%s", result)
            .isBetween(least, least * Double.parseDouble(words.get(2)));
      }
    }
  }
}
