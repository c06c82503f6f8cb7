package signcomp.paper;

import java.util.List;
import signcomp.number.Vector;

/**
 * Equation (29): one variable steps through every sign pattern, at the thresholds (28).
 *
 * @param base the thresholds, which never shift
 * @param patterns the order of the patterns
 */
public record ScalarScheduler<T>(Thresholds<T> base, SignPatterns patterns)
    implements Scheduler<T> {
  @Override
  public List<ShiftedThresholds<T>> thresholds() {
    return List.of(ShiftedThresholds.of(base));
  }

  @Override
  public Vector<T> thetaRate(Vector<T> psi) {
    Require.size("the size of psi", psi.size(), patterns.channels(), "eq. 12");
    return Vector.filled(base.arithmetic(), 1, Adaptation.scalar(base.gamma(), psi));
  }

  /** (29): N = Π_μ(k). */
  @Override
  public Signs signs(List<Long> cells) {
    Require.size("the number of cells", cells.size(), 1, "eq. 29");
    return patterns.ofCell(cells.get(0));
  }

  @Override
  public ScalarScheduler<T> afterSwitch(List<Long> cells, Vector<T> theta, T v) {
    return this;
  }
}
