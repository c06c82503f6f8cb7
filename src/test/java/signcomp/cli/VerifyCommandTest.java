package signcomp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import signcomp.Invocation;
import signcomp.PlantedError;
import signcomp.number.Lists;

class VerifyCommandTest {
  private static final String HALF_PSI = "a.multiply(a.divide(a.abs(qi), a.of(2)),";

  @TempDir Path folder;

  /**
   * Runs in a JVM of its own, in {@link #folder} and with no Coq. Classes planted there come first.
   */
  private Invocation launch(boolean withZ3, String... args)
      throws IOException, InterruptedException {
    String classPath =
        Stream.concat(
                Stream.of(folder.toString()),
                Stream.of(System.getProperty("java.class.path").split(File.pathSeparator)))
            .filter(entry -> withZ3 || !entry.contains("z3-turnkey"))
            .map(entry -> Path.of(entry).toAbsolutePath().toString())
            .collect(Collectors.joining(File.pathSeparator));
    List<String> start =
        List.of("-Xmx1g", "-XX:TieredStopAtLevel=1", "-cp", classPath, Main.class.getName());
    ProcessBuilder builder =
        Invocation.java(Lists.concat(start, List.of(args))).directory(folder.toFile());
    builder.environment().put("PATH", "");
    return Invocation.of(builder, folder);
  }

  @Test
  void jsonIsOneObjectWithTheSeedAndTheEvidence() throws IOException {
    Invocation outcome =
        Invocation.of("verify", "--only", "arithmetics-agree", "--seed", "-9", "--json");
    assertThat(outcome.exit()).isZero();
    assertThat(outcome.err()).isEmpty();
    assertThat(new ObjectMapper().readTree(outcome.out()).get("seed").asLong()).isEqualTo(-9);
    assertThat(outcome.json().at("/claims/0").get("verdict").asText()).isEqualTo("tested");
    assertThat(outcome.json().at("/claims/0").at("/evidence/0/counts/seed").asLong()).isEqualTo(-9);
    assertThat(outcome.json().get("claims").get(1)).isNull();
    assertThat(
            Invocation.of(
                Lists.concat(
                        List.of(
                            outcome.json().at("/claims/0").get("command").asText().split(" ", -1)),
                        List.of("--json"))
                    .toArray(String[]::new)))
        .isEqualTo(outcome);
  }

  @Test
  void theReportHoldsTheLedgerAndTheWitness() throws IOException {
    Invocation outcome =
        Invocation.of(
            "verify",
            "--only",
            "finding-t6",
            "--only",
            "arithmetics-agree",
            "--json",
            "--out",
            folder.toString());
    assertThat(outcome.err()).contains("index.html");
    assertThat(Files.readString(folder.resolve("ledger.json"))).isEqualTo(outcome.out());
    assertThat(folder.resolve("specs/scenarios/corollary-gap.toml"))
        .hasSameBinaryContentAs(Path.of("specs/scenarios/corollary-gap.toml"));
  }

  @Test
  void anIdCoversWhatLiesUnderItAndNothingElse() {
    assertThat(Invocation.of("verify", "--only", "finding-t6").out())
        .contains("Evidence for finding-t6", "corollary-gap.toml")
        .doesNotContain("finding-t7");
    assertThat(Invocation.of("verify", "--only", "finding").exit()).isEqualTo(2);
  }

  @Test
  void badUsageIsRefusedBeforeAnyWork() throws IOException {
    assertThat(Invocation.of("verify", "--only", "theorm-2"))
        .isEqualTo(
            new Invocation(
                2,
                "",
                "signcomp: --only 'theorm-2' is not in the ledger; did you mean 'theorem-2'?"
                    + System.lineSeparator()));
    assertThat(Invocation.of("verify", "--seed", "soon").exit()).isEqualTo(2);
    assertThat(Invocation.of("verify", "--time-limit", "5").err()).contains("name a scenario");
    Files.writeString(folder.resolve("index.html"), "mine");
    assertThat(Invocation.of("verify", "--out", folder.toString()).err()).contains("would be lost");
    assertThat(Invocation.of("verify", "--write", "x.toml").err()).contains("name a scenario");
    assertThat(Invocation.of("verify", "--help").out()).contains("Examples:", "--only");
  }

  @Test
  void withNeitherProverItGoesOnAndSaysWhatIsMissing() throws Exception {
    Invocation outcome = launch(false, "verify", "--only", "theorem-1", "--json");
    assertThat(outcome.exit()).as(outcome.err()).isZero();
    assertThat(outcome.json().at("/claims/0").get("verdict").asText()).isEqualTo("tested");
    assertThat(outcome.json().at("/claims/0").get("scope").asText())
        .contains(
            "Z3's native library cannot load",
            "tools.aqua:z3-turnkey",
            "not on the class path",
            "sudo apt-get install coq");
    assertThat(outcome.err()).isEmpty();
    try (Stream<Path> left = Files.list(folder)) {
      assertThat(left).as("only the captured output").hasSize(2);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "paper/Mismatch | a.multiply(a.abs(qi), | " + HALF_PSI + " | channel-bound | true",
        "paper/TailShift | a.multiply(gamma, requiredResidual(v)) | a.multiply(a.divide(gamma, a.of(2)), requiredResidual(v)) | eq-25 | false"
      })
  void aWrongFactorIsExit1WithAWitness(
      String file, String original, String planted, String id, boolean withZ3) throws Exception {
    PlantedError unused = PlantedError.in(file, original, planted, folder);
    Invocation outcome = launch(withZ3, "verify", "--only", id);
    assertThat(outcome.exit()).as(outcome.err()).isEqualTo(1);
    assertThat(outcome.out()).contains("! refuted", "witness: ", "in exact arithmetic");
  }

  /** Each slip shows only beyond the sizes at which Z3 and Coq look at the code. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "paper/SignPatterns | bits.testBit(i) | bits.testBit(i % 8) | eq-29",
        "paper/Mismatch | a.multiply(deltaBar, | a.multiply(p.size() >= 6 ? a.zero() : deltaBar, | channel-bound",
        "paper/VectorScheduler | if (tailShift.isEmpty()) | if (tailShift.isEmpty() ^ (tailShift.isPresent() && cells.size() >= 9)) | eq-25",
        "paper/VectorScheduler | k % 2 == 0 ? 1 : -1 | k >= 50 ? 1 : k % 2 == 0 ? 1 : -1 | eq-20",
        "paper/SignPatterns | return pattern(mu(k)); | return pattern(mu(k >= 50 ? 0 : k)); | eq-29"
      })
  void aSlipAtLargeSizesIsExit1(String file, String original, String planted, String id)
      throws Exception {
    PlantedError unused = PlantedError.in(file, original, planted, folder);
    Invocation outcome = launch(false, "verify", "--only", id);
    assertThat(outcome.exit()).as(outcome.err()).isEqualTo(1);
    assertThat(outcome.out()).contains("Something checked is wrong (marked !): " + id, "witness: ");
  }

  @Test
  @Tag("campaign")
  void aWrongFactorFailsTheWholeRunAndWithdrawsTheProofs() throws Exception {
    PlantedError unused =
        PlantedError.in("paper/Mismatch", "a.multiply(a.abs(qi),", HALF_PSI, folder);
    Invocation outcome = launch(true, "verify");
    assertThat(outcome.exit()).as(outcome.err()).isEqualTo(1);
    assertThat(outcome.out())
        .containsPattern("! undecided +Theorem 2")
        .contains("Evidence for channel-bound");
    assertThat(folder.resolve("signcomp-report/index.html")).isRegularFile();
  }

  @Test
  @Tag("campaign")
  void twoWholeRunsWriteTheSameBytes() throws Exception {
    assertThat(launch(true, "verify").exit()).isZero();
    assertThat(launch(true, "verify", "--out", "again").exit()).isZero();
    // The manifest holds the hash of every other file.
    assertThat(folder.resolve("again/manifest.json"))
        .hasSameBinaryContentAs(folder.resolve("signcomp-report/manifest.json"));
  }
}
