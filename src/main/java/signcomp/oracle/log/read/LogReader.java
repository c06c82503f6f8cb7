package signcomp.oracle.log.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import signcomp.expression.Spelling;
import signcomp.io.BadInputException;
import signcomp.io.Decimals;
import signcomp.oracle.log.read.Numeral.Kind;

/** Turns lines into rows of numbers. Each line becomes a row, is counted, or is refused. */
final class LogReader {
  private static final int MOST_LINES_IN_A_CELL = 50;
  private static final int MOST_IGNORED = 200;

  /** The column of each role, or −1; the time has none if a monitor's stamp gives it. */
  final int[] columnOf;

  final PrintedPrecision[] precisions;
  final Stamps stamps;
  final RowSpool spool;

  private final LogLines lines;
  private final boolean stamped;
  private final TableLayout layout;
  private final List<String> headings;

  /** The roles that have a column, but for the time. */
  private final int[] used;

  private final Map<PassedOver, Long> passedOver = new EnumMap<>(PassedOver.class);
  private final Set<String> lateLabels = new LinkedHashSet<>();
  private long rowLine;
  private long rows;
  private long firstNotFinite;
  private char mark = ' ';
  private int lastCellLength;
  private boolean mayEndCut;

  LogReader(LogLines lines, Headings names, LogOptions options) throws IOException {
    List<String> whole = lines.head();
    stamped = SerialLines.areStamped(whole);
    List<String> head = stamped ? whole.stream().map(SerialLines::withoutStamp).toList() : whole;
    this.lines = lines;
    layout = TableLayout.find(head, names, options.header());
    headings = layout.headings();
    String unheaded =
        headings.equals(options.header()) && !headings.isEmpty() ? "--header" : lines.origin;
    String place = layout.headerLine() > 0 ? lines.origin + ":" + layout.headerLine() : unheaded;
    int[] found = names.assign(headings, !stamped, place);
    columnOf = found;
    used = IntStream.range(1, found.length).filter(role -> found[role] >= 0).toArray();
    stamps =
        new Stamps(options.timeUnit().isPresent() ? options.timeUnit() : layout.unit(found[0]));
    precisions =
        Stream.generate(PrintedPrecision::new).limit(found.length).toArray(PrintedPrecision[]::new);
    precisions[LogColumns.TIME] = stamps.precision;
    spool = new RowSpool(found.length + 2);
  }

  /** Fills the spool. */
  LogTable.Contents read() throws IOException {
    SparseRows samples = new SparseRows();
    for (String line = lines.next(); line != null; line = lines.next()) {
      String text = stamped ? SerialLines.withoutStamp(line) : line;
      rowLine = lines.number;
      if (rowLine <= layout.skipped()) {
        if (TableLayout.isRow(text)) {
          pass(layout.headerLine() > 0 ? PassedOver.ABOVE_HEADER : PassedOver.CUT_SHORT);
        }
      } else if (TableLayout.isComment(text)) {
        pass(PassedOver.COMMENT);
      } else if (!text.isBlank()) {
        List<String> cells = layout.separator() == TableLayout.PAIRS ? pairs(text) : cells(text);
        String time = columnOf[0] < 0 ? SerialLines.stamp(line) : LineCells.at(cells, columnOf[0]);
        if (LineCells.filled(cells) > 0 && isWhole(cells, time)) {
          take(cells, time, samples);
          int length = text.length() - text.lastIndexOf(layout.separator());
          mayEndCut = lines.isUnended() && length < lastCellLength;
          lastCellLength = length;
        }
      }
    }
    samples.flush();
    if (spool.rows == 0) {
      throw new BadInputException(
          lines.origin + ": there are no rows of numbers under the header; log at least two");
    }
    List<String> ignored = new ArrayList<>(headings);
    Arrays.stream(columnOf).filter(c -> c >= 0).forEach(c -> ignored.set(c, ""));
    ignored.removeIf(String::isEmpty);
    ignored.addAll(lateLabels);
    return new LogTable.Contents(
        rows, passedOver, ignored, List.copyOf(lines.unread), firstNotFinite, mayEndCut);
  }

  /** A quoted note may run over several lines, but never over one that is a row. */
  private List<String> cells(String text) throws IOException {
    char separator = layout.separator();
    List<String> cells = LineCells.split(text, separator);
    for (String joined = text; cells.isEmpty(); cells = LineCells.split(joined, separator)) {
      String more = lines.number - rowLine < MOST_LINES_IN_A_CELL ? lines.next() : null;
      if (more == null || hasTime(LineCells.split(more.replace("\"", ""), separator))) {
        throw error(
            "the row cannot be read as CSV, since a quote mark is not closed or has text after it; pair its quotes");
      }
      joined += " " + more;
    }
    return cells;
  }

  private boolean hasTime(List<String> cells) {
    return cells.size() > 1 && Stamps.kindOf(LineCells.at(cells, columnOf[0])) == Kind.NUMBER;
  }

  /** The values in the order of the headings; none if the line is only a message. */
  private List<String> pairs(String text) {
    Map<String, String> pairs = SerialLines.pairs(text);
    if (Arrays.stream(columnOf).noneMatch(c -> c >= 0 && pairs.containsKey(headings.get(c)))) {
      pass(PassedOver.MESSAGE);
      return List.of();
    }
    if (rows > 0 && lateLabels.size() < MOST_IGNORED) {
      pairs.keySet().stream().filter(label -> !headings.contains(label)).forEach(lateLabels::add);
    }
    return headings.stream().map(label -> LineCells.bare(pairs.getOrDefault(label, ""))).toList();
  }

  /** False for the first or last line of a capture if it is cut. Other flaws are refused. */
  private boolean isWhole(List<String> cells, String time) throws IOException {
    int size = cells.size();
    if (LineCells.filled(cells) > headings.size()) {
      throw error(
          width(size) + "name every column, and with decimal commas part the cells by semicolons");
    }
    Optional<String> flaw = flaw(cells, time);
    boolean opens =
        layout.headerLine() == 0 && rows == 0 && !passedOver.containsKey(PassedOver.CUT_SHORT);
    boolean cut = opens && (flaw.isPresent() || startsInsideItsTime(time));
    if (flaw.isPresent() && !cut) {
      boolean startsRow = time.isEmpty() || Character.isDigit(time.charAt(0));
      cut = rows > 0 && (size < headings.size() ? startsRow : lines.isUnended()) && lines.isLast();
    }
    if (cut) {
      pass(PassedOver.CUT_SHORT);
    } else if (flaw.isPresent()) {
      throw error(flaw.get());
    }
    return !cut;
  }

  /** What a cut may have done to the line. */
  private Optional<String> flaw(List<String> cells, String time) {
    if (cells.size() < headings.size()
        && !lines.omitsEmptyCells
        && headings.stream().skip(cells.size()).anyMatch(heading -> !heading.isEmpty())) {
      return Optional.of(
          width(cells.size()) + "complete the row, or start its line with # to skip it");
    }
    if (time.isEmpty() || !lines.isUnended()) {
      return time.isEmpty() ? Optional.of(notANumber(columnOf[0], time)) : Optional.empty();
    }
    return Arrays.stream(used)
        .map(role -> columnOf[role])
        .filter(c -> LineCells.at(cells, c).matches("[-+.,\\deE]+"))
        .filter(c -> new Numeral(cells.get(c)).kind == Kind.TEXT)
        .mapToObj(c -> notANumber(c, cells.get(c)))
        .findFirst();
  }

  private String width(int size) {
    return "the row has %s %s, but the header has %s; "
        .formatted(size, size == 1 ? "cell" : "cells", headings.size());
  }

  /** A capture that starts inside its first time shows a step unlike the next one. */
  private boolean startsInsideItsTime(String time) {
    if (columnOf[0] != 0 || layout.separator() == TableLayout.PAIRS || lines.ahead.size() < 2) {
      return false;
    }
    double[] t =
        Stream.concat(Stream.of(time), lines.ahead.stream().limit(2).map(SerialLines::withoutStamp))
            .map(text -> new Numeral(LineCells.at(LineCells.split(text, layout.separator()), 0)))
            .mapToDouble(cell -> cell.kind == Kind.NUMBER ? cell.value : Double.NaN)
            .toArray();
    return t[2] > t[1] && (t[0] > t[1] || t[1] - t[0] > 100 * (t[2] - t[1]));
  }

  private void take(List<String> cells, String time, SparseRows samples) {
    double[] row = new double[columnOf.length + 2];
    Arrays.fill(row, Double.NaN);
    row[LogColumns.TIME] = time(new Numeral(time));
    row[row.length - 2] = (double) ++rows;
    row[row.length - 1] = (double) rowLine;
    int filled = 0;
    for (int role : used) {
      Numeral cell = new Numeral(LineCells.at(cells, columnOf[role]));
      if (cell.kind == Kind.NUMBER) {
        requireOneMark(cell);
        precisions[role].see(cell, false);
        row[role] = cell.value;
      } else if (cell.kind == Kind.TEXT) {
        throw error(notANumber(columnOf[role], cell.text));
      } else if (cell.kind == Kind.NOT_FINITE && firstNotFinite == 0) {
        firstNotFinite = rows;
      }
      filled += cell.kind == Kind.EMPTY ? 0 : 1;
    }
    if (filled == 0 && used.length > 0) {
      pass(PassedOver.NO_VALUES);
    } else {
      samples.add(row, filled == used.length);
    }
  }

  private double time(Numeral cell) {
    double before = stamps.last;
    double t = stamps.read(cell);
    if (Double.isNaN(t)) {
      throw error(notANumber(columnOf[0], cell.text));
    }
    if (!stamps.calendar) {
      requireOneMark(cell);
    }
    if (Math.abs(t) > 1e70) {
      throw error("the time is beyond 1e70; check that this is the column of times");
    }
    if (t - before < -1e-12 * Math.abs(t)) {
      throw error(
          "the time goes back, from %s to %s; put one run in a file, with its rows in order of time"
              .formatted(Decimals.full(before), Decimals.full(t)));
    }
    return t;
  }

  /** Holds a number to the decimal mark of those before it. */
  private void requireOneMark(Numeral cell) {
    mark = mark == ' ' ? cell.mark : mark;
    if (cell.mark != ' ' && cell.mark != mark) {
      throw error(
          "%s has '%s' where other numbers have '%s', so one of them may part thousands; use one decimal mark and no thousands separator"
              .formatted(Spelling.quote(cell.text), cell.mark, mark));
    }
  }

  private String notANumber(int column, String cell) {
    if (column < 0) {
      return "the line has no time stamp; log the time in a column called t";
    }
    String form =
        column == columnOf[0]
            ? "every time in one form, such as 1.5, 21:20:01.5 or 2025-12-20T21:20:01.5"
            : "plain decimals such as -1.5e3, with no units or thousands separators and an exponent of at most "
                + Numeral.MAX_EXPONENT;
    return cell.equals(headings.get(column))
        ? "the header comes again; put one run in a file, with one header"
        : "the column %s has %s, which is not a number; write %s, or start the line with # to skip it"
            .formatted(Spelling.quote(headings.get(column)), Spelling.quote(cell), form);
  }

  private void pass(PassedOver reason) {
    passedOver.merge(reason, 1L, Long::sum);
  }

  private BadInputException error(String message) {
    return new BadInputException(lines.origin + ":" + rowLine + ": " + message);
  }

  /**
   * Joins the rows of one sample where each topic has a row of its own. Rows belong together until
   * a column comes again, and the longest pause among them is where one sample ends.
   */
  private final class SparseRows {
    private final List<double[]> pending = new ArrayList<>();

    void add(double[] row, boolean complete) {
      if (complete) {
        flush();
        spool.add(row);
        return;
      }
      while (pending.stream().anyMatch(earlier -> collide(earlier, row))) {
        int count = pending.size();
        double longest = row[0] - pending.get(count - 1)[0];
        for (int i = pending.size() - 1; i > 0; i--) {
          double pause = pending.get(i)[0] - pending.get(i - 1)[0];
          count = pause > longest ? i : count;
          longest = Math.max(longest, pause);
        }
        join(count);
      }
      pending.add(row);
    }

    void flush() {
      if (!pending.isEmpty()) {
        join(pending.size());
      }
    }

    private boolean collide(double[] one, double[] other) {
      for (int role : used) {
        if (!Double.isNaN(one[role]) && !Double.isNaN(other[role])) {
          return true;
        }
      }
      return false;
    }

    /** The sample keeps the time, the number and the line of its first row. */
    private void join(int count) {
      List<double[]> rows = pending.subList(0, count);
      double[] sample = rows.get(0);
      for (double[] row : rows) {
        for (int role : used) {
          sample[role] = Double.isNaN(row[role]) ? sample[role] : row[role];
        }
      }
      spool.add(sample);
      rows.clear();
    }
  }
}
