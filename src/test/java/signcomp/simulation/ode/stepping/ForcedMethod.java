package signcomp.simulation.ode.stepping;

import signcomp.number.DoubleArithmetic;
import signcomp.simulation.loop.LoopRunner;
import signcomp.simulation.loop.Run;
import signcomp.simulation.model.Model;
import signcomp.simulation.ode.Ode;
import signcomp.simulation.ode.Options;

/** Keeps a run on one integrator, so that each can be tested alone. */
public enum ForcedMethod {
  AUTOMATIC,
  EXPLICIT,
  IMPLICIT;

  /** Runs a model that has no jumps. */
  public Run<Double> run(Model model) {
    return LoopRunner.run(
        model, DoubleArithmetic.INSTANCE, this::solve, Options.DEFAULT.maxSwitches(), null);
  }

  private SteppedPiece solve(Ode ode, double horizon) {
    SteppedPiece piece = new SteppedPiece(new CompiledField(ode), horizon, Options.DEFAULT);
    if (this == EXPLICIT) {
      piece.integrator.patience = Integer.MAX_VALUE;
    } else if (this == IMPLICIT) {
      // With no explicit step to compare with, the implicit method never gives way.
      piece.integrator.stepper = new Radau(piece.integrator.step);
    }
    return piece;
  }
}
