package signcomp.oracle.log.read;

import com.google.common.base.Throwables;
import com.google.common.collect.Iterators;
import com.google.common.collect.PeekingIterator;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import signcomp.io.BadInputException;

/** The sheet of a workbook that starts with the most numbers. A line's number is its row's. */
final class WorkbookLines {
  /** In megabytes. The cells are streamed, while the text and the styles are held in memory. */
  private static final int MOST_UNPACKED = 512;

  private static final int MOST_HELD = 32;
  private static final int MOST_ROWS = 1 << 20;
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSS", Locale.ROOT);

  private final PeekingIterator<Row> rows;
  private final String origin;
  private int line;

  /** Adds the other sheets to {@code unread}. */
  WorkbookLines(byte[] bytes, String origin, Set<String> unread) {
    this.origin = origin;
    try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
      List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
      requireSmall(zip, entries, origin);
      boolean styled = entries.stream().anyMatch(entry -> entry.getName().endsWith("styles.xml"));
      ReadableWorkbook book =
          new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(styled, true));
      Sheet best = book.getSheets().max(Comparator.comparing(WorkbookLines::numbers)).orElseThrow();
      book.getSheets().map(Sheet::getName).forEach(unread::add);
      unread.remove(best.getName());
      rows = Iterators.peekingIterator(best.openStream().iterator());
    } catch (IOException | RuntimeException e) {
      throw damaged(origin, e);
    }
  }

  /** The bytes are counted, since the sizes that an archive states need not be true. */
  private static void requireSmall(ZipFile zip, List<ZipArchiveEntry> entries, String origin)
      throws IOException {
    long total = 0;
    long held = 0;
    for (ZipArchiveEntry entry : entries) {
      boolean streamed = entry.getName().matches(".*(worksheets|media|charts)/.*");
      try (InputStream in = zip.getInputStream(entry)) {
        long size = IOUtils.skip(in, 1 + ((long) (streamed ? MOST_UNPACKED : MOST_HELD) << 20));
        total += size;
        held += streamed ? 0 : size;
      }
      LogLines.requireWithin(total, MOST_UNPACKED, origin + ": the workbook unpacks to");
      LogLines.requireWithin(held, MOST_HELD, origin + ": the workbook's text unpacks to");
    }
  }

  private static long numbers(Sheet sheet) {
    try (Stream<Row> head = Uncheck.get(sheet::openStream).limit(LogLines.HEAD_LINES)) {
      return head.flatMap(Row::stream).filter(WorkbookLines::isNumber).count();
    }
  }

  /** The next row, empty if the sheet leaves it out; null after the last. */
  @Nullable String next() {
    try {
      if (!rows.hasNext()) {
        return null;
      }
      return rows.peek().getRowNum() > ++line && line < MOST_ROWS
          ? ""
          : rows.next().stream().map(WorkbookLines::text).collect(Collectors.joining("\t"));
    } catch (RuntimeException | OutOfMemoryError e) {
      throw damaged(origin, e);
    }
  }

  private static boolean isNumber(@Nullable Cell cell) {
    return cell != null && cell.getValue() instanceof Number;
  }

  private static String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    if (!isNumber(cell)) {
      String text = cell.getValue() == null ? cell.getRawValue() : cell.getText();
      return text == null ? "" : text.replaceAll("[\\t\\r\\n\"]", " ");
    }
    // A time is held in days, and only its format tells.
    boolean isTime = String.valueOf(cell.getDataFormatString()).contains(":s");
    return isTime ? STAMP.format(cell.asDate()) : cell.getRawValue();
  }

  private static BadInputException damaged(String origin, Throwable cause) {
    Throwables.throwIfInstanceOf(cause, BadInputException.class);
    return new BadInputException(
        origin
            + ": this is a damaged workbook, or an archive of another kind; save the log as .xlsx or CSV",
        cause);
  }
}
