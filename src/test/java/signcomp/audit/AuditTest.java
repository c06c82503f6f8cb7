package signcomp.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import signcomp.Tools;
import signcomp.audit.property.PropertyResult;
import signcomp.audit.property.PropertyResult.Precision;
import signcomp.audit.property.PropertyRunner;
import signcomp.evidence.Claim;
import signcomp.evidence.Evidence;
import signcomp.evidence.Verdict;
import signcomp.io.Progress;
import signcomp.number.Lists;
import signcomp.proof.GoalResult;
import signcomp.proof.GoalScope;
import signcomp.proof.Solver;
import signcomp.proof.SolverProofs;
import signcomp.proof.coq.CoqProofs;
import signcomp.report.text.theory.PaperLedger;

/**
 * The theory's properties and goals, run once, and the ledger with each prover present and absent.
 */
class AuditTest {
  private static final List<String> THEORY = LedgerEntry.ALL.stream().map(LedgerEntry::id).toList();
  private static final List<String> THEOREMS =
      List.of(
          "proposition-1",
          "theorem-1",
          "corollary-1",
          "theorem-2",
          "reset-theorem",
          "finding-t1",
          "finding-t2");

  private static List<PropertyResult> trials = List.of();
  private static List<GoalResult> z3 = List.of();

  @BeforeAll
  static void runTheChecksOnce() {
    trials = PropertyRunner.run(id -> true, Audit.DEFAULT_SEED, Progress.NONE);
    z3 = SolverProofs.check(id -> true);
  }

  private static Map<String, JudgedEntry> ledger(
      List<GoalResult> goals, Map<String, List<Evidence>> coq) {
    return LedgerEntry.ALL.stream()
        .collect(
            Collectors.toMap(
                LedgerEntry::id,
                entry -> JudgedEntry.of(entry, trials, WitnessRun.of(entry.id()), goals, coq)));
  }

  private static void needsZ3() {
    Tools.assume(Solver.unavailable().isEmpty(), "Z3's native library cannot load");
  }

  @TestFactory
  Stream<DynamicTest> everyPropertyPassesAndReachesItsCases() {
    return trials.stream()
        .map(
            result ->
                DynamicTest.dynamicTest(
                    result.step(),
                    () ->
                        assertThat(result.outcome())
                            .as(result.toString())
                            .isEqualTo(PropertyResult.Outcome.PASSED)));
  }

  @Test
  void withBothProversEverythingThatHasAProofIsProved() {
    needsZ3();
    Tools.require("coqc");
    Map<String, List<Evidence>> coq = CoqProofs.check();
    assertThat(ledger(z3, coq).values())
        .allSatisfy(
            judged -> {
              assertThat(judged.verdict())
                  .as(judged.entry().id())
                  .isEqualTo(
                      judged.entry().basis() == LedgerEntry.Basis.TRIALS
                          ? Verdict.TESTED
                          : Verdict.PROVED);
              assertThat(judged.limit()).isEmpty();
            });
    assertThat(LedgerEntry.ALL)
        .filteredOn(entry -> entry.basis().usesCoq())
        .extracting(LedgerEntry::provedAs)
        .hasSameElementsAs(coq.keySet());
  }

  @Test
  void withoutCoqTheAlgebraIsProvedAndNoResultAboutSolutions() {
    needsZ3();
    assertThat(z3).allMatch(GoalResult::proved).extracting(GoalResult::id).doesNotHaveDuplicates();
    Map<String, JudgedEntry> ledger = ledger(z3, Map.of());
    assertThat(THEOREMS)
        .allMatch(id -> ledger.get(id).verdict() == Verdict.TESTED && ledger.get(id).provedByZ3());
    assertThat(List.of("eq-15", "eq-25"))
        .allMatch(id -> ledger.get(id).verdict() == Verdict.PROVED);
    assertThat(ledger.get("eq-15").limit()).contains(GoalScope.SMALL_MATRICES);
    assertThat(ledger.get("eq-25").limit()).isEmpty();
  }

  @Test
  void withNoProverThePaperIsTested() {
    assertThat(ledger(List.of(), Map.of()).values())
        .noneMatch(judged -> judged.alarm() || judged.verdict() == Verdict.PROVED)
        .filteredOn(judged -> judged.entry().topic().origin == Claim.Origin.PAPER)
        .allMatch(judged -> judged.verdict() == Verdict.TESTED);
  }

  @Test
  void everyGoalPropertyAndPremiseNamesAnEntry() {
    assertThat(LedgerEntry.ALL)
        .filteredOn(entry -> entry.basis().usesSolver())
        .extracting(LedgerEntry::id)
        .hasSameElementsAs(z3.stream().flatMap(goal -> goal.entries().stream()).toList());
    assertThat(trials)
        .flatMap(each -> Lists.concat(each.entries(), each.supported()))
        .isSubsetOf(THEORY);
    assertThat(ledger(z3, Map.of()).get("theorem-2").goals())
        .extracting(GoalResult::id)
        .contains(
            "cauchy-schwarz-step",
            "rate-splits",
            "eq-16",
            "eq-31",
            "geometric-sum",
            "nominal-recovery");
    assertThat(LedgerEntry.ALL).flatMap(LedgerEntry::premises).isSubsetOf(THEORY);
  }

  @Test
  void everyTheoremHasAHypothesisDroppedAndRestsOnTheTrialsAtLargeSizes() {
    Map<String, JudgedEntry> ledger = ledger(List.of(), Map.of());
    for (String id :
        List.of("proposition-1", "theorem-1", "corollary-1", "theorem-2", "reset-theorem")) {
      assertThat(ledger.get(id).supports())
          .as(id)
          .anyMatch(each -> each.dropsHypothesis())
          .anyMatch(each -> each.precision() == Precision.ROUNDED);
    }
    assertThat(ledger.get("theorem-2").supports())
        .flatMap(PropertyResult::entries)
        .contains("eq-29", "channel-bound");
    assertThat(ledger.get("corollary-1").supports())
        .flatMap(PropertyResult::entries)
        .contains("eq-20", "eq-25");
  }

  /** σ̇ = S·u with q = −σ and the wrong sign: V̇ = σ² = 1, where (16) would give −1. */
  @Test
  void aWitnessShrinksToTheIntegrator() {
    PropertyResult.Failure failure =
        trials.stream()
            .filter(each -> each.dropsHypothesis() && each.step().equals("S·N = I"))
            .findFirst()
            .flatMap(PropertyResult::failure)
            .orElseThrow();
    assertThat(failure.statement()).isEqualTo("(16): 1 <= -1");
    assertThat(failure.witness()).startsWith("B0 = [[1]]; delta_bar = 0; phi = [0]; f1 = [-x1];");
    assertThat(trials)
        .flatMap(each -> each.failure().stream().toList())
        .noneMatch(each -> each.witness().contains("@"))
        .noneMatch(each -> each.witness().contains("[values="))
        .anyMatch(each -> each.witness().contains("; S = [-1] from t = 0; horizon = "));
  }

  @Test
  void aPartOfTheLedgerDoesOnlyItsOwnWorkAndFindsWhatTheWholeFinds() {
    Audit.Provers noCoq =
        new Audit.Provers(
            wanted -> z3,
            () -> {
              throw new AssertionError("Coq is not needed");
            });
    List<Double> shown = new ArrayList<>();
    Audit results =
        Audit.run(
            Set.of("finding-t6", "finding-t7")::contains,
            Audit.DEFAULT_SEED,
            noCoq,
            (task, done) -> shown.add(done));
    Map<String, JudgedEntry> whole = ledger(z3, Map.of());
    assertThat(results.theory()).containsExactly(whole.get("finding-t6"), whole.get("finding-t7"));
    assertThat(PaperLedger.of(results).findings().files())
        .containsKeys("smt/t6-gap.smt2", "specs/scenarios/corollary-gap.toml")
        .doesNotContainKeys("smt/eq-18.smt2", "referee.md");
    assertThat(shown).allMatch(done -> done >= 0 && done <= 1).anyMatch(done -> done > 0.999);
  }

  @Test
  void theManualListsEveryEntryAndNoIdIsUsedTwice() throws IOException {
    assertThat(Audit.ids()).doesNotHaveDuplicates();
    assertThat(Files.readString(Path.of("specs/ledger.md")))
        .contains(THEORY.stream().map(id -> "`" + id + "`").toList());
  }
}
