package signcomp.report.text.theory;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.stream.Collectors;
import signcomp.audit.Audit;
import signcomp.audit.JudgedEntry;
import signcomp.audit.LedgerEntry;
import signcomp.audit.WitnessResult;
import signcomp.evidence.Claim;
import signcomp.evidence.Findings;
import signcomp.evidence.Table;
import signcomp.evidence.Verdict;
import signcomp.io.Json;
import signcomp.io.Resources;
import signcomp.number.Lists;
import signcomp.proof.GoalScope;
import signcomp.proof.coq.CoqProofs;
import signcomp.report.LedgerJson;
import signcomp.report.Page;
import signcomp.report.text.Columns;
import signcomp.report.text.Ledger;
import signcomp.report.text.LedgerTable;
import signcomp.report.text.TerminalText;
import signcomp.report.text.experiment.ComparisonFindings;
import signcomp.report.text.experiment.ExampleFindings;
import signcomp.report.text.experiment.RefereeNote;
import signcomp.scenario.ScenarioReader;

/**
 * A run of {@code verify} on the paper, in words for a control engineer who has not read the code.
 *
 * @param findings the claims that were asked for, with the sections and files of the report
 * @param note for a run of the whole ledger
 * @param listings each leading theorem in Coq and in Java, by its claim's id
 */
public record PaperLedger(
    Audit audit,
    Findings findings,
    Optional<RefereeNote> note,
    Map<String, TheoremListing> listings) {
  private static final String TITLE =
      "Checking \"Modular Sign Compensation for MIMO Systems with Unknown Control Direction\"";

  private static final String LEAD =
      """
      An independent check of the paper by D. Gutiérrez-Oribio and I. Stefanou. Every verdict here \
      was computed in this run. So was every figure of ours, except the records of how we found the \
      inferred reading: the counts of combinations searched, the part that each value played, and \
      two fitted ratios.""";

  private static final String SYMBOLS =
      """
      S holds the unknown signs of the m inputs, and σ is the plant's state. V is the Lyapunov \
      function of the loop with known signs, and c_M compares the most that the control can do to V \
      with V's nominal decay. A scheduler holds each guess at S for one cell, which is a budget of \
      control activity; each cell is r times as long as the last.""";

  /** A theorem as Coq states it and as the Java code mirrors it, from the jar's own sources. */
  public record TheoremListing(String coq, String javaFile, String java) {}

  public static PaperLedger of(Audit audit) {
    Map<String, String> files = new TreeMap<>(audit.goalFiles());
    Map<String, TheoremListing> listings = new TreeMap<>();
    for (JudgedEntry judged : audit.theory()) {
      for (WitnessResult witness : judged.witnesses()) {
        files.put(TheoryClaims.path(witness), ScenarioReader.bundledText(witness.scenario()));
      }
      if (!judged.entry().gist().isEmpty()) {
        listings.put(judged.entry().id(), listing(judged.entry()));
      }
    }
    List<Claim> theory = Lists.map(audit.theory(), judged -> TheoryClaims.of(judged, audit.seed()));
    Optional<RefereeNote> note = Optional.empty();
    if (audit.isWhole()) {
      List<Claim> leading = theory.stream().filter(c -> listings.containsKey(c.id())).toList();
      List<Claim> theorems = Ledger.from(Claim.Origin.PAPER, leading);
      List<Claim> ours = Ledger.from(Claim.Origin.OURS, theory);
      note = Optional.of(RefereeNote.of(audit.examples(), theorems, ours));
      files.put("referee.md", note.get().markdown());
    }
    Findings all =
        new Findings(theory, List.of(), files)
            .and(ExampleFindings.of(audit.examples()))
            .and(ComparisonFindings.of(audit.comparison()));
    List<Claim> wanted =
        all.claims().stream().filter(c -> audit.wanted().contains(c.id())).toList();
    return new PaperLedger(
        audit, new Findings(wanted, all.sections(), all.files()), note, listings);
  }

  public Json json() {
    return LedgerJson.of(findings.claims()).put("seed", audit.seed());
  }

  /** The heading of the report that {@code command} makes. */
  public Page page(String command) {
    String part = audit.isWhole() ? "" : " It covers only a part of the ledger.";
    return new Page(TITLE, List.of(LEAD + part), command, OptionalLong.of(audit.seed()));
  }

  /** One screen by default; every entry with {@code details}; for a selection, all its evidence. */
  public String text(boolean isSelection, boolean details) {
    List<Claim> claims = findings.claims();
    if (isSelection) {
      return LedgerTable.of(claims) + LedgerTable.evidence(claims);
    }
    return details
        ? LedgerTable.of(claims) + LedgerTable.failures(claims) + summary()
        : summary()
            + LedgerTable.failures(claims)
            + "verify --details lists every entry, and verify --only ID all the evidence for one.\n";
  }

  /** The findings, a line for each theorem, and Table 1. */
  private String summary() {
    TerminalText out = new TerminalText();
    List<JudgedEntry> theory = audit.theory();
    theorems(out, theory.stream().filter(each -> !isOurs(each)).toList());

    out.gap().paragraph("WHAT THEY DO NOT PROMISE");
    theory.stream().map(TheoryClaims::caveat).filter(text -> !text.isEmpty()).forEach(out::bullet);

    out.gap().paragraph("THE EXAMPLES AND TABLE 1");
    ExampleFindings.headlines(audit.examples()).forEach(out::bullet);
    for (Table grid : ExampleFindings.grid(audit.examples()).stream().toList()) {
      out.gap().block(Columns.of(Lists.concat(List.of(grid.header()), grid.rows())));
      String terms = " MISE is the mean of ‖σ‖² over the run, and u is the control.";
      out.hanging("  ", grid.caption() + terms);
    }

    List<Claim> claims = findings.claims();
    String ours = Ledger.tally(Ledger.from(Claim.Origin.OURS, claims));
    out.gap().paragraph("OUR OWN RESULTS, NOT THE PAPER'S: " + ours);
    theory.stream().filter(PaperLedger::isOurs).forEach(judged -> gist(out, judged));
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
    List<GoalScope> limits = calm.stream().flatMap(each -> each.limit().stream()).toList();
    if (!limits.isEmpty()) {
      String sentence = "%s steps are proved only for %s, where n counts the states.";
      out.hanging("  ", sentence.formatted(limits.size(), limits.get(0)));
    }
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

  private static void gist(TerminalText out, JudgedEntry judged) {
    if (!judged.entry().gist().isEmpty()) {
      String verdict = LedgerTable.verdict(judged.verdict(), judged.alarm());
      out.hanging(verdict + "%-15s".formatted(judged.entry().name()), judged.entry().gist());
    }
  }

  private static boolean isOurs(JudgedEntry judged) {
    return judged.entry().topic().origin == Claim.Origin.OURS;
  }

  /** The Java goes without its imports, annotations and tags, which say nothing of the theorem. */
  private static TheoremListing listing(LedgerEntry entry) {
    String java =
        Resources.text("/signcomp/source/" + entry.java())
            .replace("&lt;", "<")
            .replace("&gt;", ">")
            .lines()
            .dropWhile(line -> !line.startsWith("/**"))
            .filter(line -> !line.matches("\\s*(@.*|\\*|\\* @param <T>.*)"))
            .collect(Collectors.joining("\n"));
    return new TheoremListing(CoqProofs.statement(entry.id()).orElseThrow(), entry.java(), java);
  }
}
