package signcomp.oracle.log.read;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import signcomp.io.BadInputException;
import signcomp.io.TextFile;

/**
 * A log as rows of numbers, which can be gone through any number of times in memory that does not
 * grow with it. A row has one cell for each role of {@link LogColumns}, coded by {@link WideCells}
 * and NaN where there is no number; its time is in the column's own unit.
 */
public final class LogTable implements AutoCloseable {
  /** Allows for an implementation in single precision. */
  public static final double ROUNDING = 3e-7;

  /**
   * What reading the file showed, besides its numbers.
   *
   * @param rows the rows of numbers, before any were joined
   * @param ignored the headings that stand for nothing in the scenario
   * @param unread the variables or sheets that were not read
   * @param firstNotFinite the first row with a NaN or an infinity, or 0
   * @param mayEndCut whether the last cell of the last row may have lost digits
   */
  public record Contents(
      long rows,
      Map<PassedOver, Long> passedOver,
      List<String> ignored,
      List<String> unread,
      long firstNotFinite,
      boolean mayEndCut) {}

  /**
   * The time column.
   *
   * @param unit as the user, the heading or the stamps themselves give it
   * @param chosen whether the user has said which column it is
   * @param wall whether it is wall-clock time, here counted from the first row
   * @param exactIfEven whether other columns show more decimals, so that even steps are no accident
   *     of rounding
   */
  public record Clock(
      Optional<ClockUnit> unit,
      boolean chosen,
      boolean wall,
      boolean exactIfEven,
      double first,
      double last) {}

  public final LogColumns columns;
  public final Contents contents;
  public final Clock clock;
  private final LogReader reader;

  private LogTable(LogColumns columns, LogReader reader, boolean timeChosen) throws IOException {
    this.columns = columns;
    this.reader = reader;
    contents = reader.read();
    List<PrintedPrecision> values = List.of(reader.precisions).subList(1, columns.size());
    // Signs are whole numbers in any format.
    IntStream.range(1, columns.size())
        .filter(role -> role < columns.n(0) || role >= columns.u(0))
        .mapToObj(role -> reader.precisions[role])
        .filter(PrintedPrecision::varies)
        .findFirst()
        .ifPresent(lender -> values.forEach(each -> each.borrowIfConstant(lender)));
    List.of(reader.precisions).forEach(PrintedPrecision::settle);
    Stamps time = reader.stamps;
    boolean finer = values.stream().anyMatch(each -> each.isFinerThan(time.precision));
    clock = new Clock(time.unit, timeChosen, time.wall, time.wall || finer, time.first, time.last);
  }

  /** Reads a file or a pipe; throws {@link BadInputException} with the line, cause and remedy. */
  public static LogTable read(Path file, LogColumns columns, LogOptions options) {
    return TextFile.open(file, bytes -> read(bytes, file.toString(), columns, options));
  }

  private static LogTable read(
      InputStream bytes, String origin, LogColumns columns, LogOptions options) throws IOException {
    Headings names = new Headings(columns, options.columns());
    LogReader reader = new LogReader(new LogLines(bytes, origin, columns, options), names, options);
    try {
      return new LogTable(columns, reader, names.isChosen(LogColumns.TIME));
    } catch (IOException | RuntimeException e) {
      reader.spool.close();
      throw e;
    }
  }

  /** The number of rows, after sparse ones were joined. */
  public long size() {
    return reader.spool.rows;
  }

  public Iterator<double[]> rows(long count) {
    return reader.spool.iterator(Math.min(count, size()));
  }

  /** A row's number, counted from 1 over the rows of numbers. */
  public static long number(double[] row) {
    return (long) row[row.length - 2];
  }

  /** A row's line in the file. */
  public static long line(double[] row) {
    return (long) row[row.length - 1];
  }

  public boolean has(int role) {
    return role == LogColumns.TIME || reader.columnOf[role] >= 0;
  }

  /** Whether the log has a column for any of {@code count} roles from {@code first} on. */
  public boolean hasAny(int first, int count) {
    return IntStream.range(first, first + count).anyMatch(this::has);
  }

  /** How far the number that the controller had may be from a cell that stands for itself. */
  public double error(int role, double cell) {
    int place = reader.precisions[role].errorPlace(cell, WideCells.decade(cell));
    return ROUNDING * Math.abs(cell) + WideCells.powerOfTen(Math.max(place, -WideCells.EDGE));
  }

  /** The base-10 logarithm of a bound on the same, for a cell of any size. */
  public double logError(int role, double cell) {
    double size = WideCells.log10(cell);
    int place = reader.precisions[role].errorPlace(cell, (int) Math.floor(size));
    return Math.log10(2) + Math.max(size + Math.log10(ROUNDING), place);
  }

  /** One unit in the last place of a time. */
  public double resolution(double t) {
    return reader.stamps.resolution(t);
  }

  /** A power of ten above all numbers of {@code count} roles from {@code first} on. */
  public int peakDecade(int first, int count) {
    return IntStream.range(first, first + count)
        .filter(this::has)
        .map(role -> reader.precisions[role].peakDecade())
        .max()
        .orElse(0);
  }

  @Override
  public void close() {
    reader.spool.close();
  }
}
