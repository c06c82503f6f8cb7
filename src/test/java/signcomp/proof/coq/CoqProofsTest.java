package signcomp.proof.coq;

import static org.assertj.core.api.Assertions.assertThat;
import static signcomp.evidence.Verdict.PROVED;
import static signcomp.evidence.Verdict.REFUTED;
import static signcomp.evidence.Verdict.UNDECIDED;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import signcomp.PlantedError;
import signcomp.Tools;
import signcomp.evidence.Evidence;

/** Runs the real coqc. Errors are planted in the pointwise theorems, which compile quickest. */
class CoqProofsTest {
  private static final Duration LIMIT = Duration.ofMinutes(5);

  @BeforeEach
  void needsCoq() {
    Tools.require("coqc");
  }

  @Test
  void provesEveryTheoremWithItsExampleAndTheJavaValues() {
    Map<String, List<Evidence>> found = CoqProofs.check();
    assertThat(found)
        .containsOnlyKeys(
            "channel-bound",
            "eq-15",
            "eq-16",
            "nominal-recovery",
            "proposition-1",
            "theorem-1",
            "corollary-1",
            "theorem-2",
            "finding-t1",
            "finding-t1-single-input",
            "finding-t1-sharp",
            "finding-t2",
            "finding-t3",
            "finding-t4",
            "finding-t5",
            "eq-20",
            "eq-29",
            "single-input-schedulers",
            "coincident-sign-changes",
            "reset-theorem");
    found.forEach(
        (claim, all) -> {
          assertThat(all).as(claim).allMatch(evidence -> evidence.verdict() == PROVED);
          assertThat(all.get(0).values().get("statement")).endsWith("." + claim.replace('-', '_'));
          assertThat(all.get(0).values().get("axioms_at_most")).contains("sig_forall_dec");
          assertThat(all)
              .as(claim)
              .anyMatch(evidence -> evidence.counts().getOrDefault("values", 0L) >= 3);
        });
    assertThat(found.get("theorem-2"))
        .extracting(evidence -> evidence.values().get("statement"))
        .contains("Witnesses.scalar_witness", "Pointwise.eq_15", "Pointwise.eq_16");
  }

  @Test
  void anAdmittedLemmaCostsOnlyTheTheoremsThatUseIt() throws IOException {
    Map<String, List<Evidence>> found =
        check(
            planted("(?s)(Lemma cauchy_schwarz .*?)Proof\\..*?Qed\\.", "$1Admitted."),
            "eq-15",
            "eq-16");
    assertUndecided(found.get("eq-15"), "assumes Channels.cauchy_schwarz without proving it");
    assertThat(found.get("eq-16")).isNotEmpty().allMatch(evidence -> evidence.verdict() == PROVED);
  }

  @Test
  void anAxiomOfOurOwnIsRefusedEvenUnderALibraryName() throws IOException {
    Sources sources =
        planted(
            "(?s)Theorem eq_16_proof.*?Qed\\.",
            "Axiom classic : eq_16. Definition eq_16_proof := classic.");
    assertUndecided(check(sources, "eq-16").get("eq-16"), "assumes Channels.classic");
  }

  @Test
  void aProofOfAWeakerStatementIsRefused() throws IOException {
    Sources sources =
        planted(
            "(?s)Theorem eq_16_proof : eq_16\\.\\s*Proof\\.",
            "Definition eq_16 := 0 = 1 -> eq_16. Theorem eq_16_proof : eq_16. Proof. intros _.");
    assertUndecided(
        check(sources, "eq-16").get("eq-16"), "does not accept the proof for its statement");
  }

  @Test
  void aBrokenProofIsNamedByItsPlace() throws IOException {
    Sources sources =
        planted("Proof\\. unfold dot\\. induction n; simpl; nra\\.", "Proof. exact I.");
    List<String> lines = Files.readAllLines(Path.of("proofs-notes/coq/Channels.v"));
    int line = lines.indexOf("Proof. unfold dot. induction n; simpl; nra. Qed.") + 1;
    assertUndecided(
        check(sources, "eq-16").get("eq-16"), "stopped at Channels.v, line " + line + " ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"a.add(a.abs(p.dot(bi)), uncertain) | a.abs(p.dot(bi))", "? a.zero() | ? a.of(-1)"})
  void aWrongJavaValueIsRefutedOnEitherBranchOfPsi(
      String original, String planted, @TempDir Path scratch) throws Exception {
    PlantedError product = PlantedError.in("paper/Mismatch", original, planted, scratch);
    assertThat(product.run(Verdicts.class)).isEqualTo(List.of(REFUTED.word()));
  }

  /** The command in proofs-notes/README.md: the files as they stand, one at a time. */
  @Test
  @Tag("campaign")
  void eachFileCompilesOnItsOwn() throws IOException {
    try (Coqc coqc = new Coqc(Tools.require("coqc"), LIMIT)) {
      for (Map.Entry<String, String> source : Sources.bundled().texts().entrySet()) {
        assertThat(coqc.compile(source.getKey(), source.getValue()))
            .isEqualTo(new Coqc.Answer(true, ""));
      }
    }
  }

  /** The verdicts on (15), for a product with a planted error. */
  public static final class Verdicts implements Supplier<List<String>> {
    @Override
    public List<String> get() {
      try {
        return check(pointwise(), "eq-15").get("eq-15").stream()
            .map(evidence -> evidence.verdict().word())
            .toList();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  static void assertUndecided(List<Evidence> found, String reason) {
    assertThat(found).extracting(Evidence::verdict).containsExactly(UNDECIDED);
    assertThat(found.get(0).summary()).contains(reason);
  }

  private static Sources pointwise() throws IOException {
    Map<String, String> texts = new LinkedHashMap<>(Sources.bundled().texts());
    texts
        .keySet()
        .retainAll(
            Set.of(
                "Statements", "Pointwise", "Counterexamples", "Witnesses", "Evaluate", "Channels"));
    return new Sources(texts);
  }

  private static Sources planted(String regex, String replacement) throws IOException {
    Map<String, String> texts = new LinkedHashMap<>(pointwise().texts());
    assertThat(texts.get("Channels")).containsPattern(regex);
    texts.put("Channels", texts.get("Channels").replaceFirst(regex, replacement));
    return new Sources(texts);
  }

  private static Map<String, List<Evidence>> check(Sources sources, String... claims) {
    List<Theorem> theorems =
        Theorem.ALL.stream().filter(theorem -> List.of(claims).contains(theorem.claim())).toList();
    return CoqProofs.check(System.getenv("PATH"), sources, theorems, LIMIT);
  }
}
