package signcomp.report.html;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import signcomp.evidence.Claim;
import signcomp.evidence.Evidence;
import signcomp.evidence.Verdict;
import signcomp.io.Json;
import signcomp.number.Lists;
import signcomp.report.text.Ledger;
import signcomp.report.text.Markup;
import signcomp.report.text.theory.PaperLedger.TheoremListing;

/**
 * The ledger on the page: each claim with its formula, scope and evidence.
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
    boolean oneScope = claims.size() > 1 && Set.copyOf(Lists.map(claims, Claim::scope)).size() == 1;
    if (oneScope) {
      scope("Scope of each: ", claims.get(0));
    }
    claims.forEach(claim -> entry(claim, !oneScope));
  }

  private void entry(Claim claim, boolean withScope) {
    String look = claim.alarm() ? "claim alarm" : "claim";
    html.open("article", "id", "claim-" + claim.id(), "class", look).open("header");
    badge(html, claim.verdict()).open("code");
    Stream.of(claim.id().split("(?<=/)", -1)).forEach(part -> html.literal("span", part));
    html.close().close().open("div").open("p");
    html.literal("b", claim.name().equals(claim.id()) ? "" : claim.name() + ". ");
    TheoremListing listing = listings.get(claim.id());
    if (listing == null) {
      statement(claim, withScope);
    } else {
      html.close().close().open("div", "class", "three-ways");
      html.open("div").literal("h4", "In mathematics").open("p");
      statement(claim, true);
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
  private void statement(Claim claim, boolean withScope) {
    html.prose(claim.statement()).close();
    if (!claim.formula().isBlank()) {
      html.literal("div", claim.formula(), "class", "formula");
    }
    if (withScope) {
      scope("Scope: ", claim);
    }
  }

  private void scope(String label, Claim claim) {
    if (!claim.scope().isBlank()) {
      html.element("p", label + claim.scope(), "class", "scope");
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
}
