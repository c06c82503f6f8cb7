package signcomp.experiment;

import java.util.Locale;

/** How an example finds the signs. */
public enum SignMethod {
  BASELINE("Baseline"),
  IDENTIFIER("Sign identifier"),
  MONITORING("Monitoring function"),
  PROPOSED("Proposed scheduler");

  public final String title;

  SignMethod(String title) {
    this.title = title;
  }

  /** Its name in a command or a claim id. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
