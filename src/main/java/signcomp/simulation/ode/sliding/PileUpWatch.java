package signcomp.simulation.ode.sliding;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import signcomp.expression.Expr;
import signcomp.number.Arithmetic;
import signcomp.simulation.ode.Formulas;
import signcomp.simulation.ode.Halt;
import signcomp.simulation.ode.RunStatus;

/**
 * Notices when changes of mode accumulate at one instant, as where coupled laws converge together.
 * Each z that is crossed ever faster is 0 there, and so is its rate, so the solution is put on all
 * of those surfaces at once. If the changes still go on, the run stops.
 */
final class PileUpWatch<T extends Number> {
  private static final int CHANGES_PER_SURFACE = 16;

  /** The surfaces of the last changes; none if the last event was only one of the caller's. */
  final List<Surface> recent = new ArrayList<>();

  /** The largest |ż| with which each surface has been met. */
  private final Map<Surface, T> fastest = new HashMap<>();

  private final Arithmetic<T> a;
  private final int most;
  private T since;
  private int changes;
  private boolean accumulated;

  PileUpWatch(Arithmetic<T> a, int surfaces) {
    this.a = a;
    since = a.zero();
    most = CHANGES_PER_SURFACE * surfaces;
  }

  /** Takes in the triggers that fired at this point, and gives those to act on. */
  List<Trigger> after(List<Trigger> fired, Valuation<T> point) {
    T t = point.of(Formulas.TIME);
    if (a.isLess(point.instant(), a.subtract(t, since))) {
      since = t;
      changes = 0;
      accumulated = false;
    }
    for (Trigger trigger : fired) {
      Surface surface = trigger.surface();
      recent.add(surface);
      if (surface.isApproached()) {
        fastest.merge(surface, point.of(Sums.size(surface.rate())), a::max);
      }
    }
    recent.subList(0, fired.isEmpty() ? recent.size() : Math.max(0, recent.size() - most)).clear();
    changes += fired.size();
    return changes > most ? accumulate(point) : fired;
  }

  /** The arrival on every surface that takes part; throws {@link Halt} if that has been tried. */
  List<Trigger> accumulate(Valuation<T> point) {
    List<Surface> met = recent.stream().distinct().filter(Surface::isApproached).toList();
    if (accumulated || met.isEmpty() || !met.stream().allMatch(s -> hasSlowed(s, point))) {
      // The zero of a root may be met along with the crossings, but it is not what is crossed.
      Surface crossed = recent.stream().filter(Surface::hasSides).findFirst().orElse(recent.get(0));
      throw new Halt(
          RunStatus.SLIDING_MODE,
          ("crossings of %s pile up %s, in a kind of sliding mode that is not followed; regularise"
                  + " the law, as in z/(abs(z) + 1e-6) for sign(z), and run in doubles")
              .formatted(crossed.place(), point.when()));
    }
    accumulated = true;
    changes = 0;
    return recent.stream()
        .filter(surface -> surface.isApproached() || surface.order() == 1)
        .map(surface -> new Trigger(surface, Trigger.Cause.ACCUMULATION, surface.z().get(0), 0))
        .toList();
  }

  /** Events that loop for some other reason must not pass for an arrival. */
  private boolean hasSlowed(Surface surface, Valuation<T> point) {
    List<Expr> rate = surface.rate();
    T scale = a.add(fastest.getOrDefault(surface, a.zero()), point.of(Sums.cancelling(rate)));
    T slow = a.multiply(a.sqrt(point.of(Surface.CLOSENESS)), scale);
    // A rate that a relay sets keeps its size to the end.
    return recent.stream().anyMatch(other -> Formulas.uses(rate, other.relays()))
        || !a.isLess(slow, point.of(Sums.size(rate)));
  }
}
