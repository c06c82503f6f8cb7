package signcomp.io;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * The one place where input files are decoded. UTF-8, UTF-16 and UTF-32 are told apart by their
 * first bytes; byte-order marks and the DOS end-of-file mark are dropped; every line ends in \n.
 * Bytes of a legacy code page become {@link #UNREADABLE}: harmless in a comment, and for the caller
 * to refuse where the text matters. Failures throw {@link BadInputException}, also while reading.
 */
public final class TextFile {
  /** Stands for bytes that are not Unicode. */
  public static final char UNREADABLE = '\uFFFD';

  private static final int HEAD = 4;

  private TextFile() {}

  /** The whole text of a file of at most {@code maxCharacters}. */
  public static String read(Path file, int maxCharacters) {
    try (Reader reader = open(file)) {
      StringBuilder text = new StringBuilder();
      char[] buffer = new char[8192];
      for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
        if (text.append(buffer, 0, count).length() > maxCharacters) {
          throw new BadInputException(
              "%s: the file has more than %s characters, the limit; check that it is the right file"
                  .formatted(file, maxCharacters));
        }
      }
      return text.toString();
    } catch (IOException e) {
      throw failure(file.toString(), e);
    }
  }

  /** The text of a file of any size, or of a pipe, as a stream. The caller closes it. */
  public static BufferedReader open(Path file) {
    return decode(bytes(file), file.toString());
  }

  /** The same before decoding. */
  public static InputStream bytes(Path file) {
    if (Files.isDirectory(file)) {
      throw new BadInputException("cannot read " + file + ": it is a folder; name a file in it");
    }
    try {
      return Files.newInputStream(file);
    } catch (IOException e) {
      throw failure(file.toString(), e);
    }
  }

  /** The text in {@code bytes}, which messages call {@code origin}. */
  public static BufferedReader decode(InputStream bytes, String origin) {
    try {
      PushbackInputStream in = new PushbackInputStream(bytes, HEAD);
      byte[] head = in.readNBytes(HEAD);
      in.unread(head);
      return new BufferedReader(new Cleaned(new InputStreamReader(in, charset(head)), origin));
    } catch (IOException e) {
      throw failure(origin, e);
    }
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

  /** The message for a file that cannot be read. */
  public static BadInputException failure(String origin, IOException e) {
    String reason =
        e instanceof NoSuchFileException
            ? "there is no such file"
            : e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
    return new BadInputException("cannot read " + origin + ": " + reason + "; check the path", e);
  }

  private static final class Cleaned extends Reader {
    private final Reader source;
    private final String origin;
    private boolean afterReturn;

    Cleaned(Reader source, String origin) {
      this.source = source;
      this.origin = origin;
    }

    @Override
    public int read(char[] buffer, int offset, int length) {
      int end = offset;
      while (end == offset && length > 0) {
        int count;
        try {
          count = source.read(buffer, offset, length);
        } catch (IOException e) {
          throw failure(origin, e);
        }
        if (count < 0) {
          return -1;
        }
        for (int i = offset; i < offset + count; i++) {
          char c = buffer[i];
          if (c == 0) {
            throw new BadInputException(
                origin + ": this is not a text file; save it as plain text in UTF-8");
          }
          if (c != '\uFEFF' && c != '\u001A' && !(c == '\n' && afterReturn)) {
            buffer[end++] = c == '\r' ? '\n' : c;
          }
          afterReturn = c == '\r';
        }
      }
      return end - offset;
    }

    @Override
    public void close() throws IOException {
      source.close();
    }
  }
}
