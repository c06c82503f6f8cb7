package signcomp.design.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import signcomp.design.claims.Demands;
import signcomp.design.claims.Design;
import signcomp.design.claims.DesignClaim;
import signcomp.design.kernel.DesignGoal;
import signcomp.design.kernel.Forms;
import signcomp.design.kernel.Region;
import signcomp.design.kernel.Statement;
import signcomp.design.kernel.Trees;
import signcomp.expression.Compiled;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.number.Interval;
import signcomp.number.Lists;
import signcomp.scenario.Scenario;
import signcomp.simulation.model.Model;

/**
 * Takes V from a loop's linearisation, and looks for a large level set on which the hypotheses can
 * be proved. Samples along rays say how c_M grows with the level; proofs then confirm one level.
 *
 * @param p the matrix of the design's V
 */
record LevelSetSearch(Design design, Expr w, RealMatrix p, Prover prover) {
  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;

  /** The rates at which a candidate V must decay, as shares of the slowest mode's. */
  private static final List<Double> DECAYS = List.of(0.0, 0.3, 0.8);

  /** The levels sampled are V(0) times STEP to each power from −STEPS to STEPS. */
  private static final double STEP = 1.06;

  private static final int STEPS = 400;
  private static final int RAYS_PER_STATE = 120;

  /** The shares of the best level that are tried in turn, should the whole of it not be proved. */
  private static final List<Double> ASCENT = List.of(1e-6, 1e-4, 1e-3, 0.01, 0.04, 0.15, 0.4, 0.7);

  /**
   * A level of one V, with the highest Ψ/W sampled below it.
   *
   * @param level infinite if no sample in the scenario's region speaks against it
   * @param merit the logarithm of the level over a rough peak of V
   */
  private record Candidate(LevelSetSearch search, double level, double cM, double merit) {}

  static Optional<Construction> find(Model model, Prover prover, Budget budget) {
    return DECAYS.stream()
        .flatMap(decay -> Approximations.attempt(() -> of(model, decay, prover, budget)).stream())
        .flatMap(List::stream)
        .max(Comparator.comparingDouble(Candidate::merit))
        .map(best -> best.search.confirmed(best, budget));
  }

  /** W is all that (6) leaves if that is continuous in the states, else half its quadratic part. */
  private static List<Candidate> of(Model model, double decay, Prover prover, Budget budget) {
    Expr v = new LyapunovSearch(model, budget.share(0.2)).propose(decay).v();
    Design design = Design.of(model, v);
    List<String> x = design.states();
    DissipationSearch rates = new DissipationSearch(design, prover);
    DissipationSearch near = rates.linearised();
    boolean certain = design.loop().deltaBar().is(0);
    BigFraction tau = certain ? BigFraction.ONE : near.bestWeight(budget.share(0.1)).orElse(null);
    if (tau == null) {
      return List.of();
    }
    Expr w = rates.left(tau);
    if (!Trees.jumps(w).isEmpty() || !x.containsAll(w.variables())) {
      w = Approximations.below(near.left(tau).over(A.of(2)), x);
    }
    Function<Expr, RealMatrix> form = f -> Spectrum.rounded(Forms.quadratic(f, x).orElseThrow());
    LevelSetSearch search = new LevelSetSearch(design, w, form.apply(v), prover);
    return search.levels(search.rays(form.apply(near.left(tau))), budget);
  }

  /** Points at which V = 1: spread evenly for V and for W, and where each command is largest. */
  private List<RealVector> rays(RealMatrix linearW) {
    Random random = new Random(prover.seed());
    int n = p.getRowDimension();
    List<RealMatrix> spreads = List.of(Spectrum.whitening(p), Spectrum.whitening(linearW));
    List<RealVector> rays = new ArrayList<>();
    for (int i = 0; i < RAYS_PER_STATE * n; i++) {
      double[] normal = DoubleStream.generate(random::nextGaussian).limit(n).toArray();
      rays.add(spreads.get(i % 2).operate(new ArrayRealVector(normal)));
    }
    for (double[] slope : Spectrum.slopes(design.loop().q(), design.states()).getData()) {
      RealVector ray = Spectrum.inverse(p).operate(new ArrayRealVector(slope));
      rays.addAll(ray.getNorm() > 0 ? List.of(ray, ray.mapMultiply(-1)) : List.of());
    }
    return Lists.map(rays, ray -> ray.mapDivide(Math.sqrt(Spectrum.form(p, ray))));
  }

  /** Each level below the first at which W is not positive, (6) fails or an input saturates. */
  private List<Candidate> levels(List<RealVector> rays, Budget budget) {
    Expr room = A.min(w, design.largestW().minus(A.of("0.999").times(w)));
    List<Expr> limits = design.model().plant().saturation().orElse(List.of());
    for (int i = 0; i < limits.size(); i++) {
      room = A.min(room, limits.get(i).minus(A.abs(design.loop().q().get(i))));
    }
    DesignGoal goal = DesignGoal.atMost(design.loop().totalPsi().over(w), room, design.states());
    List<Interval> box = Lists.map(goal.variables(), prover.region()::range);
    Compiled sides = Compiled.of(List.of(goal.left(), goal.right()), goal.variables());
    RealVector start = Spectrum.row(LyapunovSearch.start(design.model()));
    double unit = Spectrum.form(p, start.getNorm() > 0 ? start : start.mapAdd(1));
    // The peak of V grows about like c_M to the number of patterns.
    double power = Math.pow(2, Math.min(design.model().inputs(), 3));
    Random random = new Random(prover.seed());
    List<Candidate> levels = new ArrayList<>();
    double cM = 0.5;
    for (int k = -STEPS; k < STEPS; k++) {
      double level = unit * StrictMath.pow(STEP, k);
      for (RealVector ray : rays) {
        double[] x = Arrays.copyOf(ray.mapMultiply(Math.sqrt(level)).toArray(), box.size());
        Arrays.setAll(x, i -> i < ray.getDimension() ? x[i] : Minimiser.draw(box.get(i), random));
        if (IntStream.range(0, x.length).allMatch(i -> box.get(i).contains(x[i]))) {
          double[] at = sides.evaluate(x);
          if (!(at[1] > 0 && Double.isFinite(at[0]))) {
            return levels;
          }
          cM = Math.max(cM, at[0]);
        }
      }
      budget.spend(rays.size() / 4);
      // A level set that holds the start comes before any that does not.
      double merit = k * Math.log(STEP) - power * Math.log(cM) + (k > 1 ? STEPS : 0);
      levels.add(new Candidate(this, k + 1 < STEPS ? level : Double.POSITIVE_INFINITY, cM, merit));
    }
    return levels;
  }

  /** A proof costs more the higher its level, so after one try at the top the levels go upwards. */
  private Construction confirmed(Candidate best, Budget budget) {
    boolean everywhere = Double.isInfinite(best.level);
    double top = everywhere ? 1e6 * Spectrum.top(p).value() : best.level;
    Expr cM = A.of(Approximations.up(1.5 * best.cM, 2));
    Region region = everywhere ? prover.region() : levelSet(top);
    for (double share : holds(cM, region, budget.share(0.3)) ? List.<Double>of() : ASCENT) {
      if (!holds(cM, levelSet(share * top), budget.share(0.5))) {
        break;
      }
      region = levelSet(share * top);
    }
    Optional<BigFraction> level = region.level().map(Region.Level::height);
    return new Construction(design.v(), Optional.of(w), region.box(), level);
  }

  /** Whether all is proved on the region with this c_M. */
  private boolean holds(Expr cM, Region region, Budget budget) {
    Map<DesignClaim, Statement> demands = Demands.ofPlant(design.model());
    demands.remove(DesignClaim.EQ_3);
    List<Statement> needs = new ArrayList<>(demands.values());
    needs.addAll(List.of(DesignGoal.positive(w, design.states()), design.gainGoal(cM, w)));
    Prover local = new Prover(region, design.v(), prover.seed());
    DesignGoal falls = Demands.dissipation(design, w);
    return needs.stream().allMatch(need -> local.decide(need, budget.share(0.7)).isProved())
        && new DissipationSearch(design, local)
            .robustly(falls, budget)
            .orElseGet(() -> local.decide(falls, budget))
            .isProved();
  }

  /** The level set, in a box that just holds it unless the scenario's box is narrower. */
  private Region levelSet(double level) {
    BigFraction height = Approximations.down(level, 3);
    List<String> x = design.states();
    double[] widths = Spectrum.diagonal(Spectrum.inverse(p));
    Map<String, Scenario.Range> box = new LinkedHashMap<>(prover.region().box());
    for (int i = 0; i < x.size(); i++) {
      Expr high = A.of(Approximations.up(1.0001 * Math.sqrt(height.doubleValue() * widths[i]), 3));
      Expr low = A.negate(high);
      Scenario.Range given = box.getOrDefault(x.get(i), new Scenario.Range(low, high));
      box.put(x.get(i), new Scenario.Range(A.max(low, given.low()), A.min(high, given.high())));
    }
    return new Region(box, Optional.of(new Region.Level(design.v(), x, height)));
  }
}
