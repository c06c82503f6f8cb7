package signcomp.simulation.ode.sliding;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import signcomp.expression.Compiled;
import signcomp.expression.Expr;
import signcomp.number.Lists;
import signcomp.simulation.ode.Ode;

/**
 * An {@link Ode} prepared for Filippov solutions: its jumps are held by parameters, and its
 * surfaces are known. Any number of solutions, on any threads, can share one.
 */
public final class SwitchedOde {
  /** With each sign and floor held. */
  final Ode held;

  final List<Surface> surfaces;

  final List<Expr> moving;

  /** The variables of the held equations, and all relays. */
  final List<Expr> variables;

  private final Map<List<Surface>, Compiled> balances = new ConcurrentHashMap<>();

  /** Finds the surfaces of these equations. */
  public SwitchedOde(Ode ode) {
    moving = ode.moving();
    SurfaceFinder finder = new SurfaceFinder(moving);
    held = finder.hold(ode);
    surfaces = finder.surfaces(held);
    Stream<Expr> relays = surfaces.stream().flatMap(surface -> surface.relays().stream());
    variables = Stream.concat(held.variables().stream(), relays).distinct().toList();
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
