package signcomp.report.html;

import static signcomp.io.Resources.bytes;
import static signcomp.io.Resources.text;

import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Style sheets, scripts and fonts from the jar, ready to inline. */
final class Assets {
  private static final String KATEX = "/META-INF/resources/webjars/katex/0.18.11/";
  private static final Pattern FONT_SOURCES =
      Pattern.compile("src:url\\((fonts/[\\w-]+\\.woff2)\\)[^;}]*");

  private Assets() {}

  static String style() {
    return text("/signcomp/report/page.css");
  }

  static String script() {
    return text("/signcomp/report/page.js");
  }

  /** KaTeX's style sheet with each font inside it. */
  static String formulaStyle() {
    Matcher font = FONT_SOURCES.matcher(text(KATEX + "dist/katex.min.css"));
    StringBuilder style = new StringBuilder();
    while (font.find()) {
      String data = Base64.getEncoder().encodeToString(bytes(KATEX + "dist/" + font.group(1)));
      font.appendReplacement(style, "src:url(data:font/woff2;base64," + data + ")");
    }
    return font.appendTail(style).toString();
  }

  /** KaTeX, with the notice that its licence asks every copy to carry. */
  static String formulaScript() {
    return "/* KaTeX\n" + text(KATEX + "LICENSE") + "*/\n" + text(KATEX + "dist/katex.min.js");
  }
}
