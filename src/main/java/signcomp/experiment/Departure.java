package signcomp.experiment;

import java.util.List;

/** One way in which the inferred reading differs from the printed one. */
public enum Departure {
  ROBUST_GAIN("rho1=6"),
  CELLS_WITHOUT_GAMMA("thresholds=without-gamma"),
  SATURATED_PSI("psi_input=saturated"),
  BOUND_FROM_OUTPUT("d_hat_state=output"),
  TWO_HORIZONS("horizon=7 baseline_overrun=1"),
  SMALLER_EPSILON("epsilon=1e-6");

  /** "name=value" for each parameter that it sets, separated by spaces. */
  public final String assignments;

  Departure(String assignments) {
    this.assignments = assignments;
  }

  /** The inferred reading of an example. */
  public static List<Departure> of(Example example) {
    return switch (example) {
      case ROLL -> List.of(ROBUST_GAIN, CELLS_WITHOUT_GAMMA, SATURATED_PSI);
      case SERVO -> List.of(CELLS_WITHOUT_GAMMA, BOUND_FROM_OUTPUT, TWO_HORIZONS, SMALLER_EPSILON);
      case RESERVOIR -> List.of();
    };
  }
}
