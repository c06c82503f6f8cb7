package signcomp.report.text.theory;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import signcomp.audit.Audit;
import signcomp.audit.JudgedEntry;
import signcomp.evidence.Claim;
import signcomp.evidence.Table;
import signcomp.evidence.Verdict;
import signcomp.number.Lists;
import signcomp.proof.GoalScope;
import signcomp.report.text.Columns;
import signcomp.report.text.Ledger;
import signcomp.report.text.LedgerTable;
import signcomp.report.text.TerminalText;
import signcomp.report.text.experiment.ExampleFindings;

/** The paper's ledger on a terminal, for a control engineer who has not read the code. */
public final class PaperOverview {
  private static final int NAME_WIDTH = 14;

  private static final String SYMBOLS =
      """
      S holds the unknown signs of the m inputs, and σ is the plant's state. V is the Lyapunov \
      function of the loop with known signs, and c_M compares the most that the control can do to V \
      with V's nominal decay. A scheduler holds each guess at S for one cell, which is a budget of \
      control activity; each cell is r times as long as the last.""";

  private static final String METRICS =
      " MISE is the mean of ‖σ‖² over the run, and u is the control.";

  private PaperOverview() {}

  /** One screen by default; every entry with {@code details}; for a selection, all its evidence. */
  public static String of(PaperLedger ledger, boolean isSelection, boolean details) {
    List<Claim> claims = ledger.findings().claims();
    if (!isSelection && !details) {
      return summary(ledger)
          + LedgerTable.failures(claims)
          + "verify --details lists every entry, and verify --only ID all the evidence for one.\n";
    }
    TerminalText limits = new TerminalText();
    limits(limits, "", ledger.audit().theory());
    String rest =
        isSelection ? LedgerTable.evidence(claims) : LedgerTable.failures(claims) + summary(ledger);
    return LedgerTable.of(claims) + limits + rest;
  }

  /** The findings, a line for each theorem, and Table 1. */
  private static String summary(PaperLedger ledger) {
    TerminalText out = new TerminalText();
    List<JudgedEntry> theory = ledger.audit().theory();
    theorems(out, theory.stream().filter(each -> !isOurs(each)).toList());

    out.gap().paragraph("WHAT THEY DO NOT PROMISE");
    theory.stream().map(TheoryClaims::caveat).filter(text -> !text.isEmpty()).forEach(out::bullet);

    out.gap().paragraph("THE EXAMPLES AND TABLE 1");
    ExampleFindings.headlines(ledger.audit().examples()).forEach(out::bullet);
    for (Table grid : ExampleFindings.grid(ledger.audit().examples()).stream().toList()) {
      out.gap().block(Columns.of(Lists.concat(List.of(grid.header()), grid.rows())));
      out.hanging("  ", grid.caption() + METRICS);
    }

    List<Claim> claims = ledger.findings().claims();
    String ours = Ledger.tally(Ledger.from(Claim.Origin.OURS, claims));
    out.gap().paragraph("OUR OWN RESULTS, NOT THE PAPER'S: " + ours);
    theory.stream().filter(PaperOverview::isOurs).forEach(judged -> gist(out, judged));
    List<String> alarms = claims.stream().filter(Claim::alarm).map(Claim::id).toList();
    if (!alarms.isEmpty()) {
      out.gap().paragraph("SOMETHING CHECKED IS WRONG, in " + String.join(", ", alarms) + ".");
    }
    return out.gap().toString();
  }

  private static void theorems(TerminalText out, List<JudgedEntry> paper) {
    out.paragraph("THE PAPER'S THEOREMS, under its Assumptions 1 to 3");
    paper.forEach(judged -> gist(out, judged));
    List<Claim> steps =
        paper.stream()
            .filter(each -> each.entry().gist().isEmpty())
            .map(each -> TheoryClaims.of(each, Audit.DEFAULT_SEED))
            .toList();
    boolean tested = paper.stream().anyMatch(each -> each.verdict() == Verdict.TESTED);
    out.hanging(
        "  ",
        "The paper's %s supporting steps: %s. ".formatted(steps.size(), Ledger.tally(steps))
            + "Proved means checked by machine in this run"
            + (tested ? "; tested means only that random trials found no counterexample." : "."));

    List<JudgedEntry> calm = paper.stream().filter(each -> !each.alarm()).toList();
    limits(out, "  ", calm);
    calm.stream()
        .flatMap(each -> TheoryClaims.whyNoCoq(each).stream())
        .findFirst()
        .ifPresent(why -> out.hanging("  ", "The rest takes Coq. " + why));
    calm.stream()
        .flatMap(each -> each.goals().stream())
        .filter(goal -> !goal.proved())
        .findFirst()
        .ifPresent(goal -> out.hanging("  ", "Z3 left a step open: " + goal.detail() + "."));
    out.gap().hanging("  ", SYMBOLS);
  }

  /** A sentence for each limit on sizes among the proved claims. */
  private static void limits(TerminalText out, String indent, List<JudgedEntry> theory) {
    Map<GoalScope, String> ids = new TreeMap<>();
    for (JudgedEntry each : theory) {
      each.limit().ifPresent(sizes -> ids.merge(sizes, each.entry().id(), (a, b) -> a + ", " + b));
    }
    String sentence = "Proved only for %s, where n counts the states: %s.";
    ids.forEach((sizes, list) -> out.hanging(indent, sentence.formatted(sizes, list)));
  }

  private static void gist(TerminalText out, JudgedEntry judged) {
    if (!judged.entry().gist().isEmpty()) {
      String name = TerminalText.padded(judged.entry().name(), NAME_WIDTH);
      out.hanging(
          LedgerTable.verdict(judged.verdict(), judged.alarm()) + name, judged.entry().gist());
    }
  }

  private static boolean isOurs(JudgedEntry judged) {
    return judged.entry().topic().origin == Claim.Origin.OURS;
  }
}
