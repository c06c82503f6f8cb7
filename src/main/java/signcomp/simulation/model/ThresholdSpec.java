package signcomp.simulation.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apfloat.Apfloat;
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
interface ThresholdSpec extends SchedulerSpec {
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
  default <T> SchedulerState<T> start(Model model, Arithmetic<T> a, T v) {
    if (initialTheta().stream().allMatch(theta -> theta.is(0))) {
      return in(a).start(v);
    }
    int digits = a instanceof ApfloatArithmetic precise ? precise.digits() : 17;
    var wide = new ApfloatArithmetic(Math.min(ApfloatArithmetic.MAX_DIGITS, 2 * digits + 60));
    List<Long> cells = new ArrayList<>();
    List<T> left = new ArrayList<>();
    for (ShiftedThresholds<Apfloat> thresholds : in(wide).thresholds()) {
      Apfloat theta = initialTheta().get(cells.size()).evaluate(wide, Map.of());
      Apfloat slack = wide.multiply(theta, wide.multiply(wide.roundoff(), wide.of("1e25")));
      long cell = thresholds.cell(wide.add(theta, slack));
      cells.add(cell);
      left.add(a.of(wide.subtract(thresholds.at(cell + 1), theta).toString()));
    }
    Vector<T> theta0 = new Vector<>(a, Tape.of(initialTheta()).evaluate(a, Map.of()));
    return in(a).stateAt(theta0, cells, left);
  }
}
