package signcomp.proof.coq;

import static org.assertj.core.api.Assertions.assertThat;
import static signcomp.proof.coq.CoqProofsTest.assertUndecided;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import signcomp.Tools;
import signcomp.evidence.Evidence;
import signcomp.evidence.Verdict;

/** Coq absent, broken or replaced by a stand-in, and the checks that need no Coq. */
class WithoutCoqTest {
  private static final Duration LIMIT = Duration.ofMinutes(1);

  @TempDir Path folder;

  @Test
  void noCoqIsUndecidedWithTheCommandThatInstallsIt() throws IOException {
    assertAllUndecided(
        Sources.bundled(),
        LIMIT,
        "coqc is not on the PATH. On Debian or Ubuntu, `sudo apt-get install coq`");
  }

  @Test
  void aMissingLibraryIsUndecidedWithTheSameCommand() throws IOException {
    standIn("echo 'Error: Cannot find a physical path bound to logical path Reals.'; exit 1");
    assertAllUndecided(
        Sources.bundled(),
        LIMIT,
        "logical path Reals. On Debian or Ubuntu, `sudo apt-get install coq`");
  }

  @Test
  void aTimeOutIsUndecidedAndLeavesNoFolder() throws IOException {
    Path record = folder.resolve("folder.txt");
    standIn("pwd > '" + record + "'; exec sleep 600");
    assertAllUndecided(Sources.bundled(), Duration.ofSeconds(2), "did not finish within 2 s");
    assertThat(Path.of(Files.readString(record).strip())).doesNotExist();
  }

  @Test
  void silentSuccessProvesNothing() throws IOException {
    standIn("exit 0");
    assertAllUndecided(Sources.bundled(), LIMIT, "did not list the axioms");
  }

  @Test
  void aValueThatCoqDoesNotConfirmProvesNothing() throws IOException {
    standIn("printf '@axioms\\nClosed under the global context\\n@end\\n'");
    assertAllUndecided(Sources.bundled(), LIMIT, "could not confirm a value");
  }

  @Test
  void aTheoremFallsWithAStepThatItRestsOn() throws IOException {
    standIn(
        "grep -ho '@true [A-Z]*_[0-9]*' *.v | grep -v LOOP; printf '@axioms\\nAxioms:\\nclassic : P\\n@end\\n'");
    Map<String, List<Evidence>> found =
        CoqProofs.check(folder.toString(), Sources.bundled(), Theorem.ALL, LIMIT);
    assertUndecided(found.get("theorem-2"), "(ψ, σ̇ and V̇)");
    assertThat(found.get("finding-t1-sharp").get(0).verdict()).isEqualTo(Verdict.PROVED);
  }

  @Test
  void aWeakenedStatementIsRefusedBeforeCoqRuns() throws IOException {
    standIn("exit 0");
    assertAllUndecided(
        edited("r > 1 + 2 * c.", "r > 100 + 2 * c."),
        LIMIT,
        "not those that this ledger describes");
  }

  @Test
  void theDigestIsCurrentAndIgnoresCommentsAndLineEnds() throws IOException {
    assertThat(Sources.bundled().statementsDigest()).isEqualTo(Theorem.STATEMENTS_DIGEST);
    assertThat(edited("\n", "\r\n").statementsDigest()).isEqualTo(Theorem.STATEMENTS_DIGEST);
    assertThat(edited("(* (30) *)", "(* another remark *)").statementsDigest())
        .isEqualTo(Theorem.STATEMENTS_DIGEST);
  }

  @Test
  void everySourceFileIsChecked() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("proofs-notes/coq"))) {
      assertThat(
              files.map(file -> file.getFileName().toString()).filter(name -> name.endsWith(".v")))
          .containsExactlyInAnyOrderElementsOf(
              Sources.bundled().texts().keySet().stream().map(name -> name + ".v").toList());
    }
  }

  @Test
  void disabledKernelChecksCountAsAxioms() {
    String output =
        "@axioms\nAxioms:\nclassic\n  : forall P, P\nLoop.spin is assumed to be guarded.\n@end\n";
    assertThat(Inspection.axioms(output)).contains(List.of("Loop.spin", "classic"));
  }

  private static Sources edited(String original, String replacement) throws IOException {
    Map<String, String> texts = new LinkedHashMap<>(Sources.bundled().texts());
    assertThat(texts.get("Statements")).contains(original);
    texts.put("Statements", texts.get("Statements").replace(original, replacement));
    return new Sources(texts);
  }

  private void standIn(String script) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("coqc"), "#!" + Tools.require("sh") + "\n" + script + "\n");
    assertThat(file.toFile().setExecutable(true)).isTrue();
  }

  private void assertAllUndecided(Sources sources, Duration limit, String reason) {
    Map<String, List<Evidence>> found =
        CoqProofs.check(folder.toString(), sources, Theorem.ALL, limit);
    assertThat(found).hasSize(20);
    found.values().forEach(all -> assertUndecided(all, reason));
  }
}
