package signcomp.design.search;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import signcomp.design.claims.Design;
import signcomp.design.kernel.Certificate;
import signcomp.design.kernel.Curve;
import signcomp.design.kernel.DesignGoal;
import signcomp.design.kernel.Exact;
import signcomp.design.kernel.ExactPoint;
import signcomp.design.kernel.LoopRules;
import signcomp.design.kernel.LoopRules.Ratio;
import signcomp.design.kernel.NormalForm;
import signcomp.design.kernel.Ruling;
import signcomp.design.kernel.Statement;
import signcomp.design.kernel.Trees;
import signcomp.design.search.Minimiser.Found;
import signcomp.expression.Derivatives;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.number.Lists;
import signcomp.number.RationalArithmetic;
import signcomp.number.Rationals;
import signcomp.paper.Inequality;

/** Brackets the least c_M: points raise the lower end, and proofs bring down the upper. */
public final class GainSearch {
  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;
  private static final RationalArithmetic Q = RationalArithmetic.INSTANCE;

  /** The factors over the lower end that are tried in turn. */
  private static final List<String> LADDER = List.of("1.02", "1.04", "1.3", "1.8", "3", "100");

  private static final int MOST_STATES_TO_REFINE = 4;
  private static final long WORK_PER_REFINEMENT = 800_000;

  private final Design design;
  private final Prover prover;
  private final Statement.GainExists gain;
  private final Expr w;
  private final List<BigFraction> thresholds;
  private Optional<Ratio> lower = Optional.empty();
  private Optional<GainBracket.Upper> upper = Optional.empty();

  /** The values of c_M at which the conditions change their verdicts get special attention. */
  public GainSearch(Design design, Prover prover, Collection<Inequality<Expr>> conditions) {
    this.design = design;
    this.prover = prover;
    this.gain = design.gainExists(Optional.empty());
    this.w = design.w().orElse(design.largestW());
    this.thresholds = conditions.stream().flatMap(c -> threshold(c.margin()).stream()).toList();
  }

  /** One step of Newton's method from a large c_M, from where each margin is a straight line. */
  private static Optional<BigFraction> threshold(Expr margin) {
    Expr c = Statement.GainExists.C_M;
    Expr step = c.minus(margin.over(Derivatives.of(List.of(margin), c.name()).get(0)));
    return Exact.value(step, new ExactPoint(Map.of(c.name(), Q.of(2)))).map(Exact.Bracket::low);
  }

  /** {@code weak} is a point at which W may not be positive, which would defeat every c_M. */
  public GainBracket run(Optional<ExactPoint> weak, Budget budget) {
    Optional<LinearGain> linear = LinearGain.of(design);
    Optional<Ruling> none = linear.isEmpty() ? refuted(weak, budget.share(0.25)) : Optional.empty();
    if (none.isPresent()) {
      return GainBracket.without(none.get().certificate());
    }
    Optional<BigFraction> remark1 =
        linear.flatMap(cases -> Approximations.attempt(() -> bracket(cases, budget)));
    lower = lower.or(() -> highest(w, candidates(w, budget.share(0.2))));
    boolean small = design.states().size() <= MOST_STATES_TO_REFINE;
    if (design.w().isPresent() && (upper.isEmpty() || small)) {
      refine(isWithin("1.05") ? List.of() : climb(budget.share(0.7)), budget.share(0.8));
    }
    Optional<Ratio> floor = lower;
    if (!design.statesW() && design.w().isPresent()) {
      Stream<ExactPoint> others = candidates(gain.largestW(), budget.share(0.3));
      floor = highest(gain.largestW(), Stream.concat(lower.map(Ratio::point).stream(), others));
    }
    return new GainBracket(lower, floor, upper, Optional.empty(), remark1);
  }

  /** Sets both ends for a linear design, and gives Remark 1's constant. */
  private BigFraction bracket(LinearGain cases, Budget budget) {
    double bound =
        cases.search(Lists.map(thresholds, Rationals::toDouble), false, budget.share(0.3));
    lower = highest(w, Witnesses.inside(prover.region(), cases.direction()).stream());
    upper = cases.upper(nearThresholds(Rationals.of(bound)), budget.share(0.7));
    return cases.remark1();
  }

  /** By a curve along which Ψ has a higher degree than any admissible W, or at the weak point. */
  private Optional<Ruling> refuted(Optional<ExactPoint> weak, Budget budget) {
    Expr largest = gain.largestW();
    DesignGoal goal = gain.goal(LoopRules.SHOWN_RATIO, largest);
    Minimiser quick = minimiser(largest);
    for (Curve curve :
        Curves.of(goal.variables(), gain.states(), prover.region(), design.v(), largest)) {
      budget.spend(20);
      if (budget.isSpent()) {
        break;
      }
      // A cheap look in doubles spares most curves the full check.
      double far = quick.valueAt(curve.at(16));
      boolean mayGrow = !Double.isFinite(far) || far < 1.1 * quick.valueAt(curve.at(8));
      if (mayGrow && curve.staysIn(prover.region())) {
        budget.spend(100L * Trees.nodes(goal.margin()).size());
        boolean outgrows = LoopRules.outgrows(gain, curve);
        for (int decades = 0; outgrows && decades < 2000; decades += 1 + decades / 8) {
          if (prover.check(goal, new Certificate.Witness(curve.at(decades))).isPresent()) {
            return prover.check(gain, new Certificate.Limit(curve, curve.at(decades)));
          }
        }
      }
    }
    return weak.map(point -> ExactPoint.of(goal.variables(), point::get))
        .flatMap(point -> prover.check(gain, new Certificate.Witness(point)));
  }

  private List<String> names(Expr rate) {
    return gain.goal(A.one(), rate).variables();
  }

  private BigFraction lowerTimes(String factor) {
    Optional<BigFraction> value = lower.map(Ratio::value).filter(c -> c.signum() > 0);
    return value.orElse(Q.of("1e-9")).multiply(Q.of(factor));
  }

  private boolean isWithin(String factor) {
    return upper.filter(known -> known.value().compareTo(lowerTimes(factor)) <= 0).isPresent();
  }

  /** Of −Ψ/W. */
  private Minimiser minimiser(Expr rate) {
    Expr positive = A.max(NormalForm.simplified(rate), A.zero());
    Expr ratio = NormalForm.simplified(gain.psi()).over(positive.is(0) ? A.one() : positive);
    return new Minimiser(A.negate(ratio), gain.goal(A.one(), rate), prover.region(), prover.seed());
  }

  private Stream<ExactPoint> candidates(Expr rate, Budget budget) {
    Stream<ExactPoint> found = minimiser(rate).search(3, budget).stream().map(Found::point);
    return Stream.concat(Curves.bases(names(rate), prover.region()).stream().limit(1), found);
  }

  /** The best of the points, in as few digits as lose nothing. */
  private Optional<Ratio> highest(Expr rate, Stream<ExactPoint> points) {
    List<String> names = names(rate);
    Function<ExactPoint, Stream<Ratio>> ratio =
        x -> LoopRules.ratio(gain, rate, prover.region(), ExactPoint.of(names, x::get)).stream();
    Optional<Ratio> best = points.flatMap(ratio).reduce(GainSearch::better);
    Stream<ExactPoint> shorter =
        Stream.of(1, 2, 4, 7, 10, 17)
            .flatMap(digits -> best.map(b -> Approximations.shortened(b.point(), digits)).stream());
    return Stream.concat(shorter.flatMap(ratio), best.stream()).reduce(GainSearch::better);
  }

  /** The earlier one, unless the later is higher by more than rounding. */
  private static Ratio better(Ratio earlier, Ratio later) {
    BigFraction enough = earlier.value().multiply(Q.of("1.00000000000001"));
    return later.value().compareTo(enough) > 0 ? later : earlier;
  }

  /** Goes up the ladder. If that ends near the lower end, gives values nearer still to try. */
  private List<BigFraction> climb(Budget budget) {
    for (String factor : LADDER) {
      BigFraction c = Approximations.up(lowerTimes(factor), 4);
      if (isWithin(factor) || budget.isSpent() || attempt(c, budget.share(0.45))) {
        break;
      }
    }
    double least = Rationals.toDouble(lowerTimes("1"));
    if (!isWithin("1.05") || least < 1e-100 || least > 1e100) {
      return List.of();
    }
    List<BigFraction> plain = Approximations.plain(least, 1e-7, 10).stream().toList();
    return Lists.concat(plain, List.of(Approximations.up(lowerTimes("1.001"), 5)));
  }

  /** Halfway to each threshold, which meets a strict condition, and the threshold itself. */
  private List<BigFraction> nearThresholds(BigFraction from) {
    UnaryOperator<BigFraction> halfway = c -> Approximations.up(c.add(from).divide(2), 15);
    return thresholds.stream().flatMap(c -> Stream.of(halfway.apply(c), c)).toList();
  }

  /** Tries each of these values, and then of those near a threshold, that lies in the gap. */
  private void refine(List<BigFraction> values, Budget budget) {
    for (BigFraction c : Lists.concat(values, nearThresholds(lowerTimes("1")))) {
      boolean gains = upper.map(known -> c.compareTo(known.value()) < 0).orElse(true);
      if (gains && c.compareTo(lowerTimes("1")) >= 0 && !budget.isSpent()) {
        attempt(c, budget.share(0.5).atMost(WORK_PER_REFINEMENT));
      }
    }
  }

  /** Whether Ψ ≤ c·W is proved; a counterexample raises the lower end instead. */
  private boolean attempt(BigFraction c, Budget budget) {
    Ruling ruling = prover.decide(gain.goal(A.of(c), w), budget);
    if (ruling.isProved() && upper.map(old -> ruling.hole() <= old.proof().hole()).orElse(true)) {
      upper = Optional.of(new GainBracket.Upper(c, ruling));
    }
    ExactPoint witness = Witnesses.of(ruling).orElse(null);
    if (witness != null) {
      List<Found> near = minimiser(w).from(List.of(witness.values()), budget);
      Stream<ExactPoint> known =
          Stream.concat(lower.map(Ratio::point).stream(), Stream.of(witness));
      lower = highest(w, Stream.concat(known, near.stream().map(Found::point)));
    }
    return ruling.isProved();
  }
}
