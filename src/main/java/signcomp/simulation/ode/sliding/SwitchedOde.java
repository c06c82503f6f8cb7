package signcomp.simulation.ode.sliding;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import signcomp.expression.Compiled;
import signcomp.expression.Expr;
import signcomp.number.Lists;
import signcomp.simulation.model.Model;
import signcomp.simulation.ode.Formulas;
import signcomp.simulation.ode.Ode;

/**
 * An {@link Ode} prepared for Filippov solutions: its jumps are held by parameters, and its
 * surfaces are known. Any number of solutions, on any threads, can share one.
 */
public final class SwitchedOde {
  /** With each sign and floor held, and with the parameters of every surface. */
  final Ode held;

  final List<Surface> surfaces;

  /** The time, the states and the integrals. */
  final List<Expr> moving = new ArrayList<>(List.of(Formulas.TIME));

  /** Those, and then the parameters. */
  final List<Expr> variables;

  private final Map<List<Surface>, Compiled> balances = new ConcurrentHashMap<>();

  /** Finds the surfaces of these equations. */
  public SwitchedOde(Ode ode) {
    for (Model.Rate rate : ode.allRates()) {
      moving.add(Expr.variable(rate.state()));
    }
    SurfaceFinder finder = new SurfaceFinder(moving);
    Ode form = finder.hold(ode);
    surfaces = finder.surfaces(form);
    List<String> parameters = new ArrayList<>(ode.parameters());
    for (Surface surface : surfaces) {
      surface.relays().forEach(relay -> parameters.add(relay.name()));
      Surface.ROLES.forEach(role -> parameters.add(surface.parameter(role).name()));
    }
    parameters.add(Surface.CLOSENESS.name());
    held =
        new Ode(
            form.rates(),
            form.integrals(),
            parameters,
            form.events(),
            form.peaks(),
            form.outputs());
    variables = Lists.concat(moving, Lists.map(parameters, name -> Expr.variable(name)));
  }

  /** What the relays of these surfaces must bring to 0, from {@link #variables}. */
  Compiled balance(List<Surface> on) {
    return balances.computeIfAbsent(List.copyOf(on), this::compileBalance).copy();
  }

  private Compiled compileBalance(List<Surface> on) {
    Stream<Surface> driven = on.stream().filter(surface -> surface.order() > 0);
    Stream<List<Expr>> each = driven.map(SurfaceMotion.of(held, on)::balance);
    return Compiled.of(each.flatMap(List::stream).toList(), Lists.map(variables, Expr::name));
  }
}
