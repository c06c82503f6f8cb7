package signcomp.oracle.protocol;

import com.fasterxml.jackson.databind.JsonNode;

/** An implementation under test. */
@FunctionalInterface
interface Implementation {
  /** The reply to one request; throws {@link Broken} if there is none. */
  JsonNode ask(Request request);

  /** The implementation can be asked nothing more. */
  final class Broken extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final Conformance.Verdict verdict;

    Broken(Conformance.Verdict verdict, String message) {
      super(message);
      this.verdict = verdict;
    }
  }
}
