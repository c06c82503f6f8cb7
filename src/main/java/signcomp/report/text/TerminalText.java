package signcomp.report.text;

import org.apache.commons.text.WordUtils;

/**
 * Builds text for a terminal of 100 columns. Control characters become spaces, so a user's text
 * cannot steer the terminal. Every line ends in a line feed.
 */
public final class TerminalText {
  private static final int WIDTH = 100;

  private final StringBuilder out = new StringBuilder();

  /** A title with a rule under it. */
  public TerminalText heading(String title) {
    paragraph(title).out.append("-".repeat(WIDTH)).append('\n');
    return this;
  }

  public TerminalText paragraph(String text) {
    return hanging("", text);
  }

  public TerminalText bullet(String text) {
    return hanging("  - ", text);
  }

  /** Text wrapped to the right of its label. */
  public TerminalText hanging(String label, String text) {
    String words = text.replaceAll("[\\s\\p{Cc}]+", " ").strip();
    String lineBreak = "\n" + " ".repeat(label.length());
    String wrapped = WordUtils.wrap(words, WIDTH - label.length(), lineBreak, false);
    out.append((inert(label) + wrapped).stripTrailing()).append('\n');
    return this;
  }

  /** Lines that are laid out already, such as {@link Columns}, indented by two spaces. */
  public TerminalText block(String lines) {
    lines.lines().forEach(line -> out.append(("  " + inert(line)).stripTrailing()).append('\n'));
    return this;
  }

  /** An empty line, unless the text is empty or ends in one. */
  public TerminalText gap() {
    if (out.length() > 1 && out.charAt(out.length() - 2) != '\n') {
      out.append('\n');
    }
    return this;
  }

  @Override
  public String toString() {
    return out.toString();
  }

  private static String inert(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }
}
