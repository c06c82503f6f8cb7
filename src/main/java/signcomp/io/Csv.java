package signcomp.io;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.StringWriter;
import java.util.List;
import java.util.regex.Pattern;

/**
 * CSV text with commas and line feeds. A cell that a spreadsheet would run as a formula gets a
 * leading apostrophe; a number stays as it is. To stream, append each {@link #row} to a file.
 */
public final class Csv {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");

  private Csv() {}

  /** One row, with its line feed. */
  public static String row(List<String> cells) {
    StringWriter text = new StringWriter();
    // With no buffer, the writer holds nothing that would need closing.
    CsvWriter out = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).bufferSize(0).build(text);
    out.writeRecord(cells.stream().map(Csv::inert).toList());
    return text.toString();
  }

  /** A header and its rows. */
  public static String table(List<String> header, List<List<String>> rows) {
    return row(header) + String.join("", rows.stream().map(Csv::row).toList());
  }

  private static String inert(String cell) {
    String start = cell.stripLeading();
    boolean startsFormula = !start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0;
    return startsFormula && !NUMBER.matcher(cell).matches() ? "'" + cell : cell;
  }
}
