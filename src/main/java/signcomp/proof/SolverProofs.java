package signcomp.proof;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import signcomp.evidence.Evidence;

/**
 * The algebraic steps of the paper and of our extensions, traced from the running code and put to
 * Z3.
 */
public final class SolverProofs {
  /** Far above what any goal needs, so that a busy machine gives the same ledger. */
  private static final Duration LIMIT = Duration.ofSeconds(30);

  private SolverProofs() {}

  /** One piece of evidence per step, in order of use, under each ledger entry that rests on it. */
  public static Map<String, List<Evidence>> check() {
    return check(claim -> true);
  }

  /** The same for the {@code wanted} entries, solving only their goals. */
  public static Map<String, List<Evidence>> check(Predicate<String> wanted) {
    Map<String, List<Evidence>> byClaim = new TreeMap<>();
    for (Goal goal : goals(wanted)) {
      Evidence evidence = check(goal);
      for (String claim : goal.claims().stream().filter(wanted).toList()) {
        byClaim.computeIfAbsent(claim, unused -> new ArrayList<>()).add(evidence);
      }
    }
    return byClaim;
  }

  static Evidence check(Goal goal) {
    return GoalCheck.run(goal, formula -> Solver.check(formula, LIMIT));
  }

  /**
   * Each goal, and its hypotheses alone, as SMT-LIB that states the expected answer, by relative
   * path.
   */
  public static Map<String, String> files() {
    return files(claim -> true);
  }

  /** The same for the goals of the {@code wanted} entries. */
  public static Map<String, String> files(Predicate<String> wanted) {
    Map<String, String> files = new TreeMap<>();
    for (Goal goal : goals(wanted)) {
      files.put(
          "smt/" + goal.id() + ".smt2",
          script(goal.step() + " (" + goal.scope() + ")", goal.question(), goal.example()));
      if (!goal.example() && !goal.hypotheses().isEmpty()) {
        files.put(
            "smt/" + goal.id() + ".hypotheses.smt2",
            script("the hypotheses of " + goal.id() + " can hold", goal.premise(), true));
      }
    }
    return files;
  }

  private static List<Goal> goals(Predicate<String> wanted) {
    return goals().stream().filter(goal -> goal.claims().stream().anyMatch(wanted)).toList();
  }

  static List<Goal> goals() {
    return Stream.of(
            ChannelGoals.all(),
            LoopGoals.all(),
            DissipationGoals.all(),
            ThresholdGoals.all(),
            TrappingGoals.all(),
            ExtensionGoals.all())
        .flatMap(List::stream)
        .toList();
  }

  private static String script(String title, Formula formula, boolean satisfiable) {
    return "; "
        + title
        + "\n; expected: "
        + (satisfiable ? "sat" : "unsat")
        + "\n"
        + SmtScript.of(formula).text()
        + "(check-sat)\n";
  }
}
