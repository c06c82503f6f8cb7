package signcomp.design.bounds;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apfloat.Apfloat;
import signcomp.design.hypotheses.Containment;
import signcomp.design.hypotheses.Hypotheses;
import signcomp.scenario.SchedulerSettings;

/**
 * What follows from the hypotheses that were proved.
 *
 * @param start V at the start
 * @param own for the scenario's scheduler, with what it omits filled in
 * @param sizes the {@link SignalBounds} under the bound of {@code own}
 * @param setting what to set, once a c_M is proved: the scenario's own scheduler if its tuning is
 *     sound; else the same kind with the offered tuning, unless that strays; else the one
 *     recommended
 * @param offers each scheduler with the offered tuning; the scalar one comes first
 * @param recommended of the offers whose runs kept to their bounds, that with the lowest on V
 */
public record Consequences(
    Apfloat start,
    Optional<Promise> own,
    Map<String, Apfloat> sizes,
    Optional<Promise> setting,
    List<Offer> offers,
    Optional<Promise> recommended) {
  private static final Optional<Promise> NO = Optional.empty();
  public static final Consequences NONE =
      new Consequences(Apfloat.ZERO, NO, Map.of(), NO, List.of(), NO);

  /**
   * What is proved for one scheduler, from the scenario's start and while S is constant.
   *
   * @param ifInside the bounds, supposing that the run stays where the hypotheses were proved
   * @param inBox whether it does, where they were not proved for all states
   * @param quiet whether it is proved to make no switch when S = I
   */
  public record Promise(
      SchedulerSettings scheduler,
      Optional<Bounds> ifInside,
      Optional<Containment> inBox,
      boolean quiet) {
    /** The bounds, if σ and ν are shown to stay where they hold. */
    public Optional<Bounds> bounds() {
      return inBox.isEmpty() || inBox.get().states().isProved() ? ifInside : Optional.empty();
    }

    /** Whether it has bounds that do not keep the run where the hypotheses were proved. */
    public boolean strays() {
      return ifInside.isPresent() && bounds().isEmpty();
    }
  }

  /** What is proved for a tuning, how it ran, and whether it meets (30) where that applies. */
  public record Offer(Promise promise, SignSweep sweep, boolean meets30) {}

  public Optional<Bounds> bounds() {
    return own.flatMap(Promise::bounds);
  }

  /** Whether a run keeps to the bounds; empty if there are none. */
  public Optional<Boolean> admits(SignSweep.Outcome run) {
    return bounds().flatMap(unused -> own).map(promise -> !run.breaks(promise, sizes));
  }

  /** Whether the run stays in the region, where a proof was limited to one. */
  public Optional<Containment> inBox() {
    return own.flatMap(Promise::inBox);
  }

  /** Whether an internal state is not shown to keep to the range that the proofs assume. */
  public boolean isLoose() {
    return inBox().filter(box -> !box.internal().isProved()).isPresent();
  }

  /** The scheduler to simulate; empty without a V, or with a tuning that could not be chosen. */
  public Optional<SchedulerSettings> running(Hypotheses.Result found) {
    SchedulerSettings scheduler = own.map(Promise::scheduler).orElse(found.scenario().scheduler());
    return scheduler.missing().isEmpty()
        ? found.design().map(unused -> scheduler)
        : Optional.empty();
  }
}
