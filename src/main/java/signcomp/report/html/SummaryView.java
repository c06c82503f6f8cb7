package signcomp.report.html;

import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import signcomp.evidence.Claim;
import signcomp.evidence.Verdict;
import signcomp.number.Lists;
import signcomp.report.text.Markup;
import signcomp.report.text.experiment.RefereeNote;

/** The first screen: the referee's note or the claims by verdict, and what each verdict means. */
final class SummaryView {
  private SummaryView() {}

  static void draw(Markup html, List<Claim> claims, Optional<RefereeNote> note) {
    html.open("section", "id", "summary");
    if (claims.stream().anyMatch(Claim::alarm)) {
      html.open("p", "class", "warning").literal("b", "Something checked is wrong:");
      claims.stream().filter(Claim::alarm).forEach(claim -> link(html.text(" "), claim));
      html.close();
    }
    note.ifPresentOrElse(written -> referee(html, written), () -> byVerdict(html, claims));
    html.open("p", "class", "key");
    for (Verdict verdict : new TreeSet<>(Lists.map(claims, Claim::verdict))) {
      LedgerView.badge(html.open("span"), verdict).text(" " + meaning(verdict) + " ").close();
    }
    html.close().close();
  }

  private static void referee(Markup html, RefereeNote note) {
    html.open("p", "class", "note").literal("b", "Notes for a referee. ").prose(note.lead());
    html.text(" As text: ").literal("a", "referee.md", "href", "./referee.md").text(".").close();
    html.open("div", "class", "referee");
    for (RefereeNote.Part part : note.parts()) {
      html.open("div", "class", "box").literal("h2", part.title()).open("ul");
      part.items().forEach(item -> html.element("li", item));
      html.close().close();
    }
    html.close();
  }

  private static void byVerdict(Markup html, List<Claim> claims) {
    html.open("div", "class", "boxes");
    box(html, claims, "What holds", Verdict.PROVED, Verdict.TESTED, Verdict.REPRODUCED);
    box(html, claims, "What did not reproduce", Verdict.DIFFERS);
    box(html, claims, "What does not hold", Verdict.REFUTED);
    box(html, claims, "What was not decided", Verdict.UNDECIDED);
    html.close();
  }

  /** The first verdict gives the box its colour. */
  private static void box(Markup html, List<Claim> claims, String title, Verdict... verdicts) {
    List<Claim> own = claims.stream().filter(c -> List.of(verdicts).contains(c.verdict())).toList();
    if (!own.isEmpty()) {
      html.open("div", "class", "box " + verdicts[0].word()).literal("h2", title).open("ul");
      for (Claim claim : own) {
        String whose = claim.origin() == Claim.Origin.OURS ? " (ours): " : ": ";
        html.open("li").literal("b", claim.verdict().word() + whose);
        html.prose((claim.statement() + " " + claim.caveat()).strip() + " (");
        link(html, claim).text(")").close();
      }
      html.close().close();
    }
  }

  private static Markup link(Markup html, Claim claim) {
    return html.element("a", claim.id(), "href", "#claim-" + claim.id());
  }

  private static String meaning(Verdict verdict) {
    return switch (verdict) {
      case PROVED -> "machine-checked in this run, for the scope shown.";
      case TESTED -> "no counterexample in the stated trials; not a proof.";
      case REFUTED -> "a counterexample was found and checked again.";
      case REPRODUCED -> "our run matches the paper.";
      case DIFFERS -> "our run does not match the paper.";
      case UNDECIDED -> "not settled; the entry says why.";
    };
  }
}
