package signcomp.evidence;

import java.util.List;

/**
 * One line of a ledger.
 *
 * @param id stable, in lower case with hyphens and slashes
 * @param topic the heading it stands under
 * @param statement the claim in one plain sentence
 * @param formula the claim in LaTeX, or empty
 * @param scope what the verdict covers, and under which conditions
 * @param alarm whether something checked is wrong, which makes the command exit 1; a finding about
 *     the paper that its evidence supports is no alarm
 * @param command the arguments to signcomp that repeat the check
 * @param caveat the condition or limit that this entry puts on the paper's results, as one short
 *     plain sentence for the report's first screen, or for an entry that differs, how it does;
 *     mostly empty
 * @param name what a reader calls it, such as "Theorem 2"; its id if it has no name
 */
public record Claim(
    String id,
    Origin origin,
    String topic,
    String statement,
    String formula,
    Verdict verdict,
    String scope,
    List<Evidence> evidence,
    boolean alarm,
    String command,
    String caveat,
    String name) {
  /** Whose claim it is. */
  public enum Origin {
    PAPER,
    OURS,
    USER
  }

  /** Copies the evidence. */
  public Claim {
    evidence = List.copyOf(evidence);
  }

  /** A claim with no caveat, and no name but its id. */
  public Claim(
      String id,
      Origin origin,
      String topic,
      String statement,
      String formula,
      Verdict verdict,
      String scope,
      List<Evidence> evidence,
      boolean alarm,
      String command) {
    this(id, origin, topic, statement, formula, verdict, scope, evidence, alarm, command, "", id);
  }
}
