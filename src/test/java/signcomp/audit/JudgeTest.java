package signcomp.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static signcomp.evidence.Verdict.PROVED;
import static signcomp.evidence.Verdict.REFUTED;
import static signcomp.evidence.Verdict.TESTED;
import static signcomp.evidence.Verdict.UNDECIDED;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import signcomp.audit.property.Check;
import signcomp.audit.property.Result;
import signcomp.evidence.Claim;
import signcomp.evidence.Evidence;
import signcomp.evidence.Verdict;

class JudgeTest {
  private static final String EVERY = "every n and m";
  private static final String BOUNDED = "n ≤ 4 and m ≤ 5; beyond, it is linearity";

  private static final Result PASSES = trials(TESTED, false);
  private static final Result MISSES = trials(UNDECIDED, false);
  private static final Result CONTRADICTS = trials(UNDECIDED, true);
  private static final Result REFUTES = trials(REFUTED, true);

  /** Everything that a prover can hand back. */
  private static final List<List<Verdict>> ANSWERS =
      List.of(
          List.of(),
          List.of(PROVED),
          List.of(PROVED, PROVED),
          List.of(UNDECIDED),
          List.of(PROVED, UNDECIDED),
          List.of(UNDECIDED, PROVED),
          List.of(TESTED),
          List.of(REFUTED),
          List.of(PROVED, REFUTED));

  private static Result trials(Verdict verdict, boolean contradicts) {
    return new Result(
        Evidence.of(Evidence.Method.PROPERTY, "trials", verdict, "They ran."), contradicts);
  }

  private static List<Evidence> solver(String scope, List<Verdict> verdicts) {
    return IntStream.range(0, verdicts.size())
        .mapToObj(
            i ->
                Evidence.of(Evidence.Method.SOLVER, "step " + i, verdicts.get(i), "Z3 spoke.")
                    .with("scope", scope))
        .toList();
  }

  private static List<Evidence> coq(List<Verdict> verdicts) {
    return verdicts.stream()
        .map(verdict -> Evidence.of(Evidence.Method.COQ, "whole", verdict, "Install Coq."))
        .toList();
  }

  private static Entry entry(Entry.Basis basis, Result own, Result support) {
    return new Entry.Topic(Claim.Origin.PAPER, "topic")
        .entry("claim", basis, "It holds.", "")
        .under("Always.")
        .checkedBy(seed -> own)
        .supportedBy(seed -> support)
        .withCaveat("Mind this.");
  }

  private static Claim judge(Entry entry, List<Evidence> solver, Map<String, List<Evidence>> coq) {
    Map<Check, Result> results =
        Stream.concat(entry.checks().stream(), entry.supports().stream())
            .collect(Collectors.toMap(check -> check, check -> check.run(0)));
    return Judge.judge(entry, results, Map.of("claim", solver), coq, "verify");
  }

  @ParameterizedTest
  @EnumSource
  void everyCombinationClaimsNoMoreAndNoLessThanWasChecked(Entry.Basis basis) {
    List<Result> outcomes = List.of(PASSES, MISSES, CONTRADICTS, REFUTES);
    for (Result own : outcomes) {
      for (Result support : outcomes) {
        for (List<Verdict> z3 : ANSWERS) {
          for (List<Verdict> coq : ANSWERS) {
            Claim claim =
                judge(entry(basis, own, support), solver(EVERY, z3), Map.of("claim", coq(coq)));
            boolean usesCoq = basis == Entry.Basis.SOLUTIONS || basis == Entry.Basis.COQ_ALONE;
            boolean wrong =
                own.contradicts()
                    || support.contradicts()
                    || z3.contains(REFUTED)
                    || (usesCoq && coq.contains(REFUTED));
            boolean byZ3 = Set.copyOf(z3).equals(Set.of(PROVED));
            boolean byCoq = Set.copyOf(coq).equals(Set.of(PROVED));
            boolean proof =
                switch (basis) {
                  case TRIALS -> false;
                  case ALGEBRA -> byZ3;
                  case SOLUTIONS -> byZ3 && byCoq;
                  case COQ_ALONE -> byCoq;
                };
            Verdict expected =
                own.equals(REFUTES)
                    ? REFUTED
                    : wrong ? UNDECIDED : proof ? PROVED : own.equals(PASSES) ? TESTED : UNDECIDED;
            String situation = List.of(own, support, z3, coq).toString();
            assertThat(claim.verdict()).as(situation).isEqualTo(expected);
            assertThat(claim.alarm()).as(situation).isEqualTo(wrong);
            assertThat(claim.caveat().isEmpty())
                .as(situation)
                .isEqualTo(expected == REFUTED || expected == UNDECIDED);
            assertThat(claim.scope().contains("Coq proved"))
                .as(situation)
                .isEqualTo(expected == PROVED && usesCoq);
          }
        }
      }
    }
  }

  @Test
  void withoutCoqTheStepsAreProvedAndTheWholeIsTested() {
    Claim claim =
        judge(
            entry(Entry.Basis.SOLUTIONS, PASSES, PASSES),
            solver(BOUNDED, List.of(PROVED)),
            Map.of("claim", coq(List.of(UNDECIDED))));
    assertThat(claim.scope())
        .isEqualTo(
            "Always. Tested, not proved. Z3 proved its algebraic steps for n ≤ 4 and m ≤ 5. Coq is needed for the whole. Install Coq.");
  }

  @Test
  void anOpenStepIsNamed() {
    Claim claim =
        judge(
            entry(Entry.Basis.ALGEBRA, PASSES, PASSES),
            solver(EVERY, List.of(PROVED, UNDECIDED)),
            Map.of());
    assertThat(claim.scope()).contains("Z3 left open: step 1.").doesNotContain("step 0");
  }

  @Test
  void boundedSizesStandInTheScopeUntilEveryLemmaIsProved() {
    Entry entry = entry(Entry.Basis.ALGEBRA, PASSES, PASSES).inEverySizeBy("first", "second");
    List<Evidence> bounded = solver(BOUNDED, List.of(PROVED));
    List<Evidence> proved = coq(List.of(PROVED));
    assertThat(judge(entry, bounded, Map.of("first", proved, "second", proved)).scope())
        .contains("every size")
        .doesNotContain("only");
    assertThat(judge(entry, bounded, Map.of("first", proved)).scope())
        .contains("only for n ≤ 4 and m ≤ 5");
    assertThat(judge(entry, bounded, Map.of("claim", proved)).scope())
        .contains("only for n ≤ 4 and m ≤ 5");
    assertThat(
            judge(entry, bounded, Map.of("first", proved, "second", coq(List.of(REFUTED)))).alarm())
        .isTrue();
  }

  @Test
  void aLemmaAloneProvesNothing() {
    Entry entry = entry(Entry.Basis.ALGEBRA, PASSES, PASSES).inEverySizeBy("lemma");
    assertThat(
            judge(entry, solver(EVERY, List.of(UNDECIDED)), Map.of("lemma", coq(List.of(PROVED))))
                .verdict())
        .isEqualTo(TESTED);
  }

  @Test
  void anUnfamiliarScopeIsALimit() {
    assertThat(
            judge(
                    entry(Entry.Basis.ALGEBRA, PASSES, PASSES),
                    solver("k = 3", List.of(PROVED)),
                    Map.of())
                .scope())
        .contains("only for k = 3");
  }

  @Test
  void exactEvidenceOnOneExampleProvesNoClaim() {
    assertThat(
            judge(entry(Entry.Basis.TRIALS, trials(PROVED, false), PASSES), List.of(), Map.of())
                .verdict())
        .isEqualTo(TESTED);
  }

  @Test
  void aClaimWithNoCheckOfItsOwnIsNotTested() {
    assertThat(
            judge(entry(Entry.Basis.TRIALS, PASSES, PASSES).checkedBy(), List.of(), Map.of())
                .verdict())
        .isEqualTo(UNDECIDED);
  }

  @Test
  void whatSpeaksAgainstAClaimComesFirst() {
    Claim claim =
        judge(
            entry(Entry.Basis.ALGEBRA, PASSES, PASSES),
            solver(EVERY, List.of(PROVED, REFUTED)),
            Map.of());
    assertThat(claim.evidence().get(0).step()).isEqualTo("step 1");
    assertThat(claim.scope()).endsWith("Failed: step 1.");
  }
}
