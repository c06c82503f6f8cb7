package signcomp.proof.coq;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs coqc in a temporary folder of its own. All runs share one time limit. */
final class Coqc implements AutoCloseable {
  /** What one run printed, and whether Coq accepted the file. */
  record Answer(boolean accepted, String output) {}

  private final Path executable;
  private final Duration limit;
  private final long started = System.nanoTime();
  private final Path folder;

  Coqc(Path executable, Duration limit) throws IOException {
    this.executable = executable.toAbsolutePath();
    this.limit = limit;
    this.folder = Files.createTempDirectory("signcomp-coq");
  }

  /** The first coqc in the folders of a PATH. An empty entry is not the working directory here. */
  static Optional<Path> find(String searchPath) {
    return Arrays.stream(searchPath.split(File.pathSeparator))
        .filter(entry -> !entry.isEmpty())
        .flatMap(Coqc::candidates)
        .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
        .findFirst();
  }

  /** The version number, or "unknown". */
  String version() throws IOException {
    String first = run("-print-version").output().strip().replaceFirst("(?s)\\s.*", "");
    return first.matches("\\d[\\w.+~-]*") ? first : "unknown";
  }

  /**
   * Compiles {@code text} as the library Signcomp.{@code name}.
   *
   * @throws IOException if coqc gave no answer
   */
  Answer compile(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name + ".v"), text);
    return run("-q", "-noglob", "-w", "-all", "-Q", ".", "Signcomp", name + ".v");
  }

  @Override
  public void close() {
    // Coq writes no subfolders. A file that cannot be deleted must not cost the verdicts.
    File[] files = folder.toFile().listFiles();
    if (files != null) {
      Arrays.stream(files).forEach(File::delete);
    }
    folder.toFile().delete();
  }

  private Answer run(String... arguments) throws IOException {
    Path log = folder.resolve("output.txt");
    ProcessBuilder builder =
        new ProcessBuilder(
                Stream.concat(Stream.of(executable.toString()), Arrays.stream(arguments)).toList())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    Process process = builder.start();
    try {
      process.getOutputStream().close();
      if (!process.waitFor(limit.toNanos() - (System.nanoTime() - started), TimeUnit.NANOSECONDS)) {
        throw new IOException("coqc did not finish within " + limit.toSeconds() + " s");
      }
      return new Answer(
          process.exitValue() == 0, new String(Files.readAllBytes(log), StandardCharsets.UTF_8));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("the wait for coqc was interrupted", e);
    } finally {
      List<ProcessHandle> children = process.descendants().toList();
      process.destroyForcibly();
      children.forEach(ProcessHandle::destroyForcibly);
    }
  }

  private static Stream<Path> candidates(String entry) {
    try {
      return Stream.of(Path.of(entry, "coqc"), Path.of(entry, "coqc.exe"));
    } catch (InvalidPathException e) {
      return Stream.empty();
    }
  }
}
