package signcomp.report;

import static org.assertj.core.api.Assertions.assertThat;
import static signcomp.evidence.Claim.Origin.OURS;
import static signcomp.evidence.Claim.Origin.PAPER;
import static signcomp.evidence.Claim.Origin.USER;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import signcomp.evidence.Claim;
import signcomp.evidence.Evidence;
import signcomp.evidence.Findings;
import signcomp.evidence.Verdict;
import signcomp.report.text.LedgerTable;

/** What the first screen and the terminal say of made-up ledgers. */
class LedgerTest {
  private static Claim claim(String id, Claim.Origin origin, Verdict verdict) {
    return Samples.claim(
        id,
        origin,
        verdict,
        Evidence.of(Evidence.Method.SIMULATION, "step", verdict, "Found for " + id + "."));
  }

  private static List<Claim> ledger(Verdict theorem) {
    List<Claim> claims = new ArrayList<>();
    claims.add(claim("proposition-1", PAPER, Verdict.PROVED));
    claims.add(claim("theorem-2", PAPER, theorem));
    claims.add(claim("table-1/servo/11", PAPER, Verdict.DIFFERS));
    claims.add(claim("finding-t5", OURS, Verdict.UNDECIDED));
    return claims;
  }

  @Test
  void theTerminalHasEachClaimWithItsScopeAndItsKeyCheck() {
    String text = LedgerTable.of(ledger(Verdict.TESTED));
    assertThat(text.lines()).allMatch(line -> line.length() <= 100);
    assertThat(text.replaceAll(" +", " "))
        .containsSubsequence(
            "Topic: 1 proved, 1 tested, 1 differs\n",
            " tested theorem-2: Statement of theorem-2.\n Scope: Every m.\n By simulation: Found for theorem-2.\n",
            " differs table-1/servo/11: ",
            "(ours, not the paper's)",
            " undecided finding-t5: Statement of finding-t5.\n Scope: Every m.\n Why: Found");
  }

  @Test
  void theFirstScreenPutsEachClaimUnderItsOwnVerdict(@TempDir Path dir) throws IOException {
    Path page =
        Report.write(dir, Samples.PAGE, new Findings(ledger(Verdict.REFUTED), List.of(), Map.of()));
    String html = Files.readString(page);
    assertThat(
            html.substring(html.indexOf("<main>"), html.indexOf("</section>"))
                .replaceAll("<[^>]*>", ""))
        .containsSubsequence(
            "What holdsproved: Statement of proposition-1. (proposition-1)What did not reproduce",
            "What does not holdrefuted: Statement of theorem-2.",
            "What was not decidedundecided (ours): Statement of finding-t5.");
  }

  @Test
  void aUsersTextCannotSteerTheTerminalAndAnAlarmIsNamedLast() {
    Claim alarm =
        new Claim(
            "eq-30",
            USER,
            "a\u001b[2J",
            "b\u0007",
            "",
            Verdict.REFUTED,
            "c\r",
            List.of(),
            true,
            "");
    assertThat(LedgerTable.of(List.of(alarm)))
        .doesNotContain("\u001b", "\u0007", "\r")
        .contains("! refuted")
        .endsWith("Something checked is wrong (marked !): eq-30\n");
  }
}
