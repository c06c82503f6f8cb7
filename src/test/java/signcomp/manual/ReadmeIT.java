package signcomp.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import signcomp.Invocation;
import signcomp.Tools;

/** The README's commands, on the built jar, from a folder that holds nothing of the project. */
class ReadmeIT {
  @TempDir Path folder;

  private ProcessBuilder jar(List<String> arguments) {
    List<String> words =
        new ArrayList<>(
            List.of("-jar", Path.of("target/signcomp.jar").toAbsolutePath().toString()));
    arguments.forEach(
        word ->
            words.add(
                word.startsWith("specs/") ? Path.of(word).toAbsolutePath().toString() : word));
    return Invocation.java(words).directory(folder.toFile());
  }

  static List<Transcript> transcripts() throws IOException {
    return Transcript.all("README.md");
  }

  @ParameterizedTest(name = "[{index}]")
  @MethodSource("transcripts")
  void eachCommandPrintsWhatIsShown(Transcript transcript) throws Exception {
    if (transcript.arguments().equals(List.of("verify"))) {
      Tools.require("coqc");
    }
    Invocation result = Invocation.of(jar(transcript.arguments()), folder);
    assertThat(result.exit()).as(result.err()).isZero();
    transcript.assertShownIn(result.out());
    assertThat(Files.exists(folder.resolve("signcomp-report/index.html")))
        .isEqualTo(transcript.arguments().contains("verify"));
  }

  @Test
  void withoutCoqATheoremIsOnlyTested() throws Exception {
    ProcessBuilder verify =
        jar(List.of("verify", "--only", "proposition-1", "--only", "eq-25", "--json"));
    verify.environment().put("PATH", folder.toString());
    Invocation result = Invocation.of(verify, folder);
    assertThat(result.exit()).as(result.err()).isZero();
    assertThat(result.verdict("proposition-1")).isEqualTo("tested");
    assertThat(result.verdict("eq-25")).isEqualTo("proved");
    assertThat(result.out()).contains("apt-get install coq");
  }

  @Test
  void theJarKnowsTheVersionThatTheManualGives() throws Exception {
    String version =
        Invocation.of(jar(List.of("--version")), folder).out().strip().replace("signcomp ", "");
    assertThat(Path.of("specs/library.md"))
        .content()
        .contains("`signcomp:signcomp:" + version + "`");
  }

  @Test
  void ciRunsTheReadmesTestCommand() throws IOException {
    assertThat(Path.of("README.md"))
        .content()
        .contains(
            "```sh\nmvn verify\n```",
            "mvn -q -DskipTests package && java -jar target/signcomp.jar verify\n");
    assertThat(Files.readAllLines(Path.of(".ci/run"))).last().isEqualTo("mvn -B -ntp verify");
  }
}
