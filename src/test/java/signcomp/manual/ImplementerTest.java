package signcomp.manual;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import signcomp.Invocation;
import signcomp.Tools;

/** Runs the commands of specs/implementer.md, and so the example clients, on a copy of them. */
class ImplementerTest {

  @TempDir Path dir;

  @BeforeEach
  void copyExamples() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("src/examples"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Files.createDirectories(dir.resolve(file).getParent());
        Files.copy(file, dir.resolve(file));
      }
    }
  }

  /** In each block, a line that starts with $ is a command, and the next lines begin its output. */
  @ParameterizedTest
  @ValueSource(strings = {"python3", "octave", "cc"})
  void thePageShowsWhatItsCommandsPrint(String tool) throws Exception {
    Tools.require(tool);
    List<Transcript> transcripts =
        Transcript.blocks("specs/implementer.md").stream()
            .filter(
                block ->
                    block.stream()
                        .anyMatch(line -> (" " + line.command()).contains(" " + tool + " ")))
            .flatMap(List::stream)
            .toList();
    assertThat(transcripts).isNotEmpty();
    for (Transcript line : transcripts) {
      String shown = String.join("\n", line.shown());
      Invocation result = run(line.command());
      assertThat(result.out()).as(line.command()).startsWith(shown);
      assertThat(result.exit()).as(line.command()).isEqualTo(shown.startsWith("violates") ? 1 : 0);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      self.length = gamma * lambda0 | self.length = lambda0   | thresholds-without-gamma
      while theta >= self.end       | while theta > self.end  | cells-closed-above
      * math.hypot(*b))             | )                       | psi-without-column-norm
      """)
  void aMistakeInThePythonExampleIsNamed(String right, String wrong, String mistake)
      throws Exception {
    Tools.require("python3");
    Path controller = dir.resolve("src/examples/python/controller.py");
    Files.writeString(controller, Files.readString(controller).replace(right, wrong));
    Path xml = dir.resolve("result.xml");
    Invocation result =
        run(
            Transcript.SIGNCOMP
                + "conform --cases 2 --json --junit "
                + xml
                + " -- python3 src/examples/python/adapter.py");
    assertThat(result.exit()).isEqualTo(1);
    assertThat(new ObjectMapper().readTree(result.out()).findValuesAsText("mistake"))
        .containsExactly(mistake);
    assertThat(xml).content().contains("<failure");
  }

  @Test
  void checkPrintsOneObjectAndWritesAPage() throws Exception {
    Files.writeString(
        dir.resolve("log.csv"),
        "t,x1,x2,N1,u1,<b>\n0,1,-2,1,-4.5,0\n0.001,1.001,-2.002,1,-4.605,0\n0.002,1.002,-2.004,1,-4.509,0\n");
    Invocation result =
        run(Transcript.SIGNCOMP + "check src/examples/c/loop.toml log.csv --json --out report");
    assertThat(result.exit()).isEqualTo(1);
    JsonNode violation = new ObjectMapper().readTree(result.out()).path("violations").path(0);
    // u1 = −3·(1.001 + 0.25·2.002)
    assertThat(
            Stream.of("row", "t", "equation", "found").map(field -> violation.path(field).asText()))
        .containsExactly("2", "0.001", "(8)", "-4.605");
    assertThat(violation.path("expected").asText()).startsWith("-4.50");
    assertThat(dir.resolve("report/index.html")).content().contains("u1 around row 2", "&lt;b&gt;");
    assertThat(run(Transcript.SIGNCOMP + "check src/examples/c/loop.toml absent.csv").exit())
        .isEqualTo(2);
    Files.writeString(dir.resolve("log.csv"), "t,x1\n0,1\n");
    assertThat(run(Transcript.SIGNCOMP + "check src/examples/c/loop.toml log.csv").exit())
        .isEqualTo(3);
  }

  /** signcomp runs in this process, with its relative paths moved into the copy. */
  private Invocation run(String command) throws IOException, InterruptedException {
    Transcript line = new Transcript(command, List.of());
    return line.runsSigncomp()
        ? Invocation.of(
            line.arguments().stream()
                .map(
                    word ->
                        word.matches("src/.*|\\w+\\.csv|report")
                            ? dir.resolve(word).toString()
                            : word)
                .toArray(String[]::new))
        : Invocation.of(
            new ProcessBuilder("sh", "-c", command)
                .directory(dir.toFile())
                .redirectErrorStream(true),
            dir);
  }
}
