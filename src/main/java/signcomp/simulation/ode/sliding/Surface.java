package signcomp.simulation.ode.sliding;

import static signcomp.simulation.ode.Formulas.A;
import static signcomp.simulation.ode.Formulas.TIME;

import java.util.List;
import signcomp.expression.Expr;
import signcomp.expression.Spelling;
import signcomp.expression.Tape;
import signcomp.simulation.ode.Formulas;
import signcomp.simulation.ode.Ode;

/**
 * A set z = 0 on which the equations jump or lose their slope, and on which a solution may stay.
 * Its relay w stands for the term that jumps: off the surface a sign is held at ±1, and on it w is
 * the equivalent control.
 *
 * @param hasRoot whether a root of z can bring the solution to it
 * @param freeRate ż off the surface
 * @param rate the limit of ż on it
 * @param order which derivative of z the relay acts on: 1, 2, or 0 if neither
 * @param gain how strongly it acts there
 * @param nodes the size of z as an expression, which exceeds that of any surface inside it
 * @param isTested whether the equations have a branch for z == 0, as static friction has
 */
record Surface(
    Kind kind,
    List<Expr> z,
    List<Expr> relays,
    SurfaceLimit limit,
    boolean hasRoot,
    List<Expr> freeRate,
    List<Expr> rate,
    int order,
    Expr gain,
    int nodes,
    boolean isTested) {
  /** The term that makes it a surface. */
  enum Kind {
    SIGN,
    /** floor(x) is edge + (w − 1)/2, where z = x − edge and the edge is a nearby integer. */
    FLOOR,
    /** z/‖z‖, however it is written. */
    UNIT_VECTOR,
    /** Only |z|^a with a &lt; 1, which is continuous but can bring z to rest in finite time. */
    ROOT
  }

  /** The parameter κ: relative to the terms that cancel in it, a z this small counts as 0. */
  static final Expr CLOSENESS = Expr.variable("#closeness");

  /** A time this short, relative to t, is an instant. */
  static final Expr INSTANT = CLOSENESS.over(A.of(256));

  static final Expr HORIZON = Expr.variable("#horizon");

  /** Throws {@link ArithmeticException} if ż is unbounded there. */
  static Surface of(
      Kind kind, List<Expr> z, List<Expr> relays, SurfaceLimit limit, boolean hasRoot, Ode ode) {
    List<Expr> freeRate = ode.along(z);
    List<Expr> rate = limit.of(freeRate);
    int order = Formulas.uses(rate, relays) ? 1 : 0;
    List<Expr> actedOn = rate;
    if (order == 0 && kind != Kind.ROOT) {
      actedOn = limit.of(ode.along(rate));
      order = Formulas.uses(actedOn, relays) ? 2 : 0;
    }
    Expr w = relays.get(0);
    Expr gain = A.abs(Formulas.slope(actedOn.get(0), w));
    boolean tested =
        kind == Kind.SIGN && order == 1 && Formulas.uses(ode.derivatives(), List.of(A.abs(w)));
    int nodes = Tape.of(z).nodes().size();
    return new Surface(kind, z, relays, limit, hasRoot, freeRate, rate, order, gain, nodes, tested);
  }

  /** The same surface as a rest, on which the relay is sign(0). */
  Surface asRest() {
    return new Surface(kind, z, relays, limit, false, freeRate, rate, 0, gain, nodes, false);
  }

  /** Whether its relay is held at one side while the solution is off it. */
  boolean hasSides() {
    return kind == Kind.SIGN || kind == Kind.FLOOR;
  }

  /** Whether the solution can arrive without crossing, so that its nearness must be watched. */
  boolean isApproached() {
    return order == 2 || kind == Kind.UNIT_VECTOR || (hasRoot && order == 0);
  }

  Expr relay() {
    return relays.get(0);
  }

  /** One of the parameters that it adds to the equations. */
  Expr parameter(String role) {
    return Expr.variable("#" + role + relay().name());
  }

  /** The events that keep z between a low and a high bound, each of which can be switched off. */
  List<Trigger> crossings() {
    Expr above = parameter("has low").times(z.get(0)).minus(parameter("low"));
    Expr below = parameter("high").minus(parameter("has high").times(z.get(0)));
    return List.of(
        new Trigger(this, Trigger.Cause.CROSSING, above, -1),
        new Trigger(this, Trigger.Cause.CROSSING, below, 1));
  }

  /**
   * Nearness is watched from outside while armed is 1, and from inside a wider zone while it is −1.
   * A slow departure is mostly rounding error at first, so armed is then 0, and the watch paused
   * until a moment later.
   */
  Trigger nearness() {
    Expr armed = parameter("armed");
    Expr excess = excess(A.of(3).minus(A.of(2).times(armed)));
    Expr pause = parameter("paused").times(parameter("until").minus(TIME));
    return new Trigger(this, Trigger.Cause.NEARNESS, armed.times(excess).plus(pause), 0);
  }

  /**
   * At most 0 where the solution is too near the surface to tell from it: z is within the error of
   * its terms, or would vanish in an instant. In a second-order mode ż must be as near 0.
   *
   * @param reach a factor on that nearness
   */
  Expr excess(Expr reach) {
    if (order != 2) {
      Expr travel = INSTANT.times(TIME).times(Sums.size(freeRate));
      return Sums.size(z).minus(reach.times(Sums.blur(z).plus(travel)));
    }
    // With a root, u is continuous, so what is left of the spiral counts by the square of its time.
    Expr share = hasRoot ? A.of("1e-10").times(CLOSENESS) : A.power(INSTANT, 2);
    Expr near = Sums.blur(z).plus(gain.times(share.times(A.power(TIME, 2))));
    Expr slow = reach.times(gain.times(near).plus(A.power(Sums.blur(rate), 2)));
    // Where the relay has no effect, as under saturation, z still counts.
    Expr weight = gain.plus(A.one().minus(A.sign(gain)));
    return weight.times(Sums.size(z)).plus(Sums.squares(rate)).minus(slow);
  }

  /** The components of z as the user wrote them. */
  String components() {
    List<String> each = z.stream().map(Expr::toString).map(Spelling::excerpt).toList();
    return String.join(" = ", each).replace("#", "");
  }

  /** Where it is, in words. */
  String place() {
    return kind == Kind.FLOOR
        ? "a jump of " + relay().name().replace("#", "")
        : components() + " = 0";
  }
}
