package signcomp.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import signcomp.Tools;
import signcomp.audit.property.Check;
import signcomp.audit.property.Result;
import signcomp.evidence.Claim;
import signcomp.evidence.Evidence;
import signcomp.evidence.Findings;
import signcomp.evidence.Verdict;
import signcomp.io.Progress;
import signcomp.proof.Solver;
import signcomp.proof.SolverProofs;
import signcomp.proof.coq.CoqProofs;

/** The theory's ledger with each prover present and absent. */
class AuditTest {
  private static final List<String> THEOREMS =
      List.of(
          "proposition-1",
          "theorem-1",
          "corollary-1",
          "theorem-2",
          "reset-theorem",
          "finding-t1",
          "finding-t2");
  private static final List<String> BY_COQ_ALONE =
      List.of(
          "eq-20",
          "eq-29",
          "coincident-sign-changes",
          "single-input-schedulers",
          "finding-t1-sharp",
          "finding-t4",
          "finding-t5");
  private static final List<String> THEORY = Audit.ENTRIES.stream().map(Entry::id).toList();

  private static Map<Check, Result> results = Map.of();
  private static Map<String, List<Evidence>> z3 = Map.of();

  @BeforeAll
  static void runTheChecksOnce() {
    results =
        Catalogue.checks().stream()
            .collect(Collectors.toMap(check -> check, check -> check.run(Audit.DEFAULT_SEED)));
    z3 = SolverProofs.check();
  }

  private static Map<String, Claim> ledger(
      Map<String, List<Evidence>> solver, Map<String, List<Evidence>> coq) {
    return Audit.ENTRIES.stream()
        .collect(
            Collectors.toMap(Entry::id, entry -> Judge.judge(entry, results, solver, coq, "")));
  }

  private static void needsZ3() {
    Tools.assume(Solver.unavailable().isEmpty(), "Z3's native library cannot load");
  }

  @Test
  void withBothProversEveryTheoremIsProved() {
    needsZ3();
    Tools.require("coqc");
    Map<String, List<Evidence>> coq = CoqProofs.check();
    Map<String, Claim> ledger = ledger(z3, coq);
    assertThat(THEOREMS).allMatch(id -> ledger.get(id).verdict() == Verdict.PROVED);
    assertThat(Audit.ENTRIES)
        .allMatch(
            entry ->
                ledger.get(entry.id()).verdict()
                    == (entry.basis() == Entry.Basis.TRIALS ? Verdict.TESTED : Verdict.PROVED));
    assertThat(Audit.limits(List.copyOf(ledger.values()))).isEmpty();
    assertThat(ledger.get("theorem-2").scope())
        .contains("in integral form", "some of them for n ≤ 4 and m ≤ 5");
    assertThat(Audit.ENTRIES)
        .flatMap(Entry::coqIds)
        .containsAll(coq.keySet())
        .isSubsetOf(coq.keySet());
    assertThat(ledger(Map.of(), coq).values())
        .filteredOn(claim -> claim.verdict() == Verdict.PROVED)
        .extracting(Claim::id)
        .containsExactlyInAnyOrderElementsOf(BY_COQ_ALONE);
  }

  @Test
  void withoutCoqNoResultAboutSolutionsIsProved() {
    needsZ3();
    Map<String, Claim> ledger = ledger(z3, Map.of());
    assertThat(THEOREMS)
        .allMatch(
            id ->
                ledger.get(id).verdict() == Verdict.TESTED
                    && ledger.get(id).scope().contains("Z3 proved its algebraic steps"));
    assertThat(BY_COQ_ALONE).allMatch(id -> ledger.get(id).verdict() == Verdict.TESTED);
    assertThat(Audit.limits(List.copyOf(ledger.values())))
        .singleElement()
        .asString()
        .startsWith("Proved only for n ≤ 4 and m ≤ 5: ")
        .contains("eq-15", "finding-t3")
        .doesNotContain("eq-25");
    assertThat(ledger.get("eq-15").verdict()).isEqualTo(Verdict.PROVED);
    assertThat(ledger.get("eq-15").scope()).contains("only for n ≤ 4 and m ≤ 5");
    assertThat(ledger.get("eq-25").scope()).contains("every size");
  }

  @Test
  void withNoProverEverythingIsTested() {
    assertThat(ledger(Map.of(), Map.of()).values())
        .allMatch(claim -> claim.verdict() == Verdict.TESTED && !claim.alarm());
    assertThat(results.values())
        .noneMatch(result -> result.evidence().verdict() == Verdict.UNDECIDED);
  }

  @Test
  void everySolverGoalBelongsToAnEntryThatWaitsForIt() {
    assertThat(Audit.ENTRIES)
        .filteredOn(entry -> entry.basis().needsSolver)
        .extracting(Entry::id)
        .containsExactlyInAnyOrderElementsOf(z3.keySet());
  }

  @Test
  void trialsAndZ3NameTheirCommonStepsAlike() {
    Set<String> solved =
        z3.values().stream().flatMap(List::stream).map(Evidence::step).collect(Collectors.toSet());
    assertThat(
            Stream.of(
                "magnitude",
                "channel-bound",
                "eq-15",
                "eq-16",
                "eq-18",
                "eq-22",
                "eq-31",
                "thresholds",
                "tail-shift",
                "growth-rate",
                "gamma-cancels",
                "reset-step"))
        .allMatch(id -> solved.contains(Catalogue.property(id).step()));
  }

  @Test
  void onlyTheWorkThatAnEntryNeedsIsDone() {
    List<String> asked = new CopyOnWriteArrayList<>();
    Provers watched =
        new Provers(
            wanted -> {
              asked.addAll(THEORY.stream().filter(wanted).toList());
              return Map.of();
            },
            () -> {
              asked.add("Coq");
              return Map.of();
            });
    Findings trials = Audit.findings("equilibria"::equals, 7, watched, Progress.NONE);
    assertThat(asked).isEmpty();
    assertThat(trials.claims())
        .extracting(Claim::command)
        .containsExactly("verify --only equilibria --seed 7");
    assertThat(trials.files()).isEmpty();
    assertThat(trials.sections()).isEmpty();
    Findings algebra = Audit.findings("finding-t6"::equals, 7, watched, Progress.NONE);
    assertThat(asked).containsExactly("finding-t6");
    assertThat(algebra.files())
        .containsKeys("smt/t6-gap.smt2", "specs/scenarios/corollary-gap.toml")
        .doesNotContainKey("smt/eq-18.smt2");
  }

  @Test
  void aRunOnManyThreadsGivesWhatOneThreadGave() {
    Predicate<String> wanted = Set.of("theorem-1", "finding-t7", "reset-theorem")::contains;
    Map<String, Claim> expected = ledger(z3, Map.of());
    List<Double> shown = new ArrayList<>();
    List<Claim> found =
        Audit.findings(
                wanted,
                Audit.DEFAULT_SEED,
                new Provers(unused -> z3, Map::of),
                (task, fraction) -> shown.add(fraction))
            .claims();
    assertThat(found)
        .hasSize(3)
        .allSatisfy(
            claim -> assertThat(claim.evidence()).isEqualTo(expected.get(claim.id()).evidence()));
    assertThat(shown).endsWith(1.0).allMatch(fraction -> fraction >= 0 && fraction <= 1);
  }

  @Test
  void theManualListsEveryEntryAndNoIdIsUsedTwice() throws IOException {
    assertThat(Audit.ids()).doesNotHaveDuplicates();
    assertThat(Files.readString(Path.of("specs/ledger.md")))
        .contains(THEORY.stream().map(id -> "`" + id + "`").toList());
  }
}
