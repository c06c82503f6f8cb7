package signcomp.paper;

import java.util.List;
import org.checkerframework.dataflow.qual.SideEffectFree;
import signcomp.number.Arithmetic;
import signcomp.number.Lists;
import signcomp.number.Vector;

/**
 * What the loop (13) needs of any scheduler: what it integrates, when it next acts, and, through
 * its {@link SchedulerState}, what it then does. {@link #rates} and {@link #equations} never branch
 * on a number, so they can be traced.
 */
public interface SwitchingLaw<T> {
  /**
   * What a simulator follows between two events.
   *
   * @param rates the derivative of each integral
   * @param guards each fires an event when it falls to 0
   * @param theta the scheduler's visible variable
   */
  record Equations<T>(List<T> rates, List<T> guards, List<T> theta) {
    @SideEffectFree
    public Equations {}
  }

  /** What it is computed in. */
  @SideEffectFree
  Arithmetic<T> arithmetic();

  /** The rate of each of the scheduler's integrals. */
  @SideEffectFree
  Vector<T> rates(ChannelSignals<T> now);

  /**
   * The rule in continuous time.
   *
   * @param vRate V̇, which only locates events: a sampled controller never needs it
   * @param held entry i of {@link SchedulerState#held}
   * @param integral the present value of integral i
   */
  @SideEffectFree
  Equations<T> equations(
      ChannelSignals<T> now, T v, T vRate, Lists.Generator<T> held, Lists.Generator<T> integral);

  /** The state at t = 0, where the Lyapunov function is v. */
  @SideEffectFree
  SchedulerState<T> start(T v);
}
