package signcomp.design.bounds;

import static signcomp.design.bounds.Bounds.WIDE;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apfloat.Apfloat;
import org.hipparchus.fraction.BigFraction;
import signcomp.design.bounds.Consequences.Advice;
import signcomp.design.bounds.Consequences.Offer;
import signcomp.design.bounds.Consequences.Promise;
import signcomp.design.claims.DesignClaim;
import signcomp.design.hypotheses.Containment;
import signcomp.design.hypotheses.Hypotheses;
import signcomp.design.kernel.Goal;
import signcomp.design.kernel.Ruling;
import signcomp.design.search.Budget;
import signcomp.io.Decimals;
import signcomp.number.Lists;
import signcomp.paper.Theorem2;
import signcomp.paper.Thresholds;
import signcomp.scenario.Scenario;
import signcomp.scenario.SchedulerSettings;
import signcomp.simulation.model.Model;

/** Draws the {@link Consequences} of a design whose plant, V and W are proved sound. */
public final class Derivation {
  /** A bound on V beyond this power of ten is not compared with a region. */
  private static final double HIGHEST_LEVEL_POWER = 1000;

  private final Hypotheses.Result found;
  private final Model model;
  private final Ruling proof;
  private final Apfloat start;
  private final Apfloat cM;
  private final long seed;
  private final Budget budget;
  private final Map<Optional<String>, Containment> containments = new HashMap<>();

  private Derivation(Hypotheses.Result found, Ruling proof, long seed, Budget budget) {
    this.found = found;
    this.model = found.model();
    this.proof = proof;
    this.start = Bounds.start(model);
    this.cM = WIDE.of(found.cM().orElse(BigFraction.ZERO));
    this.seed = seed;
    this.budget = budget;
  }

  public static Consequences of(Hypotheses.Result found, long seed, Budget budget) {
    if (found.design().isEmpty() || !found.isSound()) {
      return Consequences.NONE;
    } else if (found.model().scheduler().knowsSigns()) {
      Derivation nominal = new Derivation(found, found.basis(), seed, budget);
      Promise own = nominal.promise(found.scenario().scheduler());
      return nominal.result(Optional.of(own), Optional.empty());
    }
    return new Derivation(found, found.withGain(), seed, budget).tuned();
  }

  private Consequences tuned() {
    Tuning tuning = Tuning.of(found.cM().orElseThrow(), start, model.inputs());
    SchedulerSettings given = found.scenario().scheduler();
    // A declared c_M that is not proved leaves a scheduler that runs with it without a theorem.
    boolean valid = !given.has("c_M") || found.proved(DesignClaim.ASSUMPTION_3);
    Optional<Promise> own =
        valid || !given.needed().contains("c_M")
            ? Optional.of(promise(given.with(given.missing(), tuning.numbers())))
            : Optional.empty();
    List<String> kept = valid ? List.of("gamma", "c_M") : List.of("gamma");
    List<String> open =
        given.needed().stream().filter(key -> !given.has(key) || !kept.contains(key)).toList();
    Promise setting =
        own.filter(this::isWorthKeeping)
            .orElseGet(() -> promise(given.with(open, tuning.numbers())));
    List<Offer> offers = Lists.map(tuning.schedulers(model.inputs()), this::offer);
    Optional<Promise> best =
        offers.stream()
            .filter(offer -> offer.sweep().past(offer.promise(), Map.of()).isEmpty())
            .map(Offer::promise)
            .filter(promise -> promise.bounds().isPresent())
            .min(Comparator.comparingDouble(promise -> promise.bounds().orElseThrow().peakPower()));
    boolean ourChoice = found.scenario().omits(Scenario.Part.SCHEDULER) && best.isPresent();
    Promise advised = ourChoice || setting.strays() ? best.orElse(setting) : setting;
    return result(ourChoice ? best : own, Optional.of(new Advice(tuning, advised, offers, best)));
  }

  private Offer offer(SchedulerSettings scheduler) {
    SignSweep runs =
        SignSweep.brief(model.withScheduler(scheduler.spec()), seed, budget.share(0.2));
    return new Offer(promise(scheduler), runs);
  }

  /** A λ0 or ε that the file gives has the units of V, so it needs the user's own V. */
  private boolean isWorthKeeping(Promise own) {
    List<String> missing = found.scenario().scheduler().missing();
    List<Thresholds<Apfloat>> cells = own.scheduler().spec().thresholds(WIDE);
    return own.quiet()
        && !own.strays()
        && (found.scenario().statesV()
            || missing.contains("lambda0")
            || missing.contains("epsilon"))
        && (cells.size() != 1
            || new Theorem2<>(cells.get(0), Bounds.nudged(cM)).condition().holds());
  }

  private Consequences result(Optional<Promise> own, Optional<Advice> advice) {
    Map<String, Apfloat> sizes =
        own.flatMap(Promise::bounds).flatMap(Bounds::peak).map(this::sizes).orElse(Map.of());
    return new Consequences(start, own, sizes, proof.isLocal(), proof.hole() > 0, advice);
  }

  private Map<String, Apfloat> sizes(Apfloat peak) {
    SignalBounds bounds = new SignalBounds(found.design().orElseThrow(), peak, this::holds);
    return budget.run(b -> bounds.all(), why -> Map.of());
  }

  /** A proof on the region counts only if the rest is local too, for the run then stays there. */
  private boolean holds(Goal goal) {
    Ruling ruling = found.prover(seed).decide(goal, budget.share(0.15)).about(goal, found.region());
    return ruling.isProved() && ruling.hole() == 0 && (proof.isLocal() || !ruling.isLocal());
  }

  private Promise promise(SchedulerSettings scheduler) {
    Model run = model.withScheduler(scheduler.spec());
    Optional<Bounds> bounds = Bounds.of(run, cM, start, found.proved(DesignClaim.EQ_17));
    boolean quiet = Bounds.isQuiet(run, cM, start);
    if (!proof.isLocal()) {
      return new Promise(scheduler, bounds, Optional.empty(), quiet);
    }
    boolean restsInside = inside(Optional.of(start)).whole().isProved();
    return new Promise(
        scheduler, bounds, bounds.map(most -> inside(most.peak())), quiet && restsInside);
  }

  private Containment inside(Optional<Apfloat> peak) {
    return containments.computeIfAbsent(
        peak.filter(v -> Decimals.log10(v) < HIGHEST_LEVEL_POWER).map(Bounds::text),
        level -> Containment.of(found, level, proof.hole() > 0, seed, budget.share(0.25)));
  }
}
