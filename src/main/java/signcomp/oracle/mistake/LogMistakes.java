package signcomp.oracle.mistake;

import java.util.List;

/** Wrong laws that a log can hardly tell from some in {@link Mistake#catalogue}. */
public final class LogMistakes {
  public static final Mistake SQUARED_UNCERTAINTY = Mistake.PSI_UNCERTAINTY_SQUARED;
  public static final List<Laws> OTHER_V = Laws.OTHER_V;

  private LogMistakes() {}
}
