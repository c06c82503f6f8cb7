package signcomp.report.text.design;

import static signcomp.report.text.design.DesignWords.when;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;
import signcomp.design.Certification;
import signcomp.design.bounds.SignSweep;
import signcomp.design.claims.DesignClaim;
import signcomp.design.hypotheses.Hypotheses;
import signcomp.design.kernel.Ruling;
import signcomp.design.kernel.Statement;
import signcomp.evidence.Claim;
import signcomp.evidence.Evidence;
import signcomp.evidence.Findings;
import signcomp.evidence.Section;
import signcomp.evidence.Table;
import signcomp.evidence.Verdict;
import signcomp.expression.Expr;
import signcomp.io.Decimals;
import signcomp.number.Lists;
import signcomp.report.text.Columns;
import signcomp.report.text.LedgerTable;
import signcomp.report.text.TerminalText;

/** A check of a design as claims, sections and closing paragraphs. */
public record DesignReport(Certification result, String command) {
  private static final int MOST_ROWS = 16;

  /** The verdict, what to do next, and the warnings, as plain paragraphs. */
  public List<String> lead() {
    return new DesignSummary(result).paragraphs();
  }

  /** Every claim, as the JSON has them. */
  public List<Claim> claims() {
    return claims(List.of());
  }

  /** For a reader, who is not shown as a failure a condition that the design does not need. */
  public Findings findings() {
    Hypotheses.Result found = result.found();
    // While Assumption 1 is not proved, its parts say why.
    List<DesignClaim> idle =
        found.rulings().keySet().stream()
            .filter(claim -> !found.needed().contains(claim) && !found.proved(claim))
            .filter(claim -> claim.concernsGain() || found.proved(DesignClaim.ASSUMPTION_1))
            .toList();
    return new DesignSections(result).findings(claims(idle), idle);
  }

  /** The verdict comes last, where a terminal leaves it in view. */
  public String terminal(Findings findings) {
    TerminalText out = new TerminalText();
    for (Section section : findings.sections()) {
      out.gap().heading(section.title());
      for (String paragraph : section.paragraphs()) {
        // A quoted formula stays on one line, so that it can be pasted.
        out = paragraph.endsWith("\"") ? out.block(paragraph) : out.paragraph(paragraph);
      }
      for (Table table : section.tables()) {
        int shown = Math.min(MOST_ROWS, table.rows().size());
        int rest = table.rows().size() - shown;
        out.block(
            Columns.of(Lists.concat(List.of(table.header()), table.rows().subList(0, shown))));
        out.block(when(rest > 0, "The report has the other " + rest + "."));
      }
    }
    lead().forEach(out.gap()::paragraph);
    return LedgerTable.of(findings.claims()) + "\n" + out;
  }

  private List<Claim> claims(List<DesignClaim> hidden) {
    Map<DesignClaim, Ruling> rulings = new EnumMap<>(result.found().rulings());
    rulings.keySet().removeAll(hidden);
    result.follows().inBox().ifPresent(box -> rulings.put(DesignClaim.STAYS_IN_BOX, box.whole()));
    List<Claim> claims = new ArrayList<>();
    rulings.forEach((claim, ruling) -> claims.add(claim(claim, ruling)));
    result.follows().bounds().ifPresent(unused -> claims.add(runs()));
    return claims;
  }

  private Claim claim(DesignClaim claim, Ruling ruling) {
    Hypotheses.Result found = result.found();
    ClaimWording wording = ClaimWording.of(claim);
    Optional<Expr> declared = found.model().lyapunov().cM();
    if (claim == DesignClaim.ASSUMPTION_3 && declared.isPresent()) {
      String cM = DesignWords.text(declared.get());
      wording = wording.stating("Ψ ≤ c_M·W with the declared c_M = " + cM + ".");
    }
    Evidence evidence = new RulingText(found, claim, ruling, new HashMap<>()).evidence();
    return wording.claim(evidence, scope(claim, ruling), found.isBroken(claim), command);
  }

  private String scope(DesignClaim claim, Ruling ruling) {
    Hypotheses.Result found = result.found();
    boolean own = ruling.isProved() && claim != DesignClaim.STAYS_IN_BOX;
    String place = own ? DesignWords.reach(ruling) : DesignWords.region(found.region());
    boolean usesV =
        !claim.concernsPlant()
            && found.design().isPresent()
            && !(ruling.statement() instanceof Statement.LyapunovExists);
    boolean usesW = ruling.isProved() && claim.compareTo(DesignClaim.W_DEFINITE) >= 0;
    String ours =
        found.scenario().statesV()
            ? when(usesW && !found.scenario().statesW(), ", with the constructed W")
            : ", with the constructed V and W";
    boolean optional = claim == DesignClaim.EQ_30 || claim == DesignClaim.ASSUMPTION_3;
    boolean spare = optional && !found.needed().contains(claim);
    return StringUtils.capitalize(claim == DesignClaim.V_UNBOUNDED ? "all states" : place)
        + (", at all t ≥ 0" + when(usesV, ours) + ".")
        + when(spare, " The chosen scheduler does not rely on this.");
  }

  /** That no run exceeds the bounds. One that does is no exact witness. */
  private Claim runs() {
    int made = result.sweep().outcomes().size();
    Optional<SignSweep.Outcome> past = result.pastBounds();
    String words =
        "None of %s runs does; %s of them reached the horizon."
            .formatted(made, result.sweep().completed());
    if (made == 0) {
      words = "No run could be made; simulate says why.";
    } else if (past.isPresent()) {
      SignSweep.Outcome run = past.get();
      words =
          "With S = %s, a run made %s switches and reached V = %s, and is past a bound."
              .formatted(run.s().values(), run.switches(), Decimals.brief(run.peak()));
    }
    ClaimWording wording = ClaimWording.of(DesignClaim.RUNS_WITHIN_BOUNDS);
    Verdict verdict = past.isPresent() || made == 0 ? Verdict.UNDECIDED : Verdict.TESTED;
    Evidence evidence = Evidence.of(Evidence.Method.SIMULATION, wording.id(), verdict, words);
    String scope = "Constant S, from the scenario's start to its horizon.";
    return wording.claim(evidence, scope, false, command);
  }
}
