package signcomp.audit.property;

import signcomp.evidence.Evidence;
import signcomp.evidence.Verdict;

/**
 * The search for a counterexample once a hypothesis is dropped. Finding one shows that the
 * hypothesis does work, and that the property's trials can fail.
 *
 * @param hypothesis what is dropped, to follow "without"
 */
public record Necessity(String hypothesis, RandomProperty weakened) implements Check {
  @Override
  public Result run(long seed) {
    for (int index = 0; index < weakened.trials(); index++) {
      Trial trial = weakened.attempt(seed, index);
      if (trial.isCounterexample()) {
        Trial witness = weakened.shrunk(trial);
        return result(
            evidence(
                    Verdict.TESTED,
                    "Without " + hypothesis + ", trial " + (index + 1) + " breaks the conclusion.")
                .with("fails", witness.failure().orElseThrow().message())
                .with("witness", witness.description()),
            seed,
            index + 1);
      }
    }
    return result(
        evidence(
            Verdict.UNDECIDED,
            "Without " + hypothesis + ", no trial breaks the conclusion; try another seed."),
        seed,
        weakened.trials());
  }

  private Evidence evidence(Verdict verdict, String summary) {
    return Evidence.of(weakened.method(), "it fails without " + hypothesis, verdict, summary);
  }

  private static Result result(Evidence evidence, long seed, int trials) {
    return new Result(evidence.with("trials", trials).with("seed", seed), false);
  }

  @Override
  public String toString() {
    return weakened.id();
  }
}
