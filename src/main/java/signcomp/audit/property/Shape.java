package signcomp.audit.property;

import java.util.List;

/**
 * Which random plants a property is about.
 *
 * @param anyInverse whether B0⁺ may be another right inverse than Moore-Penrose's, which a
 *     simulation cannot use
 */
record Shape(List<Family> families, int mostInputs, Control control, boolean anyInverse) {
  /** How strong the control is beside the plant's own damping. */
  enum Control {
    /** (17) holds. */
    WEAK,
    /** The plant has little damping, none, or an unstable drift, and (17) fails. */
    STRONG,
    /** The drift is unstable, so that c_M is at least 2. */
    ESSENTIAL,
    EITHER
  }

  /** Every plant, for a check at one state. */
  static final Shape ANY = new Shape(List.of(Family.values()), 8, Control.EITHER, true);

  /** The plants that can be simulated for any length of time. */
  static final Shape SMOOTH =
      new Shape(
          List.of(Family.LINEAR, Family.NONLINEAR, Family.INTEGRAL), 8, Control.STRONG, false);

  Shape with(Control other) {
    return new Shape(families, mostInputs, other, anyInverse);
  }

  Shape with(Family only) {
    return new Shape(List.of(only), mostInputs, control, anyInverse);
  }

  Shape withMostInputs(int other) {
    return new Shape(families, other, control, anyInverse);
  }
}
