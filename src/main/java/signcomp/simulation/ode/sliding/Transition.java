package signcomp.simulation.ode.sliding;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import signcomp.number.Rationals;
import signcomp.simulation.ode.Formulas;

/**
 * The choice, at one instant, of the surfaces on which the solution stays and of the side on which
 * it leaves each other one. It works on its own copy of the values, so it can be thrown away.
 */
final class Transition<T extends Number> {
  final Valuation<T> point;

  /** The surfaces that the solution stays on. */
  final List<Surface> on = new ArrayList<>();

  /** Those that it stays on, though other solutions leave them and nothing picks one. */
  final List<Surface> ambiguous = new ArrayList<>();

  /** Those that it leaves as a regularised law would, though other solutions go another way. */
  final List<Surface> forked = new ArrayList<>();

  private final SwitchedOde system;
  private final List<Trigger> fired;

  Transition(SwitchedOde system, Valuation<T> before, List<Trigger> fired) {
    this.system = system;
    this.fired = fired;
    point = before.copy();
  }

  /**
   * Makes the choice.
   *
   * @param before the surfaces that the solution was on
   * @param disturbed whether the caller has changed a value, or this is the start
   */
  void decide(List<Surface> before, boolean disturbed) {
    List<Surface> reached =
        system.surfaces.stream().filter(s -> isReached(s, before, disturbed)).toList();
    for (Surface surface : reached) {
      boolean mayRest = surface.isTested() && triggers(surface.asRest()).isEmpty();
      Surface taken = mayRest && contact(surface).restsAsWritten() ? surface.asRest() : surface;
      on.add(taken);
      if (!before.contains(taken)) {
        point.set(surface.parameter("since"), point.of(Formulas.TIME));
      }
    }
    if (on.stream().anyMatch(surface -> surface.order() > 0)) {
      settleRelays();
    }
    for (Surface surface : system.surfaces) {
      SurfaceContact<T> contact = contact(surface);
      if (on.contains(surface) && surface.order() == 0) {
        contact.comeToRest();
        if (contact.repels(1) || contact.repels(-1)) {
          ambiguous.add(surface);
        }
      } else if (!on.contains(surface)
          && surface.kind() == Surface.Kind.UNIT_VECTOR
          && (reached.contains(surface) || contact.isOn(1))) {
        contact.stepOff();
      }
    }
  }

  private boolean isReached(Surface surface, List<Surface> before, boolean disturbed) {
    SurfaceContact<T> contact = contact(surface);
    List<Trigger> own = triggers(surface);
    if (own.stream().anyMatch(each -> each.cause() == Trigger.Cause.ACCUMULATION)) {
      if (surface.order() == 0) {
        contact.stop();
      }
      return true;
    }

    boolean wasOn = before.contains(surface) || before.contains(surface.asRest());
    return wasOn ? contact.stays(own) : contact.arrives(own, disturbed);
  }

  /**
   * Lets the relays of the surfaces in {@link #on} find their rest, and releases any that leave.
   */
  private void settleRelays() {
    List<Surface> all = List.copyOf(on);
    BoundaryLayer layer = new BoundaryLayer(system, all, point);
    if (!layer.isFinite()) {
      // Beyond the range of a double a relay is taken to cross; if it cannot, crossings pile up.
      for (Trigger trigger : fired) {
        if (trigger.cause() == Trigger.Cause.CROSSING && on.remove(trigger.surface())) {
          contact(trigger.surface()).release(trigger.side());
        }
      }
      return;
    }
    double[] start = layer.relays.stream().mapToDouble(w -> point.of(w).doubleValue()).toArray();
    Optional<double[]> rest = layer.rest(start);
    double[] w = rest.orElse(start);
    for (int i = 0; i < w.length; i++) {
      point.set(layer.relays.get(i), point.a.of(Rationals.of(Math.abs(w[i]) < 1e-100 ? 0 : w[i])));
    }
    if (rest.isEmpty() || layer.restsElsewhere(w, 1, 1e-4) || layer.restsElsewhere(w, 1, -1e-4)) {
      on.stream().filter(surface -> surface.order() > 0).forEach(ambiguous::add);
      return;
    }
    for (Surface surface : all) {
      if (layer.leaves(all.indexOf(surface), w)) {
        on.remove(surface);
        contact(surface).release(point.sign(surface.relay()));
        if (layer.restsElsewhere(w, -1, 0)) {
          forked.add(surface);
        }
      }
    }
  }

  private List<Trigger> triggers(Surface surface) {
    return fired.stream().filter(each -> each.surface().equals(surface)).toList();
  }

  private SurfaceContact<T> contact(Surface surface) {
    return new SurfaceContact<>(surface, system.held, point);
  }
}
