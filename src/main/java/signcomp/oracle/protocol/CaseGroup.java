package signcomp.oracle.protocol;

/** The sets of cases that an implementer can choose among. */
public enum CaseGroup {
  /** The paper's equations, within the range of a double. */
  CORE,
  /** Our reset scheduler. */
  RESET,
  /** Our coordinated scheduler. */
  COORDINATED,
  /** Values beyond 1e308. */
  WIDE,
  /** Inputs that should get an error. */
  REJECT
}
