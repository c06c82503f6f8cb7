package signcomp.oracle.protocol;

import com.fasterxml.jackson.databind.JsonNode;

/** An implementation under test. */
@FunctionalInterface
interface Implementation {
  /** The reply to one request. */
  JsonNode ask(Request request) throws Broken;

  /** The implementation can be asked nothing more. */
  final class Broken extends Exception {
    private static final long serialVersionUID = 1L;

    final Conformance.Verdict verdict;

    Broken(Conformance.Verdict verdict, String message) {
      super(message);
      this.verdict = verdict;
    }
  }
}
