package signcomp.design.claims;

import signcomp.io.Json;

/** The claims about a design, in the order shown. The id of each is its name in lower case. */
public enum DesignClaim {
  WELL_DEFINED,
  B0_RANK,
  EQ_3,
  UNSATURATED,
  V_POSITIVE_DEFINITE,
  V_SMOOTH,
  V_RADIALLY_UNBOUNDED,
  W_POSITIVE_DEFINITE,
  EQ_6,
  ASSUMPTION_1,
  ASSUMPTION_3,
  EQ_17,
  EQ_30,
  WEAK_CONDITION,
  STAYS_IN_BOX;

  public String id() {
    return Json.word(this);
  }

  /** Whether it comes before those on V. */
  public boolean concernsPlant() {
    return compareTo(V_POSITIVE_DEFINITE) < 0;
  }

  /** Whether it is about c_M, or about what follows from c_M. */
  public boolean concernsGain() {
    return compareTo(ASSUMPTION_3) >= 0;
  }
}
