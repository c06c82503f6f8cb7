package signcomp.design.search;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;
import signcomp.design.kernel.Certificate;
import signcomp.design.kernel.DesignGoal;
import signcomp.design.kernel.ExactPoint;
import signcomp.design.kernel.Region;
import signcomp.design.kernel.Ruling;
import signcomp.expression.Expr;
import signcomp.number.Matrix;
import signcomp.number.RationalArithmetic;
import signcomp.number.Vector;

/** Turns the points that searches find into short ones, and offers them to the kernel. */
public final class Witnesses {
  private static final RationalArithmetic Q = RationalArithmetic.INSTANCE;
  private static final List<Integer> DIGITS = List.of(1, 2, 3, 4, 6, 9, 12, 30);

  private Witnesses() {}

  /** The point at which a refuted statement, or the first refuted part of it, fails. */
  public static Optional<ExactPoint> of(Ruling ruling) {
    Certificate c = ruling.isRefuted() ? ruling.certificate().orElse(null) : null;
    if (c instanceof Certificate.Premises premises) {
      return Ruling.weakest(premises.rulings()).flatMap(Witnesses::of);
    } else if (c instanceof Certificate.Limit limit) {
      return Optional.of(limit.point());
    } else if (c instanceof Certificate.SignChange change) {
      return Optional.of(change.negative());
    }
    return c instanceof Certificate.Witness at ? Optional.of(at.point()) : Optional.empty();
  }

  /** A refutation at the candidate, or at a shorter point near it. */
  static Optional<Ruling> near(DesignGoal goal, Prover prover, ExactPoint candidate) {
    ExactPoint full = ExactPoint.of(goal.variables(), candidate::get);
    Set<ExactPoint> tries = new LinkedHashSet<>();
    for (int digits : DIGITS) {
      tries.add(Approximations.shortened(full, digits));
      tries.add(full.map((name, x) -> Approximations.nearest(x, digits)));
    }
    tries.add(full);
    return tries.stream()
        .flatMap(x -> prover.check(goal, new Certificate.Witness(x)).stream())
        .findFirst();
  }

  /** A refutation on a line through the origin, at the first scale that lies in the region. */
  static Optional<Ruling> along(DesignGoal goal, Prover prover, ExactPoint direction) {
    return inside(prover.region(), direction).flatMap(point -> near(goal, prover, point));
  }

  /** A multiple of the direction that lies in the region, if one of a few does. */
  static Optional<ExactPoint> inside(Region region, ExactPoint direction) {
    return IntStream.range(0, 60)
        .mapToObj(i -> Q.of(i % 2 == 0 ? 1 : -1).divide(Q.of(10).pow(i / 2)))
        .map(factor -> direction.map((name, x) -> x.multiply(factor)))
        .filter(region::contains)
        .findFirst();
  }

  /** Where a goal whose margin is this rational form fails: makes the axes orthogonal under it. */
  static Optional<ExactPoint> failing(Matrix<Expr> form, DesignGoal goal) {
    Matrix<BigFraction> m = form.map(Q, Expr::value);
    List<Vector<BigFraction>> axes = new ArrayList<>(Matrix.identity(Q, m.rowCount()).rows());
    while (!axes.isEmpty()) {
      Vector<BigFraction> x = axes.remove(0);
      Vector<BigFraction> image = m.times(x);
      BigFraction pivot = x.dot(image);
      if (pivot.signum() < 0 || (pivot.signum() == 0 && goal.strict())) {
        return Optional.of(
            ExactPoint.of(goal.centre(), name -> x.get(goal.centre().indexOf(name))));
      }
      // Beside a pivot of 0, a long enough step along x makes the form negative unless mx is 0.
      BigFraction divisor = pivot.signum() > 0 ? pivot : Q.of("1e-60");
      axes.replaceAll(y -> y.subtract(x.scale(y.dot(image).divide(divisor))));
    }
    return Optional.empty();
  }
}
