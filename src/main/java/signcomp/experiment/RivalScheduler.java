package signcomp.experiment;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.hipparchus.fraction.BigFraction;
import signcomp.expression.Expr;
import signcomp.expression.ExprParser;
import signcomp.expression.Tape;
import signcomp.number.Arithmetic;
import signcomp.number.Vector;
import signcomp.paper.SchedulerState;
import signcomp.paper.SignPatterns;
import signcomp.paper.Signs;
import signcomp.paper.SwitchingLaw.Equations;
import signcomp.simulation.model.LoopTerms;
import signcomp.simulation.model.Model;
import signcomp.simulation.model.SchedulerSpec;

/**
 * A method that Section 4 compares with. It takes the next pattern of (27) when a guard falls to 0,
 * or when an estimate of the sign that it makes at a tick disagrees with N.
 *
 * @param guards in the count of switches, and the time and ‖σ‖ of the last one
 * @param ticks the times from 0 on at which it starts ∫u afresh
 * @param weight the estimate is the sign of ∫u times that of the change in x₁ − weight·x₂
 */
record RivalScheduler(List<Expr> guards, List<BigFraction> ticks, BigFraction weight)
    implements SchedulerSpec {
  /** Section 4.1: sign(Δω − L_p^id·Δφ)·sign(∫δ_a), with ω = σ − C·φ. A factor of 0 keeps N. */
  static RivalScheduler signIdentifier(Settings s) {
    return new RivalScheduler(
        List.of(), s.ticks("sample_time"), s.exact("C").add(s.exact("L_p_id")));
  }

  /** Section 4.2: ‖σ‖ reaches its envelope. Both are squared, as ‖σ‖ has no derivative at 0. */
  static RivalScheduler monitoringFunction(Settings s) {
    Map<String, Expr> names = new HashMap<>();
    List.of("t", "e1", "e2").forEach(name -> names.put(name, Expr.variable(name)));
    names.putAll(
        Map.of("q", LoopTerms.held(0), "t_q", LoopTerms.held(1), "e_q", LoopTerms.held(2)));
    String guard =
        "(e_q*exp(-%s*(t - t_q)) + (q + %s + 1)*exp(-%s*t))^2 - e1^2 - e2^2"
            .formatted(s.word("lambda_m"), s.word("first_q"), s.word("lambda_c"));
    return new RivalScheduler(List.of(ExprParser.parse(guard, names)), List.of(), BigFraction.ZERO);
  }

  @Override
  public Equations<Expr> trace(LoopTerms loop) {
    return new Equations<>(ticks.isEmpty() ? List.of() : loop.u().entries(), guards, List.of());
  }

  @Override
  public <T> SchedulerState<T> start(Model model, Arithmetic<T> a, T v) {
    List<T> state = Tape.of(List.copyOf(model.initial().values())).evaluate(a, Map.of());
    return new Memory<>(this, a, model.inputs(), 0, 0, a.zero(), state);
  }

  /** The counts so far, and the time and the state of the last event. */
  private record Memory<T>(
      RivalScheduler rule, Arithmetic<T> a, int m, int events, long switches, T t, List<T> state)
      implements SchedulerState<T> {
    @SideEffectFree
    Memory {}

    @Override
    public Signs signs() {
      return SignPatterns.binary(m).ofCell(switches);
    }

    @Override
    public List<Long> cells() {
      return List.of(switches);
    }

    @Override
    public List<T> held() {
      return List.of(a.of(switches), t, Vector.generate(a, m, i -> state.get(i)).norm());
    }

    @Override
    public List<T> integrals() {
      return rule.ticks.isEmpty() ? List.of() : List.of(a.zero());
    }

    @Override
    public Optional<T> deadline() {
      int next = events + 1;
      return next < rule.ticks.size() ? Optional.of(a.of(rule.ticks.get(next))) : Optional.empty();
    }

    @Override
    public SchedulerState<T> atEvent(Event<T> now) {
      long count = switches + (rule.ticks.isEmpty() || disagrees(now) ? 1 : 0);
      return new Memory<>(rule, a, m, events + 1, count, now.t(), now.state());
    }

    @SideEffectFree
    private boolean disagrees(Event<T> now) {
      Vector<T> change = new Vector<>(a, now.state()).subtract(new Vector<>(a, state));
      T response = a.subtract(change.get(0), a.multiply(a.of(rule.weight), change.get(1)));
      T estimate = a.multiply(a.sign(response), a.sign(now.integrals().get(0)));
      return a.isLess(a.multiply(estimate, a.of(signs().get(0))), a.zero());
    }
  }
}
