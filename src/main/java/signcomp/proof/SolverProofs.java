package signcomp.proof;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import signcomp.number.Lists;

/**
 * The algebraic steps of the paper and of our results, traced from the running code and put to Z3.
 */
public final class SolverProofs {
  /** Far above what any goal needs, so that a busy machine gives the same ledger. */
  private static final Duration LIMIT = Duration.ofSeconds(30);

  private SolverProofs() {}

  /** The result of each goal on which a {@code wanted} entry rests, in order of use. */
  public static List<GoalResult> check(Predicate<String> wanted) {
    Map<String, TraceSize> changed = new HashMap<>();
    List<Goal> solved = goals(TraceSize.SOLVED);
    for (TraceSize size : TraceSize.OTHERS) {
      List<Goal> retraced = goals(size);
      solved.stream()
          .filter(goal -> !retraced.contains(goal))
          .forEach(goal -> changed.putIfAbsent(goal.id(), size));
    }
    List<GoalResult> results = new ArrayList<>();
    for (Goal goal : goals(wanted)) {
      GoalResult result = check(goal);
      TraceSize size = changed.get(goal.id());
      results.add(
          size == null || result.contradicts()
              ? result
              : goal.ended(GoalResult.Outcome.CHANGES_WITH_SIZE, size.toString()));
    }
    return results;
  }

  static GoalResult check(Goal goal) {
    return goal.check(formula -> Solver.check(formula, LIMIT));
  }

  /** Each of those goals, and its hypotheses alone, as SMT-LIB that states the answer, by path. */
  public static Map<String, String> files(Predicate<String> wanted) {
    Map<String, String> files = new TreeMap<>();
    for (Goal goal : goals(wanted)) {
      String title = goal.step() + " (" + goal.scope() + ")";
      files.put("smt/" + goal.id() + ".smt2", script(title, goal.question(), goal.isExample()));
      if (!goal.isExample() && !goal.hypotheses().isEmpty()) {
        files.put(
            "smt/" + goal.id() + ".hypotheses.smt2",
            script("the hypotheses of " + goal.id() + " can hold", goal.premise(), true));
      }
    }
    return files;
  }

  static List<Goal> goals(Predicate<String> wanted) {
    return Lists.concat(new LoopGoals().all(), goals(TraceSize.SOLVED)).stream()
        .filter(goal -> goal.claims().stream().anyMatch(wanted))
        .toList();
  }

  /** The goals that are traced at one size and speak for all. */
  private static List<Goal> goals(TraceSize size) {
    return Stream.of(
            new ChannelGoals(size),
            new DissipationGoals(size),
            new ThresholdGoals(size),
            new TrappingGoals(size))
        .flatMap(subject -> subject.all().stream())
        .toList();
  }

  private static String script(String title, Formula formula, boolean satisfiable) {
    return "; %s\n; expected: %s\n%s(check-sat)\n"
        .formatted(title, satisfiable ? "sat" : "unsat", SmtScript.of(formula).text());
  }
}
