package signcomp.simulation.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apfloat.Apfloat;
import signcomp.expression.Expr;
import signcomp.expression.Tape;
import signcomp.number.ApfloatArithmetic;
import signcomp.number.Arithmetic;
import signcomp.number.Lists;
import signcomp.number.Vector;
import signcomp.paper.Scheduler;
import signcomp.paper.SchedulerState;
import signcomp.paper.ShiftedThresholds;
import signcomp.paper.SwitchingLaw;
import signcomp.paper.Thresholds;

/** What the paper's two schedulers share: a θ that moves through growing cells from θ(0). */
public interface ThresholdSpec extends SchedulerSpec {
  /** The scheduler in arithmetic a. */
  <T> Scheduler<T> in(Arithmetic<T> a);

  @Override
  default <T> Optional<SwitchingLaw<T>> law(Arithmetic<T> a) {
    return Optional.of(in(a));
  }

  @Override
  default <T> List<Thresholds<T>> thresholds(Arithmetic<T> a) {
    return Lists.map(in(a).thresholds(), ShiftedThresholds::base);
  }

  /**
   * Places θ(0) with many more digits than the run has, so that one typed as a threshold lies on it
   * and one typed just below does not.
   */
  @Override
  default <T> SchedulerState<T> start(Arithmetic<T> a, T v) {
    Scheduler<T> scheduler = in(a);
    int digits = a instanceof ApfloatArithmetic precise ? precise.digits() : 17;
    List<Long> cells = new ArrayList<>();
    List<T> left = new ArrayList<>();
    for (Expr theta0 : initialTheta()) {
      int i = cells.size();
      if (theta0.is(0)) {
        cells.add(0L);
        left.add(scheduler.thresholds().get(i).length(0));
        continue;
      }
      ApfloatArithmetic wide =
          new ApfloatArithmetic(Math.min(ApfloatArithmetic.MAX_DIGITS, 2 * digits + 60));
      ShiftedThresholds<Apfloat> thresholds = in(wide).thresholds().get(i);
      Apfloat theta = theta0.evaluate(wide, Map.of());
      Apfloat slack = wide.multiply(theta, wide.multiply(wide.roundoff(), wide.of("1e25")));
      cells.add(thresholds.cell(wide.add(theta, slack)));
      left.add(a.of(wide.subtract(thresholds.at(cells.get(i) + 1), theta).toString()));
    }
    return scheduler.stateAt(
        new Vector<>(a, Tape.of(initialTheta()).evaluate(a, Map.of())), cells, left);
  }
}
