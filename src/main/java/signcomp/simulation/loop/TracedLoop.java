package signcomp.simulation.loop;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.expression.RecentCache;
import signcomp.expression.Tape;
import signcomp.number.Lists;
import signcomp.number.Vector;
import signcomp.paper.ChannelSignals;
import signcomp.paper.ClosedLoop;
import signcomp.paper.Plant;
import signcomp.paper.SwitchingLaw.Equations;
import signcomp.paper.WrappedControl;
import signcomp.simulation.model.LoopTerms;
import signcomp.simulation.model.Model;
import signcomp.simulation.ode.Ode;

/**
 * A model's closed loop as an {@link Ode}, traced from the paper's equations and the scheduler's,
 * with S, N and the scheduler's held numbers as parameters. The events are the scheduler's guards.
 * The outputs are the states, u, V and θ. The peaks are ‖σ‖² and V.
 *
 * <p>In a sampled loop u is a parameter too, ν stands still, and there are no events. In place of θ
 * the outputs end with what the controller computes from the noisy states: those states, u, V, ν̇
 * and the scheduler's rates.
 */
record TracedLoop(Plant<Expr> plant, List<Model.Rate> rates, LoopTerms terms) {
  static final String SIGMA_INTEGRAL = "#the integral of |sigma|^2";
  static final String U_INTEGRAL = "#the integral of |u|^2";

  /** The stems of the parameters for S, for N, and for u in a sampled loop. */
  static final String S = "#S";

  static final String N = "#N";
  static final String U = "#u";

  /** Models that differ only in S(t), the start, the horizon or the scheduler share one trace. */
  private static final RecentCache<List<Object>, TracedLoop> RECENT = new RecentCache<>(64);

  private static final RecentCache<Model, Ode> BY_MODEL = new RecentCache<>(8);

  static Ode of(Model model) {
    return BY_MODEL.get(model, () -> withScheduler(model));
  }

  private static Ode withScheduler(Model model) {
    List<Object> key = List.of(model.plant(), model.controller(), model.lyapunov().v());
    TracedLoop loop = RECENT.get(key, () -> traced(model));
    Equations<Expr> scheduler = model.scheduler().trace(loop.terms);
    return model.sampling().isPresent()
        ? loop.sampled(model, scheduler, model.sampling().get().noise())
        : ode(model, loop.rates, loop.terms.u(), scheduler);
  }

  static List<String> numbered(String stem, int count) {
    return Lists.generate(count, i -> stem + (i + 1));
  }

  /** The parameter for the error of a state's reading, in standard deviations. */
  static String noise(String state) {
    return "#noise on " + state;
  }

  private static TracedLoop traced(Model model) {
    ClosedLoop<Expr> loop = model.loop();
    Vector<Expr> n = variables(numbered(N, model.inputs()));
    Vector<Expr> u = model.saturated(WrappedControl.u(n, loop.q()));
    List<Model.Rate> rates = rates(model, loop.plant(), u, model.controller().f2());
    Expr v = loop.lyapunov().v();
    ChannelSignals<Expr> channels =
        ChannelSignals.of(loop.lyapunov().p(), loop.q(), model.plant().b0(), loop.deltaBar());
    LoopTerms terms = new LoopTerms(channels, u, v, Ode.derivativeAlong(rates, v));
    return new TracedLoop(loop.plant(), rates, terms);
  }

  private Ode sampled(Model model, Equations<Expr> scheduler, Map<String, Expr> noise) {
    Map<String, Expr> seen = new HashMap<>();
    noise.forEach(
        (x, deviation) ->
            seen.put(x, Expr.variable(x).plus(deviation.times(Expr.variable(noise(x))))));
    List<Expr> computed = shown(model, terms.u());
    List<Model.Rate> frozen = new ArrayList<>();
    for (Model.Rate nu : model.controller().f2()) {
      computed.add(nu.derivative());
      frozen.add(new Model.Rate(nu.state(), ExprArithmetic.INSTANCE.zero()));
    }
    computed.addAll(scheduler.rates());
    Vector<Expr> u = variables(numbered(U, model.inputs()));
    Equations<Expr> controller =
        new Equations<>(List.of(), List.of(), Tape.of(computed).substitute(seen));
    return ode(model, rates(model, plant, u, frozen), u, controller);
  }

  private static List<Model.Rate> rates(
      Model model, Plant<Expr> plant, Vector<Expr> u, List<Model.Rate> nuRates) {
    List<Model.Rate> rates = new ArrayList<>();
    for (Expr rate : plant.rate(variables(numbered(S, u.size())), u).entries()) {
      rates.add(new Model.Rate(model.plant().states().get(rates.size()), rate));
    }
    return Lists.concat(rates, Lists.concat(nuRates, model.plant().internal()));
  }

  /** The plant's equations, joined by the controller's own. */
  private static Ode ode(Model model, List<Model.Rate> rates, Vector<Expr> u, Equations<Expr> own) {
    List<Model.Rate> integrals = new ArrayList<>();
    for (Expr rate : own.rates()) {
      integrals.add(new Model.Rate(LoopTerms.integral(integrals.size()).name(), rate));
    }
    Vector<Expr> sigma = variables(model.plant().states());
    integrals.add(new Model.Rate(SIGMA_INTEGRAL, sigma.dot(sigma)));
    integrals.add(new Model.Rate(U_INTEGRAL, u.dot(u)));
    List<Expr> peaks = List.of(sigma.dot(sigma), model.lyapunov().v());
    return new Ode(
        rates, integrals, own.guards(), peaks, Lists.concat(shown(model, u), own.theta()));
  }

  /** The states, u and V. */
  private static List<Expr> shown(Model model, Vector<Expr> u) {
    List<Expr> outputs = new ArrayList<>(Lists.map(model.stateNames(), Expr::variable));
    outputs.addAll(u.entries());
    outputs.add(model.lyapunov().v());
    return outputs;
  }

  private static Vector<Expr> variables(List<String> names) {
    return new Vector<>(ExprArithmetic.INSTANCE, Lists.map(names, Expr::variable));
  }
}
