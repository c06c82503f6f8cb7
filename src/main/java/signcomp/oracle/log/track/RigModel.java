package signcomp.oracle.log.track;

/**
 * How a log may have been recorded, from the simplest account on. Each allows what those before it
 * do.
 */
public enum RigModel {
  /** Each row is a sample of the controller, with the states that it read; rows may be missing. */
  STEP_BY_STEP,
  /** The controller also ran between the rows, or runs in continuous time. */
  BETWEEN_ROWS,
  /** It did so in single precision, where a small step is lost in a large sum. */
  SINGLE_PRECISION,
  /** The logger read the sensors for itself, and u may have passed through a converter. */
  FRESH_READINGS,
  /** It read them up to one row earlier or later than the controller did. */
  SKEWED_READINGS;

  public boolean allows(RigModel other) {
    return compareTo(other) >= 0;
  }
}
