package signcomp.design.search;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import signcomp.design.claims.Design;
import signcomp.design.kernel.Certificate;
import signcomp.design.kernel.Exact;
import signcomp.design.kernel.LoopRules;
import signcomp.design.kernel.LoopRules.Ratio;
import signcomp.design.kernel.NormalForm;
import signcomp.design.kernel.Ruling;
import signcomp.design.kernel.Statement;
import signcomp.design.kernel.Valuation;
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

  /** Up to so many states, the bracket is worth narrowing, with so much work for each try. */
  private static final int FEW_STATES = 4;

  private static final long REFINING = 800_000;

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
    return Exact.value(step, new Valuation(Map.of(c.name(), Q.of(2)))).map(Exact.Bracket::low);
  }

  /** {@code weak} is a point at which W may not be positive, which would defeat every c_M. */
  public GainBracket run(Optional<Valuation> weak, Budget budget) {
    Optional<LinearGain> linear = LinearGain.of(design);
    if (linear.isEmpty()) {
      Optional<Certificate> none =
          new UnboundedGain(design, gain, prover.region())
              .find(budget.share(0.25))
              .or(() -> weak.flatMap(this::uncovered));
      if (none.isPresent()) {
        return GainBracket.without(none);
      }
    }
    Optional<BigFraction> remark1 =
        Approximations.attempt(() -> linear.flatMap(each -> bracket(each, budget)));
    lower = lower.or(() -> highest(w, candidates(w, budget.share(0.2))));
    boolean few = design.states().size() <= FEW_STATES;
    if (design.w().isPresent() && (upper.isEmpty() || (few && !isWithin("1.05")))) {
      climb(budget.share(0.7));
      refine(Lists.concat(nearLower(), nearThresholds(lowerValue())), budget.share(0.8));
    } else if (design.w().isPresent() && few) {
      refine(nearThresholds(lowerValue()), budget.share(0.5));
    }
    Optional<Ratio> floor = lower;
    if (!design.statesW() && design.w().isPresent()) {
      Stream<Valuation> others = candidates(gain.largestW(), budget.share(0.3));
      floor = highest(gain.largestW(), Stream.concat(lower.map(Ratio::point).stream(), others));
    }
    return new GainBracket(lower, floor, upper, Optional.empty(), remark1);
  }

  /** Sets both ends for a linear design, and gives Remark 1's constant. */
  private Optional<BigFraction> bracket(LinearGain linear, Budget budget) {
    Valuation direction = linear.search(thresholds, budget.share(0.3));
    lower = highest(w, Witnesses.inside(prover.region(), direction).stream());
    upper = linear.upper(nearThresholds(Rationals.of(linear.cases().bound())), budget.share(0.7));
    return linear.remark1();
  }

  private Optional<Certificate> uncovered(Valuation weak) {
    Certificate witness = new Certificate.Witness(filled(weak, gain.largestW()));
    return prover.conclude(gain, witness).map(unused -> witness);
  }

  /** With exactly the variables that Ψ and this W need. */
  private Valuation filled(Valuation point, Expr rate) {
    return Valuation.of(gain.goal(A.one(), rate).variables(), point::get);
  }

  private BigFraction lowerValue() {
    return lower.map(Ratio::value).filter(value -> value.signum() > 0).orElse(Q.of("1e-9"));
  }

  private BigFraction lowerTimes(String factor) {
    return lowerValue().multiply(Q.of(factor));
  }

  private boolean isWithin(String factor) {
    return upper.filter(known -> known.value().compareTo(lowerTimes(factor)) <= 0).isPresent();
  }

  private Minimiser minimiser(Expr rate) {
    Expr ratio =
        NormalForm.simplified(gain.psi()).over(A.max(NormalForm.simplified(rate), A.zero()));
    return new Minimiser(A.negate(ratio), gain.goal(A.one(), rate), prover.region(), prover.seed());
  }

  private Stream<Valuation> candidates(Expr rate, Budget budget) {
    List<Valuation> plain =
        Witnesses.bases(gain.goal(A.one(), rate).variables(), prover.region(), 1);
    List<Minimiser.Found> found =
        NormalForm.simplified(rate).is(0) ? List.of() : minimiser(rate).search(3, budget);
    return Stream.concat(plain.stream(), found.stream().map(Minimiser.Found::point));
  }

  /** The best of the points, in as few digits as lose nothing. */
  private Optional<Ratio> highest(Expr rate, Stream<Valuation> points) {
    Function<Valuation, Stream<Ratio>> ratio =
        point -> LoopRules.ratio(gain, rate, prover.region(), filled(point, rate)).stream();
    Optional<Ratio> best = points.flatMap(ratio).reduce(GainSearch::better);
    Stream<Valuation> shorter =
        Stream.of(1, 2, 4, 7, 10, 17)
            .flatMap(digits -> best.map(b -> Approximations.shortened(b.point(), digits)).stream());
    return Stream.concat(shorter.flatMap(ratio), best.stream()).reduce(GainSearch::better);
  }

  /** The earlier one, unless the later is higher by more than rounding. */
  private static Ratio better(Ratio earlier, Ratio later) {
    BigFraction enough = earlier.value().multiply(Q.of("1.00000000000001"));
    return later.value().compareTo(enough) > 0 ? later : earlier;
  }

  private void climb(Budget budget) {
    for (String factor : LADDER) {
      BigFraction c = Approximations.up(lowerTimes(factor), 4);
      if (isWithin(factor) || budget.isSpent() || attempt(c, budget.share(0.45))) {
        return;
      }
    }
  }

  /** A plain fraction at the lower end, and a value just above it. */
  private List<BigFraction> nearLower() {
    double least = Rationals.toDouble(lowerValue());
    if (!isWithin("1.05") || least < 1e-100 || least > 1e100) {
      return List.of();
    }
    List<BigFraction> plain = Approximations.plain(least, 1e-7, 10).stream().toList();
    return Lists.concat(plain, List.of(Approximations.up(lowerTimes("1.001"), 5)));
  }

  /** Halfway to each threshold, which meets a strict condition, and the threshold itself. */
  private List<BigFraction> nearThresholds(BigFraction from) {
    return thresholds.stream()
        .flatMap(c -> Stream.of(Approximations.up(c.add(from).divide(2), 15), c))
        .toList();
  }

  /** Tries each value that lies in the gap. */
  private void refine(List<BigFraction> values, Budget budget) {
    for (BigFraction c : values) {
      boolean gains = upper.map(known -> c.compareTo(known.value()) < 0).orElse(true);
      if (gains && c.compareTo(lowerValue()) >= 0 && !budget.isSpent()) {
        attempt(c, budget.share(0.5).atMost(REFINING));
      }
    }
  }

  /** Whether Ψ ≤ c·W is proved; a counterexample raises the lower end instead. */
  private boolean attempt(BigFraction c, Budget budget) {
    Ruling ruling = prover.decide(gain.goal(A.of(c), w), budget);
    if (ruling.isProved() && upper.map(old -> ruling.hole() <= old.proof().hole()).orElse(true)) {
      upper = Optional.of(new GainBracket.Upper(c, ruling));
    }
    Optional<Valuation> witness = Witnesses.of(ruling);
    if (witness.isPresent()) {
      List<Minimiser.Found> near = minimiser(w).from(witness.get().values(), budget);
      Optional<Ratio> found =
          highest(w, Stream.concat(witness.stream(), near.stream().map(Minimiser.Found::point)));
      lower = Stream.concat(lower.stream(), found.stream()).reduce(GainSearch::better);
    }
    return ruling.isProved();
  }
}
