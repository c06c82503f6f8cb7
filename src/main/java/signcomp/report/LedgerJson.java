package signcomp.report;

import java.util.List;
import signcomp.evidence.Claim;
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
    List<Json> evidence = Lists.map(claim.evidence(), check -> Json.of(check).without("alarm"));
    return Json.of(claim).without("name").put("evidence", evidence);
  }
}
