package signcomp.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import signcomp.audit.LedgerEntry.Basis;
import signcomp.audit.property.PropertyResult;
import signcomp.audit.property.PropertyResult.Outcome;
import signcomp.evidence.Evidence;
import signcomp.evidence.Verdict;
import signcomp.number.Lists;
import signcomp.proof.GoalResult;
import signcomp.proof.GoalScope;

/**
 * An entry with all that this run found about it. Its verdict claims no more than was checked:
 * missing results prove nothing.
 *
 * @param trials its own properties
 * @param supports the properties of the steps that it rests on, and those that drop a hypothesis;
 *     they can raise the alarm, but neither test nor refute it
 */
public record JudgedEntry(
    LedgerEntry entry,
    List<PropertyResult> trials,
    List<PropertyResult> supports,
    List<WitnessResult> witnesses,
    List<GoalResult> goals,
    List<Evidence> coq) {
  /** Picks what concerns the entry from the results of the whole run. */
  static JudgedEntry of(
      LedgerEntry entry,
      List<PropertyResult> trials,
      List<WitnessResult> witnesses,
      List<GoalResult> goals,
      Map<String, List<Evidence>> coq) {
    List<PropertyResult> own = new ArrayList<>();
    List<PropertyResult> supports = new ArrayList<>();
    for (PropertyResult each : trials) {
      if (each.entries().contains(entry.id())) {
        (each.dropsHypothesis() ? supports : own).add(each);
      } else if (!each.dropsHypothesis()
          && Lists.concat(each.entries(), each.supported()).stream().anyMatch(entry::restsOn)) {
        supports.add(each);
      }
    }
    Predicate<GoalResult> isStep = goal -> goal.entries().stream().anyMatch(entry::restsOn);
    List<GoalResult> steps =
        entry.basis().usesSolver() ? goals.stream().filter(isStep).toList() : List.of();
    List<Evidence> theorem =
        entry.basis().usesCoq() ? coq.getOrDefault(entry.provedAs(), List.of()) : List.of();
    return new JudgedEntry(entry, own, supports, witnesses, steps, theorem);
  }

  /** Whether anything speaks against it, which makes the command exit 1. */
  public boolean alarm() {
    return Lists.concat(trials, supports).stream().anyMatch(PropertyResult::contradicts)
        || !witnesses.stream().allMatch(WitnessResult::supports)
        || goals.stream().anyMatch(GoalResult::contradicts)
        || coq.stream().anyMatch(Evidence::contradicts);
  }

  /** A failed step or proof does not refute the claim: only its own exact counterexample does. */
  public Verdict verdict() {
    List<Outcome> outcomes = Lists.map(trials, PropertyResult::outcome);
    if (alarm()) {
      return outcomes.contains(Outcome.REFUTED) ? Verdict.REFUTED : Verdict.UNDECIDED;
    }
    boolean isAlgebra = entry.basis() == Basis.ALGEBRA || entry.basis() == Basis.MATRIX_ALGEBRA;
    if (provedWholeByCoq() || (isAlgebra && provedByZ3())) {
      return Verdict.PROVED;
    }
    boolean tried = !trials.isEmpty() || !witnesses.isEmpty();
    return tried && !outcomes.contains(Outcome.INCONCLUSIVE) ? Verdict.TESTED : Verdict.UNDECIDED;
  }

  /** Whether Z3 proved each algebraic step. */
  public boolean provedByZ3() {
    return !goals.isEmpty() && goals.stream().allMatch(GoalResult::proved);
  }

  public boolean provedByCoq() {
    return !coq.isEmpty() && coq.stream().allMatch(each -> each.verdict() == Verdict.PROVED);
  }

  /** Whether that theorem is the claim itself, and not a lemma. */
  public boolean provedWholeByCoq() {
    return provedByCoq() && entry.provedAs().equals(entry.id());
  }

  /** The sizes to which some of Z3's steps are limited. */
  public Optional<GoalScope> solverLimit() {
    return goals.stream().map(GoalResult::scope).filter(GoalScope::limitsItsClaims).findFirst();
  }

  /** The sizes to which the verdict "proved" is limited, if it is. */
  public Optional<GoalScope> limit() {
    return verdict() == Verdict.PROVED && !provedByCoq() ? solverLimit() : Optional.empty();
  }
}
