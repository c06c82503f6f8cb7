package signcomp.experiment;

import java.util.Locale;

/** A column of Table 1. */
public enum Metric {
  MAX_SIGMA("Max ‖σ‖"),
  MISE("MISE"),
  RMS_U("RMS u"),
  SWITCHES("Switches");

  private final String title;

  Metric(String title) {
    this.title = title;
  }

  /** Its heading. */
  public String title() {
    return title;
  }

  /** Its name in a claim id. */
  String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Its value in a run. */
  public double of(Trial trial) {
    return switch (this) {
      case MAX_SIGMA -> trial.maxSigma();
      case MISE -> trial.mise();
      case RMS_U -> trial.rmsU();
      case SWITCHES -> trial.switches().size();
    };
  }

  /** Its value for a reader. */
  public String text(Trial trial) {
    return this == SWITCHES
        ? Integer.toString(trial.switches().size())
        : Words.threeDigits(of(trial));
  }
}
