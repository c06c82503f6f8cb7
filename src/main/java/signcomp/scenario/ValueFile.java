package signcomp.scenario;

import java.nio.file.Path;
import java.util.Map;
import signcomp.io.BadInputException;
import signcomp.io.Decimals;
import signcomp.io.TextFile;

/** A TOML file of plain {@code name = value} lines, each value a number or quoted text. */
public final class ValueFile {
  private static final int MAX_CHARACTERS = 100_000;

  private ValueFile() {}

  /**
   * Hands each name and its value to {@code reader}, in file order. A fault of the file, or an
   * {@link IllegalArgumentException} from the reader, throws {@link BadInputException} with the
   * line.
   */
  public static void read(Path file, java.util.function.BiConsumer<String, String> reader) {
    Field top = Field.top(new Source(TextFile.read(file, MAX_CHARACTERS), file.toString()));
    if (top.entries().isEmpty()) {
      throw new BadInputException(
          file + " sets nothing; write each value on a line as name = value");
    }
    top.entries()
        .forEach(
            (name, field) -> {
              if (field.value() instanceof org.tomlj.TomlTable) {
                throw field.error("this file has no tables; write each value as name = value");
              }
              String text =
                  field.value() instanceof String
                      ? field.text()
                      : Decimals.full(field.expression(Map.of()).value());
              try {
                reader.accept(name, text);
              } catch (IllegalArgumentException refusal) {
                throw field.source().error(field.line(), String.valueOf(refusal.getMessage()));
              }
            });
  }
}
