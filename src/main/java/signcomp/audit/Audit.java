package signcomp.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import signcomp.audit.property.PropertyResult;
import signcomp.audit.property.PropertyRunner;
import signcomp.evidence.Evidence;
import signcomp.experiment.Experiments;
import signcomp.experiment.comparison.Comparison;
import signcomp.io.Progress;
import signcomp.number.Lists;
import signcomp.proof.GoalResult;
import signcomp.proof.SolverProofs;
import signcomp.proof.coq.CoqProofs;

/**
 * The whole ledger: the theory, the paper's examples and our comparison, as checked in one run.
 *
 * @param wanted the ids that were asked for; an example may have found more on the way
 * @param goalFiles the solver's goals as SMT-LIB, by relative path
 */
public record Audit(
    List<String> wanted,
    long seed,
    List<JudgedEntry> theory,
    Experiments.Results examples,
    Comparison.Results comparison,
    Map<String, String> goalFiles) {
  public static final long DEFAULT_SEED = PropertyRunner.DEFAULT_SEED;

  /** Where proofs come from. The solver takes the wanted entries; Coq gives evidence by entry. */
  record Provers(
      Function<Predicate<String>, List<GoalResult>> solver,
      Supplier<Map<String, List<Evidence>>> coq) {}

  /** The id of every claim, found without running anything. */
  public static List<String> ids() {
    List<String> theory = Lists.map(LedgerEntry.ALL, LedgerEntry::id);
    return Lists.concat(theory, Lists.concat(Experiments.ids(), Comparison.ids()));
  }

  /**
   * Checks the {@code wanted} claims, with only the work that they need. The results depend on the
   * seed, and not on timing.
   */
  public static Audit run(Predicate<String> wanted, long seed, Progress progress) {
    return run(wanted, seed, new Provers(SolverProofs::check, CoqProofs::check), progress);
  }

  static Audit run(Predicate<String> wanted, long seed, Provers provers, Progress progress) {
    List<LedgerEntry> entries = LedgerEntry.ALL.stream().filter(e -> wanted.test(e.id())).toList();
    List<LedgerEntry> forZ3 = entries.stream().filter(e -> e.basis().usesSolver()).toList();
    boolean needsCoq = entries.stream().anyMatch(e -> e.basis().usesCoq());
    Predicate<String> tried = id -> entries.stream().anyMatch(entry -> entry.restsOn(id));
    Predicate<String> solved = id -> forZ3.stream().anyMatch(entry -> entry.restsOn(id));
    try (Jobs jobs = new Jobs(progress)) {
      Supplier<List<PropertyResult>> trials =
          jobs.start("random trials", own -> PropertyRunner.run(tried, seed, own));
      Supplier<Experiments.Results> examples =
          jobs.start("the paper's examples", own -> Experiments.run(wanted, own));
      Supplier<Comparison.Results> comparison =
          jobs.start("the comparison of schedulers", own -> Comparison.run(wanted, seed, own));
      Supplier<List<GoalResult>> goals =
          forZ3.isEmpty() ? List::of : jobs.start("Z3", own -> provers.solver().apply(solved));

      // Coq is another process, so this thread waits for it and leaves the workers free.
      Map<String, List<Evidence>> coq = needsCoq ? provers.coq().get() : Map.of();
      Map<String, String> goalFiles = forZ3.isEmpty() ? Map.of() : SolverProofs.files(solved);
      List<JudgedEntry> theory = new ArrayList<>();
      for (LedgerEntry entry : entries) {
        List<WitnessResult> witnesses = WitnessRun.of(entry.id());
        theory.add(JudgedEntry.of(entry, trials.get(), witnesses, goals.get(), coq));
      }
      List<String> ids = ids().stream().filter(wanted).toList();
      return new Audit(ids, seed, theory, examples.get(), comparison.get(), goalFiles);
    }
  }

  public boolean isWhole() {
    return wanted.equals(ids());
  }
}
