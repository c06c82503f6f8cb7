package signcomp.design.search;

import java.util.List;
import java.util.function.DoubleFunction;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;

/**
 * The method of centres, for inequalities that grow harder with a level: move to their analytic
 * centre, bisect for the highest level that this point meets, and repeat. Each point is strictly
 * feasible, so the search may stop anywhere.
 */
final class CentreMethod {
  /** In multiplications. The steps are counted, so the result does not depend on the machine. */
  private static final double MOST_WORK = 1e10;

  private static final int MOST_STEPS = 1500;
  private static final int STEPS_PER_CENTRE = 40;
  private static final int BISECTIONS = 5;

  /** A level that rises by a smaller fraction than this has converged. */
  private static final double PROGRESS = 3e-4;

  /** Unknowns that meet the inequalities of a level. */
  record Feasible(double level, RealVector y) {}

  private final RealVector cost;
  private final Budget budget;
  private int stepsLeft;

  /** The inequalities are homogeneous; a centre weighs their barriers against costᵀy. */
  CentreMethod(RealVector cost, Budget budget) {
    double size = cost.getDimension();
    this.cost = cost;
    this.budget = budget;
    this.stepsLeft = (int) Math.min(MOST_STEPS, MOST_WORK / (size * size * (size / 6 + 100)));
  }

  /** From a y that meets level 0, to level {@code goal} or as near as can be. */
  Feasible raise(DoubleFunction<List<MatrixInequality>> family, RealVector start, double goal) {
    Feasible last = new Feasible(0, start);
    Feasible now = last;
    while (!meets(family.apply(goal), now.y)) {
      double before = now.level - last.level;
      double most = Math.min(before > 0 ? 4 * before : goal, goal - now.level);
      double rise = 0.95 * room(family, now, most);
      RealVector y = now.y;
      // The centres lie on a smooth path, and a stride along it often rises much further.
      for (double stride = 4; stride * before > rise && stride > 0.1; stride /= 2) {
        RealVector ahead = y.combine(1 + stride, -stride, last.y);
        double level = now.level + stride * before;
        if (level < goal && meets(family.apply(level), ahead)) {
          rise = stride * before;
          y = ahead;
        }
      }
      if (rise <= PROGRESS * now.level || stepsLeft <= 0 || budget.isSpent()) {
        return now;
      }
      last = now;
      now = new Feasible(last.level + rise, centre(family.apply(last.level + rise), y));
    }
    return new Feasible(goal, now.y);
  }

  /** About how far, up to {@code most}, the level can rise with these unknowns. */
  private double room(DoubleFunction<List<MatrixInequality>> family, Feasible now, double most) {
    double low = most;
    double high = most;
    while (!meets(family.apply(now.level + low), now.y)) {
      high = low;
      low /= 4;
      if (low <= Math.max(PROGRESS * now.level / 4, Double.MIN_NORMAL)) {
        return 0;
      }
    }
    for (int i = 0; i < BISECTIONS && low < high; i++) {
      double middle = (low + high) / 2;
      boolean met = meets(family.apply(now.level + middle), now.y);
      low = met ? middle : low;
      high = met ? high : middle;
    }
    return low;
  }

  /** Newton's method, from a y that meets the inequalities. */
  RealVector centre(List<MatrixInequality> inequalities, RealVector start) {
    RealVector y = start;
    double gain = Double.POSITIVE_INFINITY;
    for (int i = 0; i < STEPS_PER_CENTRE && gain >= 0.1; i++) {
      double value = value(inequalities, y);
      if (!Double.isFinite(value) || stepsLeft-- <= 0 || budget.isSpent()) {
        break;
      }
      double[] gradient = cost.toArray();
      double[][] hessian = new double[gradient.length][gradient.length];
      for (MatrixInequality inequality : inequalities) {
        inequality.differentiate(y, gradient, hessian);
      }
      RealVector slope = new ArrayRealVector(gradient);
      RealVector step =
          Approximations.attempt(() -> Spectrum.cholesky(new Array2DRowRealMatrix(hessian, false)))
              .map(factors -> factors.getSolver().solve(slope))
              .orElse(slope.mapMultiply(0));
      gain = step.dotProduct(slope);
      double length = 1;
      while (!(value(inequalities, y.combine(1, -length, step)) < value - 0.1 * length * gain)) {
        length /= 2;
        if (length < 1e-9) {
          return y;
        }
      }
      y = y.combine(1, -length, step);
    }
    return y;
  }

  boolean meets(List<MatrixInequality> inequalities, RealVector y) {
    return Double.isFinite(value(inequalities, y));
  }

  private double value(List<MatrixInequality> inequalities, RealVector y) {
    return cost.dotProduct(y) + inequalities.stream().mapToDouble(each -> each.barrier(y)).sum();
  }
}
