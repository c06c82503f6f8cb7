package signcomp.design.hypotheses;

import static signcomp.design.claims.DesignClaim.ASSUMPTION_1;
import static signcomp.design.claims.DesignClaim.ASSUMPTION_3;
import static signcomp.design.claims.DesignClaim.EQ_30;
import static signcomp.design.claims.DesignClaim.EQ_6;
import static signcomp.design.claims.DesignClaim.W_POSITIVE_DEFINITE;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import signcomp.design.claims.Demands;
import signcomp.design.claims.Design;
import signcomp.design.claims.DesignClaim;
import signcomp.design.kernel.Certificate;
import signcomp.design.kernel.DesignGoal;
import signcomp.design.kernel.ExactPoint;
import signcomp.design.kernel.Region;
import signcomp.design.kernel.Ruling;
import signcomp.design.kernel.Statement;
import signcomp.design.search.Budget;
import signcomp.design.search.Construction;
import signcomp.design.search.DissipationSearch;
import signcomp.design.search.GainBracket;
import signcomp.design.search.GainSearch;
import signcomp.design.search.Prover;
import signcomp.design.search.Witnesses;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.io.Progress;
import signcomp.paper.Inequality;
import signcomp.scenario.Scenario;
import signcomp.scenario.SchedulerSettings;
import signcomp.simulation.model.Model;

/**
 * Puts each claim to a search, within its share of the work. An answer counts only if it is the
 * kernel's ruling on the very statement and region that were asked about.
 */
public final class Hypotheses {
  private static final double SMALL_SHARE = 0.15;

  /** The statement of a claim that lacks a V, a W or an r to speak of. It has no proof. */
  static final Statement UNFORMED =
      new Statement.All(List.of(DesignGoal.positive(ExprArithmetic.INSTANCE.zero(), List.of())));

  private static final Ruling OPEN = Ruling.open(UNFORMED, Ruling.Obstacle.NO_CERTIFICATE);

  /** A source of rulings, of any quality. */
  interface Advocate {
    Ruling plead(Prover prover, Statement statement, Budget budget);
  }

  /**
   * What was found.
   *
   * @param design empty if there is no V
   * @param region where the claims were judged: the scenario's, or a level set of our V
   * @param needed the claims that the chosen scheduler relies on
   */
  public record Result(
      Scenario scenario,
      Optional<Design> design,
      Region region,
      Map<DesignClaim, Ruling> rulings,
      Set<DesignClaim> needed,
      GainBracket gain) {
    public Model model() {
      return design.map(Design::model).orElse(scenario.model());
    }

    /** A prover on the region that was judged. */
    public Prover prover(long seed) {
      return new Prover(region, model().lyapunov().v(), seed);
    }

    public Ruling get(DesignClaim claim) {
      return rulings.getOrDefault(claim, OPEN);
    }

    public boolean proved(DesignClaim claim) {
      return get(claim).isProved();
    }

    /** The conjunction of the needed claims other than those named. */
    public Ruling allBut(DesignClaim... others) {
      List<DesignClaim> left = List.of(others);
      return Ruling.all(needed.stream().filter(c -> !left.contains(c)).map(this::get).toList());
    }

    /** The claims on the plant, V and W, which depend neither on c_M nor on the tuning. */
    public Ruling basis() {
      return allBut(ASSUMPTION_3, EQ_30);
    }

    /** The least c_M that was proved, whatever is declared. */
    public Optional<BigFraction> cM() {
      return gain.upper().map(GainBracket.Upper::value);
    }

    /** The basis, and (14) with {@link #cM} if there is one. */
    public Ruling withGain() {
      return gain.upper().map(upper -> Ruling.all(List.of(basis(), upper.proof()))).orElse(basis());
    }

    /** What the bounds rest on: {@link #withGain}, or the basis if the scheduler needs no c_M. */
    public Ruling support() {
      return needed.contains(ASSUMPTION_3) ? withGain() : basis();
    }

    /** {@link #cM}, if it and the basis are proved with no hole. */
    public Optional<BigFraction> certifiedCM() {
      return cM().filter(unused -> withGain().isProved() && withGain().hole() == 0);
    }

    /** Whether all is proved that does not depend on the tuning or on a declared c_M. */
    public boolean isSound() {
      return basis().isProved() && (cM().isPresent() || !needed.contains(ASSUMPTION_3));
    }

    /** Whether a needed claim is refuted, and not for a level set or an unproved V of ours. */
    public boolean isBroken(DesignClaim claim) {
      boolean doubtful = region.level().isPresent() || !proved(ASSUMPTION_1);
      boolean ours = doubtful && !scenario.statesV() && claim.concernsGain();
      return needed.contains(claim) && get(claim).isRefuted() && !ours;
    }

    /** Whether no c_M at all meets (14). */
    public boolean hasNoGain() {
      return gain.none().isPresent();
    }
  }

  private final Scenario scenario;
  private final Budget budget;
  private final Progress progress;
  private final Advocate advocate;
  private final Map<DesignClaim, Ruling> rulings = new EnumMap<>(DesignClaim.class);
  private Prover prover;

  Hypotheses(Scenario scenario, long seed, Budget budget, Progress progress, Advocate advocate) {
    this.scenario = scenario;
    this.budget = budget;
    this.progress = progress;
    this.advocate = advocate;
    this.prover = prover(scenario.model(), scenario.box(), scenario.level(), seed);
  }

  public static Result judge(Scenario scenario, long seed, Budget budget, Progress progress) {
    return new Hypotheses(scenario, seed, budget, progress, Prover::decide).judge();
  }

  Result judge() {
    Optional<Design> traced = trace();
    Model model = scenario.model();
    Demands.ofPlant(model).forEach((claim, statement) -> stage(claim, statement, SMALL_SHARE));
    Set<DesignClaim> needed = EnumSet.of(ASSUMPTION_1);
    needed.addAll(rulings.keySet());
    Optional<Design> design = traced.map(this::withW);
    rulings.put(ASSUMPTION_1, design.map(this::lyapunov).orElse(OPEN));
    if (!scenario.statesV() && !get(ASSUMPTION_1).isProved()) {
      // That our V fails says nothing against the design.
      Statement exists = new Statement.LyapunovExists(model.loop(), Design.states(model));
      stage(ASSUMPTION_1, exists, SMALL_SHARE);
    }
    SchedulerSettings scheduler = scenario.scheduler();
    Map<DesignClaim, Inequality<Expr>> conditions = Demands.conditions(model, scheduler.has("r"));
    Stream.concat(Stream.of(ASSUMPTION_3, EQ_30), conditions.keySet().stream())
        .forEach(claim -> rulings.put(claim, OPEN));
    GainBracket gain = design.map(d -> gain(d, conditions)).orElse(GainBracket.UNKNOWN);
    if (!model.scheduler().knowsSigns()) {
      needed.add(ASSUMPTION_3);
    }
    if (scheduler.kind() == SchedulerSettings.Kind.SCALAR && scheduler.has("r")) {
      needed.add(EQ_30);
    }
    return new Result(scenario, design, prover.region(), rulings, needed, gain);
  }

  private static Prover prover(
      Model model, Map<String, Scenario.Range> box, Optional<BigFraction> level, long seed) {
    Expr v = model.lyapunov().v();
    List<String> states = Design.states(model);
    return new Prover(new Region(box, level.map(top -> new Region.Level(v, states, top))), v, seed);
  }

  /** Empty if the work finds nothing, fails or is not done in time. */
  private <T> Optional<T> attempt(double share, Function<Budget, Optional<T>> work) {
    return budget.share(share).run(work, why -> Optional.empty());
  }

  /** A search proposes only V, W and the region; the loop is traced here, from the scenario. */
  private Optional<Design> trace() {
    Model model = scenario.model();
    if (scenario.statesV()) {
      return attempt(1, unused -> Optional.of(Design.of(model)));
    }
    Optional<Construction> chosen = attempt(0.4, b -> Construction.of(model, prover, b));
    Optional<Design> design =
        attempt(1, unused -> chosen.map(ours -> Design.of(model, ours.v()).withW(ours.w())));
    if (chosen.isPresent() && design.isPresent()) {
      Construction ours = chosen.get();
      prover = prover(design.get().model(), ours.box(), ours.level(), prover.seed());
    }
    return design;
  }

  private Design withW(Design design) {
    return design.w().isPresent()
        ? design
        : design.withW(attempt(0.4, b -> new DissipationSearch(design, prover).w(b)));
  }

  private Ruling get(DesignClaim claim) {
    return rulings.getOrDefault(claim, OPEN);
  }

  /** A claim on the plant that others rest on; it holds trivially where it does not apply. */
  private Ruling premise(DesignClaim claim) {
    return rulings.getOrDefault(claim, Ruling.all(List.of()));
  }

  private Ruling stage(DesignClaim claim, Statement statement, double share) {
    return stage(claim, statement, share, b -> advocate.plead(prover, statement, b));
  }

  /** Where the model is undefined nothing can be proved, so only a short search is worth making. */
  private Ruling stage(
      DesignClaim claim, Statement statement, double share, Function<Budget, Ruling> search) {
    report("judging the hypotheses");
    Ruling defined = premise(DesignClaim.WELL_DEFINED);
    Budget allowed = budget.share(defined.isRefuted() ? share / 20 : share);
    Ruling answer = allowed.run(search, why -> Ruling.open(statement, why));
    rulings.put(claim, answer.about(statement, prover.region()).given(defined));
    return get(claim);
  }

  private void report(String task) {
    progress.report(task, (double) rulings.size() / DesignClaim.values().length);
  }

  private Ruling lyapunov(Design design) {
    List<String> states = design.states();
    Statement positive = Demands.definite(design.v(), states);
    Ruling definite = stage(DesignClaim.V_POSITIVE_DEFINITE, positive, SMALL_SHARE);
    Ruling smooth = stage(DesignClaim.V_SMOOTH, Demands.smooth(design), SMALL_SHARE);
    Statement grows = new Statement.RadiallyUnbounded(design.v(), states);
    Ruling unbounded = stage(DesignClaim.V_RADIALLY_UNBOUNDED, grows, SMALL_SHARE);
    judgeWAndDecay(design);
    // A run that keeps to a box on every state does not need V to be radially unbounded.
    boolean excused = !unbounded.isProved() && prover.region().box().keySet().containsAll(states);
    List<Ruling> parts = new ArrayList<>(List.of(definite, smooth, get(W_POSITIVE_DEFINITE)));
    parts.addAll(excused ? List.of() : List.of(unbounded));
    // In either place, (6) is the part whose evidence the conjunction shows.
    parts.add(get(EQ_6).isProved() ? parts.size() : 0, get(EQ_6));
    return excused ? Ruling.all(parts).narrowedTo(prover.region()) : Ruling.all(parts);
  }

  private void judgeWAndDecay(Design design) {
    rulings.putAll(Map.of(W_POSITIVE_DEFINITE, OPEN, EQ_6, OPEN));
    Optional<Expr> w = design.w();
    if (w.isPresent()) {
      double share = design.statesW() ? SMALL_SHARE : 0.3;
      stage(W_POSITIVE_DEFINITE, Demands.rate(design, w.get()), share);
      DesignGoal goal = Demands.dissipation(design, w.get());
      Function<Budget, Ruling> search =
          b ->
              new DissipationSearch(design, prover)
                  .robustly(goal, b)
                  .orElseGet(() -> advocate.plead(prover, goal, b));
      stage(EQ_6, goal, 0.4, search);
    }
    if (!design.statesW() && !(get(W_POSITIVE_DEFINITE).isProved() && get(EQ_6).isProved())) {
      // That our W fails says nothing against the design. Only a V that does not fall does.
      rulings.computeIfPresent(W_POSITIVE_DEFINITE, (claim, own) -> own.isRefuted() ? OPEN : own);
      Ruling ours = get(EQ_6).isRefuted() ? OPEN : get(EQ_6);
      Ruling falls = stage(EQ_6, DesignGoal.positive(design.largestW(), design.states()), 0.3);
      rulings.put(EQ_6, falls.isRefuted() ? falls : ours);
    }
  }

  /** Rules on (14) and on each condition, and keeps of the bracket what the kernel accepted. */
  private GainBracket gain(Design design, Map<DesignClaim, Inequality<Expr>> conditions) {
    report("bracketing c_M");
    Optional<ExactPoint> weak = Witnesses.of(get(design.statesW() ? W_POSITIVE_DEFINITE : EQ_6));
    Function<Budget, GainBracket> search =
        b -> new GainSearch(design, prover, conditions.values()).run(weak, b);
    Budget allowed = budget.share(get(ASSUMPTION_1).isProved() ? 0.9 : SMALL_SHARE);
    GainBracket found = allowed.run(search, why -> GainBracket.UNKNOWN);
    Ruling exists = decide(found, design.gainExists(Optional.empty()));
    rulings.put(ASSUMPTION_3, exists);
    conditions.forEach(
        (claim, asked) -> rulings.put(claim, decide(found, design.gainExists(Optional.of(asked)))));
    if (exists.isRefuted()) {
      return GainBracket.without(exists.certificate());
    }
    Optional<GainBracket.Upper> upper =
        exists.certificate().orElse(null) instanceof Certificate.GainBound bound
            ? Optional.of(new GainBracket.Upper(bound.cM(), exists))
            : Optional.empty();
    Optional<BigFraction> remark1 = found.remark1().filter(unused -> upper.isPresent());
    return new GainBracket(found.lower(), found.floor(), upper, Optional.empty(), remark1);
  }

  private Ruling decide(GainBracket found, Statement.GainExists statement) {
    Ruling ruling = found.decide(statement, prover).about(statement, prover.region());
    return ruling.given(premise(DesignClaim.WELL_DEFINED)).given(premise(DesignClaim.B0_RANK));
  }
}
