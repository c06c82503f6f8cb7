package signcomp.extension;

import java.util.List;
import java.util.Optional;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.checkerframework.dataflow.qual.SideEffectFree;
import signcomp.number.Arithmetic;
import signcomp.number.Vector;
import signcomp.paper.SchedulerState;
import signcomp.paper.Signs;

/**
 * One of our schedulers after k switches.
 *
 * @param estimator null for a scheduler that enumerates at every switch
 * @param vOnCap V at the last instant at which ℓ was on its cap
 * @param sums the scheduler's rates, integrated since then
 * @param resting whether ℓ follows its cap, in continuous time
 */
record CappedState<T>(
    CappedScheduler<T> law,
    long k,
    Signs signs,
    @Nullable SignEstimator<T> estimator,
    T vOnCap,
    Vector<T> sums,
    T v,
    boolean resting)
    implements SchedulerState<T> {
  @SideEffectFree
  CappedState {}

  @Override
  public List<Long> cells() {
    return List.of(k);
  }

  @Override
  public List<T> theta() {
    return List.of(law.lengthLeft(vOnCap, sums.get(0), v));
  }

  @Override
  public List<T> held() {
    return List.of(vOnCap, law.arithmetic().of(resting ? 1 : 0));
  }

  @Override
  public List<T> integrals() {
    return sums.entries();
  }

  @Override
  public SchedulerState<T> atEvent(Event<T> event) {
    return event.fired().contains(0)
        ? switched(new Vector<>(law.arithmetic(), event.integrals()), event.v())
        : new CappedState<>(law, k, signs, estimator, event.v(), none(), event.v(), !resting);
  }

  @Override
  public SchedulerState<T> atSample(Vector<T> increments, T next) {
    Arithmetic<T> a = law.arithmetic();
    Vector<T> total = sums.add(increments);
    T left = law.lengthLeft(vOnCap, total.get(0), next);
    if (!a.isLess(a.zero(), left)) {
      return switched(total, next);
    }
    return a.isLess(left, law.cap(next))
        ? new CappedState<>(law, k, signs, estimator, vOnCap, total, next, false)
        : new CappedState<>(law, k, signs, estimator, next, none(), next, false);
  }

  @SideEffectFree
  private CappedState<T> switched(Vector<T> total, T now) {
    SignEstimator<T> informed =
        estimator == null ? null : estimator.afterFailure(signs, vOnCap, now, total);
    Optional<Signs> turn = law.enumerated(k + 1, signs);
    Signs next = turn.isEmpty() && informed != null ? informed.proposal() : turn.get();
    return new CappedState<>(law, k + 1, next, informed, now, none(), now, true);
  }

  @SideEffectFree
  private Vector<T> none() {
    return Vector.filled(law.arithmetic(), sums.size(), law.arithmetic().zero());
  }
}
