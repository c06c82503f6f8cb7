package signcomp.oracle.protocol;

import signcomp.io.Json;

/** A choice that the paper leaves open and that the vectors fix, unless they are told not to. */
public enum Freedom {
  /** Arithmetic in 32-bit floats. */
  SINGLE_PRECISION,
  /** Any right inverse of B0, not only that of Moore and Penrose. */
  ANY_INVERSE,
  /** Any enumeration (26) of the sign patterns, not only (27). */
  ANY_ORDER;

  /** The option of {@code conform} that grants it. */
  public String option() {
    return "--" + Json.word(this);
  }
}
