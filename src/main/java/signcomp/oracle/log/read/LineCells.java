package signcomp.oracle.log.read;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;

/** The cells of one line without their padding. For speed, they are stretches of its text. */
final class LineCells extends AbstractList<String> {
  private final String text;

  /** Where each cell starts and ends, in turn. */
  private int[] bounds = new int[64];

  private int size;

  private LineCells(String text) {
    this.text = text;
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
        cells.addCell(from, to);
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
    LineCells cells = new LineCells(String.join("", fields));
    int from = 0;
    for (String field : fields) {
      cells.addCell(from, from + field.length());
      from += field.length();
    }
    return cells;
  }

  private void addCell(int start, int end) {
    int from = start;
    int to = end;
    while (from < to && isPadding(text.charAt(from))) {
      from++;
    }
    while (from < to && isPadding(text.charAt(to - 1))) {
      to--;
    }
    if (2 * size == bounds.length) {
      bounds = Arrays.copyOf(bounds, 4 * size);
    }
    bounds[2 * size] = from;
    bounds[2 * size++ + 1] = to;
  }

  private static boolean isPadding(char c) {
    return c <= ' ' || c == '"' || c == '\'' || (c > '~' && Character.isSpaceChar(c));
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
        : text.substring(bounds[2 * column], bounds[2 * column + 1]);
  }

  Numeral.Kind read(int column, Numeral into) {
    return column < size
        ? into.read(text, bounds[2 * column], bounds[2 * column + 1])
        : Numeral.Kind.EMPTY;
  }

  /** Whether all cells from this column on are empty. */
  boolean isBlankFrom(int column) {
    int filled = size;
    while (filled > column && bounds[2 * filled - 2] == bounds[2 * filled - 1]) {
      filled--;
    }
    return filled <= column;
  }
}
