package signcomp.extension;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.checkerframework.dataflow.qual.SideEffectFree;
import signcomp.number.Arithmetic;
import signcomp.number.Lists;
import signcomp.number.RangeException;
import signcomp.number.Vector;
import signcomp.paper.ChannelSignals;
import signcomp.paper.Inequality;
import signcomp.paper.Mismatch;
import signcomp.paper.SchedulerState;
import signcomp.paper.SignPatterns;
import signcomp.paper.Signs;
import signcomp.paper.TailShift;
import signcomp.paper.Truth;

/**
 * Our scheduler that estimates S where the others search for it. With the right signs, U = c_M·V +
 * ∫Ψ never rises. The length ℓ left falls as U rises and is capped at h·c_M·V + ε; at ℓ = 0 the
 * pattern is known to be wrong. Every m-th switch then takes the next pattern of (27), which alone
 * gives the worst-case bounds here. The other switches take the estimate.
 *
 * @param margin c_M and ε
 * @param hysteresis h &gt; 0: about the share by which one wrong pattern can raise V
 * @param inputs the number of channels, m
 */
public record CoordinatedScheduler<T>(TailShift<T> margin, T hysteresis, int inputs)
    implements CappedScheduler<T> {
  /** Throws {@link IllegalArgumentException} for a parameter out of range. */
  @SideEffectFree
  public CoordinatedScheduler {
    Arithmetic<T> a = margin.arithmetic();
    if (Inequality.below("h", a, a.zero(), hysteresis).truth() == Truth.FALSE) {
      throw new IllegalArgumentException(
          "hysteresis must exceed 0, but is " + a.format(hysteresis));
    }
    if (inputs < 1) {
      throw new IllegalArgumentException("m must be at least 1 (eq. 26), but is " + inputs);
    }
  }

  /** Every m-th switch, but the turn is passed over when its pattern is the one being left. */
  @Override
  public Optional<Signs> enumerated(long k, Signs left) {
    Signs turn = SignPatterns.binary(inputs).ofCell(k / inputs);
    return k % inputs == 0 && !turn.equals(left) ? Optional.of(turn) : Optional.empty();
  }

  /** m·2^m + 1. */
  @Override
  public BigInteger maxSwitches() {
    return BigInteger.valueOf(inputs).shiftLeft(inputs).add(BigInteger.ONE);
  }

  /**
   * The highest V within {@code cells} cells of {@code vStart}: each multiplies the cap by 1 + h.
   */
  @SideEffectFree
  public T peakAfter(long cells, T vStart) {
    Arithmetic<T> a = arithmetic();
    T growth = a.powerMinusOne(a.add(a.one(), hysteresis), cells);
    return a.add(
        vStart, a.divide(a.multiply(growth, cap(vStart)), a.multiply(hysteresis, margin.cM())));
  }

  @Override
  public T peakBound(T vStart) {
    if (maxSwitches().bitLength() >= Long.SIZE) {
      throw new RangeException("the peak bound for " + inputs + " inputs is out of range");
    }
    return peakAfter(maxSwitches().longValue(), vStart);
  }

  @Override
  public T weightOfV() {
    return margin.cM();
  }

  /** Ψ, then each channel's effect. */
  @Override
  public Vector<T> rates(ChannelSignals<T> now) {
    if (now.effect().size() != inputs) {
      String lack = "needs the effects of " + inputs + " channels, but has " + now.effect().size();
      String remedy = "pass ChannelSignals.of(p, q, B0, delta_bar) to SignCompensator.step";
      throw new IllegalArgumentException("the coordinated scheduler " + lack + "; " + remedy);
    }
    return new Vector<>(
        arithmetic(), Lists.concat(List.of(Mismatch.total(now.psi())), now.effect().entries()));
  }

  @Override
  public SchedulerState<T> start(T v) {
    Vector<T> none = Vector.filled(arithmetic(), inputs + 1, arithmetic().zero());
    SignEstimator<T> estimator = SignEstimator.start(arithmetic(), inputs, v);
    return new CappedState<>(this, 0, Signs.identity(inputs), estimator, v, none, v, true);
  }
}
