package signcomp.simulation.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.expression.Tape;
import signcomp.extension.CappedScheduler;
import signcomp.extension.CoordinatedScheduler;
import signcomp.extension.ResetScheduler;
import signcomp.number.Arithmetic;
import signcomp.number.Vector;
import signcomp.paper.ScalarScheduler;
import signcomp.paper.SchedulerState;
import signcomp.paper.SignPatterns;
import signcomp.paper.Signs;
import signcomp.paper.SwitchingLaw;
import signcomp.paper.SwitchingLaw.Equations;
import signcomp.paper.TailShift;
import signcomp.paper.Thresholds;
import signcomp.paper.VectorScheduler;

/**
 * The scheduler of a model. Its numbers are constant expressions, exact at every precision. One
 * from the library gives its {@link #law}, from which all else follows; one that reads more of the
 * loop than a controller can, such as a rival in an experiment, gives {@link #trace} and {@link
 * #start} itself.
 */
public interface SchedulerSpec {
  /** What a run shows as θ. */
  enum Readout {
    NONE,
    /** One θ, which only grows. */
    THETA,
    /** One such θ for each input. */
    THETA_PER_CHANNEL,
    /** One length, whose fall to 0 is a switch. */
    LENGTH_LEFT;

    /** The number of components, with m inputs. */
    public int size(int m) {
      return this == NONE ? 0 : this == THETA_PER_CHANNEL ? m : 1;
    }
  }

  /** The rule in arithmetic a; empty if no controller could run it from its own signals. */
  default <T> Optional<SwitchingLaw<T>> law(Arithmetic<T> a) {
    return Optional.ofNullable(capped(a).orElse(null));
  }

  /** What it integrates and when it next acts, in these terms, time and the states. */
  default Equations<Expr> trace(LoopTerms loop) {
    Optional<SwitchingLaw<Expr>> law = law(ExprArithmetic.INSTANCE);
    return law.isEmpty()
        ? new Equations<>(List.of(), List.of(), List.of())
        : law.get()
            .equations(
                loop.channels(), loop.v(), loop.vRate(), LoopTerms::held, LoopTerms::integral);
  }

  /** Its state at t = 0, where the Lyapunov function is v. Without a law, N stays at I. */
  default <T> SchedulerState<T> start(Model model, Arithmetic<T> a, T v) {
    Signs identity = Signs.identity(model.inputs());
    return law(a).map(law -> law.start(v)).orElse(() -> identity);
  }

  /** Whether N is S itself, whatever the state says. */
  default boolean knowsSigns() {
    return false;
  }

  default Readout readout() {
    if (initialTheta().isEmpty()) {
      return capped(ExprArithmetic.INSTANCE).isPresent() ? Readout.LENGTH_LEFT : Readout.NONE;
    }
    return order().isPresent() ? Readout.THETA : Readout.THETA_PER_CHANNEL;
  }

  /** The unshifted thresholds of each component of θ; empty if it has none. */
  default <T> List<Thresholds<T>> thresholds(Arithmetic<T> a) {
    return List.of();
  }

  /** Each component of θ(0); empty if it has no thresholds. */
  default List<Expr> initialTheta() {
    return List.of();
  }

  /** The rule in arithmetic a, if it keeps a capped length in place of thresholds. */
  default <T> Optional<CappedScheduler<T>> capped(Arithmetic<T> a) {
    return Optional.empty();
  }

  /** The c_M and ε that it runs with, if it needs them. */
  default Optional<Margin> allowance() {
    return Optional.empty();
  }

  /** The order of its patterns, if it goes through one list of them. */
  default Optional<SignPatterns> order() {
    return Optional.empty();
  }

  /** N = S: the baseline that knows the signs. It has no θ. */
  record Ideal() implements SchedulerSpec {
    @Override
    public boolean knowsSigns() {
      return true;
    }
  }

  /** N = I for ever, for a controller that deals with the signs in its own states. */
  record Uncompensated() implements SchedulerSpec {}

  record Scalar(Expr gamma, Expr lambda0, Expr r, Expr theta0, SignPatterns patterns)
      implements ThresholdSpec {
    @Override
    public <T> ScalarScheduler<T> in(Arithmetic<T> a) {
      return new ScalarScheduler<>(
          new Thresholds<>(a, value(a, gamma), value(a, lambda0), value(a, r)), patterns);
    }

    @Override
    public List<Expr> initialTheta() {
      return List.of(theta0);
    }

    @Override
    public Optional<SignPatterns> order() {
      return Optional.of(patterns);
    }
  }

  /** The paper's vector scheduler, with one γ and one θ(0) per channel. */
  record PerChannel(
      List<Expr> gamma, Expr lambda0, Expr r, List<Expr> theta0, Optional<Margin> tailShift)
      implements ThresholdSpec {
    @Override
    public <T> VectorScheduler<T> in(Arithmetic<T> a) {
      Vector<T> gains = new Vector<>(a, Tape.of(gamma).evaluate(a, Map.of()));
      VectorScheduler<T> plain = VectorScheduler.of(gains, value(a, lambda0), value(a, r));
      return tailShift.isPresent() ? plain.withTailShift(tailShift.get().in(a)) : plain;
    }

    @Override
    public List<Expr> initialTheta() {
      return theta0;
    }

    @Override
    public Optional<Margin> allowance() {
      return tailShift;
    }
  }

  /** What our two schedulers share: a capped length in place of thresholds. */
  interface Capped extends SchedulerSpec {
    <T> CappedScheduler<T> in(Arithmetic<T> a);

    Margin margin();

    @Override
    default <T> Optional<CappedScheduler<T>> capped(Arithmetic<T> a) {
      return Optional.of(in(a));
    }

    @Override
    default Optional<Margin> allowance() {
      return Optional.of(margin());
    }
  }

  record Reset(Margin margin, SignPatterns patterns) implements Capped {
    @Override
    public <T> ResetScheduler<T> in(Arithmetic<T> a) {
      return new ResetScheduler<>(margin.in(a), patterns);
    }

    @Override
    public Optional<SignPatterns> order() {
      return Optional.of(patterns);
    }
  }

  /** Our coordinated scheduler, for a plant with this many inputs. */
  record Coordinated(Margin margin, Expr hysteresis, int inputs) implements Capped {
    @Override
    public <T> CoordinatedScheduler<T> in(Arithmetic<T> a) {
      return new CoordinatedScheduler<>(margin.in(a), value(a, hysteresis), inputs);
    }
  }

  /** The c_M and ε in c_M·V + ε. */
  record Margin(Expr cM, Expr epsilon) {
    public <T> TailShift<T> in(Arithmetic<T> a) {
      return new TailShift<>(a, value(a, cM), value(a, epsilon));
    }
  }

  private static <T> T value(Arithmetic<T> a, Expr constant) {
    return constant.evaluate(a, Map.of());
  }
}
