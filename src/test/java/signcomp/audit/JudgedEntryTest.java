package signcomp.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import signcomp.audit.LedgerEntry.Basis;
import signcomp.audit.property.PropertyResult;
import signcomp.audit.property.PropertyResult.Precision;
import signcomp.evidence.Claim;
import signcomp.evidence.Evidence;
import signcomp.evidence.Verdict;
import signcomp.proof.GoalResult;
import signcomp.proof.GoalScope;
import signcomp.report.text.LedgerTable;
import signcomp.report.text.theory.TheoryClaims;

/** Verdicts and scopes from made-up results. */
class JudgedEntryTest {
  private static final Evidence COQ_PROVED = coq(Verdict.PROVED);
  private static final Evidence COQ_ABSENT = coq(Verdict.UNDECIDED);

  private static Evidence coq(Verdict verdict) {
    return Evidence.of(Evidence.Method.COQ, "the theorem", verdict, "See Scalar.v.");
  }

  private static PropertyResult trials(PropertyResult.Outcome outcome) {
    return new PropertyResult(
        List.of("id"),
        List.of(),
        "trials",
        Precision.EXACT,
        false,
        outcome,
        1,
        9,
        Map.of(),
        OptionalDouble.empty(),
        Optional.empty());
  }

  private static GoalResult goal(GoalResult.Outcome outcome, GoalScope scope) {
    return new GoalResult("goal", "a step", scope, List.of("id"), outcome, "why");
  }

  private static LedgerEntry entry(Basis basis, String provedAs) {
    return new LedgerEntry(
        "id",
        "id",
        LedgerEntry.Topic.BOUNDS,
        basis,
        "",
        "",
        "",
        "A limit.",
        List.of(),
        provedAs,
        "",
        "");
  }

  private static JudgedEntry judged(
      Basis basis, List<PropertyResult> trials, List<GoalResult> goals, List<Evidence> coq) {
    return JudgedEntry.of(entry(basis, "id"), trials, List.of(), goals, Map.of("id", coq));
  }

  private static JudgedEntry passing(Basis basis, GoalScope scope, Evidence coq) {
    return judged(
        basis,
        List.of(trials(PropertyResult.Outcome.PASSED)),
        List.of(goal(GoalResult.Outcome.PROVED, scope)),
        List.of(coq));
  }

  @ParameterizedTest
  @EnumSource
  void everyCombinationClaimsNoMoreThanWasChecked(Basis basis) {
    GoalResult proved = goal(GoalResult.Outcome.PROVED, GoalScope.EVERY_SIZE);
    for (PropertyResult.Outcome trial : PropertyResult.Outcome.values()) {
      for (GoalResult.Outcome step : GoalResult.Outcome.values()) {
        for (Evidence coq :
            List.of(COQ_PROVED, COQ_ABSENT, COQ_ABSENT.raisingAlarm(), coq(Verdict.REFUTED))) {
          JudgedEntry judged =
              judged(
                  basis,
                  List.of(trials(trial)),
                  List.of(proved, goal(step, GoalScope.EVERY_SIZE)),
                  List.of(COQ_PROVED, coq));
          boolean byZ3 = step == GoalResult.Outcome.PROVED || step == GoalResult.Outcome.EXAMPLE;
          boolean byCoq = coq.equals(COQ_PROVED);
          boolean alarm =
              trial == PropertyResult.Outcome.REFUTED
                  || trial == PropertyResult.Outcome.FAILED
                  || (basis.usesSolver() && !byZ3 && step != GoalResult.Outcome.OPEN)
                  || (basis.usesCoq() && !byCoq && !coq.equals(COQ_ABSENT));
          boolean isProved =
              Map.of(
                      Basis.TRIALS, false,
                      Basis.ALGEBRA, byZ3,
                      Basis.MATRIX_ALGEBRA, byZ3 || byCoq,
                      Basis.SOLUTIONS, byCoq,
                      Basis.COQ_ALONE, byCoq)
                  .get(basis);
          assertThat(judged.alarm()).isEqualTo(alarm);
          assertThat(judged.verdict() == Verdict.PROVED).isEqualTo(isProved && !alarm);
          assertThat(judged.verdict() == Verdict.REFUTED)
              .isEqualTo(trial == PropertyResult.Outcome.REFUTED);
          assertThat(judged.verdict() == Verdict.TESTED)
              .isEqualTo(!isProved && !alarm && trial == PropertyResult.Outcome.PASSED);
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void noResultsDecideNothing(Basis basis) {
    assertThat(judged(basis, List.of(), List.of(), List.of()).verdict())
        .isEqualTo(Verdict.UNDECIDED);
  }

  @Test
  void boundedSizesStandInTheScopeUntilCoqCoversEverySize() {
    JudgedEntry alone = passing(Basis.MATRIX_ALGEBRA, GoalScope.SMALL_MATRICES, COQ_ABSENT);
    assertThat(alone.limit()).contains(GoalScope.SMALL_MATRICES);
    assertThat(TheoryClaims.of(alone, 1).scope()).contains("only for n ≤ 4 and m ≤ 5");
    assertThat(passing(Basis.MATRIX_ALGEBRA, GoalScope.SMALL_MATRICES, COQ_PROVED).limit())
        .isEmpty();
  }

  @Test
  void aLemmaAloneProvesNothing() {
    LedgerEntry entry = entry(Basis.MATRIX_ALGEBRA, "lemma");
    assertThat(
            JudgedEntry.of(
                    entry, List.of(), List.of(), List.of(), Map.of("lemma", List.of(COQ_PROVED)))
                .verdict())
        .isEqualTo(Verdict.UNDECIDED);
  }

  @Test
  void withoutCoqTheStepsAreProvedAndTheWholeIsTested() {
    assertThat(
            TheoryClaims.of(passing(Basis.SOLUTIONS, GoalScope.EVERY_SIZE, COQ_ABSENT), 1).scope())
        .startsWith("Tested, not proved. Z3 proved its algebraic steps.");
  }

  @Test
  void aBrokenProofIsShownOnceAndCallsNoClaimFalse() {
    Claim claim =
        TheoryClaims.of(
            passing(Basis.SOLUTIONS, GoalScope.EVERY_SIZE, COQ_ABSENT.raisingAlarm()), 1);
    assertThat(claim.alarm()).isTrue();
    assertThat(claim.verdict()).isEqualTo(Verdict.UNDECIDED);
    assertThat(claim.caveat()).isEmpty();
    assertThat(LedgerTable.failures(List.of(claim, claim))).containsOnlyOnce("Scalar.v");
  }
}
