package signcomp.paper;

import org.checkerframework.dataflow.qual.SideEffectFree;

/** What an {@link Implication} comes to on given numbers, with the inequality that decided it. */
public sealed interface Outcome<T> {
  /** The inequality that decided the outcome, with both its sides. */
  @SideEffectFree
  Inequality<T> inequality();

  /** A hypothesis is false, so the result says nothing here. */
  record HypothesisNotMet<T>(Inequality<T> inequality) implements Outcome<T> {
    /** Takes the first false hypothesis. */
    @SideEffectFree
    public HypothesisNotMet {}
  }

  /** The hypotheses and the conclusion are true. */
  record ConclusionHolds<T>(Inequality<T> inequality) implements Outcome<T> {
    @SideEffectFree
    public ConclusionHolds {}
  }

  /** The hypotheses are true and the conclusion is false: a counterexample. */
  record ConclusionFails<T>(Inequality<T> inequality) implements Outcome<T> {
    @SideEffectFree
    public ConclusionFails {}
  }

  /** The arithmetic cannot tell. */
  record Undecided<T>(Inequality<T> inequality) implements Outcome<T> {
    /** Takes an inequality whose truth is unknown. */
    @SideEffectFree
    public Undecided {}
  }
}
