package signcomp.simulation.ode.sliding;

import static signcomp.simulation.ode.Formulas.A;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import signcomp.expression.Expr;
import signcomp.expression.Op;
import signcomp.expression.Tape;
import signcomp.number.Lists;
import signcomp.simulation.ode.Formulas;
import signcomp.simulation.ode.Ode;

/**
 * The equations while the solution stays on some surfaces, which may be none. Each surface is
 * solved for a state, so the solution cannot drift off it, and each relay takes the value that
 * keeps it there. What is left is an ordinary {@link Ode}, which either integrator can run.
 */
final class SlidingMode {
  final List<Surface> on;
  final List<Trigger> triggers = new ArrayList<>();

  /** The states and relays that follow from the rest. Such a state stands still in {@link #ode}. */
  final Map<Expr, Expr> derived = new HashMap<>();

  /** The surfaces whose relay could not be solved for, though it matters. */
  final List<Surface> tangled = new ArrayList<>();

  /** Its events are the caller's, and then those of the triggers. */
  Ode ode;

  List<Expr> variables = List.of();
  private final SurfaceMotion motion;

  private SlidingMode(Ode held, List<Surface> on) {
    this.on = on;
    ode = held;
    motion = SurfaceMotion.of(held, on);
  }

  /** The mode on these surfaces, near a point at which these triggers have just fired. */
  static SlidingMode of(
      SwitchedOde system, List<Surface> on, Valuation<?> point, List<Trigger> fired) {
    SlidingMode mode = new SlidingMode(system.held, on);
    mode.holdKinks(point, fired);
    Elimination elimination = new Elimination(point, mode.derived);
    mode.solveForStates(elimination);
    mode.solveForRelays(elimination);
    for (Surface surface : system.surfaces) {
      if (on.stream().noneMatch(each -> each.relays().equals(surface.relays()))) {
        mode.triggers.addAll(surface.hasSides() ? surface.crossings() : List.of());
        mode.triggers.addAll(surface.isApproached() ? List.of(surface.nearness()) : List.of());
      }
    }
    mode.reduce();
    return mode;
  }

  /** Holds on one branch each kink that keeps a balance from being linear in its unknowns. */
  private void holdKinks(Valuation<?> point, List<Trigger> fired) {
    Map<Expr, Expr> branches = new HashMap<>();
    for (Surface surface : on) {
      List<Expr> unknowns = surface.order() == 2 ? ode.moving() : surface.relays();
      for (Expr kink : Formulas.dependents(motion.rate(surface), unknowns)) {
        if (Formulas.isKink(kink) && !branches.containsKey(kink)) {
          Expr selector = Formulas.selector(kink.args());
          int side = point.sign(selector) < 0 ? -1 : 1;
          // Rounding can leave the selector on the side that it has just left.
          side *= fired.contains(branch(surface, side, selector)) ? -1 : 1;
          triggers.add(branch(surface, side, selector));
          Expr taken =
              kink.op() == Op.ABS
                  ? A.of(side).times(selector)
                  : kink.arg((side > 0) == (kink.op() == Op.MAX) ? 0 : 1);
          branches.put(kink, taken.replacing(branches));
        }
      }
    }
    motion.replace(branches);
  }

  private static Trigger branch(Surface surface, int side, Expr selector) {
    return new Trigger(surface, Trigger.Cause.BRANCH, A.of(side).times(selector), 0);
  }

  private void solveForStates(Elimination elimination) {
    for (Surface surface : on) {
      // A curved surface may have no such state; the balance alone then keeps z at 0.
      motion.level(surface).forEach(z -> elimination.solve(z, ode.states(), ode.moving()));
    }
    for (Surface surface : on) {
      for (Expr rate : surface.order() == 2 ? motion.rate(surface) : List.<Expr>of()) {
        if (!elimination.solve(rate, ode.states(), List.of())) {
          leaveOutside(surface, rate, A.zero());
        }
      }
    }
  }

  /** The solution leaves when a relay saturates, or a rate that nothing holds at 0 is not 0. */
  private void solveForRelays(Elimination elimination) {
    List<Expr> relays =
        on.stream().filter(s -> s.order() > 0).flatMap(s -> s.relays().stream()).toList();
    // A rest may use only a relay that its own surface no longer needs, so rests come last.
    for (Surface surface : on.stream().sorted(Comparator.comparing(s -> s.order() == 0)).toList()) {
      for (Expr balance : motion.balance(surface)) {
        if (!elimination.solve(balance, relays, List.of())) {
          leaveOutside(surface, balance, A.zero());
          Expr left = balance.replacing(derived);
          if (Formulas.uses(relays.stream().map(w -> Formulas.slope(left, w)).toList(), relays)) {
            tangled.add(surface);
          }
        }
      }
      if (surface.relays().size() > 1) {
        Expr room = A.one().minus(Sums.squares(surface.relays()));
        triggers.add(new Trigger(surface, Trigger.Cause.DEPARTURE, room, 0));
      } else if (surface.order() > 0) {
        leaveOutside(surface, surface.relay(), A.one());
      }
    }
  }

  private void leaveOutside(Surface surface, Expr value, Expr bound) {
    triggers.add(new Trigger(surface, Trigger.Cause.DEPARTURE, bound.plus(value), -1));
    triggers.add(new Trigger(surface, Trigger.Cause.DEPARTURE, bound.minus(value), 1));
  }

  private void reduce() {
    List<Expr> events = Lists.concat(ode.events(), triggers.stream().map(Trigger::guard).toList());
    List<Expr> rates = new ArrayList<>(ode.derivatives());
    for (int i = 0; i < rates.size(); i++) {
      rates.set(i, derived.containsKey(ode.states().get(i)) ? A.zero() : rates.get(i));
    }
    ode = new Ode(ode.rates(), ode.integrals(), events, ode.peaks(), ode.outputs());
    ode = ode.withDerivatives(rates).rewritten(all -> Tape.of(motion.on(all)).replacing(derived));
    variables = ode.variables();
  }
}
