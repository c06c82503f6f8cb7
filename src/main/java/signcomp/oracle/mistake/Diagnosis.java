package signcomp.oracle.mistake;

/** An explanation of a failure: the id of a mistake, and what to tell the implementer. */
public record Diagnosis(String mistake, String message) {
  /** The line that {@code check} and {@code conform} print. */
  public String text() {
    return "Diagnosis: " + message + " [" + mistake + "]";
  }
}
