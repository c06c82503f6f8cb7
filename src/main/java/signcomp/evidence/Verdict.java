package signcomp.evidence;

import java.util.Locale;

/** What a run established about a claim. */
public enum Verdict {
  /** A solver, a proof assistant or an exact certificate checked it in this run. */
  PROVED,
  /** No counterexample in the stated trials. */
  TESTED,
  /** A witness is given, checked again in exact or interval arithmetic. */
  REFUTED,
  /** A printed result is matched within the stated tolerance. */
  REPRODUCED,
  /** A printed result is not matched. */
  DIFFERS,
  /** None of these could be established. */
  UNDECIDED;

  /** The word that users see. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
