package signcomp.simulation.ode.sliding;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import signcomp.simulation.ode.Ode;

/**
 * An {@link Ode} prepared for Filippov solutions: its jumps are held by parameters, and its
 * surfaces are known. Any number of solutions, on any threads, can share one.
 */
public final class SwitchedOde {
  /** With each sign and floor held. */
  final Ode held;

  final List<Surface> surfaces;

  /** What each {@link BoundaryLayer} has compiled, by its surfaces. */
  final Map<List<Surface>, BoundaryLayer.Balance> balances = new ConcurrentHashMap<>();

  public SwitchedOde(Ode ode) {
    SurfaceFinder finder = new SurfaceFinder(ode.moving());
    held = finder.hold(ode);
    surfaces = finder.surfaces(held);
  }
}
