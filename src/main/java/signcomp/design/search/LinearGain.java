package signcomp.design.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import signcomp.design.claims.Design;
import signcomp.design.kernel.Certificate;
import signcomp.design.kernel.DesignGoal;
import signcomp.design.kernel.Exact;
import signcomp.design.kernel.ExactPoint;
import signcomp.design.kernel.Forms;
import signcomp.design.kernel.Kernel;
import signcomp.design.kernel.ProductSum;
import signcomp.design.kernel.Region;
import signcomp.design.kernel.Ruling;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.number.Interval;
import signcomp.number.IntervalArithmetic;
import signcomp.number.Lists;
import signcomp.number.Matrix;
import signcomp.number.Rationals;
import signcomp.paper.Remark1;

/**
 * c_M for a design with constant B0, linear q and p, and a positive definite quadratic W. Looks for
 * the cases of its {@link ProductSum}, and for the direction in which Ψ/W is largest. It works in
 * coordinates where W = ‖x‖², and always splits the case with the highest bound.
 */
final class LinearGain {
  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;
  private static final IntervalArithmetic I = IntervalArithmetic.INSTANCE;

  /** Cases times states cubed: the most to search, and the most to check in rationals. */
  private static final long SEARCH_WORK = 600_000;

  private static final long EXACT_WORK = 20_000;

  /** After this many cases, a gap of 1% ends the search. */
  private static final int PATIENCE = 400;

  private static final int FEW_CASES = 16;
  private static final int SWEEPS = 14;
  private static final Comparator<Node> HIGHEST = Comparator.comparingDouble(node -> -node.bound);

  /** {@code spread} is a mixture of the directions in which the case's bound is highest. */
  private record Node(List<Boolean> signs, List<Double> weights, double bound, RealMatrix spread) {}

  /** A term of the problem, by its index there. {@code square} is vvᵀ, or N if there is no v. */
  private record Term(int index, RealVector u, Optional<RealVector> v, RealMatrix square) {}

  private final Design design;
  private final Matrix<Expr> w;
  private final int n;
  private final RealMatrix toStates;
  private final RealMatrix norm;
  private final List<Term> terms = new ArrayList<>();
  private final PriorityQueue<Node> open = new PriorityQueue<>(HIGHEST);
  private RealVector best;
  private double highest;

  /** Throws on any other design. */
  private LinearGain(Design design, Expr rate) {
    ProductSum problem = ProductSum.of(design.gainGoal(A.one(), rate));
    if (!Forms.isDefinite(enclosed(problem.w()), true)) {
      throw new ArithmeticException("W is not definite");
    }
    this.design = design;
    w = problem.w();
    n = w.rowCount();
    toStates = Spectrum.whitening(Spectrum.rounded(w));
    norm = toStates.transposeMultiply(Spectrum.rounded(problem.norm())).multiply(toStates);
    best = Spectrum.identity(n).getRowVector(0);
    for (ProductSum.Term<Expr> term : problem.terms()) {
      RealVector u = toStates.preMultiply(Spectrum.row(term.u()));
      Optional<RealVector> v = term.v().map(Spectrum::row).map(toStates::preMultiply);
      terms.add(new Term(terms.size(), u, v, v.map(x -> x.outerProduct(x)).orElse(norm)));
    }
    // The largest terms have their signs fixed first.
    double slope = Math.sqrt(Math.max(0, Spectrum.top(norm).value()));
    ToDoubleFunction<Term> size = t -> t.u.getNorm() * t.v.map(RealVector::getNorm).orElse(slope);
    terms.sort(Comparator.comparingDouble(size).reversed());
  }

  static Optional<LinearGain> of(Design design) {
    return design.w().flatMap(w -> Approximations.attempt(() -> new LinearGain(design, w)));
  }

  private static Matrix<Interval> enclosed(Matrix<Expr> m) {
    return m.map(I, Exact::enclose);
  }

  /**
   * A bound on the least c_M. Splits until it meets the highest ratio, or is near it with each
   * threshold on one side of both; or only a few times if {@code rough}.
   */
  double search(List<Double> thresholds, boolean rough, Budget budget) {
    long mostCases =
        Math.max(FEW_CASES, rough ? 0 : SEARCH_WORK / (n * Math.max(16, (long) n * n)));
    open.add(node(List.of(), Spectrum.identity(n).scalarMultiply(1.0 / n)));
    while (true) {
      Node top = open.element();
      boolean matters = thresholds.stream().anyMatch(c -> highest <= c && c <= top.bound);
      double gap = open.size() > PATIENCE && !matters ? 0.01 : 1e-12;
      boolean done = top.bound <= highest * (1 + gap) || top.signs.size() == terms.size();
      if (done || open.size() >= mostCases || budget.isSpent()) {
        return top.bound;
      }
      budget.spend((20L + terms.size()) * n * n);
      open.remove();
      open.add(node(Lists.concat(top.signs, List.of(true)), top.spread));
      open.add(node(Lists.concat(top.signs, List.of(false)), top.spread));
    }
  }

  /** The states at which the highest ratio was found; the largest has size 1. */
  ExactPoint direction() {
    RealVector x = toStates.operate(best);
    RealVector scaled = x.mapDivide(x.getEntry(x.map(Math::abs).getMaxIndex()));
    return Approximations.point(design.states(), scaled.toArray());
  }

  /** The least c, of these and a few just above the search's bound, for which its cases hold. */
  Optional<GainBracket.Upper> upper(List<BigFraction> wanted, Budget budget) {
    double bound = Math.max(open.element().bound, 1e-12);
    Set<BigFraction> candidates = new TreeSet<>(wanted);
    candidates.removeIf(c -> Rationals.toDouble(c) < bound * (1 - 1e-12));
    Approximations.plain(bound, 1e-11, 14).ifPresent(candidates::add);
    for (double slack : List.of(1e-8, 1e-3, 0.03, 1.0)) {
      candidates.add(Approximations.up(bound * (1 + slack), 6));
    }
    long work = (long) open.size() * n * n * n;
    for (BigFraction c : candidates) {
      budget.spend(work / 4);
      DesignGoal goal = design.gainGoal(A.of(c), design.w().orElseThrow());
      for (boolean exact : work <= EXACT_WORK ? List.of(true, false) : List.of(false)) {
        Ruling ruling = Kernel.check(goal, Region.EVERYWHERE, certificate(exact));
        if (ruling.isProved()) {
          return Optional.of(new GainBracket.Upper(c, ruling));
        }
      }
    }
    return Optional.empty();
  }

  /** The highest bounds come first, so that a c that is too small fails at once. */
  private Certificate certificate(boolean exact) {
    List<ProductSum.Case> cases = new ArrayList<>();
    for (Node node : open.stream().sorted(HIGHEST).toList()) {
      cases.add(new ProductSum.Case(node.signs, Lists.map(node.weights, t -> rational(t, exact))));
    }
    return new Certificate.SignCases(Lists.map(terms, Term::index), cases, exact);
  }

  private static BigFraction rational(double tau, boolean simple) {
    double usable = tau > 0 && Double.isFinite(tau) ? tau : 1;
    return simple ? Approximations.simple(usable, 1e-13) : new BigFraction(usable);
  }

  private Node node(List<Boolean> signs, RealMatrix start) {
    RealMatrix fixed = norm.scalarMultiply(0);
    RealVector merged = best.mapMultiply(0);
    for (int j = 0; j < signs.size(); j++) {
      RealVector u = terms.get(j).u.mapMultiply(signs.get(j) ? 1 : -1);
      Optional<RealVector> v = terms.get(j).v;
      fixed = v.isPresent() ? fixed.add(u.outerProduct(v.get())) : fixed;
      merged = v.isPresent() ? merged : merged.add(u);
    }
    List<Term> free = new ArrayList<>(terms.subList(signs.size(), terms.size()));
    if (free.isEmpty()) {
      Spectrum.Balance top = Spectrum.balance(fixed, merged.outerProduct(merged), norm);
      climb(top.vector());
      List<Double> weights = Collections.nCopies(terms.size() + 1, top.weight());
      return new Node(signs, weights, top.value(), start);
    } else if (merged.getNorm() > 0) {
      free.add(new Term(terms.size(), merged, Optional.empty(), norm));
    }
    return weighted(signs, fixed, free, start);
  }

  /** Frank and Wolfe's method on the dual: each τ is the best one for the present mixture. */
  private Node weighted(List<Boolean> signs, RealMatrix fixed, List<Term> free, RealMatrix start) {
    RealMatrix spread = mixed(start, Spectrum.identity(n).scalarMultiply(1.0 / n), 0.05);
    List<Double> bestWeights = List.of();
    double least = Double.POSITIVE_INFINITY;
    for (int sweep = 0; sweep < (signs.isEmpty() ? 10 : 1) * SWEEPS && least > highest; sweep++) {
      List<Double> weights = new ArrayList<>(Collections.nCopies(terms.size() + 1, 1.0));
      double meanNorm = spread.multiply(norm).getTrace();
      RealMatrix sum = fixed;
      for (int j = 0; j < free.size(); j++) {
        Term term = free.get(j);
        double mean = term.v.isPresent() ? Spectrum.form(spread, term.v.get()) : meanNorm;
        double tau = Math.sqrt(mean / Spectrum.form(spread, term.u));
        weights.set(signs.size() + j, tau);
        sum = sum.add(term.u.mapMultiply(tau / 2).outerProduct(term.u));
        sum = sum.add(term.square.scalarMultiply(0.5 / tau));
      }
      Spectrum.Pair top = Spectrum.top(sum);
      bestWeights = top.value() < least ? weights : bestWeights;
      least = Math.min(least, top.value());
      if (signs.isEmpty() || ratio(top.vector()) > 0.99 * highest) {
        climb(top.vector());
      }
      spread = mixed(spread, top.vector().outerProduct(top.vector()), 2.0 / (sweep + 6));
    }
    return new Node(signs, bestWeights, least, spread);
  }

  private static RealMatrix mixed(RealMatrix old, RealMatrix fresh, double share) {
    return old.scalarMultiply(1 - share).add(fresh.scalarMultiply(share));
  }

  /** Ψ at a unit vector. */
  private double ratio(RealVector x) {
    double size = Math.sqrt(Math.max(0, Spectrum.form(norm, x)));
    ToDoubleFunction<Term> value = t -> t.u.dotProduct(x) * t.v.map(x::dotProduct).orElse(size);
    return terms.stream().mapToDouble(value).map(Math::abs).sum();
  }

  /** Moves to the top eigenvector of a form that touches Ψ from below, while that gains enough. */
  private void climb(RealVector start) {
    RealVector x = start;
    double gain = Double.POSITIVE_INFINITY;
    for (int i = 0; i < 100 && gain > Math.max(1e-15 * highest, 0.1 * (highest - ratio(x))); i++) {
      double size = Math.sqrt(Math.max(Double.MIN_NORMAL, Spectrum.form(norm, x)));
      RealMatrix below = norm.scalarMultiply(0);
      for (Term term : terms) {
        RealVector v = term.v.isPresent() ? term.v.get() : norm.operate(x).mapDivide(size);
        double sign = term.u.dotProduct(x) * v.dotProduct(x) < 0 ? -1 : 1;
        below = below.add(term.u.mapMultiply(sign).outerProduct(v));
      }
      RealVector next = Spectrum.top(below).vector();
      gain = ratio(next) - ratio(x);
      x = gain > 0 ? next : x;
    }
    best = ratio(x) > highest ? x : best;
    highest = Math.max(highest, ratio(x));
  }

  /** Remark 1's constant, rounded up. Throws {@link ArithmeticException} if it is not proved. */
  BigFraction remark1() {
    Matrix<Expr> b0 = design.model().plant().b0();
    Matrix<Expr> k = Forms.linear(design.loop().q(), design.states()).orElse(null);
    Matrix<Expr> slope = Forms.linear(design.loop().lyapunov().p(), design.states()).orElse(null);
    if (k == null || slope == null || !Stream.of(b0, k, slope).allMatch(Forms::isConstant)) {
      throw new ArithmeticException("Remark 1 needs constant matrices");
    }
    Matrix<Interval> p = enclosed(slope).transpose();
    Interval normP = I.sqrt(ceiling(p.times(p.transpose())));
    Interval leastQ = I.max(I.zero(), I.negate(ceiling(enclosed(w).scale(I.of(-1)))));
    Interval deltaBar = Exact.enclose(design.loop().deltaBar());
    Interval c = Remark1.linear(enclosed(k), p, enclosed(b0), deltaBar, normP, leastQ);
    return Approximations.up(c.high(), 6);
  }

  /** A number that is proved to be at least the largest eigenvalue of a symmetric matrix. */
  private static Interval ceiling(Matrix<Interval> m) {
    double top = Spectrum.top(Spectrum.of(m, SubdivisionSearch::middle)).value();
    return Stream.of(0.0, 1e-7, 1e-2)
        .map(slack -> Interval.of(top + slack * Math.abs(top)))
        .filter(c -> Forms.isDefinite(Matrix.identity(I, m.rowCount()).scale(c).subtract(m), false))
        .findFirst()
        .orElseThrow(() -> new ArithmeticException("no bound on the eigenvalues was proved"));
  }
}
