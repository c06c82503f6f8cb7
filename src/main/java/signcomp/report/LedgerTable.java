package signcomp.report;

import java.util.List;
import signcomp.evidence.Claim;

/** The ledger for a terminal of 100 columns. */
public final class LedgerTable {
  private static final int WIDTH = 100;
  private static final int MARGIN = 14;

  private LedgerTable() {}

  /** Each claim with its verdict, scope and key evidence, then the totals; ends in a line feed. */
  public static String of(List<Claim> claims) {
    StringBuilder out = new StringBuilder();
    for (Ledger.Group group : Ledger.groups(claims)) {
      String ours = group.origin() == Claim.Origin.OURS ? " (ours, not the paper's)" : "";
      wrap(out, "", 0, group.topic() + ours);
      out.append("-".repeat(WIDTH)).append('\n');
      String previousScope = "";
      for (Claim claim : group.claims()) {
        entry(out, claim, previousScope);
        previousScope = claim.scope();
      }
      out.append('\n');
    }
    for (Claim.Origin origin : Claim.Origin.values()) {
      List<Claim> own = Ledger.from(origin, claims);
      if (!own.isEmpty()) {
        wrap(out, "", 0, Ledger.name(origin) + ": " + Ledger.tally(own) + ".");
      }
    }
    List<String> alarms = claims.stream().filter(Claim::alarm).map(Claim::id).toList();
    if (!alarms.isEmpty()) {
      wrap(out, "", 0, "Something checked is wrong (marked !): " + String.join(", ", alarms));
    }
    return out.toString();
  }

  private static void entry(StringBuilder out, Claim claim, String previousScope) {
    String verdict = (claim.alarm() ? "! " : "  ") + claim.verdict().word();
    wrap(out, verdict, MARGIN, claim.id() + ": " + claim.statement());
    if (!claim.scope().isBlank()) {
      wrap(
          out,
          "",
          MARGIN,
          "Scope: " + (claim.scope().equals(previousScope) ? "as above." : claim.scope()));
    }
    int others = claim.evidence().size() - 1;
    String more = others == 0 ? "" : " (+" + others + (others == 1 ? " check)" : " checks)");
    Ledger.keyEvidence(claim)
        .ifPresent(
            e ->
                wrap(out, "", MARGIN, "By " + Ledger.name(e.method()) + ": " + e.summary() + more));
  }

  /** Control characters become spaces, so a user's text cannot steer the terminal. */
  private static void wrap(StringBuilder out, String label, int margin, String text) {
    StringBuilder line = new StringBuilder(label + " ".repeat(margin - label.length()));
    for (String word : text.strip().split("[\\s\\p{Cc}]+", -1)) {
      if (line.length() > margin && line.length() + 1 + word.length() > WIDTH) {
        out.append(line).append('\n');
        line = new StringBuilder(" ".repeat(margin));
      }
      line.append(line.length() > margin ? " " : "").append(word);
    }
    out.append(line).append('\n');
  }
}
