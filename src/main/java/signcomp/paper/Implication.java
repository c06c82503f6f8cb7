package signcomp.paper;

import java.util.List;
import org.checkerframework.dataflow.qual.SideEffectFree;

/**
 * A result of the form "named hypotheses, so a conclusion". On numbers it has an {@link Outcome};
 * on expression trees it is a goal for a solver.
 *
 * @param hypotheses what the result assumes
 * @param conclusion what it then claims
 */
public record Implication<T>(List<Inequality<T>> hypotheses, Inequality<T> conclusion) {
  /** Copies the hypotheses. */
  @SideEffectFree
  public Implication {
    hypotheses = List.copyOf(hypotheses);
  }

  /** Judges the hypotheses, then the conclusion. */
  @SideEffectFree
  public Outcome<T> outcome() {
    Inequality<T> unknown = null;
    for (int i = 0; i < hypotheses.size(); i++) {
      Truth truth = hypotheses.get(i).truth();
      if (truth == Truth.FALSE) {
        return new Outcome.HypothesisNotMet<>(hypotheses.get(i));
      }
      if (truth == Truth.UNKNOWN) {
        unknown = hypotheses.get(i);
      }
    }
    if (unknown != null) {
      return new Outcome.Undecided<>(unknown);
    }
    Truth truth = conclusion.truth();
    if (truth == Truth.UNKNOWN) {
      return new Outcome.Undecided<>(conclusion);
    }
    return truth == Truth.TRUE
        ? new Outcome.ConclusionHolds<>(conclusion)
        : new Outcome.ConclusionFails<>(conclusion);
  }
}
