package signcomp.scenario;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.tomlj.TomlArray;
import org.tomlj.TomlEntry;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;
import signcomp.expression.Expr;
import signcomp.expression.ExprParser;
import signcomp.expression.Spelling;
import signcomp.io.BadInputException;
import signcomp.io.TextFile;
import signcomp.number.Lists;

/**
 * A value in a TOML file that knows its place, so that each complaint can name it.
 *
 * @param path such as {@code plant.B0[1][2]}, counting from 1; empty for the top table
 * @param line 0 for the top table
 * @param value a string, one of the records here, or something that no key takes, such as a date
 */
record TomlField(TomlText file, String path, int line, Object value) {
  private static final String DIGITS = "\\d(?:_?\\d)*+";
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(?!0[\\d_])D(\\.D)?([eE][+-]?D)?".replace("D", DIGITS));

  /** A number as typed. */
  private record Literal(String text) {}

  record Items(List<TomlField> items) {}

  record Entries(Map<String, TomlField> entries) {}

  /** The top table of a file; a syntax error is reported here. */
  static TomlField top(String text, String origin) {
    TomlText file = new TomlText(text, origin);
    return new TomlField(file, "", 0, file.parse()).unfolded();
  }

  /** This field with the parser's table or list turned into fields. */
  private TomlField unfolded() {
    if (value instanceof TomlTable table) {
      Map<String, TomlField> entries = new LinkedHashMap<>();
      for (String key : table.keySet()) {
        entries.put(key, child(pathOf(key), TomlText.present(table.entry(List.of(key)))));
      }
      return holding(new Entries(entries));
    }
    return value instanceof TomlArray list
        ? holding(new Items(Lists.generate(list.size(), i -> child(pathOf(i), list.entry(i)))))
        : this;
  }

  private TomlField child(String childPath, TomlEntry entry) {
    Object content = entry.value().get();
    Object typed = content instanceof Number ? new Literal(file.literal(entry)) : content;
    // A table that only a heading such as [plant.internal] implies has no position.
    TomlPosition place = entry.position();
    return new TomlField(file, childPath, place == null ? line : place.line(), typed).unfolded();
  }

  /** The message gives the cause, then the remedy. */
  BadInputException error(String message) {
    return file.error(line, path.isEmpty() ? message : path + ": " + message);
  }

  /** Refuses this field with that message unless the condition holds. */
  void require(boolean condition, String message) {
    if (!condition) {
      throw error(message);
    }
  }

  /** The result of {@code step}, whose refusal is reported at this field. */
  <T> T checked(Supplier<T> step) {
    try {
      return step.get();
    } catch (IllegalArgumentException refusal) {
      throw error(String.valueOf(refusal.getMessage()));
    }
  }

  /** The entries of a table, in file order. */
  Map<String, TomlField> entries() {
    require(value instanceof Entries, "expected a table; write { name = value, ... }");
    return ((Entries) value).entries();
  }

  /** This table, which may have no other keys. */
  TomlField allowing(List<String> keys) {
    for (String key : entries().keySet()) {
      if (!keys.contains(key)) {
        String known = "the keys here are " + Spelling.list(keys);
        throw at(key).error("unknown key; " + Spelling.suggest(key, keys, known));
      }
    }
    return this;
  }

  boolean has(String key) {
    return entries().containsKey(key);
  }

  Optional<TomlField> find(String key) {
    return Optional.ofNullable(entries().get(key));
  }

  /** The entry {@code key}; {@code example} shows how to add it. */
  TomlField get(String key, String example) {
    require(has(key), key + " is missing; add " + example);
    return at(key);
  }

  /** The entry {@code key}, or an empty table in its place. */
  TomlField at(String key) {
    return find(key).orElseGet(() -> new TomlField(file, pathOf(key), line, new Entries(Map.of())));
  }

  boolean isList() {
    return value instanceof Items;
  }

  /** The items of a list that is not empty. */
  List<TomlField> items() {
    require(isList(), "expected a list; put it in square brackets");
    List<TomlField> items = ((Items) value).items();
    require(!items.isEmpty(), "the list is empty; give at least one entry");
    return items;
  }

  /** The items of a list that must have one for each {@code owner}. */
  List<TomlField> items(int size, String owner) {
    String sizes = "the size must be " + size + ", but is " + items().size();
    require(items().size() == size, sizes + "; give one entry per " + owner);
    return items();
  }

  String text() {
    require(value instanceof String, "expected text; put it in quotes");
    boolean legible = ((String) value).indexOf(TextFile.UNREADABLE) < 0;
    require(legible, "a character is in an unknown encoding; save the file as UTF-8");
    return (String) value;
  }

  /** A number, or a quoted expression in the given names. */
  Expr expression(Map<String, Expr> names) {
    if (value instanceof String) {
      return checked(() -> ExprParser.parse(text(), names));
    }
    require(value instanceof Literal, "expected one number, or an expression in quotes");
    String number = ((Literal) value).text();
    if (!DECIMAL.matcher(number).matches()) {
      String remedy = "write one like 2, 0.5 or 1e-3";
      throw error(Spelling.quote(number) + " is not a finite decimal number in TOML; " + remedy);
    }
    return checked(() -> ExprParser.number(number.replace("_", "")));
  }

  /** This place with another value in it. */
  TomlField holding(Object other) {
    return new TomlField(file, path, line, other);
  }

  /** A place for item i of this one, counting from 0. */
  TomlField item(int i, String text) {
    return new TomlField(file, pathOf(i), line, text);
  }

  private String pathOf(int i) {
    return path + "[" + (i + 1) + "]";
  }

  private String pathOf(String key) {
    return (path.isEmpty() ? "" : path + ".") + Spelling.excerpt(key);
  }
}
