package signcomp.report.text;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.commons.lang3.StringUtils;
import signcomp.evidence.Claim;
import signcomp.evidence.Evidence;
import signcomp.evidence.Verdict;

/** A ledger and its evidence, for a terminal. */
public final class LedgerTable {
  /** Leaves room for a verdict. */
  private static final String MARGIN = " ".repeat(14);

  private LedgerTable() {}

  /** Each claim with its scope and what checked it, then any alarms; ends in a line feed. */
  public static String of(List<Claim> claims) {
    TerminalText out = new TerminalText();
    for (Claim.Origin origin : Claim.Origin.values()) {
      String whose = origin == Claim.Origin.OURS ? " (ours, not the paper's): " : ": ";
      for (List<Claim> group : Ledger.topics(origin, claims).values()) {
        String tally = origin == Claim.Origin.USER ? "" : whose + Ledger.tally(group);
        out.heading(group.get(0).topic() + tally);
        group.forEach(claim -> entry(out, claim));
        out.gap();
      }
    }
    List<Claim> own = Ledger.from(Claim.Origin.USER, claims);
    if (!own.isEmpty()) {
      out.paragraph(Ledger.name(Claim.Origin.USER) + ": " + Ledger.tally(own) + ".");
    }
    List<String> alarms = claims.stream().filter(Claim::alarm).map(Claim::id).toList();
    if (!alarms.isEmpty()) {
      out.paragraph("Something checked is wrong (marked !): " + String.join(", ", alarms));
    }
    return out.toString();
  }

  public static String evidence(List<Claim> claims) {
    return evidence(claims, check -> true);
  }

  /** The failed checks behind the alarms, each shown once, under the claim that it hits hardest. */
  public static String failures(List<Claim> claims) {
    Set<Evidence> shown = new HashSet<>();
    Comparator<Claim> refutedFirst = Comparator.comparing(c -> c.verdict() != Verdict.REFUTED);
    return evidence(
        claims.stream().filter(Claim::alarm).sorted(refutedFirst).toList(),
        check -> check.contradicts() && shown.add(check));
  }

  /** The first column of a line: the verdict, and the mark of an alarm. */
  public static String verdict(Verdict verdict, boolean alarm) {
    return StringUtils.rightPad((alarm ? "! " : "  ") + verdict.word(), MARGIN.length());
  }

  private static void entry(TerminalText out, Claim claim) {
    out.hanging(verdict(claim.verdict(), claim.alarm()), claim.id() + ": " + claim.statement());
    if (Ledger.leadsWithScope(claim)) {
      out.hanging(MARGIN, "Scope: " + claim.scope());
    }
    Ledger.keyCheck(claim).ifPresent(key -> out.hanging(MARGIN, key));
  }

  private static String evidence(List<Claim> claims, Predicate<Evidence> wanted) {
    TerminalText out = new TerminalText();
    for (Claim claim : claims) {
      List<Evidence> checks = claim.evidence().stream().filter(wanted).toList();
      if (!checks.isEmpty()) {
        out.paragraph("Evidence for " + claim.id());
      }
      for (Evidence check : checks) {
        out.hanging(verdict(check.verdict(), false), check.step()).hanging(MARGIN, check.summary());
        check.values().forEach((name, value) -> out.hanging(MARGIN, name + ": " + value));
      }
      out.gap();
    }
    return out.toString();
  }
}
