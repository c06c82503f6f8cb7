package signcomp.report.text;

import com.google.common.base.CharMatcher;
import com.google.common.html.HtmlEscapers;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Builds HTML and inline SVG. Tag and attribute names come from the code; text and attribute values
 * are always escaped. Attributes are given as name, value, name, value.
 */
public final class Markup {
  /**
   * `code`, a subscript on a lone letter (c_M, Θ_{k+1}, B0, λ0), or a power (r^k, 2^(m-1), x^-1.5).
   */
  private static final Pattern NOTATION =
      Pattern.compile(
          "`([^`]{1,400})`"
              + "|(?<=(?<![\\p{L}_.\\\\-])\\p{L})_"
              + "(?:\\{([^{}]{1,40})}|([\\p{L}\\d]{1,2})(?![\\p{L}\\d_]|\\.\\w))"
              + "|(?<=[\\p{L}\\d)}‖|])\\^"
              + "(?:\\{([^{}]{1,40})}|\\(([^()]{1,40})\\)|([-−]?(?:\\d++(?:\\.\\d++)?+|\\p{L})))"
              + "(?![\\p{L}\\d_^])"
              + "|(?<=(?<![\\p{L}\\d_])[Bλ])(0)(?![\\p{L}\\d_])");

  private static final CharMatcher CONTROL =
      CharMatcher.javaIsoControl().and(CharMatcher.isNot('\n'));

  private final StringBuilder out = new StringBuilder();
  private final Deque<String> openTags = new ArrayDeque<>();

  public Markup open(String tag, String... attributes) {
    start(tag, attributes).append('>');
    openTags.push(tag);
    return this;
  }

  public Markup close() {
    out.append("</").append(openTags.pop()).append('>');
    return this;
  }

  /** An element with no content: a void element of HTML, or any element of SVG. */
  public Markup empty(String tag, String... attributes) {
    start(tag, attributes).append("/>");
    return this;
  }

  /** An element that holds only {@link #prose}. */
  public Markup element(String tag, String prose, String... attributes) {
    return open(tag, attributes).prose(prose).close();
  }

  /** An element that holds only {@link #text}. */
  public Markup literal(String tag, String text, String... attributes) {
    return open(tag, attributes).text(text).close();
  }

  public Markup text(String text) {
    out.append(HtmlEscapers.htmlEscaper().escape(CONTROL.replaceFrom(text, ' ')));
    return this;
  }

  /** Text with its code spans, subscripts and powers typeset. */
  public Markup prose(String text) {
    Matcher match = NOTATION.matcher(text);
    int done = 0;
    while (match.find()) {
      text(text.substring(done, match.start()));
      for (int group = 1; group <= match.groupCount(); group++) {
        String inner = match.group(group);
        if (inner != null && group == 1) {
          literal("code", inner);
        } else if (inner != null) {
          element(group <= 3 || group == 7 ? "sub" : "sup", inner);
        }
      }
      done = match.end();
    }
    return text(text.substring(done));
  }

  /** A style sheet or script from the jar, never anything a user wrote. */
  public Markup bundled(String tag, String source) {
    open(tag).out.append(source);
    return close();
  }

  @Override
  public String toString() {
    return out.toString();
  }

  private StringBuilder start(String tag, String... attributes) {
    out.append('<').append(tag);
    for (int i = 0; i < attributes.length; i += 2) {
      out.append(' ').append(attributes[i]).append("=\"");
      text(attributes[i + 1]).out.append('"');
    }
    return out;
  }
}
