package signcomp.scenario;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.BiConsumer;
import signcomp.io.BadInputException;
import signcomp.io.Decimals;
import signcomp.io.TextFile;

/** A TOML file of plain {@code name = value} lines, each value a number or quoted text. */
public final class ValueFile {
  private static final int MAX_CHARACTERS = 100_000;

  private ValueFile() {}

  /**
   * Hands each name and its value to {@code reader}, in file order. A fault of the file, or an
   * {@link IllegalArgumentException} from the reader, is reported as bad input with its line.
   */
  public static void read(Path file, BiConsumer<String, String> reader) {
    TomlField top = TomlField.top(TextFile.read(file, MAX_CHARACTERS), file.toString());
    String remedy = "write each value on a line as name = value";
    if (top.entries().isEmpty()) {
      throw new BadInputException(file + " sets nothing; " + remedy);
    }
    for (String name : top.entries().keySet()) {
      TomlField field = top.at(name);
      Object value = field.value();
      field.require(!(value instanceof TomlField.Entries), "this file has no tables; " + remedy);
      String text =
          value instanceof String
              ? field.text()
              : Decimals.full(field.expression(Map.of()).value());
      try {
        reader.accept(name, text);
      } catch (IllegalArgumentException refusal) {
        throw field.file().error(field.line(), String.valueOf(refusal.getMessage()));
      }
    }
  }
}
