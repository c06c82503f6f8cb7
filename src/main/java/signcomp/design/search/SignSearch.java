package signcomp.design.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import org.hipparchus.fraction.BigFraction;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import signcomp.design.kernel.Certificate;
import signcomp.design.kernel.ProductSum;
import signcomp.expression.Expr;
import signcomp.number.Lists;

/**
 * Looks for the cases of a {@link ProductSum}, and for the direction in which Ψ/W is largest. It
 * works in coordinates where W = ‖x‖², and always splits the case with the highest bound.
 */
final class SignSearch {
  /** After this many cases, a gap of {@link #GOOD_ENOUGH} ends the search. */
  private static final int PATIENCE = 400;

  private static final double GOOD_ENOUGH = 1.01;
  private static final int SWEEPS = 14;
  private static final Comparator<Node> HIGHEST = Comparator.comparingDouble(node -> -node.bound);

  /** {@code spread} is a mixture of the directions in which the case's bound is highest. */
  private record Node(List<Boolean> signs, List<Double> weights, double bound, RealMatrix spread) {}

  /** A term of the problem, by its index there. {@code square} is vvᵀ, or N if there is no v. */
  private record Term(int index, RealVector u, Optional<RealVector> v, RealMatrix square) {}

  private final RealMatrix toStates;
  private final RealMatrix norm;
  private final List<Term> terms = new ArrayList<>();
  private final PriorityQueue<Node> open = new PriorityQueue<>(HIGHEST);
  private final int n;
  private RealVector best;
  private double highest;

  SignSearch(ProductSum problem) {
    n = problem.w().rowCount();
    toStates = Spectrum.whitening(Spectrum.rounded(problem.w()));
    norm = toStates.transposeMultiply(Spectrum.rounded(problem.norm())).multiply(toStates);
    best = Spectrum.identity(n).getRowVector(0);
    for (ProductSum.Term<Expr> term : problem.terms()) {
      RealVector u = toStates.preMultiply(Spectrum.row(term.u()));
      Optional<RealVector> v = term.v().map(Spectrum::row).map(toStates::preMultiply);
      terms.add(new Term(terms.size(), u, v, v.map(x -> x.outerProduct(x)).orElse(norm)));
    }
    // The largest terms have their signs fixed first.
    double slope = Math.sqrt(Math.max(0, Spectrum.top(norm).value()));
    terms.sort(
        Comparator.comparingDouble(
            t -> -t.u.getNorm() * t.v.map(RealVector::getNorm).orElse(slope)));
  }

  /** Goes on until the bound meets the highest ratio, or leaves each threshold on one side. */
  void run(List<Double> thresholds, long mostCases, Budget budget) {
    open.add(node(List.of(), Spectrum.identity(n).scalarMultiply(1.0 / n)));
    while (count() < mostCases && !budget.isSpent() && bound() > highest * (1 + 1e-12)) {
      boolean close = count() > PATIENCE && bound() < GOOD_ENOUGH * highest;
      if (open.element().signs.size() == terms.size()
          || (close && thresholds.stream().noneMatch(c -> highest <= c && c <= bound()))) {
        return;
      }
      Node top = open.remove();
      budget.spend((20L + terms.size()) * n * n);
      for (boolean sign : List.of(true, false)) {
        open.add(node(Lists.concat(top.signs, List.of(sign)), top.spread));
      }
    }
  }

  double bound() {
    return open.element().bound;
  }

  int count() {
    return open.size();
  }

  /** The highest bounds come first, so that a c that is too small fails at once. */
  Certificate certificate(boolean exact) {
    List<ProductSum.Case> cases =
        open.stream()
            .sorted(HIGHEST)
            .map(
                node ->
                    new ProductSum.Case(
                        node.signs, Lists.map(node.weights, tau -> rational(tau, exact))))
            .toList();
    return new Certificate.SignCases(Lists.map(terms, Term::index), cases, exact);
  }

  private static BigFraction rational(double tau, boolean simple) {
    if (tau == 1 || !(tau > 0 && Double.isFinite(tau))) {
      return BigFraction.ONE;
    }
    return simple ? Approximations.simple(tau, 1e-13) : new BigFraction(tau);
  }

  /** The states at which the highest ratio was found; the largest has size 1. */
  RealVector direction() {
    RealVector x = toStates.operate(best);
    return x.mapDivide(x.getEntry(x.map(Math::abs).getMaxIndex()));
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
      Spectrum.Balance found = Spectrum.balance(fixed, merged.outerProduct(merged), norm);
      climb(found.vector());
      return new Node(
          signs, Collections.nCopies(terms.size() + 1, found.weight()), found.value(), start);
    } else if (merged.getNorm() > 0) {
      free.add(new Term(terms.size(), merged, Optional.empty(), norm));
    }
    return weighted(signs, fixed, free, start);
  }

  /** Frank and Wolfe's method on the dual: each τ is the best one for the present mixture. */
  private Node weighted(List<Boolean> signs, RealMatrix fixed, List<Term> free, RealMatrix start) {
    RealMatrix spread =
        start.scalarMultiply(0.95).add(Spectrum.identity(n).scalarMultiply(0.05 / n));
    List<Double> bestWeights = List.of();
    double least = Double.POSITIVE_INFINITY;
    for (int sweep = 0; sweep < (signs.isEmpty() ? 10 * SWEEPS : SWEEPS); sweep++) {
      List<Double> weights = new ArrayList<>(Collections.nCopies(terms.size() + 1, 1.0));
      double meanNorm = spread.multiply(norm).getTrace();
      RealMatrix sum = fixed.copy();
      for (int j = 0; j < free.size(); j++) {
        Term term = free.get(j);
        double mean = term.v.isPresent() ? Spectrum.form(spread, term.v.get()) : meanNorm;
        double tau = Math.sqrt(mean / Spectrum.form(spread, term.u));
        weights.set(signs.size() + j, tau);
        sum =
            sum.add(term.u.mapMultiply(tau / 2).outerProduct(term.u))
                .add(term.square.scalarMultiply(0.5 / tau));
      }
      Spectrum.Pair top = Spectrum.top(sum);
      bestWeights = top.value() < least ? weights : bestWeights;
      least = Math.min(least, top.value());
      if (signs.isEmpty() || ratio(top.vector()) > 0.99 * highest) {
        climb(top.vector());
      }
      if (least <= highest) {
        break;
      }
      double step = 2.0 / (sweep + 6);
      spread =
          spread
              .scalarMultiply(1 - step)
              .add(top.vector().mapMultiply(step).outerProduct(top.vector()));
    }
    return new Node(signs, bestWeights, least, spread);
  }

  /** Ψ at a unit vector. */
  private double ratio(RealVector x) {
    double size = Math.sqrt(Math.max(0, Spectrum.form(norm, x)));
    return terms.stream()
        .mapToDouble(t -> Math.abs(t.u.dotProduct(x) * t.v.map(x::dotProduct).orElse(size)))
        .sum();
  }

  /** A quadratic form that touches Ψ from below at x. */
  private RealMatrix below(RealVector x) {
    double size = Math.sqrt(Math.max(Double.MIN_NORMAL, Spectrum.form(norm, x)));
    RealVector slope = norm.operate(x).mapDivide(size);
    RealMatrix sum = norm.scalarMultiply(0);
    for (Term term : terms) {
      RealVector v = term.v.orElse(slope);
      double sign = term.u.dotProduct(x) * v.dotProduct(x) < 0 ? -1 : 1;
      sum = sum.add(term.u.mapMultiply(sign).outerProduct(v));
    }
    return sum;
  }

  /** Moves to the top eigenvector of that form, while that gains enough to matter. */
  private void climb(RealVector start) {
    RealVector x = start;
    double gain = Double.POSITIVE_INFINITY;
    for (int i = 0; i < 100 && gain > Math.max(1e-15 * highest, 0.1 * (highest - ratio(x))); i++) {
      RealVector next = Spectrum.top(below(x)).vector();
      gain = ratio(next) - ratio(x);
      x = gain > 0 ? next : x;
    }
    if (ratio(x) > highest) {
      highest = ratio(x);
      best = x;
    }
  }
}
