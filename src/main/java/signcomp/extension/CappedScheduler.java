package signcomp.extension;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.checkerframework.dataflow.qual.SideEffectFree;
import signcomp.number.Arithmetic;
import signcomp.number.Lists;
import signcomp.paper.ChannelSignals;
import signcomp.paper.Mismatch;
import signcomp.paper.Signs;
import signcomp.paper.SwitchingLaw;
import signcomp.paper.TailShift;

/**
 * What our schedulers share. Each keeps a length ℓ, which falls at the rate Ψ + w·V̇ and never
 * exceeds the cap h·c_M·V + ε. At ℓ = 0 it switches, and ℓ starts again at the cap. The first of
 * its {@link #rates} is Ψ, and they are integrated from the last instant on the cap.
 */
public sealed interface CappedScheduler<T> extends SwitchingLaw<T>
    permits ResetScheduler, CoordinatedScheduler {
  /** c_M and ε. */
  @SideEffectFree
  TailShift<T> margin();

  /** h: the share of c_M·V in the cap. */
  @SideEffectFree
  T hysteresis();

  /** w: how much of ℓ a unit rise of V uses up. */
  @SideEffectFree
  T weightOfV();

  /**
   * The pattern that switch k must take on leaving the pattern {@code left}; empty if any may do.
   */
  @SideEffectFree
  Optional<Signs> enumerated(long k, Signs left);

  /** The most switches on an interval of constant S, whatever came before. */
  @SideEffectFree
  BigInteger maxSwitches();

  /** The highest V on an interval of constant S that starts at {@code vStart}. */
  @SideEffectFree
  T peakBound(T vStart);

  /** h·c_M·V + ε: the cap on ℓ, and its value after a switch. */
  @SideEffectFree
  default T cap(T v) {
    return margin().requiredResidual(arithmetic().multiply(hysteresis(), v));
  }

  /** ℓ at V = v, if it left its cap at V = {@code vOnCap} and ∫Ψ since then is {@code spent}. */
  @SideEffectFree
  default T lengthLeft(T vOnCap, T spent, T v) {
    Arithmetic<T> a = arithmetic();
    return a.subtract(cap(vOnCap), a.add(a.multiply(weightOfV(), a.subtract(v, vOnCap)), spent));
  }

  @Override
  default Arithmetic<T> arithmetic() {
    return margin().arithmetic();
  }

  /**
   * Guard 0 is ℓ, and guard 1 is ℓ meeting or leaving its cap. On the cap, ℓ is the cap itself, so
   * a cap that falls exactly as fast as ℓ would is no event.
   */
  @Override
  default Equations<T> equations(
      ChannelSignals<T> now, T v, T vRate, Lists.Generator<T> held, Lists.Generator<T> integral) {
    Arithmetic<T> a = arithmetic();
    T onCap = held.at(1);
    T free = lengthLeft(held.at(0), integral.at(0), v);
    T left = choose(onCap, cap(v), free);
    T slope = a.add(a.multiply(hysteresis(), margin().cM()), weightOfV());
    T pressure = a.subtract(a.negate(Mismatch.total(now.psi())), a.multiply(slope, vRate));
    List<T> guards = List.of(left, choose(onCap, pressure, a.subtract(cap(v), free)));
    return new Equations<>(rates(now).entries(), guards, List.of(a.max(a.zero(), left)));
  }

  /** By a flag that is 1 or 0, and without a branch, so that it traces. */
  @SideEffectFree
  private T choose(T flag, T ifSet, T ifClear) {
    Arithmetic<T> a = arithmetic();
    return a.add(a.multiply(flag, ifSet), a.multiply(a.subtract(a.one(), flag), ifClear));
  }
}
