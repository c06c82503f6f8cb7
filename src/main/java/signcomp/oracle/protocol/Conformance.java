package signcomp.oracle.protocol;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import signcomp.oracle.mistake.Mistake;

/**
 * What {@code conform} found.
 *
 * @param breakdown why the program could be asked no more. On an invalid request that is only a
 *     warning, and the verdict is on its other answers.
 * @param results every case asked, in order
 * @param failures the smallest failing case of each operation that failed
 * @param mistakes those that reproduce the wrong answers
 * @param suggested the freedoms that were not granted, and on which an operation that failed passes
 */
public record Conformance(
    Verdict verdict,
    Optional<String> breakdown,
    long seed,
    Set<Freedom> granted,
    List<CaseResult> results,
    List<Failure> failures,
    List<Mistake> mistakes,
    List<Freedom> suggested) {
  public enum Verdict {
    CONFORMS,
    VIOLATES,
    /** It answered nothing but "unsupported" and rejections. */
    INCONCLUSIVE,
    HANGS,
    CRASHES,
    FLOODS,
    GARBLES;

    /** Whether it speaks of the answers, and not of their absence. */
    public boolean isOnAnswers() {
      return this == CONFORMS || this == VIOLATES;
    }
  }

  public enum Status {
    PASSED,
    FAILED,
    /** It gave a result for an input that the equations exclude. */
    WARNED,
    UNSUPPORTED
  }

  /** One case; it says what was wrong with the reply if it failed or was warned of. */
  public record CaseResult(String id, String op, Status status, Optional<String> fault) {}

  /** A request, as a line of the protocol, and what was wrong with the reply. */
  public record Failure(String op, String equation, String request, String fault) {}

  /** The operations asked, in order. */
  public List<String> operations() {
    return results.stream().map(CaseResult::op).distinct().toList();
  }

  public long count(String op, Status status) {
    return results.stream().filter(each -> each.op().equals(op) && each.status() == status).count();
  }
}
