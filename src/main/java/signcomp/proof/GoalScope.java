package signcomp.proof;

import java.util.Set;

/** The sizes that a solver goal covers. */
public enum GoalScope {
  EVERY_SIZE("every n and m"),
  EVERY_M("every m"),
  EACH_CHANNEL("every m, channel by channel"),
  INDUCTION("every size, by induction on the entries"),
  EVERY_CELL("every k"),
  INDUCTION_ON_CELLS("every k, by induction"),
  ANY_SHIFTS("every k, after any earlier shifts"),
  /** For a claim that is itself about one input. */
  ONE_INPUT("m = 1, every k"),
  /** For a goal that guards against a ψ that is too large, which no claim needs. */
  ONE_STATE("n = 1"),
  /** For a goal that asks for values, where the others ask that none break them. */
  EXAMPLE("an example"),
  /** Identities that multiply matrices out cannot be generalised, so they go size by size. */
  SMALL_MATRICES("n ≤ " + LoopGoals.MAX_STATES + " and m ≤ " + LoopGoals.MAX_INPUTS);

  private final String sizes;

  GoalScope(String sizes) {
    this.sizes = sizes;
  }

  /** Whether a claim that rests on such a goal is proved only for these sizes. */
  public boolean limitsItsClaims() {
    return this == SMALL_MATRICES;
  }

  boolean isAboutCells() {
    return Set.of(EVERY_CELL, INDUCTION_ON_CELLS, ANY_SHIFTS, ONE_INPUT, EXAMPLE).contains(this);
  }

  @Override
  public String toString() {
    return sizes;
  }
}
