package signcomp.paper;

import org.checkerframework.dataflow.qual.SideEffectFree;

/**
 * Assumption 2: what the theorems take for granted about solutions. No computation at a point can
 * decide these clauses, so they are named, and every result that uses one says so.
 */
public enum Assumption2 {
  /** Solutions of (13) exist, in the Carathéodory or the Filippov sense. */
  EXISTENCE(
      "the closed loop has maximal solutions, along which the differential inequalities hold almost everywhere"),

  /** The Barbalat step. */
  CONVERGENCE("a bounded solution on which W has a finite integral tends to the origin"),

  /** No escape from a compact set. */
  CONTINUATION("a solution that stays in a compact set goes on for all time");

  private final String statement;

  Assumption2(String statement) {
    this.statement = statement;
  }

  /** The clause in words. */
  @SideEffectFree
  public String statement() {
    return statement;
  }
}
