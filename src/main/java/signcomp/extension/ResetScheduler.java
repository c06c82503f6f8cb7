package signcomp.extension;

import java.math.BigInteger;
import java.util.Optional;
import org.checkerframework.dataflow.qual.SideEffectFree;
import signcomp.number.Arithmetic;
import signcomp.number.RangeException;
import signcomp.number.Vector;
import signcomp.paper.ChannelSignals;
import signcomp.paper.Mismatch;
import signcomp.paper.SchedulerState;
import signcomp.paper.SignPatterns;
import signcomp.paper.Signs;
import signcomp.paper.TailShift;

/**
 * Our scheduler whose cells do not grow. It keeps only the length ℓ left in the current cell: ℓ
 * falls at rate Ψ and is capped at c_M·V + ε at all times. At ℓ = 0 the next pattern starts with ℓ
 * at the cap.
 *
 * @param margin c_M and ε; the cap is the length that (25) asks for
 * @param patterns the order of the patterns
 */
public record ResetScheduler<T>(TailShift<T> margin, SignPatterns patterns)
    implements CappedScheduler<T> {
  /**
   * The scheduler's state.
   *
   * @param k the number of switches so far
   * @param residual the length ℓ left
   */
  public record State<T>(long k, T residual) {
    @SideEffectFree
    public State {}
  }

  /** ℓ̇ = −Ψ, while ℓ is below the cap. */
  @SideEffectFree
  public T residualRate(Vector<T> psi) {
    return margin.arithmetic().negate(Mismatch.total(psi));
  }

  /** min(ℓ, c_M·V + ε). */
  @SideEffectFree
  public T capped(T residual, T v) {
    return margin.arithmetic().min(residual, cap(v));
  }

  /** The state on entering cell k with the Lyapunov value v; a run starts in cell 0. */
  @SideEffectFree
  public State<T> enter(long k, T v) {
    return new State<>(k, cap(v));
  }

  /** N = Π_μ(k). */
  @SideEffectFree
  public Signs signs(long k) {
    return patterns.ofCell(k);
  }

  /**
   * One Euler step for a sampled loop, with at most one switch.
   *
   * @param psi {@link Mismatch#psi} over the step
   * @param v V at the end of the step
   */
  @SideEffectFree
  public State<T> advance(State<T> state, Vector<T> psi, T dt, T v) {
    Arithmetic<T> a = margin.arithmetic();
    if (a.isLess(dt, a.zero())) {
      throw new IllegalArgumentException("dt must be at least 0, but is " + a.format(dt));
    }
    T left = a.subtract(state.residual(), a.multiply(Mismatch.total(psi), dt));
    return a.isLess(a.zero(), left)
        ? new State<>(state.k(), capped(left, v))
        : enter(state.k() + 1, v);
  }

  @Override
  public T hysteresis() {
    return arithmetic().one();
  }

  @Override
  public T weightOfV() {
    return arithmetic().zero();
  }

  @Override
  public Optional<Signs> enumerated(long k, Signs left) {
    return Optional.of(signs(k));
  }

  @Override
  public Vector<T> rates(ChannelSignals<T> now) {
    return Vector.filled(arithmetic(), 1, Mismatch.total(now.psi()));
  }

  @Override
  public SchedulerState<T> start(T v) {
    Vector<T> none = Vector.filled(arithmetic(), 1, arithmetic().zero());
    return new CappedState<>(this, 0, signs(0), null, v, none, v, true);
  }

  /** 2^m. */
  @Override
  public BigInteger maxSwitches() {
    return patterns.count();
  }

  /** The most that {@link #cap} grows across one cell: max(1, 2c_M). */
  @SideEffectFree
  public T cellGrowth() {
    Arithmetic<T> a = margin.arithmetic();
    return a.add(a.one(), a.multiply(margin.cM(), GrowthBounds.growthRate(a, margin.cM())));
  }

  /** V + ε/c_M grows by at most {@link #cellGrowth} in each of 2^m − 1 wrong cells. */
  @Override
  public T peakBound(T vStart) {
    Arithmetic<T> a = margin.arithmetic();
    if (patterns.channels() > 62) {
      throw new RangeException("the peak bound for more than 62 inputs is out of range");
    }
    T highestCap = a.multiply(a.power(cellGrowth(), patterns.count().longValue() - 1), cap(vStart));
    return a.divide(a.subtract(highestCap, margin.epsilon()), margin.cM());
  }
}
