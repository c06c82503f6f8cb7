package signcomp.oracle.log.read;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import signcomp.oracle.log.read.Numeral.Kind;

/**
 * Where a log's numbers are, as its first lines show.
 *
 * @param headerLine the line that names the columns, counted from 1; 0 if none does
 * @param skipped the lines before the first row
 * @param separator what parts the cells, or {@link #PAIRS}
 * @param units the cells of the lines between the header and the first row
 */
record TableLayout(
    List<String> headings, int headerLine, int skipped, char separator, List<List<String>> units) {
  /** Stands for cells that are written as name:value. */
  static final char PAIRS = ':';

  private static final List<Character> SEPARATORS = List.of('\t', ';', ',', '|', ' ');
  private static final Pattern ANY_SEPARATOR = Pattern.compile("[\\t;,| ]+");
  private static final Pattern DIGIT = Pattern.compile("(?<![\\w^])\\d");
  private static final int SAMPLE_ROWS = 20;

  /** {@code given} has the user's headings, if any. The layout has none if none are found. */
  static TableLayout find(List<String> lines, Headings names, List<String> given) {
    List<String> labels = labels(lines, names);
    if (!labels.isEmpty()) {
      return new TableLayout(labels, 0, 0, PAIRS, List.of());
    }
    TableLayout header =
        given.isEmpty()
            ? header(lines, names)
            : new TableLayout(given, 0, nextRow(lines, 0), '\t', List.of());
    int start = given.isEmpty() ? header.headerLine : header.skipped;
    List<List<String>> units = new ArrayList<>();
    // A row of units, or a rule under the header, has no digit.
    while (start < header.skipped
        && (isComment(lines.get(start)) || !DIGIT.matcher(lines.get(start)).find())) {
      units.add(LineCells.split(lines.get(start++), header.separator));
    }
    char separator = separator(lines.subList(start, lines.size()), header.separator);
    return new TableLayout(header.headings, header.headerLine, start, separator, units);
  }

  /** The unit that a column's heading, or a row of units, gives. */
  Optional<ClockUnit> unit(int column) {
    return Stream.concat(Stream.of(headings), units.stream())
        .filter(cells -> column >= 0 && cells.size() == headings.size())
        .flatMap(cells -> ClockUnit.endOf(cells.get(column)).stream())
        .findFirst();
  }

  /** A spreadsheet's error, such as #N/A, is no comment, and nor is a label such as #2. */
  static boolean isComment(String line) {
    return line.startsWith("%")
        || line.startsWith("//")
        || line.startsWith("```")
        || (line.startsWith("#")
            && !line.matches("#(N/A|[A-Z/0]+[!?]|\\d+ ?\\p{L}[^,;\t]*[,;\t]).*"));
  }

  /** Whether the line is a row: at least two numbers, and more numbers than words. */
  static boolean isRow(String line) {
    List<String> cells = ANY_SEPARATOR.splitAsStream(line).map(LineCells::bare).toList();
    return !isComment(line) && count(cells, Kind.NUMBER) > Math.max(1, count(cells, Kind.TEXT));
  }

  /** The names in a log of pairs; none if most of its lines are not pairs. */
  private static List<String> labels(List<String> lines, Headings names) {
    List<Map<String, String>> labels =
        lines.stream()
            .filter(line -> !isComment(line))
            .map(SerialLines::pairs)
            .filter(pairs -> pairs.keySet().stream().anyMatch(names::isKnown))
            .toList();
    if (labels.size() <= lines.stream().filter(TableLayout::isRow).count() / 2) {
      return List.of();
    }
    // The first line may start in the middle of a name.
    return labels.stream()
        .skip(1)
        .<String>flatMap(pairs -> pairs.keySet().stream())
        .distinct()
        .toList();
  }

  /** The line that names the most columns, with its own separator and the first row of numbers. */
  private static TableLayout header(List<String> lines, Headings names) {
    TableLayout best = new TableLayout(List.of(), 0, nextRow(lines, 0), ',', List.of());
    long most = 0;
    // A title with a date can look like a row, so read on until a line names two columns.
    for (int i = 0; i < lines.size() && (i <= best.skipped || most < 2); i++) {
      String line = lines.get(i).replaceFirst("^\\s*(#+|%|//)\\s*", "");
      for (char separator : SEPARATORS) {
        List<String> cells = LineCells.split(line, separator);
        long known = cells.stream().filter(names::isKnown).count();
        boolean nearer = i >= best.headerLine && i <= best.skipped;
        if (known > most || (known > 0 && known == most && nearer)) {
          best = new TableLayout(cells, i + 1, nextRow(lines, i), separator, List.of());
          most = known;
        }
      }
    }
    return best;
  }

  private static int nextRow(List<String> lines, int from) {
    return from + (int) lines.stream().skip(from).takeWhile(line -> !isRow(line)).count();
  }

  /**
   * The separator that makes the most numbers and the fewest words of the first rows. It need not
   * be the header's, which NumPy writes as it is given.
   */
  private static char separator(List<String> lines, char own) {
    List<String> rows = lines.stream().filter(TableLayout::isRow).limit(SAMPLE_ROWS).toList();
    if (own != ' ' && rows.stream().anyMatch(row -> LineCells.split(row, own).size() > 1)) {
      return own;
    }
    return Stream.concat(Stream.of(own), SEPARATORS.stream())
        .max(Comparator.comparing(separator -> score(rows, separator)))
        .orElse(own);
  }

  private static long score(List<String> rows, char separator) {
    List<String> cells =
        rows.stream().flatMap(row -> LineCells.split(row, separator).stream()).toList();
    return 2 * count(cells, Kind.NUMBER) - count(cells, Kind.TEXT);
  }

  private static long count(List<String> cells, Kind kind) {
    return cells.stream().filter(cell -> Stamps.kindOf(cell) == kind).count();
  }
}
