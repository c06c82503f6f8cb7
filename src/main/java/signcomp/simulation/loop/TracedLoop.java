package signcomp.simulation.loop;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.checkerframework.dataflow.qual.SideEffectFree;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.expression.RecentCache;
import signcomp.expression.Tape;
import signcomp.number.Lists;
import signcomp.number.Vector;
import signcomp.paper.ChannelSignals;
import signcomp.paper.ClosedLoop;
import signcomp.paper.Plant;
import signcomp.paper.WrappedControl;
import signcomp.simulation.model.LoopTerms;
import signcomp.simulation.model.Model;
import signcomp.simulation.model.SchedulerSpec;
import signcomp.simulation.ode.CompiledOde;
import signcomp.simulation.ode.Ode;

/**
 * A model's closed loop as an {@link Ode}, traced once from the paper's equations and the
 * scheduler's, with S, N and the scheduler's held numbers as parameters. The events are the
 * scheduler's guards. The outputs are the states, u, V and θ. The peaks are ‖σ‖² and V.
 *
 * <p>In a sampled loop u is a parameter too, ν stands still, and there are no events. In place of θ
 * the outputs end with what the controller computes from the noisy states: those states, u, V, ν̇
 * and the scheduler's rates.
 */
public final class TracedLoop {
  /** The integral of ‖σ‖². */
  public static final String SIGMA_INTEGRAL = "#the integral of |sigma|^2";

  /** The integral of ‖u‖². */
  public static final String U_INTEGRAL = "#the integral of |u|^2";

  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;
  private static final RecentCache<List<Object>, Wrapped> WRAPPED = new RecentCache<>(64);
  private static final RecentCache<List<Object>, TracedLoop> RECENT = new RecentCache<>(64);
  private static final RecentCache<Model, TracedLoop> BY_MODEL = new RecentCache<>(8);

  /** The loop (13) without its scheduler. */
  private record Wrapped(Plant<Expr> plant, List<Model.Rate> rates, LoopTerms terms) {}

  private final Ode ode;
  private @Nullable CompiledOde compiled;

  private TracedLoop(Ode ode) {
    this.ode = ode;
  }

  /** Models that differ only in S(t), the start, the horizon or the thresholds share one trace. */
  public static TracedLoop of(Model model) {
    return BY_MODEL.get(model, () -> shared(model));
  }

  private static TracedLoop shared(Model model) {
    List<Object> key = List.of(model.plant(), model.controller(), model.lyapunov().v());
    Wrapped loop = WRAPPED.get(key, () -> wrapped(model));
    SchedulerSpec.Equations scheduler = model.scheduler().trace(loop.terms());
    Optional<Model.Sampling> sampling = model.sampling();
    return RECENT.get(
        List.of(key, scheduler, sampling.isPresent() ? sampling.get().noise() : "continuous"),
        () ->
            new TracedLoop(
                sampling.isPresent()
                    ? sampled(model, loop, scheduler, sampling.get())
                    : continuous(model, loop, scheduler)));
  }

  /** The parameter for s_i, counted from 0. */
  @SideEffectFree
  public static String s(int i) {
    return "#S" + (i + 1);
  }

  /** The parameter for N_i. */
  @SideEffectFree
  public static String n(int i) {
    return "#N" + (i + 1);
  }

  /** The parameter for u_i in a sampled loop. */
  @SideEffectFree
  static String heldControl(int i) {
    return "#u" + (i + 1);
  }

  /** The parameter for the error of a state's reading, in standard deviations. */
  static String noise(String state) {
    return "#noise on " + state;
  }

  /** The equations. */
  public Ode ode() {
    return ode;
  }

  synchronized CompiledOde compiled() {
    CompiledOde known = compiled == null ? ode.compile() : compiled;
    compiled = known;
    return known;
  }

  private static Wrapped wrapped(Model model) {
    ClosedLoop<Expr> loop = model.loop();
    Vector<Expr> n = variables(Lists.generate(model.inputs(), i -> n(i)));
    Vector<Expr> u = model.saturated(WrappedControl.u(n, loop.q()));
    List<Model.Rate> rates = rates(model, loop.plant(), u, model.controller().f2());
    Expr v = loop.lyapunov().v();
    ChannelSignals<Expr> channels =
        ChannelSignals.of(loop.lyapunov().p(), loop.q(), model.plant().b0(), loop.deltaBar());
    return new Wrapped(
        loop.plant(), rates, new LoopTerms(channels, u, v, Ode.derivativeAlong(rates, v)));
  }

  private static List<Model.Rate> rates(
      Model model, Plant<Expr> plant, Vector<Expr> u, List<Model.Rate> nuRates) {
    Vector<Expr> sigmaRate = plant.rate(variables(Lists.generate(u.size(), i -> s(i))), u);
    List<Model.Rate> rates = new ArrayList<>();
    for (int i = 0; i < sigmaRate.size(); i++) {
      rates.add(new Model.Rate(model.plant().states().get(i), sigmaRate.get(i)));
    }
    rates.addAll(nuRates);
    rates.addAll(model.plant().internal());
    return rates;
  }

  private static Ode continuous(Model model, Wrapped loop, SchedulerSpec.Equations scheduler) {

    return ode(model, loop.rates(), loop.terms().u(), scheduler);
  }

  private static Ode sampled(
      Model model, Wrapped loop, SchedulerSpec.Equations scheduler, Model.Sampling sampling) {
    List<String> controls = Lists.generate(model.inputs(), i -> heldControl(i));

    Map<String, Expr> seen = new HashMap<>();
    for (Map.Entry<String, Expr> deviation : sampling.noise().entrySet()) {
      String state = deviation.getKey();

      Expr error = A.multiply(deviation.getValue(), Expr.variable(noise(state)));
      seen.put(state, A.add(Expr.variable(state), error));
    }
    List<Expr> computed = shown(model, loop.terms().u());
    List<Model.Rate> frozen = new ArrayList<>();
    for (Model.Rate nu : model.controller().f2()) {
      computed.add(nu.derivative());
      frozen.add(new Model.Rate(nu.state(), A.zero()));
    }
    computed.addAll(scheduler.rates());
    Vector<Expr> u = variables(controls);
    return ode(
        model,
        rates(model, loop.plant(), u, frozen),
        u,
        new SchedulerSpec.Equations(List.of(), List.of(), Tape.of(computed).substitute(seen)));
  }

  /** The plant's equations, joined by the controller's parameters and equations. */
  private static Ode ode(
      Model model, List<Model.Rate> rates, Vector<Expr> u, SchedulerSpec.Equations own) {

    List<Model.Rate> integrals = new ArrayList<>();
    for (Expr rate : own.rates()) {
      integrals.add(new Model.Rate(LoopTerms.integralName(integrals.size()), rate));
    }
    Vector<Expr> sigma = variables(model.plant().states());
    integrals.add(new Model.Rate(SIGMA_INTEGRAL, sigma.dot(sigma)));
    integrals.add(new Model.Rate(U_INTEGRAL, u.dot(u)));
    return new Ode(
        rates,
        integrals,
        own.guards(),
        List.of(sigma.dot(sigma), model.lyapunov().v()),
        Lists.concat(shown(model, u), own.theta()));
  }

  /** The states, u and V. */
  private static List<Expr> shown(Model model, Vector<Expr> u) {
    List<Expr> outputs = new ArrayList<>(variables(model.stateNames()).entries());
    outputs.addAll(u.entries());
    outputs.add(model.lyapunov().v());
    return outputs;
  }

  private static Vector<Expr> variables(List<String> names) {
    return Vector.generate(A, names.size(), i -> Expr.variable(names.get(i)));
  }
}
