package signcomp.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.apache.commons.io.function.IOFunction;

/**
 * The one place where input files are decoded. UTF-8, UTF-16 and UTF-32 are told apart by their
 * first bytes; byte-order marks and the DOS end-of-file mark are dropped; every line ends in \n.
 * Bytes of a legacy code page become {@link #UNREADABLE}: harmless in a comment, and for the caller
 * to refuse where the text matters. Failures throw {@link BadInputException}.
 */
public final class TextFile {
  /** Stands for bytes that are not Unicode. */
  public static final char UNREADABLE = '\uFFFD';

  private static final int HEAD = 4;

  private final String origin;

  /** Whether the text so far ends in \r, to which a \n may yet belong. */
  private boolean afterReturn;

  private TextFile(String origin) {
    this.origin = origin;
  }

  /** The whole text of a file of at most {@code maxCharacters}. */
  public static String read(Path file, int maxCharacters) {
    return open(file, bytes -> whole(bytes, file.toString(), maxCharacters));
  }

  private static String whole(InputStream bytes, String origin, int most) throws IOException {
    LineReader lines = lines(bytes, origin);
    StringBuilder text = new StringBuilder();
    for (String line = lines.next(); line != null; line = lines.next()) {
      if (text.append(line).append(lines.isInMidLine() ? "" : "\n").length() > most) {
        throw new BadInputException(
            "%s: the file has more than %s characters, the limit; check that it is the right file"
                .formatted(origin, most));
      }
    }
    return text.toString();
  }

  /** What {@code reader} makes of the bytes of a file of any size, or of a pipe. */
  public static <T> T open(Path file, IOFunction<InputStream, T> reader) {
    if (Files.isDirectory(file)) {
      throw new BadInputException("cannot read " + file + ": it is a folder; name a file in it");
    }
    try (InputStream bytes = Files.newInputStream(file)) {
      return reader.apply(bytes);
    } catch (IOException e) {
      String cause = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
      String reason = e instanceof NoSuchFileException ? "there is no such file" : cause;
      throw new BadInputException("cannot read " + file + ": " + reason + "; check the path", e);
    }
  }

  /** The text in {@code bytes}, which messages call {@code origin}. */
  public static LineReader lines(InputStream bytes, String origin) throws IOException {
    PushbackInputStream in = new PushbackInputStream(bytes, HEAD);
    byte[] head = in.readNBytes(HEAD);
    in.unread(head);
    return new LineReader(new InputStreamReader(in, charset(head)), new TextFile(origin)::cleaned);
  }

  private String cleaned(String stretch) {
    if (stretch.indexOf(0) >= 0) {
      throw new BadInputException(
          origin + ": this is not a text file; save it as plain text in UTF-8");
    }
    String text = afterReturn && stretch.startsWith("\n") ? stretch.substring(1) : stretch;
    afterReturn = stretch.endsWith("\r");
    String fed = text.indexOf('\r') < 0 ? text : text.replace("\r\n", "\n").replace('\r', '\n');
    return fed.replace("\uFEFF", "").replace("\u001A", "");
  }

  /** Without a mark, the zero bytes of the first character show the width and the order. */
  private static Charset charset(byte[] head) {
    if (head.length < 2) {
      return StandardCharsets.UTF_8;
    }
    boolean wide = head.length == HEAD;
    if (head[0] == 0 || (head[0] == (byte) 0xFE && head[1] == (byte) 0xFF)) {
      return wide && head[1] == 0 ? Charset.forName("UTF-32BE") : StandardCharsets.UTF_16BE;
    }
    if (head[1] == 0 || (head[0] == (byte) 0xFF && head[1] == (byte) 0xFE)) {
      return wide && head[2] == 0 && head[3] == 0
          ? Charset.forName("UTF-32LE")
          : StandardCharsets.UTF_16LE;
    }
    return StandardCharsets.UTF_8;
  }
}
