package signcomp.design;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import signcomp.design.bounds.Consequences;
import signcomp.design.bounds.Derivation;
import signcomp.design.bounds.LockedChannels;
import signcomp.design.bounds.SignSweep;
import signcomp.design.hypotheses.Hypotheses;
import signcomp.design.kernel.Ruling;
import signcomp.design.search.Budget;
import signcomp.io.Progress;
import signcomp.scenario.Scenario;
import signcomp.simulation.model.Model;

/**
 * All that a check of a design found. specs/certify.md has the methods.
 *
 * @param locked groups of channels that cannot switch freely
 * @param retry a second check without the scenario's W, or else without its V too, if they fail. It
 *     tries the advice to leave them out, and tells a V that fails from a loop that has none.
 * @param outOfTime whether the time limit cut the work short
 */
public record Certification(
    Hypotheses.Result found,
    Consequences follows,
    List<List<Integer>> locked,
    SignSweep sweep,
    RunCoverage coverage,
    Optional<Hypotheses.Result> retry,
    boolean outOfTime) {
  /** The verdict on the hypotheses that the chosen scheduler relies on, and on the run. */
  public enum Status {
    PROVED,
    /** All are proved, but some only on a region. */
    PROVED_ON_BOX,
    REFUTED,
    UNDECIDED
  }

  /**
   * The work allowed grows with {@code limit}, and decides the result on any machine that does it
   * in time. Returns about a second after the limit at the latest, with what is open undecided.
   */
  public static Certification of(Scenario scenario, Duration limit, long seed, Progress progress) {
    Budget budget = Budget.of(limit);
    Hypotheses.Result found = Hypotheses.judge(scenario, seed, budget.apart(1), progress);
    Consequences follows =
        budget.apart(0.4).run(b -> Derivation.of(found, seed, b), why -> Consequences.NONE);
    List<List<Integer>> locked = budget.run(b -> LockedChannels.of(found), why -> List.of());
    Optional<Model> model =
        follows.running(found).map(keys -> found.model().withScheduler(keys.spec()));
    Function<Budget, SignSweep> simulate =
        b -> SignSweep.full(model.orElseThrow(), seed, b, progress);
    SignSweep sweep =
        model.isEmpty() ? SignSweep.NONE : budget.run(simulate, why -> SignSweep.NONE);
    RunCoverage coverage = RunCoverage.of(found, follows, sweep);
    Optional<Hypotheses.Result> retry = retry(found, seed, budget.apart(0.3));
    return new Certification(found, follows, locked, sweep, coverage, retry, budget.ranOutOfTime());
  }

  private static Optional<Hypotheses.Result> retry(
      Hypotheses.Result first, long seed, Budget budget) {
    Scenario given = first.scenario();
    if (!given.statesV() || first.isSound()) {
      return Optional.empty();
    }
    if (given.statesW()) {
      Hypotheses.Result newW =
          Hypotheses.judge(given.stripped(true), seed, budget.share(0.5), Progress.NONE);
      if (newW.isSound()) {
        return Optional.of(newW);
      }
    }
    return Optional.of(Hypotheses.judge(given.stripped(false), seed, budget, Progress.NONE));
  }

  /** The first run that breaks a bound of the scenario's own scheduler. */
  public Optional<SignSweep.Outcome> pastBounds() {
    return sweep.outcomes().stream().filter(run -> !follows.admits(run).orElse(true)).findFirst();
  }

  /** Whether a run passed a bound that has no proviso, which would be our mistake. */
  public boolean contradicted() {
    return found.support().hole() == 0 && !follows.isLoose() && pastBounds().isPresent();
  }

  /** A simulated run is no exact witness, so one that is not covered makes the whole undecided. */
  public Status status() {
    Ruling all = found.allBut();
    if (found.needed().stream().anyMatch(found::isBroken)) {
      return Status.REFUTED;
    } else if (!all.isProved() || contradicted() || !coverage.isCovered()) {
      return Status.UNDECIDED;
    }
    return all.isLocal() ? Status.PROVED_ON_BOX : Status.PROVED;
  }
}
