package signcomp.report.html;

import com.google.common.hash.Hashing;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import signcomp.evidence.Claim;
import signcomp.evidence.Findings;
import signcomp.evidence.Section;
import signcomp.io.Json;
import signcomp.io.Resources;
import signcomp.number.Lists;
import signcomp.report.Page;
import signcomp.report.text.Ledger;
import signcomp.report.text.Markup;
import signcomp.report.text.experiment.RefereeNote;
import signcomp.report.text.theory.PaperLedger;

/**
 * The whole of index.html. Its content policy lets it load nothing, and run only its own scripts.
 */
public final class PageView {
  private static final String KATEX = "/META-INF/resources/webjars/katex/0.18.11/";
  private static final Pattern FONT = Pattern.compile("src:url\\((fonts/[\\w-]+\\.woff2)\\)[^;}]*");
  private static final String POLICY =
      "default-src 'none'; style-src 'unsafe-inline'; font-src data:; img-src data:; script-src";

  private PageView() {}

  /** {@code paper} is present for the report on the paper. */
  public static String html(Page page, Findings findings, Optional<PaperLedger> paper) {
    List<Claim> claims = findings.claims();
    boolean hasFormulas = claims.stream().anyMatch(claim -> !claim.formula().isBlank());
    String script = (hasFormulas ? katex() : "") + Resources.text("/signcomp/report/page.js");
    String style = (hasFormulas ? katexStyle() : "") + Resources.text("/signcomp/report/page.css");
    byte[] hash = Hashing.sha256().hashString(script, StandardCharsets.UTF_8).asBytes();
    String policy = POLICY + " 'sha256-" + Base64.getEncoder().encodeToString(hash) + "'";

    Markup html = new Markup().open("html", "lang", "en").open("head");
    html.empty("meta", "charset", "utf-8")
        .empty("meta", "name", "generator", "content", "signcomp")
        .empty("meta", "name", "viewport", "content", "width=device-width, initial-scale=1")
        .empty("meta", "http-equiv", "Content-Security-Policy", "content", policy)
        .empty("link", "rel", "icon", "href", "data:,");
    html.literal("title", page.title()).bundled("style", style).close().open("body");
    html.open("header", "class", "top").literal("h1", page.title());
    page.lead().forEach(paragraph -> html.element("p", paragraph));
    html.close().open("main");
    Optional<RefereeNote> note = paper.flatMap(PaperLedger::note);
    LedgerView ledger = new LedgerView(html, paper.map(PaperLedger::listings).orElse(Map.of()));
    if (!claims.isEmpty()) {
      ledger.summary(claims, note);
    }
    // The note is followed by its first section, Table 1, and only then by the long ledger.
    List<Section> leading = findings.sections().stream().limit(note.isPresent() ? 1 : 0).toList();
    contents(html, leading, findings);
    SectionView sections = new SectionView(html);
    leading.forEach(sections::draw);
    ledger.draw(claims);
    findings.sections().stream().skip(leading.size()).forEach(sections::draw);
    footer(html.close(), page);
    return "<!DOCTYPE html>\n" + html.bundled("script", script).close().close() + "\n";
  }

  private static void contents(Markup html, List<Section> leading, Findings findings) {
    Map<String, String> titles = new LinkedHashMap<>();
    leading.forEach(section -> titles.put("section-" + section.id(), section.title()));
    for (Claim.Origin origin : new TreeSet<>(Lists.map(findings.claims(), Claim::origin))) {
      titles.put("ledger-" + Json.word(origin), Ledger.name(origin));
    }
    findings.sections().forEach(section -> titles.put("section-" + section.id(), section.title()));
    if (titles.size() > 2) {
      html.open("nav", "aria-label", "Contents").literal("b", "Contents").open("ul");
      titles.forEach((id, title) -> html.open("li").element("a", title, "href", "#" + id).close());
      html.close().close();
    }
  }

  private static void footer(Markup html, Page page) {
    html.open("footer").open("p");
    html.text("Computed by signcomp " + Page.VERSION + ", commit " + Page.COMMIT);
    page.seed().ifPresent(seed -> html.text(", with seed " + seed));
    LedgerView.command(html.text(". To make this page again:").close(), page.command());
    html.close();
  }

  /** KaTeX, with the notice that its licence asks every copy to carry. */
  private static String katex() {
    String licence = Resources.text(KATEX + "LICENSE");
    return "/* KaTeX\n" + licence + "*/\n" + Resources.text(KATEX + "dist/katex.min.js") + "\n";
  }

  /** KaTeX's style sheet with each font inside it. */
  private static String katexStyle() {
    Function<MatchResult, String> data =
        font ->
            Base64.getEncoder().encodeToString(Resources.bytes(KATEX + "dist/" + font.group(1)));
    return FONT.matcher(Resources.text(KATEX + "dist/katex.min.css"))
        .replaceAll(font -> "src:url(data:font/woff2;base64," + data.apply(font) + ")");
  }
}
