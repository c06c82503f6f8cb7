package signcomp.cli;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import signcomp.evidence.Claim;
import signcomp.evidence.Evidence;
import signcomp.evidence.Verdict;

/** The evidence that the ledger's table leaves out, for a terminal. */
final class EvidenceText {
  private EvidenceText() {}

  /** Every check of every claim, or else just the failed checks of each alarm, once each. */
  static String of(List<Claim> claims, boolean everything) {
    StringBuilder out = new StringBuilder();
    Set<Evidence> shown = new HashSet<>();
    for (Claim claim : claims) {
      List<Evidence> listed =
          claim.evidence().stream()
              .filter(
                  each -> everything || (claim.alarm() && hasFailed(each) && !shown.contains(each)))
              .toList();
      shown.addAll(listed);
      if (!listed.isEmpty()) {
        out.append("\nEvidence for ").append(claim.id()).append('\n');
        listed.forEach(each -> append(out, each));
      }
    }
    return out.toString();
  }

  private static boolean hasFailed(Evidence evidence) {
    return evidence.verdict() == Verdict.REFUTED || evidence.verdict() == Verdict.UNDECIDED;
  }

  private static void append(StringBuilder out, Evidence evidence) {
    out.append(
        String.format(Locale.ROOT, "  %-11s %s\n", evidence.verdict().word(), evidence.step()));
    String indent = " ".repeat(14);
    out.append(indent).append(evidence.summary()).append('\n');
    evidence
        .values()
        .forEach(
            (name, value) -> {
              if (!evidence.summary().contains(value)) {
                out.append(indent).append(name).append(": ").append(value).append('\n');
              }
            });
  }
}
