package signcomp.design.bounds;

import static signcomp.design.bounds.Bounds.WIDE;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apfloat.Apfloat;
import org.hipparchus.fraction.BigFraction;
import signcomp.design.bounds.Consequences.Offer;
import signcomp.design.bounds.Consequences.Promise;
import signcomp.design.claims.DesignClaim;
import signcomp.design.hypotheses.Containment;
import signcomp.design.hypotheses.Hypotheses;
import signcomp.design.kernel.DesignGoal;
import signcomp.design.kernel.Ruling;
import signcomp.design.search.Budget;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.io.Decimals;
import signcomp.number.Lists;
import signcomp.number.Rationals;
import signcomp.paper.SignPatterns;
import signcomp.paper.Theorem2;
import signcomp.paper.Thresholds;
import signcomp.scenario.Scenario;
import signcomp.scenario.SchedulerSettings;
import signcomp.scenario.SchedulerSettings.Kind;
import signcomp.simulation.model.Model;

/** Draws the {@link Consequences} of a design whose plant, V and W are proved sound. */
public final class Derivation {
  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;

  /** A bound on V beyond this power of ten is not compared with a region. */
  private static final double HIGHEST_LEVEL_POWER = 1000;

  private static final double HIGHEST_HYSTERESIS = 0.02;
  private static final double LOWEST_HYSTERESIS = 1e-4;

  private final Hypotheses.Result found;
  private final Model model;
  private final boolean local;
  private final Apfloat start;
  private final Apfloat cM;
  private final long seed;
  private final Budget budget;
  private final Map<Optional<String>, Containment> containments = new HashMap<>();

  private Derivation(Hypotheses.Result found, long seed, Budget budget) {
    this.found = found;
    this.model = found.model();
    this.local = found.support().isLocal();
    this.start = Bounds.start(model);
    this.cM = WIDE.of(found.cM().orElse(BigFraction.ZERO));
    this.seed = seed;
    this.budget = budget;
  }

  public static Consequences of(Hypotheses.Result found, long seed, Budget budget) {
    boolean sound = found.design().isPresent() && found.isSound();
    return sound ? new Derivation(found, seed, budget).draw() : Consequences.NONE;
  }

  private Consequences draw() {
    SchedulerSettings given = found.scenario().scheduler();
    if (model.scheduler().knowsSigns()) {
      return result(Optional.of(promise(given)), Optional.empty(), List.of(), Optional.empty());
    }
    Map<String, Expr> tuning = tuning();
    // A declared c_M that is not proved leaves a scheduler that runs with it without a theorem.
    boolean valid = !given.has("c_M") || found.proved(DesignClaim.ASSUMPTION_3);
    boolean usable = valid || !given.needed().contains("c_M");
    SchedulerSettings filled = given.with(given.missing(), tuning);
    Optional<Promise> own = usable ? Optional.of(promise(filled)) : Optional.empty();
    List<String> open = new ArrayList<>(given.needed());
    open.removeAll(valid ? List.of("gamma", "c_M") : List.of("gamma"));
    Promise setting =
        own.filter(this::isWorthKeeping).orElseGet(() -> promise(filled.with(open, tuning)));
    // With one input the vector scheduler is the scalar one.
    List<Offer> offers =
        Stream.of(Kind.values())
            .filter(kind -> kind != Kind.IDEAL && (kind != Kind.VECTOR || model.inputs() > 1))
            .map(kind -> offer(kind, tuning))
            .toList();
    Optional<Promise> best =
        offers.stream()
            .filter(Derivation::keepsItsBounds)
            .map(Offer::promise)
            .min(Comparator.comparingDouble(promise -> promise.bounds().orElseThrow().peakPower()));
    boolean ourChoice = found.scenario().omits(Scenario.Part.SCHEDULER) && best.isPresent();
    Promise advised = ourChoice || setting.strays() ? best.orElse(setting) : setting;
    return result(ourChoice ? best : own, Optional.of(advised), offers, best);
  }

  /**
   * The numbers offered for every scheduler, by key. r just meets (30). λ0 is just above c_M·V(0),
   * the most that a correctly wired plant spends, with V(0) = 1 for a start at rest. Beyond that,
   * each bound grows with r, λ0 and ε, so they are kept small.
   */
  private Map<String, Expr> tuning() {
    BigFraction gain = above(found.cM().orElseThrow(), "1.001", 3);
    String v = start.signum() == 0 ? "1" : Decimals.up(start, 12);
    BigFraction spent = gain.multiply(Rationals.parse(v));
    // The coordinated scheduler's bound is (1 + h)^(m·2^m + 1), which this h keeps near e at most.
    double share = Math.scalb(1.0, -model.inputs()) / model.inputs();
    double clamped = Math.max(LOWEST_HYSTERESIS, Math.min(HIGHEST_HYSTERESIS, share));
    BigFraction h = Rationals.parse(Decimals.down(BigDecimal.valueOf(clamped), 1));
    return Map.of(
        "c_M", A.of(gain),
        "gamma", A.one(),
        "lambda0", A.of(above(spent, "1.02", 3)),
        "r", A.of(above(gain.multiply(2).add(1), "1.001", 3)),
        "hysteresis", A.of(h),
        "epsilon", A.of(above(spent.multiply(h), "0.01", 1)));
  }

  private static BigFraction above(BigFraction x, String factor, int digits) {
    return Rationals.parse(Decimals.up(x.multiply(Rationals.parse(factor)), digits));
  }

  private Offer offer(Kind kind, Map<String, Expr> tuning) {
    var blank = new SchedulerSettings(kind, Map.of(), SignPatterns.binary(model.inputs()));
    SchedulerSettings keys = blank.with(Lists.concat(blank.needed(), List.of("c_M")), tuning);
    SignSweep runs = SignSweep.brief(model.withScheduler(keys.spec()), seed, budget.share(0.2));
    return new Offer(promise(keys), runs, meets30(keys));
  }

  private static boolean keepsItsBounds(Offer offer) {
    return offer.promise().bounds().isPresent()
        && offer.sweep().outcomes().stream()
            .noneMatch(run -> run.breaks(offer.promise(), Map.of()));
  }

  private boolean meets30(SchedulerSettings scheduler) {
    List<Thresholds<Apfloat>> cells = scheduler.spec().thresholds(WIDE);
    return cells.size() != 1 || new Theorem2<>(cells.get(0), Bounds.nudged(cM)).condition().holds();
  }

  /** A λ0 or ε that the file gives has the units of V, so it needs the user's own V. */
  private boolean isWorthKeeping(Promise own) {
    List<String> missing = found.scenario().scheduler().missing();
    boolean ours = missing.contains("lambda0") || missing.contains("epsilon");
    boolean fitsV = ours || found.scenario().statesV();
    return own.quiet() && !own.strays() && fitsV && meets30(own.scheduler());
  }

  private Consequences result(
      Optional<Promise> own,
      Optional<Promise> setting,
      List<Offer> offers,
      Optional<Promise> best) {
    Optional<Apfloat> peak = own.flatMap(Promise::bounds).flatMap(Bounds::peak);
    Map<String, Apfloat> sizes = peak.map(this::sizes).orElse(Map.of());
    return new Consequences(start, own, sizes, setting, offers, best);
  }

  private Map<String, Apfloat> sizes(Apfloat peak) {
    SignalBounds bounds = new SignalBounds(found.design().orElseThrow(), peak, this::holds);
    return budget.run(b -> bounds.all(), why -> Map.of());
  }

  /** A proof on the region counts only if the rest is local too, for the run then stays there. */
  private boolean holds(DesignGoal goal) {
    Ruling ruling = found.prover(seed).decide(goal, budget.share(0.15)).about(goal, found.region());
    return ruling.isProved() && ruling.hole() == 0 && (local || !ruling.isLocal());
  }

  private Promise promise(SchedulerSettings scheduler) {
    Model run = model.withScheduler(scheduler.spec());
    Optional<Bounds> bounds = Bounds.of(run, cM, start, found.proved(DesignClaim.EQ_17));
    boolean quiet = Bounds.isQuiet(run, cM, start);
    if (!local) {
      return new Promise(scheduler, bounds, Optional.empty(), quiet);
    }
    quiet &= inside(Optional.of(start)).whole().isProved();
    return new Promise(scheduler, bounds, bounds.map(most -> inside(most.peak())), quiet);
  }

  private Containment inside(Optional<Apfloat> peak) {
    return containments.computeIfAbsent(
        peak.filter(v -> Decimals.log10(v) < HIGHEST_LEVEL_POWER).map(Bounds::text),
        level -> Containment.of(found, level, seed, budget.share(0.25)));
  }
}
