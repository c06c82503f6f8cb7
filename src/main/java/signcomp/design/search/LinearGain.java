package signcomp.design.search;

import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import signcomp.design.claims.Design;
import signcomp.design.kernel.Certificate;
import signcomp.design.kernel.Exact;
import signcomp.design.kernel.Forms;
import signcomp.design.kernel.Goal;
import signcomp.design.kernel.Kernel;
import signcomp.design.kernel.ProductSum;
import signcomp.design.kernel.Region;
import signcomp.design.kernel.Ruling;
import signcomp.design.kernel.Valuation;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.number.Interval;
import signcomp.number.IntervalArithmetic;
import signcomp.number.Lists;
import signcomp.number.Matrix;
import signcomp.number.RationalArithmetic;
import signcomp.number.Rationals;
import signcomp.paper.Remark1;

/** c_M for a design with constant B0, linear q and p, and a positive definite quadratic W. */
record LinearGain(Design design, ProductSum problem, SignSearch cases) {
  private static final IntervalArithmetic I = IntervalArithmetic.INSTANCE;

  /** Certificates with at most this many cases times states cubed are checked in rationals. */
  private static final long EXACT_WORK = 20_000;

  private static final long SEARCH_WORK = 600_000;
  private static final int FEW_CASES = 16;

  static Optional<LinearGain> of(Design design) {
    Optional<Goal> goal = design.w().map(w -> design.gainGoal(ExprArithmetic.INSTANCE.one(), w));
    return Approximations.attempt(
        () ->
            goal.flatMap(ProductSum::of)
                .filter(sum -> Forms.isDefinite(enclosed(sum.w()), true))
                .map(sum -> new LinearGain(design, sum, new SignSearch(sum))));
  }

  private static Matrix<Interval> enclosed(Matrix<Expr> m) {
    return m.map(I, Exact::enclose);
  }

  /** A figure for the least c_M, from a few cases. */
  double estimate(Budget budget) {
    cases.run(List.of(), FEW_CASES, budget);
    return cases.bound();
  }

  /** Searches, and gives the direction of the highest Ψ/W found. */
  Valuation search(List<BigFraction> thresholds, Budget budget) {
    long n = design.states().size();
    long mostCases = Math.max(FEW_CASES, SEARCH_WORK / (n * Math.max(n * n, 16)));
    cases.run(Lists.map(thresholds, Rationals::toDouble), mostCases, budget);
    return Approximations.point(design.states(), cases.direction().toArray());
  }

  /** The least c, of these and a few just above the search's bound, for which its cases hold. */
  Optional<GainBracket.Upper> upper(List<BigFraction> wanted, Budget budget) {
    double bound = Math.max(cases.bound(), 1e-12);
    SortedSet<BigFraction> candidates = new TreeSet<>(wanted);
    candidates.removeIf(c -> Rationals.toDouble(c) < bound * (1 - 1e-12));
    Approximations.plain(bound, 1e-11, 14).ifPresent(candidates::add);
    for (double slack : List.of(1e-8, 1e-3, 0.03, 1.0)) {
      candidates.add(Approximations.up(bound * (1 + slack), 6));
    }
    long work = (long) (cases.count() * Math.pow(design.states().size(), 3));
    Certificate certificate = cases.certificate(work <= EXACT_WORK && isRational());
    for (BigFraction c : candidates) {
      budget.spend(work / 4);
      Goal goal = design.gainGoal(ExprArithmetic.INSTANCE.of(c), design.w().orElseThrow());
      Ruling ruling = Kernel.check(goal, Region.EVERYWHERE, certificate);
      if (ruling.isProved()) {
        return Optional.of(new GainBracket.Upper(c, ruling));
      }
    }
    return Optional.empty();
  }

  private boolean isRational() {
    return Forms.isRational(problem.norm())
        && Forms.isRational(problem.w())
        && Approximations.attempt(() -> Optional.of(problem.termsIn(RationalArithmetic.INSTANCE)))
            .isPresent();
  }

  /** Remark 1's constant, rounded up, from eigenvalue bounds that are checked here. */
  Optional<BigFraction> remark1() {
    Matrix<Expr> b0 = design.model().plant().b0();
    Matrix<Expr> k = Forms.linear(design.loop().q(), design.states()).orElse(null);
    Matrix<Expr> slope = Forms.linear(design.loop().lyapunov().p(), design.states()).orElse(null);
    if (k == null || slope == null || !Forms.isConstant(k) || !Forms.isConstant(b0)) {
      return Optional.empty();
    }
    Matrix<Interval> p = enclosed(slope).transpose();
    Interval normP = I.sqrt(ceiling(p.times(p.transpose())));
    Interval leastQ = I.negate(ceiling(enclosed(problem.w()).scale(I.of(-1))));
    Interval deltaBar = Exact.enclose(design.loop().deltaBar());
    return Optional.of(leastQ)
        .filter(least -> least.low() > 0)
        .map(least -> Remark1.linear(enclosed(k), p, enclosed(b0), deltaBar, normP, least))
        .filter(Interval::isBounded)
        .map(c -> Approximations.up(c.high(), 6));
  }

  /** A number that is proved to be at least the largest eigenvalue of a symmetric matrix. */
  private static Interval ceiling(Matrix<Interval> m) {
    double top = Spectrum.top(Spectrum.of(m, Cuts::middle)).value();
    return Stream.of(0.0, 1e-7, 1e-2)
        .map(slack -> Interval.of(top + slack * Math.abs(top)))
        .filter(c -> Forms.isDefinite(Matrix.identity(I, m.rowCount()).scale(c).subtract(m), false))
        .findFirst()
        .orElseThrow(() -> new ArithmeticException("no eigenvalue bound was proved"));
  }
}
