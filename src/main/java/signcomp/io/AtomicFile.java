package signcomp.io;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.UUID;
import org.apache.commons.io.function.IOConsumer;

/**
 * A UTF-8 output file that appears whole or not at all: text goes to a draft, which {@link #commit}
 * puts in place. Closing without a commit leaves the old file as it was. Links, devices and pipes
 * are written through, and a file keeps its permissions. A failure is the user's to mend, so it
 * throws {@link BadInputException}.
 */
public final class AtomicFile implements AutoCloseable {
  private static final int MOST_LINKS = 40;

  private final Path target;

  /** Takes the draft to the target. */
  private final IOConsumer<Path> delivery;

  private final Path draft;
  private final Writer writer;

  private AtomicFile(Path target, IOConsumer<Path> delivery, Path draft) throws IOException {
    this.target = target;
    this.delivery = delivery;
    this.draft = draft;
    this.writer = Files.newBufferedWriter(draft);
  }

  /** Starts writing {@code target}, making its folder if need be. */
  public static AtomicFile open(Path target) {
    if (Files.isDirectory(target)) {
      throw new BadInputException("cannot write " + target + ": it is a folder; name a file");
    }
    try {
      Path end = followLinks(target);
      // Opening these again by name would write over what the process prints.
      if (isSame(end, "/dev/stdout")) {
        return through(end, draft -> Files.copy(draft, new FileOutputStream(FileDescriptor.out)));
      }
      if (isSame(end, "/dev/stderr")) {
        return through(end, draft -> Files.copy(draft, new FileOutputStream(FileDescriptor.err)));
      }
      if (Files.exists(end) && !Files.isWritable(end)) {
        throw new AccessDeniedException(target.toString());
      }
      // A device, a pipe, or a file that this process was given open.
      if (isDescriptor(end) || (Files.exists(end) && !Files.isRegularFile(end))) {
        return through(end, copyTo(end, StandardOpenOption.APPEND));
      }
      return beside(end);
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

  /** Puts the draft in place. */
  public void commit() {
    try {
      writer.close();
      delivery.accept(draft);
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

  private static IOConsumer<Path> copyTo(Path target, StandardOpenOption mode) {
    return draft -> {
      try (OutputStream out = Files.newOutputStream(target, StandardOpenOption.WRITE, mode)) {
        Files.copy(draft, out);
      }
    };
  }

  private static AtomicFile through(Path target, IOConsumer<Path> delivery) throws IOException {
    return new AtomicFile(target, delivery, Files.createTempFile("signcomp-", null));
  }

  /** The draft is a sibling, since a rename is atomic only within one file system. */
  private static AtomicFile beside(Path file) throws IOException {
    Path folder = file.getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    Path draft = Files.createFile(file.resolveSibling(".signcomp-" + UUID.randomUUID() + ".tmp"));
    IOConsumer<Path> rename = from -> Files.move(from, file, StandardCopyOption.ATOMIC_MOVE);
    if (!Files.exists(file)
        || Files.getFileAttributeView(file, PosixFileAttributeView.class) == null) {
      return new AtomicFile(file, rename, draft);
    }
    PosixFileAttributes old = Files.readAttributes(file, PosixFileAttributes.class);
    PosixFileAttributes fresh = Files.readAttributes(draft, PosixFileAttributes.class);
    // A rename would part a file from its other names, or from its owner.
    boolean replaceable =
        old.owner().equals(fresh.owner())
            && old.group().equals(fresh.group())
            && Integer.valueOf(1).equals(Files.getAttribute(file, "unix:nlink"));
    IOConsumer<Path> overwrite = copyTo(file, StandardOpenOption.TRUNCATE_EXISTING);
    AtomicFile opened = new AtomicFile(file, replaceable ? rename : overwrite, draft);
    Files.setPosixFilePermissions(draft, old.permissions());
    return opened;
  }

  /** Where a chain of links ends, which need not exist yet. */
  private static Path followLinks(Path start) throws IOException {
    Path path = start.toAbsolutePath();
    for (int links = 0; Files.isSymbolicLink(path) && !isDescriptor(path); links++) {
      if (links == MOST_LINKS) {
        throw new FileSystemException(start.toString(), null, "its links form a loop");
      }
      path = path.resolveSibling(Files.readSymbolicLink(path));
    }
    return path;
  }

  private static boolean isDescriptor(Path path) throws IOException {
    Path folder = path.getParent();
    return folder != null && isSame(folder, "/dev/fd");
  }

  private static boolean isSame(Path path, String device) throws IOException {
    Path other = Path.of(device);
    return Files.exists(path) && Files.exists(other) && Files.isSameFile(path, other);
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
