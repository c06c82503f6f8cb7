package signcomp.simulation.ode.sliding;

import static signcomp.simulation.ode.Formulas.A;
import static signcomp.simulation.ode.Formulas.TIME;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import signcomp.expression.Expr;
import signcomp.expression.Tape;
import signcomp.number.Arithmetic;
import signcomp.simulation.ode.Ode;

/**
 * One surface at one instant: whether the solution is on it, the side on which its relay is held,
 * and the small moves that put the solution on it or clear of it. All of these change the point.
 */
final class SurfaceContact<T extends Number> {
  private static final Expr DISTANCE = Expr.variable("#distance");

  /** How long the watch on nearness is paused after a slow departure. */
  private static final Expr PAUSE = TIME.times(A.sqrt(Surface.CLOSENESS).over(A.of(32)));

  private final Surface surface;
  private final Expr z;
  private final Ode ode;
  private final Valuation<T> point;
  private final Arithmetic<T> a;

  SurfaceContact(Surface surface, Ode ode, Valuation<T> point) {
    this.surface = surface;
    this.ode = ode;
    this.point = point;
    z = surface.z().get(0);
    a = point.a;
  }

  /** Whether a solution that was on the surface still is, after these triggers of it. */
  boolean stays(List<Trigger> fired) {
    for (Trigger trigger : fired) {
      if (trigger.cause() == Trigger.Cause.DEPARTURE) {
        release(trigger.side());
        if (surface.order() != 1) {
          lift(trigger.side());
        }
        return false;
      }
    }
    if (isOn(100) && isSlow()) {
      return true;
    }
    arm(-1);
    if (surface.hasSides()) {
      chooseSide();
    }
    return false;
  }

  /** Whether one that was off it is now on it; {@code disturbed} if the caller changed a value. */
  boolean arrives(List<Trigger> fired, boolean disturbed) {
    boolean near = false;
    boolean crossed = false;
    for (Trigger trigger : fired) {
      if (trigger.cause() == Trigger.Cause.NEARNESS) {
        int armed = point.sign(surface.parameter("armed"));
        near = armed > 0;
        arm(armed == 0 ? -1 : 1);
      } else {
        crossed = true;
        meetEdge(trigger.side());
        if (surface.order() == 1) {
          return true;
        }
        takeSide(trigger.side());
      }
    }
    if (surface.hasSides() && !crossed) {
      boolean astray = surface.crossings().stream().anyMatch(each -> point.sign(each.guard()) < 0);
      if (astray || (disturbed && surface.order() != 1 && point.sign(z) == 0)) {
        chooseSide();
      }
    }
    if (near && surface.kind() == Surface.Kind.UNIT_VECTOR && !isNegligible(surface.z(), 0)) {
      aimRelays(surface.z());
    }
    boolean canStay = surface.order() == 1 || surface.isApproached();
    return near || (disturbed && canStay && isOn(1) && isSlow());
  }

  /** Whether z is 0 to within this multiple of the error of its terms. */
  boolean isOn(int slack) {
    return isNegligible(surface.z(), slack);
  }

  private boolean isNegligible(List<Expr> vector, int slack) {
    return !point.isLess(A.of(slack).times(Sums.blur(vector)), Sums.size(vector));
  }

  /** Whether ż is 0 too, where the mode needs that. */
  private boolean isSlow() {
    return surface.order() != 2 || point.sign(surface.excess(A.of(10_000))) <= 0;
  }

  /** Whether the branch that the equations give for z == 0 keeps z there; if so, takes it. */
  boolean restsAsWritten() {
    T side = point.of(surface.relay());
    point.set(surface.relay(), 0);
    boolean rests = isNegligible(surface.rate(), 1);
    point.set(surface.relay(), rests ? a.zero() : side);
    return rests;
  }

  void release(int side) {
    arm(-1);
    if (surface.hasSides()) {
      takeSide(side);
    } else if (surface.relays().size() == 1) {
      point.set(surface.relay(), side);
    }
  }

  /** Holds the relay on the side that z is on. */
  void chooseSide() {
    if (surface.kind() == Surface.Kind.FLOOR) {
      point.set(surface.parameter("edge"), a.floor(point.of(z.arg(0))));
    }
    takeSide(surface.kind() == Surface.Kind.FLOOR ? 1 : point.sign(z));
  }

  /**
   * Side 0 is sign(0), which lasts until an event shows where z goes. The bounds allow for a z that
   * rounding has left just on the other side.
   */
  private void takeSide(int side) {
    boolean floor = surface.kind() == Surface.Kind.FLOOR;
    point.set(surface.relay(), side);
    point.set(surface.parameter("has low"), side >= 0 || floor ? 1 : 0);
    point.set(surface.parameter("has high"), side <= 0 || floor ? 1 : 0);
    point.set(surface.parameter("low"), side >= 0 ? a.min(a.zero(), point.of(z)) : a.of(-1));
    point.set(surface.parameter("high"), side <= 0 ? a.max(a.zero(), point.of(z)) : a.one());
  }

  /** Moves the edge of a floor to the jump that z has reached on this side. */
  private void meetEdge(int side) {
    if (surface.kind() == Surface.Kind.FLOOR && point.sign(surface.relay()) == side) {
      Expr edge = surface.parameter("edge");
      point.assign(Map.of(edge, edge.plus(A.of(side)), surface.relay(), A.of(-side)));
    }
  }

  private void arm(int armed) {
    point.set(surface.parameter("armed"), armed);
    point.set(surface.parameter("paused"), armed == 0 ? 1 : 0);
  }

  /** Changes the states so that ż is 0. */
  void stop() {
    place(surface.rate(), a.zero(), surface.relays(), ode.states());
  }

  /**
   * Closes the last gap along the terms that were closing it, so that what they conserve is kept.
   */
  void comeToRest() {
    Expr closing = surface.freeRate().get(0).minus(surface.rate().get(0));
    if (!Sums.cancelling(surface.z()).is(0) && point.sign(z.times(closing)) < 0) {
      List<Expr> free = ode.derivatives();
      List<Expr> resting = surface.limit().of(free);
      List<Expr> states = ode.states();
      Map<Expr, Expr> moved = new HashMap<>();
      for (int i = 0; i < free.size(); i++) {
        Expr share = free.get(i).minus(resting.get(i)).over(closing);
        moved.put(states.get(i), states.get(i).minus(z.times(share)));
      }
      point.assign(moved);
    }
    point.set(surface.relay(), 0);
  }

  /** Whether a root pushes z away from rest on this side, faster than any linear term could. */
  boolean repels(int side) {
    return pull(side, a.of("1e-250")).doubleValue() < -1e-235;
  }

  /** How fast the terms that vanish on the surface bring z back from this distance. */
  private T pull(int side, T distance) {
    point.set(DISTANCE, distance);
    Expr off = A.of(side).times(DISTANCE);
    Map<Expr, Expr> near = new HashMap<>(Map.of(z, off, surface.relay(), A.of(side)));
    near.putIfAbsent(Sums.reversed(z), A.negate(off));
    try {
      Expr rate = surface.freeRate().get(0).replacing(near);
      return point.of(A.of(side).times(surface.rate().get(0).minus(rate)));
    } catch (ArithmeticException undefined) {
      return a.zero();
    }
  }

  /** A unit vector has no value at z = 0, so the solution starts again an instant further on. */
  void stepOff() {
    aimRelays(isSlow() ? surface.relays() : surface.rate());
    T drift = a.multiply(point.of(Sums.size(surface.rate())), point.instant());
    T drive = a.multiply(point.of(surface.gain()), a.power(point.instant(), surface.order()));
    T clear = point.of(A.of(2).times(Sums.blur(surface.z())));
    place(surface.z(), a.add(a.add(drift, drive), clear), surface.relays(), ode.states());
  }

  /**
   * z leaves a rest, and ż a second-order mode, so slowly that rounding would swallow or steer the
   * first steps. So each starts clear of its rounding error, and after a stay of some length the
   * watch on nearness is paused.
   */
  private void lift(int side) {
    List<Expr> vector = surface.order() == 2 ? surface.rate() : surface.z();
    T distance = point.of(Surface.INSTANT.times(Sums.cancelling(vector)));
    if (point.isLess(surface.parameter("since").plus(PAUSE), TIME)) {
      point.set(surface.parameter("until"), point.of(TIME.plus(PAUSE)));
      arm(0);
      distance = surface.order() == 0 ? a.max(distance, fall(side)) : distance;
    }
    List<Expr> states = new ArrayList<>(ode.states());
    states.removeAll(surface.order() == 2 ? Tape.of(surface.z()).nodes() : List.of());
    List<Expr> way = side == 0 ? surface.relays() : Collections.nCopies(vector.size(), A.of(side));
    if (a.isLess(a.zero(), distance)) {
      place(vector, distance, way, states);
    }
  }

  /**
   * The distance from which a root brings z back in a small part of the pause, if the push would
   * soon take z further than that anyway, and else 0.
   */
  private T fall(int side) {
    T time = a.divide(point.of(PAUSE), a.of(32));
    T distance = a.one();
    for (int i = 0; i < 40 && a.isLess(a.zero(), distance); i++) {
      distance = a.min(a.one(), a.multiply(pull(side, distance), time));
    }
    Expr soon = TIME.plus(A.of(1000).times(PAUSE));
    T push = a.abs(point.of(surface.rate().get(0).replacing(Map.of(TIME, soon))));
    return a.isLess(pull(side, distance), push) ? distance : a.zero();
  }

  /** Changes some of these states so that a vector is this far from 0 in the given direction. */
  private void place(List<Expr> vector, T distance, List<Expr> direction, List<Expr> states) {
    point.set(DISTANCE, distance);
    Elimination elimination = new Elimination(point, new HashMap<>());
    for (int i = 0; i < vector.size(); i++) {
      Expr gap = vector.get(i).minus(DISTANCE.times(direction.get(i)));
      elimination.solve(gap, states, List.of());
    }
    point.assign(elimination.solved());
  }

  /** Sets the relays to the unit vector along this one. */
  private void aimRelays(List<Expr> vector) {
    // Divided by the sum of magnitudes first, so that no square underflows.
    List<Expr> scaled = vector.stream().map(x -> x.over(Sums.size(vector))).toList();
    Map<Expr, Expr> direction = new HashMap<>();
    for (int i = 0; i < vector.size(); i++) {
      direction.put(surface.relays().get(i), scaled.get(i).over(A.sqrt(Sums.squares(scaled))));
    }
    point.assign(direction);
  }
}
