package signcomp.report;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import signcomp.evidence.Claim;
import signcomp.evidence.Evidence;
import signcomp.evidence.Verdict;

/** The ledger on the page: each claim with its formula, scope, steps and evidence. */
final class LedgerView {
  private LedgerView() {}

  static void draw(Html html, List<Claim> claims) {
    for (Claim.Origin origin : Claim.Origin.values()) {
      List<Claim> own = Ledger.from(origin, claims);
      if (!own.isEmpty()) {
        html.open("section", "id", anchor(origin)).element("h2", Ledger.name(origin));
        Ledger.groups(own).forEach(group -> group(html, group));
        html.close();
      }
    }
  }

  static String anchor(Claim.Origin origin) {
    return "ledger-" + origin.name().toLowerCase(Locale.ROOT);
  }

  static void link(Html html, Claim claim, String text) {
    html.element("a", text, "href", "#claim-" + claim.id());
  }

  /** The style sheet adds a symbol, so that no verdict is told by colour alone. */
  static void badge(Html html, Verdict verdict) {
    html.literal("span", verdict.word(), "class", "badge " + verdict.word());
  }

  static void command(Html html, String arguments) {
    html.literal("code", "java -jar target/signcomp.jar " + arguments, "class", "command");
  }

  private static void group(Html html, Ledger.Group group) {
    List<Claim> claims = group.claims();
    html.open("h3", "class", "topic").prose(group.topic()).text(" ");
    html.literal("span", Ledger.tally(claims), "class", "tally").close();
    boolean oneScope =
        claims.size() > 1 && claims.stream().map(Claim::scope).distinct().count() == 1;
    if (oneScope) {
      scope(html, "Scope of each", claims.get(0));
    }
    for (Claim claim : claims) {
      html.open(
          "article", "id", "claim-" + claim.id(), "class", claim.alarm() ? "claim alarm" : "claim");
      html.open("header");
      badge(html, claim.verdict());
      html.literal("code", claim.id()).close().open("div");
      html.element("p", claim.statement(), "class", "statement");
      if (!claim.formula().isBlank()) {
        html.literal("div", claim.formula(), "class", "formula");
      }
      if (!oneScope) {
        scope(html, "Scope", claim);
      }
      steps(html, claim);
      evidence(html, claim);
      html.close().close();
    }
  }

  private static void scope(Html html, String label, Claim claim) {
    if (!claim.scope().isBlank()) {
      html.open("p", "class", "scope").literal("b", label + ": ").prose(claim.scope()).close();
    }
  }

  /**
   * The steps of an argument on one spine, each with what checked it; a lone step is a sentence.
   */
  private static void steps(Html html, Claim claim) {
    Map<String, Set<Check>> steps = new LinkedHashMap<>();
    for (Evidence evidence : claim.evidence()) {
      steps
          .computeIfAbsent(evidence.step(), unused -> new LinkedHashSet<>())
          .add(new Check(evidence.method(), evidence.verdict()));
    }
    Ledger.keyEvidence(claim)
        .ifPresent(
            key ->
                html.open("p", "class", "scope")
                    .literal("b", "By " + Ledger.name(key.method()) + ": ")
                    .prose(key.summary())
                    .close());
    if (steps.size() < 2
        || claim.verdict() == Verdict.REPRODUCED
        || claim.verdict() == Verdict.DIFFERS) {
      return;
    }
    html.open("ul", "class", "steps");
    steps.forEach(
        (step, checks) -> {
          html.open("li").element("span", step, "class", "step").open("span", "class", "checks");
          checks.forEach(check -> check.draw(html));
          html.close().close();
        });
    html.close();
  }

  private record Check(Evidence.Method method, Verdict verdict) {
    void draw(Html html) {
      html.literal(
          "span", Ledger.name(method) + ": " + verdict.word(), "class", "badge " + verdict.word());
    }
  }

  private static void evidence(Html html, Claim claim) {
    html.open("details");
    html.literal(
        "summary", Ledger.count(claim.evidence().size(), "check") + " in full, and how to repeat");
    for (Evidence evidence : claim.evidence()) {
      html.open("div", "class", "evidence").open("p");
      new Check(evidence.method(), evidence.verdict()).draw(html);
      html.text(" ").element("b", evidence.step() + ". ").prose(evidence.summary()).close();
      html.open("dl");
      evidence.values().forEach((name, value) -> fact(html, name, value));
      evidence.counts().forEach((name, count) -> fact(html, name, count.toString()));
      html.close().close();
    }
    if (!claim.command().isBlank()) {
      command(html, claim.command());
    }
    html.close();
  }

  private static void fact(Html html, String name, String value) {
    html.open("div").literal("dt", name).literal("dd", value).close();
  }
}
