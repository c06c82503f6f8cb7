package signcomp.paper;

import java.util.List;
import java.util.Optional;
import org.checkerframework.dataflow.qual.SideEffectFree;
import signcomp.number.Lists;
import signcomp.number.Vector;

/**
 * Equation (20): each channel flips its own sign at its own thresholds (19), with or without the
 * tail shift of Corollary 1.
 *
 * @param thresholds one sequence per channel
 * @param tailShift the rule (23), if it is used
 */
public record VectorScheduler<T>(
    List<ShiftedThresholds<T>> thresholds, Optional<TailShift<T>> tailShift)
    implements Scheduler<T> {
  /** Requires at least one channel. */
  @SideEffectFree
  public VectorScheduler {
    thresholds = List.copyOf(thresholds);
    if (thresholds.isEmpty()) {
      throw new IllegalArgumentException("a scheduler needs at least one channel (eq. 19)");
    }
  }

  /** The scheduler with one gain γ_i per channel and no tail shift. */
  @SideEffectFree
  public static <T> VectorScheduler<T> of(Vector<T> gamma, T lambda0, T r) {
    return new VectorScheduler<>(
        Lists.map(
            gamma.entries(),
            g -> ShiftedThresholds.of(new Thresholds<>(gamma.arithmetic(), g, lambda0, r))),
        Optional.empty());
  }

  /** This scheduler with the tail shift at every switch. */
  @SideEffectFree
  public VectorScheduler<T> withTailShift(TailShift<T> rule) {
    return new VectorScheduler<>(thresholds, Optional.of(rule));
  }

  @Override
  public Vector<T> thetaRate(Vector<T> psi) {
    return Adaptation.vector(
        new Vector<>(psi.arithmetic(), Lists.map(thresholds, each -> each.base().gamma())), psi);
  }

  /** (20): N_i = (−1)^{k_i}. */
  @Override
  public Signs signs(List<Long> cells) {
    Require.size("the number of cells", cells.size(), thresholds.size(), "eq. 20");
    return new Signs(
        Lists.map(
            cells,
            k -> {
              Require.cell(k);
              return k % 2 == 0 ? 1 : -1;
            }));
  }

  /** Shifts every channel, whether or not it was the one that switched. */
  @Override
  public VectorScheduler<T> afterSwitch(List<Long> cells, Vector<T> theta, T v) {
    if (tailShift.isEmpty()) {
      return this;
    }
    TailShift<T> rule = tailShift.get();
    return new VectorScheduler<>(
        Lists.generate(
            thresholds.size(), i -> rule.apply(thresholds.get(i), cells.get(i), theta.get(i), v)),
        tailShift);
  }
}
