package signcomp.report.text.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;
import signcomp.design.Certification;
import signcomp.design.claims.DesignClaim;
import signcomp.design.kernel.Ruling;
import signcomp.design.kernel.Statement;
import signcomp.evidence.Claim;
import signcomp.evidence.Evidence;
import signcomp.evidence.Findings;
import signcomp.evidence.Section;
import signcomp.evidence.Table;
import signcomp.evidence.Verdict;
import signcomp.io.Resources;
import signcomp.number.Lists;
import signcomp.report.text.Columns;
import signcomp.report.text.LedgerTable;
import signcomp.report.text.TerminalText;

/** A check of a design as claims, sections and closing paragraphs. */
public final class DesignReport extends DesignText {
  private static final String WORDING = Resources.text("/signcomp/report/design-claims.txt");
  private static final int MOST_ROWS = 16;

  private final String command;

  /** {@code command} repeats the check. */
  public DesignReport(Certification result, String command) {
    super(result);
    this.command = command;
  }

  /** The verdict, what to do next, and the warnings, as plain paragraphs. */
  public List<String> lead() {
    return new DesignSummary(result).paragraphs();
  }

  /** Why there is no tuning, if so. */
  public String obstacle() {
    return new BoundsSummary(result).obstacle();
  }

  /** Every claim, as the JSON has them. */
  public List<Claim> claims() {
    List<Claim> claims = new ArrayList<>();
    found.rulings().forEach((claim, ruling) -> claims.add(claim(claim, ruling)));
    follows.inBox().ifPresent(box -> claims.add(claim(DesignClaim.STAYS_IN_BOX, box.whole())));
    follows.bounds().ifPresent(unused -> claims.add(runs()));
    return claims;
  }

  /** For a reader, who is not shown as a failure a condition that the design does not need. */
  public Findings findings() {
    // While Assumption 1 is not proved, its parts say why.
    List<String> idle =
        found.rulings().keySet().stream()
            .filter(claim -> !found.needed().contains(claim) && !found.proved(claim))
            .filter(claim -> claim.concernsGain() || found.proved(DesignClaim.ASSUMPTION_1))
            .map(DesignClaim::id)
            .toList();
    List<Claim> shown = claims().stream().filter(claim -> !idle.contains(claim.id())).toList();
    return new DesignSections(result).findings(shown, idle);
  }

  /** The verdict comes last, where a terminal leaves it in view. */
  public String terminal(Findings findings) {
    TerminalText out = new TerminalText();
    for (Section section : findings.sections()) {
      out.gap().heading(section.title());
      for (String paragraph : section.paragraphs()) {
        // A quoted formula stays on one line, so that it can be pasted.
        if (paragraph.endsWith("\"")) {
          out.block(paragraph);
        } else {
          out.paragraph(paragraph);
        }
      }
      for (Table table : section.tables()) {
        List<List<String>> shown = table.rows().stream().limit(MOST_ROWS).toList();
        int rest = table.rows().size() - shown.size();
        out.block(Columns.of(Lists.concat(List.of(table.header()), shown)));
        out.block(when(rest > 0, "The report has the other " + rest + "."));
      }
    }
    lead().forEach(out.gap()::paragraph);
    return LedgerTable.of(findings.claims()) + "\n" + out;
  }

  private Claim claim(DesignClaim claim, Ruling ruling) {
    Evidence check = new RulingText(result, claim, ruling).evidence();
    return entry(check, scope(claim, ruling), found.isBroken(claim));
  }

  /** The ledger's entry with the id and the verdict of its one check. */
  private Claim entry(Evidence check, String scope, boolean alarm) {
    String id = check.step();
    String row =
        WORDING.lines().filter(line -> line.startsWith(id + " |")).findFirst().orElseThrow();
    String[] cells = row.split(" \\| ?", -1);
    String topic = cells[1];
    String formula = cells[3];
    Optional<String> declared =
        model.lyapunov().cM().map(cM -> "Ψ ≤ c_M·W with the declared c_M = " + text(cM) + ".");
    String says = id.equals(DesignClaim.ASSUMPTION_3.id()) ? declared.orElse(cells[2]) : cells[2];
    List<Evidence> checks = List.of(check);
    Claim.Origin user = Claim.Origin.USER;
    return new Claim(
        id, user, topic, says, formula, check.verdict(), scope, checks, alarm, command);
  }

  private String scope(DesignClaim claim, Ruling ruling) {
    boolean own = ruling.isProved() && claim != DesignClaim.STAYS_IN_BOX;
    String place = own ? reach(ruling) : region(found.region());
    boolean anyV = ruling.statement() instanceof Statement.LyapunovExists;
    boolean usesV = !claim.concernsPlant() && found.design().isPresent() && !anyV;
    boolean usesW = ruling.isProved() && claim.compareTo(DesignClaim.W_POSITIVE_DEFINITE) >= 0;
    String ours = scenario.statesV() ? when(usesW && !scenario.statesW(), "W") : "V and W";
    boolean optional = claim == DesignClaim.EQ_30 || claim == DesignClaim.ASSUMPTION_3;
    boolean spare = optional && !found.needed().contains(claim);
    return StringUtils.capitalize(claim == DesignClaim.V_RADIALLY_UNBOUNDED ? "all states" : place)
        + ", at all t ≥ 0"
        + when(usesV && !ours.isEmpty(), ", with the constructed " + ours)
        + (spare ? ". The chosen scheduler does not rely on this." : ".");
  }

  /** That no run exceeds the bounds. One that does is no exact witness. */
  private Claim runs() {
    int made = sweep.outcomes().size();
    Optional<String> past =
        result.pastBounds().map(run -> "The run with S = " + run.s().values() + " does.");
    String tally = "None of " + made + " runs does; " + sweep.completed() + " reached the horizon.";
    String words = made == 0 ? "No run could be made; simulate says why." : tally;
    Verdict verdict = past.isPresent() || made == 0 ? Verdict.UNDECIDED : Verdict.TESTED;
    var check =
        Evidence.of(Evidence.Method.SIMULATION, "runs-within-bounds", verdict, past.orElse(words));
    return entry(check, "Constant S, from the scenario's start to its horizon.", false);
  }
}
