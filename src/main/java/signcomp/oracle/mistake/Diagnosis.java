package signcomp.oracle.mistake;

import signcomp.io.Json;

/** An explanation of a failure: the id of a mistake, and what to tell the implementer. */
public record Diagnosis(String mistake, String message) {
  /** The form that {@code check} and {@code conform} print. */
  public Json json() {
    return Json.object().put("mistake", mistake).put("message", message);
  }
}
