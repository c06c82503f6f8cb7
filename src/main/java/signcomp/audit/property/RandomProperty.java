package signcomp.audit.property;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import signcomp.evidence.Evidence;
import signcomp.evidence.Verdict;
import signcomp.io.Decimals;

/**
 * A statement about random cases. The ledger runs it from a seed, and jqwik runs the same trials
 * from its own.
 *
 * @param id stable, since the trials' seeds derive from it
 * @param step what it states, in a few words
 * @param exact whether it runs with no rounding and no tolerance
 * @param trials how many the ledger runs, or more until every case is reached
 * @param cases the situations that it is about, each of which some trial must reach
 */
public record RandomProperty(
    String id,
    String step,
    Evidence.Method method,
    boolean exact,
    int trials,
    List<String> cases,
    Consumer<Trial> body)
    implements Check {
  /** How many times its trials a property may take to reach its cases. */
  private static final int PATIENCE = 20;

  private static final int MOST_SHRINKING_TRIALS = 400;

  static RandomProperty exact(
      String id, String step, int trials, List<String> cases, Consumer<Trial> body) {
    return new RandomProperty(id, step, Evidence.Method.PROPERTY, true, trials, cases, body);
  }

  static RandomProperty simulated(
      String id, String step, int trials, List<String> cases, Consumer<Trial> body) {
    return new RandomProperty(id, step, Evidence.Method.SIMULATION, false, trials, cases, body);
  }

  /** This property with a hypothesis dropped, as {@code weakened} states it. */
  Necessity without(String hypothesis, Consumer<Trial> weakened) {
    return new Necessity(
        hypothesis,
        new RandomProperty(
            id + "-weakened", step, method, exact, PATIENCE * trials, List.of(), weakened));
  }

  /** One trial. */
  public Trial attempt(Choices choices) {
    return Trial.run(body, exact, choices);
  }

  /** Trial {@code index} of the ledger's. */
  Trial attempt(long seed, int index) {
    return attempt(Choices.random(Choices.derive(Choices.derive(seed, id), "trial " + index)));
  }

  @Override
  public Result run(long seed) {
    Map<String, Long> reached = new TreeMap<>();
    OptionalDouble margin = OptionalDouble.empty();
    int done = 0;
    while (done < trials || (done < PATIENCE * trials && !reached.keySet().containsAll(cases))) {
      Trial trial = attempt(seed, done++);
      if (trial.failure().isPresent()) {
        return failed(shrunk(trial), seed, done);
      }
      trial.cases().forEach(situation -> reached.merge(situation, 1L, Long::sum));
      if (trial.margin().isPresent()
          && (margin.isEmpty() || trial.margin().getAsDouble() < margin.getAsDouble())) {
        margin = trial.margin();
      }
    }
    return new Result(passed(done, reached, margin).with("trials", done).with("seed", seed), false);
  }

  private Evidence passed(int done, Map<String, Long> reached, OptionalDouble margin) {
    List<String> missed =
        cases.stream().filter(situation -> !reached.containsKey(situation)).toList();
    if (!missed.isEmpty()) {
      return Evidence.of(
          method,
          step,
          Verdict.UNDECIDED,
          "None of "
              + done
              + " trials reached "
              + String.join(", or ", missed)
              + "; try another seed.");
    }
    String how =
        exact
            ? " trials in exact arithmetic"
            : method == Evidence.Method.SIMULATION ? " simulated loops" : " trials";
    String least = margin.isPresent() ? Decimals.rounded(margin.getAsDouble(), 2) : "";
    Evidence evidence =
        Evidence.of(
            method,
            step,
            Verdict.TESTED,
            "No counterexample in "
                + done
                + how
                + (margin.isPresent() ? "; smallest relative margin " + least : "")
                + (margin.orElse(0) < 0
                    ? ", within the tolerance of " + Decimals.brief(Trial.SLACK)
                    : "")
                + ".");
    if (!cases.isEmpty()) {
      evidence =
          evidence.with(
              "reached",
              cases.stream()
                  .map(situation -> situation + " (" + reached.get(situation) + ")")
                  .collect(Collectors.joining("; ")));
    }
    evidence =
        method == Evidence.Method.SIMULATION
            ? evidence.with("tolerance", Decimals.full(Trial.SLACK))
            : evidence;
    return margin.isPresent() ? evidence.with("smallest_margin", least) : evidence;
  }

  /**
   * The witness is run afresh from its recorded answers, and refutes only if it fails exactly
   * again.
   */
  private Result failed(Trial witness, long seed, int done) {
    Trial.Failure failure = witness.failure().orElseThrow();
    boolean refutes =
        failure.refutes() && attempt(witness.choices()).failure().equals(witness.failure());
    String summary =
        refutes
            ? "Trial " + done + " gave a counterexample, checked again in exact arithmetic."
            : "Trial "
                + done
                + " failed, though its case is no exact counterexample to the claim itself.";
    return new Result(
        Evidence.of(method, step, refutes ? Verdict.REFUTED : Verdict.UNDECIDED, summary)
            .with("fails", failure.message())
            .with("witness", witness.description())
            .with("trials", done)
            .with("seed", seed),
        true);
  }

  /** The simplest failing case that a bounded greedy search finds from this one. */
  Trial shrunk(Trial failing) {
    Trial best = failing;
    int budget = MOST_SHRINKING_TRIALS;
    int next = 0;
    List<Choices> candidates = best.choices().simpler();
    // Each success goes on from the same place, so a candidate that passed waits a whole round.
    for (int passed = 0; passed < candidates.size() && budget > 0; budget--) {
      Trial simpler = attempt(candidates.get(next % candidates.size()));
      if (simpler
              .failure()
              .map(Trial.Failure::refutes)
              .equals(failing.failure().map(Trial.Failure::refutes))
          && simpler.isCounterexample() == failing.isCounterexample()) {
        best = simpler;
        candidates = best.choices().simpler();
        passed = 0;
      } else {
        passed++;
        next++;
      }
    }
    return best;
  }

  @Override
  public String toString() {
    return id;
  }
}
