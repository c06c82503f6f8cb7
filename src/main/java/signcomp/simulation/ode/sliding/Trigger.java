package signcomp.simulation.ode.sliding;

import signcomp.expression.Expr;

/**
 * An event at which the form of the equations may change.
 *
 * @param guard it fires when this falls to 0
 * @param side the side that the solution then heads for, where the cause has one
 */
record Trigger(Surface surface, Cause cause, Expr guard, int side) {
  enum Cause {
    /** z has left the range in which its relay is held. */
    CROSSING,
    /** The solution has come too near the surface to tell from it, or has got clear again. */
    NEARNESS,
    /** Crossings have piled up, so z and ż are 0. */
    ACCUMULATION,
    /** The relay can no longer keep the solution on the surface. */
    DEPARTURE,
    /** The equation of the equivalent control has reached a kink, such as a saturation. */
    BRANCH
  }
}
