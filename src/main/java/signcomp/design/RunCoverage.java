package signcomp.design;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import signcomp.design.bounds.Consequences;
import signcomp.design.bounds.SignSweep;
import signcomp.design.bounds.SignSweep.Outcome;
import signcomp.design.claims.Design;
import signcomp.design.hypotheses.Containment;
import signcomp.design.hypotheses.Hypotheses;
import signcomp.design.kernel.ExactPoint;
import signcomp.design.kernel.Region;
import signcomp.number.DoubleArithmetic;
import signcomp.number.Interval;
import signcomp.number.Lists;
import signcomp.number.Rationals;
import signcomp.simulation.model.Model;
import signcomp.simulation.ode.RunStatus;

/**
 * Whether the runs from the scenario's start stay where the proofs hold.
 *
 * @param run the run that does not
 * @param state the state that escapes or leaves its range, or the largest internal one of a run
 *     that stopped
 */
public record RunCoverage(RunCoverage.Kind kind, Optional<Outcome> run, Optional<String> state) {
  /** A run may pass an edge by this share of the range through the error of integration. */
  private static final double TOLERANCE = 1e-6;

  /** A V above this may well have overflowed by itself. */
  private static final double HUGE = 1e100;

  /** The first three are covered. */
  public enum Kind {
    /** The proofs hold for all states, and no run escapes. */
    EVERYWHERE,
    PROVED_INSIDE,
    SIMULATED_INSIDE,
    /** The region leaves out the origin, so a run in which V falls must leave it. */
    NO_ORIGIN,
    STARTS_OUTSIDE,
    LEAVES,
    ESCAPES,
    /** Only a simulation could tell, and one was not made or stopped early. */
    UNCONFIRMED,
    /** Assumption 1 is not proved anywhere. */
    NO_REGION
  }

  public boolean isCovered() {
    return kind.compareTo(Kind.SIMULATED_INSIDE) <= 0;
  }

  private static RunCoverage plain(Kind kind) {
    return new RunCoverage(kind, Optional.empty(), Optional.empty());
  }

  static RunCoverage of(Hypotheses.Result found, Consequences follows, SignSweep sweep) {
    Model model = found.model();
    Region region = found.region();
    boolean local = found.allBut().isLocal() || found.support().isLocal();
    if (!found.basis().isProved()) {
      return plain(Kind.NO_REGION);
    } else if (local && !region.contains(ExactPoint.origin(Design.states(model)))) {
      return plain(Kind.NO_ORIGIN);
    } else if (local && Containment.start(found).isRefuted()) {
      return plain(Kind.STARTS_OUTSIDE);
    }
    List<Outcome> runs = Lists.concat(sweep.own().stream().toList(), sweep.outcomes());
    Optional<Double> level = region.level().map(set -> Rationals.toDouble(set.height()));
    for (Outcome run : runs) {
      Optional<String> outside =
          region.box().keySet().stream().filter(x -> leaves(run, x, region.range(x))).findFirst();
      // Where V has a proved bound, it may pass the range of a double and still come back.
      boolean recovers = !local && follows.bounds().isPresent() && run.peak() > HUGE;
      boolean above = level.isPresent() && run.peak() > (1 + TOLERANCE) * level.get();
      if (local && (outside.isPresent() || above)) {
        return new RunCoverage(Kind.LEAVES, Optional.of(run), outside);
      } else if (run.escapes() && !recovers) {
        return new RunCoverage(Kind.ESCAPES, Optional.of(run), run.largest(model.stateNames()));
      }
    }
    List<String> internal = Lists.map(model.plant().internal(), Model.Rate::state);
    boolean inside = follows.inBox().filter(box -> box.whole().isProved()).isPresent();
    // The proofs say nothing of a later S on a region, or of an internal state that has no range.
    boolean proved =
        local
            ? inside && model.signs().size() == 1 && region.box().keySet().containsAll(internal)
            : internal.isEmpty();
    Optional<Outcome> stopped = runs.stream().filter(run -> isCutShort(run, model)).findFirst();
    if (!proved && (stopped.isPresent() || !sweep.ranAll(model))) {
      return new RunCoverage(
          Kind.UNCONFIRMED, stopped, stopped.flatMap(run -> run.largest(internal)));
    } else if (!local) {
      return plain(Kind.EVERYWHERE);
    }
    return plain(inside ? Kind.PROVED_INSIDE : Kind.SIMULATED_INSIDE);
  }

  /**
   * Whether a run stopped with no sign of where it would have gone. One that underflows has come to
   * rest, unless an internal state goes on or a later S drives it away again.
   */
  private static boolean isCutShort(Outcome run, Model model) {
    boolean rests = model.plant().internal().isEmpty() && model.signs().size() == 1;
    double horizon = model.horizon().evaluate(DoubleArithmetic.INSTANCE, Map.of());
    return run.status() == RunStatus.UNDERFLOW ? !rests && run.end() < horizon : !run.completed();
  }

  private static boolean leaves(Outcome run, String name, Interval allowed) {
    Interval taken = run.ranges().getOrDefault(name, allowed);
    double slack = TOLERANCE * (allowed.high() - allowed.low());
    return taken.low() < allowed.low() - slack || taken.high() > allowed.high() + slack;
  }
}
