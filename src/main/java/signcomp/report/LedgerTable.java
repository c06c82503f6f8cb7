package signcomp.report;

import java.util.List;
import java.util.stream.Collectors;
import signcomp.evidence.Claim;
import signcomp.evidence.Evidence;
import signcomp.evidence.Verdict;

/** The ledger for a terminal of 100 columns. */
public final class LedgerTable {
  private static final int WIDTH = 100;
  private static final int VERDICT_WIDTH = 14;
  private static final int WIDEST_ID = 40;

  /** A ledger this short shows the scope and the key check of every entry. */
  private static final int MOST_IN_FULL = 6;

  private final StringBuilder out = new StringBuilder();

  private LedgerTable() {}

  /**
   * A row for each claim, then a summary; ends in a line feed. A user's claims, and any that went
   * wrong or undecided, also show their scope and evidence.
   */
  public static String of(List<Claim> claims) {
    LedgerTable table = new LedgerTable();
    boolean few = claims.size() <= MOST_IN_FULL;
    Ledger.groups(claims).forEach(group -> table.group(group, few));
    table.summary(claims, few);
    return table.out.toString();
  }

  private void group(Ledger.Group group, boolean few) {
    heading(
        group.topic() + (group.origin() == Claim.Origin.OURS ? " (ours, not the paper's)" : ""),
        '-');
    int ids =
        Math.min(
            WIDEST_ID,
            group.claims().stream().mapToInt(claim -> claim.id().length()).max().orElse(0));
    for (Claim claim : group.claims()) {
      String label = padded((claim.alarm() ? "! " : "  ") + claim.verdict().word(), VERDICT_WIDTH);
      if (few
          || claim.origin() == Claim.Origin.USER
          || claim.alarm()
          || claim.verdict() == Verdict.UNDECIDED) {
        inFull(label, claim);
      } else {
        wrap(label + padded(claim.id(), ids) + "  ", brief(claim));
      }
    }
    out.append('\n');
  }

  private static String brief(Claim claim) {
    return claim.id().startsWith(Ledger.CELL)
        ? Ledger.keyEvidence(claim).map(Evidence::summary).orElse(claim.statement())
        : claim.statement();
  }

  private void inFull(String label, Claim claim) {
    String margin = " ".repeat(VERDICT_WIDTH);
    wrap(label, claim.id() + ": " + claim.statement());
    if (!claim.scope().isBlank()) {
      wrap(margin, "Scope: " + claim.scope());
    }
    Ledger.keyEvidence(claim)
        .ifPresent(key -> wrap(margin, "By " + Ledger.name(key.method()) + ": " + key.summary()));
  }

  private void summary(List<Claim> claims, boolean few) {
    if (!few && Ledger.from(Claim.Origin.USER, claims).isEmpty()) {
      heading("Summary", '=');
      for (Summary.Box box : Summary.of(claims, false)) {
        if (!box.kind().equals("ours")) {
          wrap("", box.title());
          box.sentences().forEach(spans -> wrap("  - ", text(spans)));
          out.append('\n');
        }
      }
      wrap("", "Each verdict has a scope: see the page, or verify --only ID.");
    }
    for (Claim.Origin origin : Claim.Origin.values()) {
      List<Claim> own = Ledger.from(origin, claims);
      if (!own.isEmpty()) {
        wrap("", Ledger.name(origin) + ": " + Ledger.tally(own) + ".");
      }
    }
    List<String> alarms = claims.stream().filter(Claim::alarm).map(Claim::id).toList();
    if (!alarms.isEmpty()) {
      wrap("", "Something checked is wrong (marked !): " + String.join(", ", alarms));
    }
  }

  private static String text(List<Summary.Span> spans) {
    return spans.stream().map(Summary.Span::text).collect(Collectors.joining());
  }

  private void heading(String title, char rule) {
    wrap("", title);
    out.append(String.valueOf(rule).repeat(WIDTH)).append('\n');
  }

  private static String padded(String text, int width) {
    return text.replaceAll("\\p{Cc}", " ") + " ".repeat(Math.max(0, width - text.length()));
  }

  /**
   * The text hangs to the right of its label. Control characters become spaces, so a user's text
   * cannot steer the terminal.
   */
  private void wrap(String label, String text) {
    int margin = label.length();
    StringBuilder line = new StringBuilder(label);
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
