package signcomp.simulation.ode;

import signcomp.expression.RecentCache;
import signcomp.expression.Tape;
import signcomp.number.DoubleArithmetic;
import signcomp.simulation.ode.sliding.FilippovSolution;
import signcomp.simulation.ode.sliding.SwitchedOde;
import signcomp.simulation.ode.stepping.CompiledField;
import signcomp.simulation.ode.stepping.SteppedPiece;

/**
 * An {@link Ode} ready to run in doubles. Any number of solutions, on any threads, can share one.
 */
public final class CompiledOde {
  /** A difference this many times the tolerance is safely above the error of its terms. */
  private static final double CLOSENESS = 100;

  private final SwitchedOde switched;

  /** Each form that the equations take is compiled when it is first met. */
  private final RecentCache<Ode, CompiledField> fields = new RecentCache<>(64);

  CompiledOde(Ode ode) {
    switched = new SwitchedOde(ode);
  }

  /**
   * The Filippov solution, with every component accurate relative to its own size.
   *
   * @param horizon how far it is meant to go, which sets the scale of time
   */
  public Trajectory<Double> start(double horizon, Options options) {
    return FilippovSolution.of(
        switched,
        DoubleArithmetic.INSTANCE,
        (node, x) -> Tape.apply(DoubleArithmetic.INSTANCE, node, x),
        Math.min(1e-5, CLOSENESS * options.tolerance()),
        horizon,
        form ->
            new SteppedPiece(fields.get(form, () -> new CompiledField(form)), horizon, options));
  }
}
