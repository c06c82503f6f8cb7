package signcomp.oracle.log.read;

import com.google.common.base.CharMatcher;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.util.ArrayList;
import java.util.List;

/** Parts a line into its cells, and takes the spaces and quote marks off their ends. */
final class LineCells {
  private static final CharMatcher PADDING =
      CharMatcher.forPredicate(
          c -> c <= ' ' || c == '"' || c == '\'' || (c > '~' && Character.isSpaceChar(c)));

  private LineCells() {}

  /** None if the line's quotes do not pair. A run of spaces is one separator. */
  static List<String> split(String line, char separator) {
    if (line.indexOf('"') >= 0) {
      return splitQuoted(line, separator);
    }
    List<String> cells = new ArrayList<>();
    for (int from = 0, to; from <= line.length(); from = to + 1) {
      int next = line.indexOf(separator, from);
      to = next < 0 ? line.length() : next;
      if (separator != ' ' || to > from) {
        cells.add(bare(line.substring(from, to)));
      }
    }
    return cells;
  }

  private static List<String> splitQuoted(String line, char separator) {
    try {
      CsvReader.CsvReaderBuilder csv = CsvReader.builder().allowUnclosedQuote(false);
      List<String> fields = csv.fieldSeparator(separator).ofSingleCsvRecord(line).getFields();
      List<String> kept =
          fields.stream().filter(cell -> separator != ' ' || !cell.isBlank()).toList();
      return (kept.isEmpty() ? fields : kept).stream().map(LineCells::bare).toList();
    } catch (CsvParseException unpaired) {
      return List.of();
    }
  }

  /** Empty for a column that the line does not have. */
  static String at(List<String> cells, int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  /** The number of cells up to the last that is not empty. */
  static int filled(List<String> cells) {
    int count = cells.size();
    while (count > 0 && cells.get(count - 1).isEmpty()) {
      count--;
    }
    return count;
  }

  static String bare(String cell) {
    return PADDING.trimFrom(cell);
  }
}
