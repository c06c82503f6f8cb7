package signcomp.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tomlj.TomlEntry;

/** Sets keys in the text of a scenario, and leaves its comments and layout as they are. */
public final class ScenarioEditor {
  /** No row of a matrix matches in [lyapunov] or [scheduler], whose lists hold only constants. */
  private static final Pattern HEADING =
      Pattern.compile("(?m)^\\h*\\[\\h*[\"']?[a-z][^\\]\\n]*\\]");

  private static final Pattern TOP_KEY = Pattern.compile("[\\w.\"'\\h]+=");

  private final TomlText file;
  private final String text;
  private final String masked;

  /** For the text of a scenario that has been read without a fault. */
  public ScenarioEditor(String scenario) {
    file = new TomlText(scenario, "the completed scenario");
    text = file.text;
    masked = file.masked();
  }

  /**
   * This text with keys of a top-level table set, in their order. Each value is in TOML, and a
   * number, string or table in braces that it replaces is kept in a comment. A table in any other
   * form stays as it is.
   */
  public ScenarioEditor with(String table, Map<String, String> values) {
    ScenarioEditor edited = this;
    List<String> added = new ArrayList<>();
    for (Map.Entry<String, String> value : values.entrySet()) {
      TomlEntry old = edited.file.parse().entry(List.of(table, value.getKey()));
      if (old == null) {
        added.add(value.getKey() + " = " + value.getValue());
      } else {
        edited = edited.replacing(old, value.getValue());
      }
    }
    return added.isEmpty() ? edited : edited.adding(table, added);
  }

  private ScenarioEditor replacing(TomlEntry entry, String value) {
    int from = file.offset(entry);
    boolean braces = masked.startsWith("{", from);
    if (!braces && entry.value().isTable()) {
      return this;
    }
    int to = braces ? masked.indexOf('}', from) + 1 : from + file.literal(entry).length();
    String comment = "  # was " + text.substring(from, to).replaceAll("\\s+", " ");
    return spliced(lineEnd(to), lineEnd(to), comment).spliced(from, to, value);
  }

  /** This text with every line of a top-level table turned into a comment. */
  public ScenarioEditor without(String table) {
    Pattern own = Pattern.compile("\\h*\\[?\\h*[\"']?" + table + "[\"']?\\h*[\\].=].*");
    StringJoiner lines = new StringJoiner("\n");
    int firstHeading = nextHeading(0);
    boolean inside = false;
    int at = 0;
    for (String line : text.split("\n", -1)) {
      String code = masked.substring(at, at + line.length());
      boolean topKey = at < firstHeading && TOP_KEY.matcher(code).lookingAt();
      if (topKey || HEADING.matcher(code).lookingAt()) {
        inside = own.matcher(code).matches();
      }
      lines.add(inside && !code.isBlank() ? "# " + line : line);
      at += line.length() + 1;
    }
    return new ScenarioEditor(lines.toString());
  }

  /** The text; each line ends in a line feed. */
  public String text() {
    return text;
  }

  /** A table has a heading, or braces, or dotted keys, or is not there yet. */
  private ScenarioEditor adding(String table, List<String> entries) {
    String lines = String.join("\n", entries);
    String name = "[\"']?" + table + "[\"']?";
    String top = masked.substring(0, nextHeading(0));
    Matcher heading = Pattern.compile("(?m)^\\h*\\[\\h*" + name + "\\h*\\]").matcher(masked);
    Matcher braces = Pattern.compile("(?m)^\\h*" + name + "\\h*=\\h*\\{").matcher(top);
    Matcher dotted = Pattern.compile("(?m)^\\h*" + name + "\\h*\\.").matcher(top);
    if (heading.find()) {
      int end = lineEnd(masked.substring(0, nextHeading(heading.end())).stripTrailing().length());
      return spliced(end, end, "\n" + lines);
    } else if (braces.find()) {
      boolean empty = masked.substring(braces.end()).stripLeading().startsWith("}");
      return spliced(
          braces.end(), braces.end(), " " + String.join(", ", entries) + (empty ? " " : ","));
    } else if (dotted.find()) {
      return spliced(dotted.start(), dotted.start(), lines.replaceAll("(?m)^", table + ".") + "\n");
    }
    return new ScenarioEditor(text.stripTrailing() + "\n\n[" + table + "]\n" + lines + "\n");
  }

  private ScenarioEditor spliced(int from, int to, String part) {
    return new ScenarioEditor(text.substring(0, from) + part + text.substring(to));
  }

  private int nextHeading(int from) {
    Matcher heading = HEADING.matcher(masked);
    return heading.find(from) ? heading.start() : masked.length();
  }

  private int lineEnd(int from) {
    int end = masked.indexOf('\n', from);
    return end < 0 ? masked.length() : end;
  }
}
