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
import signcomp.io.Json;
import signcomp.io.Resources;
import signcomp.number.Lists;
import signcomp.proof.coq.CoqProofs;
import signcomp.report.LedgerJson;
import signcomp.report.Page;
import signcomp.report.text.Ledger;
import signcomp.report.text.experiment.ComparisonFindings;
import signcomp.report.text.experiment.ExampleFindings;
import signcomp.report.text.experiment.RefereeNote;
import signcomp.scenario.ScenarioReader;

/**
 * A run of {@code verify} on the paper, in words.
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
      inferred reading: the counts of combinations searched, and the part that each value played.""";

  /** A theorem as Coq states it and as the Java code mirrors it, from the jar's own sources. */
  public record TheoremListing(String coq, String javaFile, String java) {}

  /** The words for these results. */
  public static PaperLedger of(Audit audit) {
    Map<String, String> files = new TreeMap<>(audit.goalFiles());
    Map<String, TheoremListing> listings = new TreeMap<>();
    for (JudgedEntry judged : audit.theory()) {
      for (WitnessResult witness : judged.witnesses()) {
        files.put(CheckEvidence.path(witness), ScenarioReader.bundledText(witness.scenario()));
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
      note =
          Optional.of(
              RefereeNote.of(audit.examples(), theorems, Ledger.from(Claim.Origin.OURS, theory)));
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

  /** The ledger, with its seed. */
  public Json json() {
    return LedgerJson.of(findings.claims()).put("seed", audit.seed());
  }

  /** The heading of the report that {@code command} makes. */
  public Page page(String command) {
    String part = audit.isWhole() ? "" : " It covers only a part of the ledger.";
    return new Page(TITLE, List.of(LEAD + part), command, OptionalLong.of(audit.seed()));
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
