package signcomp.io;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;

/**
 * A UTF-8 output file that appears whole or not at all: text goes to a sibling, which {@link
 * #commit} renames. Closing without a commit leaves the old file as it was. A failure is the user's
 * to mend, so it throws {@link BadInputException}.
 */
public final class AtomicFile implements AutoCloseable {
  private final Path target;
  private final Path draft;
  private final Writer writer;

  private AtomicFile(Path target, Path draft, Writer writer) {
    this.target = target;
    this.draft = draft;
    this.writer = writer;
  }

  /** Starts writing {@code target}, making its folder if need be. */
  public static AtomicFile open(Path target) {
    try {
      boolean exists = Files.exists(target);
      if (exists && !Files.isRegularFile(target)) {
        throw new BadInputException(
            "cannot write " + target + ": it is a folder or a device; name a regular file");
      }
      Path real = exists ? target.toRealPath() : target.toAbsolutePath();
      Path folder = real.getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Path draft = real.resolveSibling(".signcomp-" + UUID.randomUUID() + ".tmp");
      return new AtomicFile(
          real, draft, Files.newBufferedWriter(draft, StandardOpenOption.CREATE_NEW));
    } catch (IOException e) {
      throw failure(target, e);
    }
  }

  /** Writes {@code text} as the whole of {@code target}. */
  public static void write(Path target, String text) {
    try (AtomicFile file = open(target)) {
      file.append(text);
      file.commit();
    }
  }

  /** Adds text to the draft. */
  public void append(CharSequence text) {
    try {
      writer.append(text);
    } catch (IOException e) {
      throw failure(target, e);
    }
  }

  /** Replaces the target with the draft. */
  public void commit() {
    try {
      writer.close();
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw failure(target, e);
    }
  }

  @Override
  public void close() {
    try (writer) {
      Files.deleteIfExists(draft);
    } catch (IOException e) {
      throw failure(target, e);
    }
  }

  private static BadInputException failure(Path target, IOException e) {
    String reason =
        e instanceof FileSystemException fileError ? fileError.getReason() : e.getMessage();
    if (reason == null) {
      reason =
          e instanceof AccessDeniedException ? "permission denied" : "its folder cannot be made";
    }
    return new BadInputException(
        "cannot write " + target + ": " + reason + "; choose another place", e);
  }
}
