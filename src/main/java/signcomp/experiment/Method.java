package signcomp.experiment;

import java.util.Locale;

/** How an example finds the signs. */
public enum Method {
  BASELINE("Baseline"),
  IDENTIFIER("Sign identifier"),
  MONITORING("Monitoring function"),
  PROPOSED("Proposed scheduler");

  private final String title;

  Method(String title) {
    this.title = title;
  }

  /** Its name in a table or a legend. */
  public String title() {
    return title;
  }

  /** Its name in a command or a claim id. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
