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
import signcomp.number.Lists;
import signcomp.number.Vector;
import signcomp.paper.SchedulerState;
import signcomp.paper.SignPatterns;
import signcomp.paper.Signs;
import signcomp.simulation.model.LoopTerms;
import signcomp.simulation.model.Model;
import signcomp.simulation.model.SchedulerSpec;

/**
 * A method that Section 4 compares with. It remembers the loop at its last event, and at each new
 * one it may take the next pattern of (27).
 */
interface RivalScheduler extends SchedulerSpec {
  /** The times from 0 on at which it acts and starts ∫u afresh; none if it watches a guard. */
  @SideEffectFree
  List<BigFraction> ticks();

  /** Whether it switches at this event. */
  @SideEffectFree
  <T> boolean switchesAt(SchedulerState.Event<T> now, Memory<T> last);

  @Override
  default <T> SchedulerState<T> start(Model model, Arithmetic<T> a, T v) {
    List<T> state = Tape.of(List.copyOf(model.initial().values())).evaluate(a, Map.of());
    return new Memory<>(this, a, model.inputs(), 0, 0, a.zero(), state);
  }

  /** The counts so far, and the time and the state of the last event. */
  record Memory<T>(
      RivalScheduler rule, Arithmetic<T> a, int m, int events, long switches, T t, List<T> state)
      implements SchedulerState<T> {
    @SideEffectFree
    public Memory {}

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
      return List.of(a.of(switches), t, new Vector<>(a, Lists.generate(m, state::get)).norm());
    }

    @Override
    public List<T> integrals() {
      return rule.ticks().isEmpty() ? List.of() : List.of(a.zero());
    }

    @Override
    public Optional<T> deadline() {
      boolean due = events + 1 < rule.ticks().size();
      return due ? Optional.of(a.of(rule.ticks().get(events + 1))) : Optional.empty();
    }

    @Override
    public SchedulerState<T> atEvent(Event<T> now) {
      long count = switches + (rule.switchesAt(now, this) ? 1 : 0);
      return new Memory<>(rule, a, m, events + 1, count, now.t(), now.state());
    }
  }

  /**
   * Section 4.1. After each interval its estimate is sign(Δω − L_p^id·Δφ)·sign(∫δ_a), with the
   * saturated command. It starts at +1, and keeps its last estimate when either factor is 0.
   *
   * @param weight C + L_p^id: since ω = σ − C·φ, the first factor is the change of σ − weight·φ
   */
  record SignIdentifier(List<BigFraction> ticks, BigFraction weight) implements RivalScheduler {
    static SignIdentifier of(Settings s) {
      return new SignIdentifier(s.ticks("sample_time"), s.exact("C").add(s.exact("L_p_id")));
    }

    @Override
    public Equations trace(LoopTerms loop) {
      return new Equations(loop.u().entries(), List.of(), List.of());
    }

    @Override
    public <T> boolean switchesAt(SchedulerState.Event<T> now, Memory<T> last) {
      Arithmetic<T> a = last.a();
      Vector<T> change = new Vector<>(a, now.state()).subtract(new Vector<>(a, last.state()));
      T response = a.subtract(change.get(0), a.multiply(a.of(weight), change.get(1)));
      T estimate = a.multiply(a.sign(response), a.sign(now.integrals().get(0)));
      return a.isLess(a.multiply(estimate, a.of(last.signs().get(0))), a.zero());
    }
  }

  /**
   * Section 4.2. It switches when ‖σ‖ reaches ‖σ(t_q)‖·e^(−λ_m·(t − t_q)) + (q + 1)·e^(−λ_c·t),
   * where q counts its switches. The guard compares squares, as ‖σ‖ has no derivative at σ = 0.
   */
  record MonitoringFunction(List<BigFraction> ticks, Expr guard) implements RivalScheduler {
    static MonitoringFunction of(Settings s) {
      Map<String, Expr> names = new HashMap<>();
      List.of("t", "e1", "e2").forEach(name -> names.put(name, Expr.variable(name)));
      names.putAll(
          Map.of("q", LoopTerms.held(0), "t_q", LoopTerms.held(1), "e_q", LoopTerms.held(2)));
      String guard =
          "(e_q*exp(-%s*(t - t_q)) + (q + %s + 1)*exp(-%s*t))^2 - e1^2 - e2^2"
              .formatted(s.word("lambda_m"), s.word("first_q"), s.word("lambda_c"));
      return new MonitoringFunction(List.of(), ExprParser.parse(guard, names));
    }

    @Override
    public Equations trace(LoopTerms loop) {
      return new Equations(List.of(), List.of(guard), List.of());
    }

    @Override
    public <T> boolean switchesAt(SchedulerState.Event<T> now, Memory<T> last) {
      return true;
    }
  }
}
