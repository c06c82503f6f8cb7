package signcomp.oracle.mistake;

import java.util.List;
import java.util.stream.Stream;

/**
 * A plausible way to get one step wrong.
 *
 * @param id stable, in lower case with hyphens
 * @param message what the implementation does, then what the equation says
 * @param laws the correct laws with that one step changed
 */
public record Mistake(String id, Step step, String message, Laws laws) {
  /** The part of the controller that a mistake changes. */
  public enum Step {
    CONTROL,
    ADAPTATION,
    THRESHOLDS,
    PATTERNS,
    PARITY,
    TAIL_SHIFT,
    MARGIN,
    RESET,
    TRAPPING
  }

  /** Every known mistake. Where two explain a failure equally well, the likelier comes first. */
  public static List<Mistake> catalogue() {
    return Stream.of(SignalMistakes.ALL, ScheduleMistakes.ALL, TrappingMistakes.ALL)
        .flatMap(List::stream)
        .toList();
  }

  /** This mistake as the explanation of a failure. */
  public Diagnosis diagnosis() {
    return new Diagnosis(id, message);
  }
}
