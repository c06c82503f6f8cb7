package signcomp.io;

import java.io.IOException;
import java.io.Reader;
import java.util.function.UnaryOperator;
import org.checkerframework.checker.nullness.qual.Nullable;

/** The lines of a file or a pipe, in bounded memory. Only \n ends a line. */
public final class LineReader {
  /** The most characters in a line of a log or of the protocol. */
  public static final int LONGEST = 1 << 20;

  private final Reader source;
  private final UnaryOperator<String> cleaner;
  private final char[] buffer = new char[1 << 16];
  private String pending = "";
  private int at;
  private boolean inMidLine;

  /** The text passes through {@code cleaner} as it arrives, in stretches of any length. */
  public LineReader(Reader source, UnaryOperator<String> cleaner) {
    this.source = source;
    this.cleaner = cleaner;
  }

  /**
   * The next line without its end, or null after the last. A line that is too long may come in
   * pieces, of which the first is too long as well.
   */
  public @Nullable String next() throws IOException {
    int end = pending.indexOf('\n', at);
    while (end < 0) {
      String rest = pending.substring(at);
      int count = rest.length() > LONGEST ? -1 : source.read(buffer);
      pending = count < 0 ? "" : rest.concat(cleaner.apply(new String(buffer, 0, count)));
      at = 0;
      if (count < 0) {
        inMidLine |= !rest.isEmpty();
        return rest.isEmpty() ? null : rest;
      }
      end = pending.indexOf('\n', rest.length());
    }
    String line = pending.substring(at, end);
    at = end + 1;
    inMidLine = false;
    return line;
  }

  /** Whether the last line or piece that was given had no line end. */
  public boolean isInMidLine() {
    return inMidLine;
  }

  /** Whether a whole line is waiting, so that {@link #next} will not block. */
  public boolean hasLine() {
    return pending.indexOf('\n', at) >= 0;
  }
}
