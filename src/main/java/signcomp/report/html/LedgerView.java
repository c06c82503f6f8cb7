package signcomp.report.html;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;
import signcomp.evidence.Claim;
import signcomp.evidence.Evidence;
import signcomp.evidence.Verdict;
import signcomp.io.Json;
import signcomp.number.Lists;
import signcomp.report.text.Ledger;
import signcomp.report.text.Markup;
import signcomp.report.text.experiment.RefereeNote;
import signcomp.report.text.theory.PaperLedger.TheoremListing;

/**
 * The ledger on the page: a summary, then each claim with its formula, scope and evidence.
 *
 * @param listings the theorems to show three ways, by id
 */
record LedgerView(Markup html, Map<String, TheoremListing> listings) {
  void draw(List<Claim> claims) {
    for (Claim.Origin origin : new TreeSet<>(Lists.map(claims, Claim::origin))) {
      html.open("section", "id", "ledger-" + Json.word(origin)).element("h2", Ledger.name(origin));
      Ledger.topics(origin, claims).forEach(this::topic);
      html.close();
    }
  }

  /** The style sheet adds a symbol, so that no verdict is told by colour alone. */
  static Markup badge(Markup html, Verdict verdict) {
    return html.literal("span", verdict.word(), "class", "badge " + verdict.word());
  }

  static void command(Markup html, String arguments) {
    html.literal("code", "java -jar target/signcomp.jar " + arguments, "class", "command");
  }

  private void topic(String title, List<Claim> claims) {
    html.open("h3", "class", "topic").prose(title).text(" ");
    html.literal("span", Ledger.tally(claims), "class", "tally").close();
    claims.forEach(this::entry);
  }

  private void entry(Claim claim) {
    String look = claim.alarm() ? "claim alarm" : "claim";
    html.open("article", "id", "claim-" + claim.id(), "class", look).open("header");
    badge(html, claim.verdict()).open("code");
    Stream.of(claim.id().split("(?<=/)", -1)).forEach(part -> html.literal("span", part));
    html.close().close().open("div").open("p");
    html.literal("b", claim.name().equals(claim.id()) ? "" : claim.name() + ". ");
    TheoremListing listing = listings.get(claim.id());
    if (listing == null) {
      statement(claim);
    } else {
      html.close().close().open("div", "class", "three-ways");
      html.open("div").literal("h4", "In mathematics").open("p");
      statement(claim);
      html.close();
      source("As Coq states it", listing.coq());
      source("In Java, " + listing.javaFile(), listing.java());
      html.close().open("div", "class", "body");
    }
    Ledger.keyCheck(claim).ifPresent(key -> html.element("p", key, "class", "scope"));
    checks(claim);
    html.close().close();
  }

  /** Ends the open paragraph with the statement, and adds the formula and the scope. */
  private void statement(Claim claim) {
    html.prose(claim.statement()).close();
    if (!claim.formula().isBlank()) {
      html.literal("div", claim.formula(), "class", "formula");
    }
    if (Ledger.leadsWithScope(claim)) {
      html.element("p", "Scope: " + claim.scope(), "class", "scope");
    }
  }

  private void source(String title, String text) {
    html.open("div").literal("h4", title).literal("pre", text, "tabindex", "0").close();
  }

  /** Folded away under a line such as "3 checks (Z3, random trials), and the command". */
  private void checks(Claim claim) {
    List<String> methods =
        claim.evidence().stream()
            .filter(check -> check.verdict() != Verdict.UNDECIDED)
            .map(check -> Ledger.name(check.method()))
            .distinct()
            .toList();
    String by = methods.isEmpty() ? "" : " (" + String.join(", ", methods) + ")";
    String count = Ledger.count(claim.evidence().size(), "check");
    html.open("details").literal("summary", count + by + ", and the command to repeat");
    html.element("p", Ledger.leadsWithScope(claim) ? "" : claim.scope(), "class", "scope");
    for (Evidence check : claim.evidence()) {
      badge(html.open("div", "class", "evidence").open("p"), check.verdict()).text(" ");
      html.element("b", check.step()).text(", by " + Ledger.name(check.method()) + ". ");
      html.prose(check.summary()).close().open("dl");
      check.values().forEach(this::fact);
      check.counts().forEach(this::fact);
      html.close().close();
    }
    if (!claim.command().isBlank()) {
      command(html, claim.command());
    }
    html.close();
  }

  private void fact(String name, Object value) {
    html.open("div").literal("dt", name).literal("dd", value.toString()).close();
  }

  /** The first screen: the referee's note or the claims by verdict, and what each verdict means. */
  void summary(List<Claim> claims, Optional<RefereeNote> note) {
    html.open("section", "id", "summary");
    if (claims.stream().anyMatch(Claim::alarm)) {
      html.open("p", "class", "warning").literal("b", "Something checked is wrong:");
      claims.stream().filter(Claim::alarm).forEach(claim -> link(html.text(" "), claim));
      html.close();
    }
    note.ifPresentOrElse(this::referee, () -> byVerdict(claims));
    html.open("p", "class", "key");
    for (Verdict verdict : new TreeSet<>(Lists.map(claims, Claim::verdict))) {
      badge(html.open("span"), verdict).text(" " + meaning(verdict) + " ").close();
    }
    html.close().close();
  }

  private void referee(RefereeNote note) {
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

  private void byVerdict(List<Claim> claims) {
    html.open("div", "class", "boxes");
    box(claims, "What holds", Verdict.PROVED, Verdict.TESTED, Verdict.REPRODUCED);
    box(claims, "What did not reproduce", Verdict.DIFFERS);
    box(claims, "What does not hold", Verdict.REFUTED);
    box(claims, "What was not decided", Verdict.UNDECIDED);
    html.close();
  }

  /** The first verdict gives the box its colour. */
  private void box(List<Claim> claims, String title, Verdict... verdicts) {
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
