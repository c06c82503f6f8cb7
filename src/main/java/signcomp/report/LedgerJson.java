package signcomp.report;

import java.util.List;
import signcomp.evidence.Claim;
import signcomp.evidence.Evidence;
import signcomp.evidence.Verdict;
import signcomp.io.Json;
import signcomp.number.Lists;

/** The ledger as JSON. */
public final class LedgerJson {
  private LedgerJson() {}

  /** An object with {@code counts} by verdict and {@code claims}; put further fields on it. */
  public static Json of(List<Claim> claims) {
    Json counts = Json.object();
    for (Verdict verdict : Verdict.values()) {
      counts.put(verdict.word(), claims.stream().filter(c -> c.verdict() == verdict).count());
    }
    return Json.object().put("counts", counts).put("claims", Lists.map(claims, LedgerJson::claim));
  }

  private static Json claim(Claim claim) {
    return Json.object()
        .put("id", claim.id())
        .put("verdict", claim.verdict())
        .put("origin", claim.origin())
        .put("topic", claim.topic())
        .put("statement", claim.statement())
        .put("formula", claim.formula())
        .put("scope", claim.scope())
        .put("caveat", claim.caveat())
        .put("alarm", claim.alarm())
        .put("command", claim.command())
        .put("evidence", claim.evidence().stream().map(LedgerJson::evidence).toList());
  }

  private static Json evidence(Evidence evidence) {
    return Json.object()
        .put("method", evidence.method())
        .put("step", evidence.step())
        .put("verdict", evidence.verdict())
        .put("summary", evidence.summary())
        .put("values", evidence.values())
        .put("counts", evidence.counts());
  }
}
