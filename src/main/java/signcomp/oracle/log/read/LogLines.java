package signcomp.oracle.log.read;

import com.google.common.collect.Iterators;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.apache.commons.io.function.IOSupplier;
import org.checkerframework.checker.nullness.qual.Nullable;
import signcomp.io.BadInputException;
import signcomp.io.LineReader;
import signcomp.io.TextFile;

/** A log as lines of text. A MAT file or a workbook gives one line for each row, parted by tabs. */
final class LogLines {
  /** The most megabytes in a file that is not text, since it is held in memory. */
  static final int MOST_MEGABYTES = 64;

  /** The layout is told from the lines within these limits. */
  static final int HEAD_LINES = 200;

  private static final int HEAD_CHARACTERS = 1 << 21;

  /** The first bytes of formats that cannot be read, and what to tell the user. */
  private static final Map<String, String> REFUSED =
      Map.of(
          "MATLAB 7\\.3|\211HDF",
          "a MAT file of version 7.3 (HDF5), which check cannot read; save it again with save(FILE, '-v7')",
          "# Created by Octave|Octave-1-",
          "Octave's own format, which check cannot read; save it again with save('-v7', FILE)",
          "\320\317\21\340",
          "an old or encrypted workbook; save it as .xlsx without a password, or as CSV");

  /** What messages call the file. */
  final String origin;

  /** The variables or sheets that are no part of the lines. */
  final Set<String> unread = new LinkedHashSet<>();

  /** Whether a line may end early because its last cells are empty, and not because it is cut. */
  final boolean omitsEmptyCells;

  /** The lines that have been looked at, but not taken. */
  final Deque<String> ahead = new ArrayDeque<>();

  /** The number of the line last taken. */
  long number;

  private final IOSupplier<@Nullable String> source;
  private BooleanSupplier inMidLine = () -> false;

  /** Tells the format from the first bytes, whatever the file is called. */
  LogLines(InputStream bytes, String origin, LogColumns columns, LogOptions options)
      throws IOException {
    BufferedInputStream in = new BufferedInputStream(bytes, 1 << 16);
    in.mark(128);
    String start = new String(in.readNBytes(128), StandardCharsets.ISO_8859_1);
    in.reset();
    for (Map.Entry<String, String> format : REFUSED.entrySet()) {
      if (start.matches("(?s)(" + format.getKey() + ").*")) {
        throw new BadInputException(origin + ": this is " + format.getValue());
      }
    }
    this.origin = origin;
    omitsEmptyCells = start.startsWith("PK\3\4");
    if (start.endsWith("\0\1IM") || start.endsWith("\1\0MI")) {
      Iterator<String> rows =
          new MatLines(origin, unread).read(whole(in, origin), columns, options);
      source = () -> Iterators.getNext(rows, null);
    } else if (omitsEmptyCells) {
      source = new WorkbookLines(whole(in, origin), origin, unread)::next;
    } else {
      LineReader text = TextFile.lines(in, origin);
      source = () -> requireShort(text.next(), origin);
      inMidLine = text::isInMidLine;
    }
  }

  private static byte[] whole(InputStream in, String origin) throws IOException {
    byte[] bytes = in.readNBytes(MOST_MEGABYTES << 20);
    requireWithin(
        bytes.length + (in.read() < 0 ? 0 : 1), MOST_MEGABYTES, origin + ": the file has");
    return bytes;
  }

  /** Refuses more bytes than the limit; {@code subject} starts the message. */
  static void requireWithin(long bytes, int megabytes, String subject) {
    if (bytes > (long) megabytes << 20) {
      throw new BadInputException(
          "%s more than %s MB, the limit for this format; save the log as CSV, which may have any size"
              .formatted(subject, megabytes));
    }
  }

  private static @Nullable String requireShort(@Nullable String line, String origin) {
    if (line != null && line.length() > LineReader.LONGEST) {
      throw new BadInputException(
          "%s: a line has more than %s characters, the limit; write one row on each line"
              .formatted(origin, LineReader.LONGEST));
    }
    return line;
  }

  /** The first lines, which are yet to be taken. */
  List<String> head() throws IOException {
    int size = 0;
    while (size < HEAD_CHARACTERS && ahead.size() < HEAD_LINES && lookAhead()) {
      size += ahead.getLast().length();
    }
    if (ahead.isEmpty()) {
      throw new BadInputException(
          origin + ": the file is empty; check that your program wrote and closed it");
    }
    return List.copyOf(ahead);
  }

  /** The next line, without its end; null after the last. */
  @Nullable String next() throws IOException {
    number++;
    return !ahead.isEmpty() || lookAhead() ? ahead.remove() : null;
  }

  /** Whether only empty lines follow. */
  boolean isLast() throws IOException {
    while (ahead.size() < HEAD_LINES && ahead.stream().allMatch(String::isBlank)) {
      if (!lookAhead()) {
        return true;
      }
    }
    return false;
  }

  /** Whether the line last taken had no line end, as when its writer was stopped. */
  boolean isUnended() {
    return ahead.isEmpty() && inMidLine.getAsBoolean();
  }

  private boolean lookAhead() throws IOException {
    String line = source.get();
    return line != null && ahead.add(line);
  }
}
