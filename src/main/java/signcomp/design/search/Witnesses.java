package signcomp.design.search;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.hipparchus.linear.RealVector;
import signcomp.design.kernel.Certificate;
import signcomp.design.kernel.Forms;
import signcomp.design.kernel.Goal;
import signcomp.design.kernel.Kernel;
import signcomp.design.kernel.Region;
import signcomp.design.kernel.Ruling;
import signcomp.design.kernel.Valuation;
import signcomp.expression.Expr;
import signcomp.io.Decimals;
import signcomp.number.Interval;
import signcomp.number.Matrix;
import signcomp.number.RationalArithmetic;
import signcomp.number.Rationals;
import signcomp.number.Vector;

/** Turns the points that searches find into short ones, and offers them to the kernel. */
public final class Witnesses {
  private static final RationalArithmetic Q = RationalArithmetic.INSTANCE;
  private static final List<Integer> DIGITS = List.of(1, 2, 3, 4, 6, 9, 12, 30);
  private static final List<String> PLAIN =
      List.of("1", "-1", "2", "-2", "0.5", "-0.5", "3", "0.1", "-10");

  private Witnesses() {}

  /** The point at which a refuted statement, or the first refuted part of it, fails. */
  public static Optional<Valuation> of(Ruling ruling) {
    Certificate c = ruling.isRefuted() ? ruling.certificate().orElse(null) : null;
    if (c instanceof Certificate.Premises premises) {
      return Ruling.weakest(premises.rulings()).flatMap(Witnesses::of);
    } else if (c instanceof Certificate.Limit limit) {
      return Optional.of(limit.point());
    } else if (c instanceof Certificate.SignChange change) {
      return Optional.of(change.negative());
    }
    return c instanceof Certificate.Witness witness
        ? Optional.of(witness.point())
        : Optional.empty();
  }

  /** A refutation at the candidate, or at a shorter point near it. */
  static Optional<Ruling> near(Goal goal, Region region, Valuation candidate) {
    Valuation full = Valuation.of(goal.variables(), candidate::get);
    Set<Valuation> tries = new LinkedHashSet<>();
    for (int digits : DIGITS) {
      tries.add(Approximations.shortened(full, digits));
      tries.add(full.map((name, x) -> Approximations.nearest(x, digits)));
    }
    tries.add(full);
    return tries.stream()
        .map(point -> Kernel.check(goal, region, new Certificate.Witness(point)))
        .filter(Ruling::isRefuted)
        .findFirst();
  }

  /** A refutation on a line through the centre, at the first scale that lies in the region. */
  static Optional<Ruling> along(Goal goal, Region region, RealVector direction) {
    Valuation point = Approximations.point(goal.centre(), direction.toArray());
    return inside(region, point).flatMap(scaled -> near(goal, region, scaled));
  }

  /** A refutation in a low direction of the margin, if that is a quadratic form. */
  static Optional<Ruling> ofForm(Goal goal, Region region) {
    List<String> names = goal.centre();
    Optional<Matrix<Expr>> form = Forms.quadratic(goal.margin(), names);
    Supplier<Optional<RealVector>> lowest =
        () -> form.map(m -> Spectrum.top(Spectrum.rounded(m).scalarMultiply(-1)).vector());
    return form.filter(Forms::isRational)
        .flatMap(m -> failing(m.map(Q, Expr::value), goal.strict()))
        .flatMap(x -> inside(region, Valuation.of(names, name -> x.get(names.indexOf(name)))))
        .flatMap(point -> near(goal, region, point))
        .or(() -> Approximations.attempt(lowest).flatMap(x -> along(goal, region, x)));
  }

  /** An x at which xᵀmx is negative, or 0 if strict, from making the axes orthogonal under m. */
  private static Optional<Vector<BigFraction>> failing(Matrix<BigFraction> m, boolean strict) {
    List<Vector<BigFraction>> axes = new ArrayList<>(Matrix.identity(Q, m.rowCount()).rows());
    while (!axes.isEmpty()) {
      Vector<BigFraction> x = axes.remove(0);
      Vector<BigFraction> image = m.times(x);
      BigFraction pivot = x.dot(image);
      if (pivot.signum() < 0 || (pivot.signum() == 0 && strict)) {
        return Optional.of(x);
      }
      // Beside a pivot of 0, a long enough step along x makes the form negative unless mx is 0.
      BigFraction divisor = pivot.signum() > 0 ? pivot : Q.of("1e-60");
      axes.replaceAll(y -> y.subtract(x.scale(y.dot(image).divide(divisor))));
    }
    return Optional.empty();
  }

  /** A multiple of the direction that lies in the region, if one of a few does. */
  static Optional<Valuation> inside(Region region, Valuation direction) {
    return IntStream.range(0, 60)
        .mapToObj(i -> Q.of(i % 2 == 0 ? 1 : -1).divide(Q.of(10).pow(i / 2)))
        .map(factor -> direction.map((name, x) -> x.multiply(factor)))
        .filter(region::contains)
        .findFirst();
  }

  /** Plain points of the region to start curves from, with no coordinate 0. */
  static List<Valuation> bases(List<String> names, Region region, int count) {
    Random random = new Random(0);
    Set<Valuation> points = new LinkedHashSet<>();
    for (int i = 0; i < count; i++) {
      int choices = i < count / 3 ? 2 : PLAIN.size();
      List<String> plain = PLAIN.subList(0, i == 0 ? 1 : choices);
      points.add(
          Valuation.of(
              names,
              name -> within(Q.of(plain.get(random.nextInt(plain.size()))), region.range(name))));
    }
    return List.copyOf(points);
  }

  /** With 0 for each other variable. */
  static Valuation keeping(Valuation point, Predicate<String> kept) {
    return point.map((name, x) -> kept.test(name) ? x : BigFraction.ZERO);
  }

  private static BigFraction within(BigFraction x, Interval range) {
    return Stream.of(x, x.negate(), x.divide(100), x.divide(10_000))
        .filter(y -> range.contains(Rationals.toDouble(y)))
        .findFirst()
        .orElseGet(() -> Q.of(Decimals.full(Cuts.middle(range))));
  }
}
