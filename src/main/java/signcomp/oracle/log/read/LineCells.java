package signcomp.oracle.log.read;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;

/** The cells of one line without their padding. For speed, they are stretches of its text. */
final class LineCells extends AbstractList<String> {
  private final String text;

  /** Cell i lies between the characters at i and i + 1 of these. */
  private int[] bounds = new int[64];

  private int size;

  private LineCells(String text) {
    this.text = text;
    bounds[0] = -1;
  }

  /** None if the line's quotes do not pair. */
  static LineCells split(String line, char separator) {
    if (line.indexOf('"') >= 0) {
      return splitQuoted(line, separator);
    }
    LineCells cells = new LineCells(line);
    for (int from = 0, to; from <= line.length(); from = to + 1) {
      int next = line.indexOf(separator, from);
      to = next < 0 ? line.length() : next;
      // A run of spaces is one separator.
      if (separator != ' ' || to > from) {
        cells.endCellAt(to);
      }
    }
    return cells;
  }

  private static LineCells splitQuoted(String line, char separator) {
    try {
      CsvReader.CsvReaderBuilder csv = CsvReader.builder().allowUnclosedQuote(false);
      List<String> fields = csv.fieldSeparator(separator).ofSingleCsvRecord(line).getFields();
      List<String> kept =
          fields.stream().filter(cell -> separator != ' ' || !cell.isBlank()).toList();
      return of(kept.isEmpty() ? fields : kept);
    } catch (CsvParseException unpaired) {
      return of(List.of());
    }
  }

  static LineCells of(List<String> fields) {
    LineCells cells = new LineCells(String.join(" ", fields));
    fields.forEach(field -> cells.endCellAt(cells.bounds[cells.size] + 1 + field.length()));
    return cells;
  }

  private void endCellAt(int end) {
    bounds = size + 1 < bounds.length ? bounds : Arrays.copyOf(bounds, 2 * bounds.length);
    bounds[++size] = end;
  }

  @Override
  public int size() {
    return size;
  }

  /** Empty for a column that the line does not have. */
  @Override
  public String get(int column) {
    return column < 0 || column >= size
        ? ""
        : Numeral.PADDING.trimFrom(text.substring(bounds[column] + 1, bounds[column + 1]));
  }

  Numeral.Kind read(int column, Numeral into) {
    return column < size
        ? into.read(text, bounds[column] + 1, bounds[column + 1])
        : Numeral.Kind.EMPTY;
  }

  /** Whether all cells from this column on are empty. */
  boolean isBlankFrom(int column) {
    return column >= size || subList(column, size).stream().allMatch(String::isEmpty);
  }
}
