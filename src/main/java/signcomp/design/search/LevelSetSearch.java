package signcomp.design.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.hipparchus.fraction.BigFraction;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import signcomp.design.claims.Demands;
import signcomp.design.claims.Design;
import signcomp.design.claims.DesignClaim;
import signcomp.design.kernel.Forms;
import signcomp.design.kernel.Goal;
import signcomp.design.kernel.Region;
import signcomp.design.kernel.Statement;
import signcomp.design.kernel.Trees;
import signcomp.expression.Compiled;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.expression.Op;
import signcomp.number.Interval;
import signcomp.number.Lists;
import signcomp.number.Matrix;
import signcomp.number.Rationals;
import signcomp.number.Vector;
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
    Model linear = RobustSearch.linearised(model);
    List<Candidate> candidates = new ArrayList<>();
    for (double share : DECAYS) {
      LyapunovSearch.propose(linear, share, budget.share(0.2))
          .ifPresent(
              spec -> candidates.addAll(candidates(Design.of(model, spec.v()), prover, budget)));
    }
    return candidates.stream()
        .max(Comparator.comparingDouble(Candidate::merit))
        .map(best -> best.search.confirmed(best, budget));
  }

  /** W is all that (6) leaves if that is continuous in the states, else half its quadratic part. */
  private static List<Candidate> candidates(Design design, Prover prover, Budget budget) {
    List<String> x = design.states();
    RobustSearch near = new RobustSearch(design).linearised();
    Optional<BigFraction> tau =
        design.loop().deltaBar().is(0)
            ? Optional.of(BigFraction.ONE)
            : near.bestWeight(budget.share(0.1));
    Optional<Matrix<Expr>> form = tau.flatMap(weight -> Forms.quadratic(near.w(weight), x));
    if (tau.isEmpty() || form.isEmpty()) {
      return List.of();
    }
    Expr whole = new RobustSearch(design).w(tau.get());
    boolean jumps =
        Trees.nodes(whole).stream().anyMatch(f -> f.op() == Op.SIGN || f.op() == Op.FLOOR);
    Expr w =
        x.containsAll(whole.variables()) && !jumps
            ? whole
            : Approximations.below(near.w(tau.get()).over(A.of(2)), x);
    RealMatrix p = Spectrum.rounded(Forms.quadratic(design.v(), x).orElseThrow());
    LevelSetSearch search = new LevelSetSearch(design.withW(Optional.of(w)), w, p, prover);
    return search.levels(search.rays(Spectrum.rounded(form.get())), budget);
  }

  /** Points at which V = 1: spread evenly for V and for W, and where each command is largest. */
  private List<RealVector> rays(RealMatrix linearW) {
    Random random = new Random(prover.seed());
    int n = p.getRowDimension();
    List<RealMatrix> spreads = List.of(Spectrum.whitening(p), Spectrum.whitening(linearW));
    List<RealVector> rays = new ArrayList<>();
    for (int i = 0; i < RAYS_PER_STATE * n; i++) {
      rays.add(
          spreads
              .get(i % 2)
              .operate(MatrixUtils.createRealVector(n).map(unused -> random.nextGaussian())));
    }
    for (Vector<Expr> slope : Forms.jacobian(design.loop().q(), design.states()).rows()) {
      RealVector ray = MatrixUtils.inverse(p, 0).preMultiply(Spectrum.row(slope));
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
    Goal goal = Goal.atMost(design.loop().totalPsi().over(w), room, design.states());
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
        double[] at =
            point(ray.mapMultiply(Math.sqrt(level)), box, random)
                .map(sides::evaluate)
                .orElse(new double[] {0, 1});
        if (!(at[1] > 0 && Double.isFinite(at[0]))) {
          return levels;
        }
        cM = Math.max(cM, at[0]);
      }
      budget.spend(rays.size() / 4);
      // A level set that holds the start comes before any that does not.
      double merit = k * Math.log(STEP) - power * Math.log(cM) + (k > 1 ? STEPS : 0);
      levels.add(new Candidate(this, k + 1 < STEPS ? level : Double.POSITIVE_INFINITY, cM, merit));
    }
    return levels;
  }

  /** The states, then random values of the other variables; empty outside the box. */
  private static Optional<double[]> point(RealVector states, List<Interval> box, Random random) {
    double[] x = Arrays.copyOf(states.toArray(), box.size());
    for (int i = 0; i < x.length; i++) {
      Interval range = box.get(i);
      if (i >= states.getDimension()) {
        x[i] =
            range.isBounded()
                ? random.nextDouble(range.low(), range.high())
                : Math.max(range.low(), 100 * random.nextGaussian());
      } else if (!range.contains(x[i])) {
        return Optional.empty();
      }
    }
    return Optional.of(x);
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
    return new Construction(
        design.v(), design.w(), region.box(), region.level().map(Region.Level::height));
  }

  /** Whether all is proved on the region with this c_M. */
  private boolean holds(Expr cM, Region region, Budget budget) {
    Map<DesignClaim, Statement> demands = Demands.ofPlant(design.model());
    demands.remove(DesignClaim.EQ_3);
    List<Statement> needs = new ArrayList<>(demands.values());
    needs.addAll(List.of(Goal.positive(w, design.states()), design.gainGoal(cM, w)));
    Prover local = new Prover(region, design.v(), prover.seed());
    Goal falls = Demands.dissipation(design, w);
    return needs.stream().allMatch(need -> local.decide(need, budget.share(0.7)).isProved())
        && DissipationSearch.robustly(design, falls, local, budget)
            .orElseGet(() -> local.decide(falls, budget))
            .isProved();
  }

  /** The level set, in a box that just holds it unless the scenario's box is narrower. */
  private Region levelSet(double level) {
    BigFraction height = Approximations.down(level, 3);
    List<String> x = design.states();
    RealMatrix inverse = MatrixUtils.inverse(p, 0);
    Map<String, Scenario.Range> box = new LinkedHashMap<>(prover.region().box());
    for (int i = 0; i < x.size(); i++) {
      double reach = 1.0001 * Math.sqrt(Rationals.toDouble(height) * inverse.getEntry(i, i));
      Expr half = A.of(Approximations.up(reach, 3));
      box.merge(
          x.get(i),
          new Scenario.Range(A.negate(half), half),
          (given, ours) ->
              new Scenario.Range(A.max(ours.low(), given.low()), A.min(ours.high(), given.high())));
    }
    return new Region(box, Optional.of(new Region.Level(design.v(), x, height)));
  }
}
