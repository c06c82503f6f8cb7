package signcomp.scenario;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlEntry;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;
import signcomp.expression.Spelling;
import signcomp.io.BadInputException;
import signcomp.io.TextFile;

/**
 * The text of a TOML file. The parser rounds numbers to doubles and refuses those beyond them, so
 * it is given a copy with such numbers blanked, and every number is read back from the text.
 */
final class TomlText {
  private static final int MAX_NESTING = 16;

  /** Strings and comments, which are skipped. Possessive, to need no stack. */
  private static final String QUOTED =
      "(?s)\"\"\"(?:[^\"\\\\]++|\\\\.|\"(?!\"\"))*+\"{0,5}|'''(?:[^']++|'(?!''))*+'{0,5}"
          + "|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"?|'[^'\\n]*+'?|#[^\\n]*+";

  private static final Pattern TOKEN = Pattern.compile(QUOTED + "|[\\w.+:-]++");

  /** What a word processor or a PDF makes of quotes, a minus sign and a space. */
  private static final Pattern PASTED =
      Pattern.compile(
          QUOTED
              + "|(?<text>[“”„][^“”\"\\n]*+[“”\"]|[‘’][^‘’'\\n]*+[‘’'])"
              + "|(?<minus>[−–‐‑])|(?<space>[\\p{Zs}\\u200B\\uFEFF&&[^ ]])");

  private static final Pattern NUMBER_LIKE =
      Pattern.compile("[+-]?\\.?\\d[\\d_.]*+([eE][+-]?[\\d_]++)?");
  private static final Pattern SHORT_NUMBER = Pattern.compile("-?(0|[1-9]\\d{0,8})(\\.\\d{1,9})?");

  private final String origin;

  /** With line feeds, and without pasted characters. */
  final String text;

  private final List<String> lines;

  /** Each bare word by its position. */
  private final Map<TomlPosition, String> words = new HashMap<>();

  TomlText(String text, String origin) {
    this.origin = origin;
    this.text = plain(text.replace("\r\n", "\n"));
    this.lines = List.of(this.text.split("\n", -1));
  }

  /** The top table; a syntax error is reported here. */
  TomlTable parse() {
    TomlParseResult result =
        Toml.parse(blanked(), TomlParseOptions.sourceless().withMaxNestingDepth(MAX_NESTING));
    if (!result.hasErrors()) {
      return result;
    }
    TomlParseError first = result.errors().get(0);
    int line = Math.min(first.position().line(), lines.size());
    String content = lines.get(line - 1).strip();
    String cause = String.valueOf(first.getMessage()).replaceFirst("(?s), expected .*", "");
    String where = "not valid TOML in " + Spelling.quote(content) + ": ";
    throw error(line, where + Spelling.excerpt(cause) + "; " + remedy(content, cause));
  }

  /** The text with each comment blanked, and each string but a plain word overwritten by quotes. */
  String masked() {
    return Pattern.compile(QUOTED).matcher(text).replaceAll(part -> mask(part.group()));
  }

  private static String mask(String part) {
    String filler = part.startsWith("#") ? " " : "\"";
    return part.matches("[\"']\\w+[\"']") ? part : filler.repeat(part.length());
  }

  /** The index in {@link #text} at which an entry's value starts. */
  int offset(TomlEntry entry) {
    TomlPosition position = present(entry.value().position());
    int line =
        lines.subList(0, position.line() - 1).stream().mapToInt(each -> each.length() + 1).sum();
    return text.offsetByCodePoints(line, position.column() - 1);
  }

  /** An entry's number or string, as typed. */
  String literal(TomlEntry entry) {
    return words.getOrDefault(present(entry.value().position()), "");
  }

  /** tomlj gives null only for a key that is absent, or for a value that was not read from text. */
  static <T> T present(@Nullable T part) {
    return Optional.ofNullable(part).orElseThrow();
  }

  /** An error on a line, or in the file as a whole if the line is 0. */
  BadInputException error(int line, String message) {
    return new BadInputException(origin + (line > 0 ? ":" + line : "") + ": " + message);
  }

  /** Each pasted character outside strings and comments replaced by the one that it stands for. */
  private static String plain(String text) {
    char[] copy = text.toCharArray();
    Matcher token = PASTED.matcher(text);
    while (token.find()) {
      int start = token.start();
      if (token.start("text") >= 0) {
        copy[start] = "‘’".indexOf(copy[start]) >= 0 ? '\'' : '"';
        copy[token.end() - 1] = copy[start];
      } else if (token.start("minus") >= 0 || token.start("space") >= 0) {
        copy[start] = token.start("minus") >= 0 ? '-' : ' ';
      }
    }
    return new String(copy);
  }

  private String blanked() {
    char[] copy = text.toCharArray();
    Matcher token = TOKEN.matcher(text);
    int line = 1;
    int column = 1;
    for (int at = 0; token.find(); ) {
      for (; at < token.start(); at++) {
        line += copy[at] == '\n' ? 1 : 0;
        column = copy[at] == '\n' ? 1 : column + (Character.isLowSurrogate(copy[at]) ? 0 : 1);
      }
      String word = token.group();
      words.put(TomlPosition.positionAt(line, column), word);
      if (NUMBER_LIKE.matcher(word).matches() && !SHORT_NUMBER.matcher(word).matches()) {
        Arrays.fill(copy, at, token.end(), ' ');
        copy[at] = '0';
      }
    }
    return new String(copy);
  }

  private static String remedy(String line, String cause) {
    if (cause.contains("previously defined")) {
      return "give each key and table once";
    } else if (cause.toLowerCase(Locale.ROOT).contains("nest")) {
      return "a scenario needs no more than a list of lists";
    } else if (line.indexOf(TextFile.UNREADABLE) >= 0) {
      return "save the file as UTF-8";
    } else if (line.startsWith("```")) {
      return "remove the lines of backticks that came with the paste";
    } else if (line.matches("[^#]*[“”‘’].*")) {
      return "retype its quotes as plain ones";
    } else if (line.matches("[^#\"]*= *\\[[^#\",]*(;|\\d +-?\\d).*")) {
      return "put a matrix from MATLAB in quotes, as in \"[1 0; 0 1]\"";
    } else if (line.matches("[^#]*= *-?\\d+,\\d+.*")) {
      return "write decimals with a point";
    }
    return "write key = value, with text and expressions in quotes and lists as [a, b]";
  }
}
