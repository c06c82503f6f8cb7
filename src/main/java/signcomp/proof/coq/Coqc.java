package signcomp.proof.coq;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/** Runs Coq's compiler in a temporary folder of its own. All runs share one time limit. */
final class Coqc implements AutoCloseable {
  /**
   * Why Coq did not accept a file.
   *
   * @param line where, or 0 if Coq did not say
   */
  record Rejection(long line, String message) {
    /** For a rejection that is no fault of the sources, such as a missing library. */
    IOException asFailure() {
      return new IOException("Coq failed: " + message);
    }
  }

  private record Answer(boolean accepted, String output) {}

  private static final Pattern ERROR =
      Pattern.compile("File \"[^\"]*\", line (\\d{1,9}),[^\\n]*\\s+Error:(.*)", Pattern.DOTALL);
  private static final int MESSAGE_LENGTH = 300;

  private final List<String> command;
  private final Duration limit;
  private final long started = System.nanoTime();
  private final Path folder;

  private Coqc(List<String> command, Duration limit) throws IOException {
    this.command = command;
    this.limit = limit;
    this.folder = Files.createTempDirectory("signcomp-coq");
  }

  /**
   * The first coqc in the folders of a PATH, or else the first rocq, which is its name from version
   * 9 on. An empty entry is not the working directory here.
   */
  static Coqc onPath(String searchPath, Duration limit) throws IOException {
    Optional<String> coqc = find(searchPath, "coqc");
    if (coqc.isPresent()) {
      return new Coqc(List.of(coqc.get()), limit);
    }
    String rocq =
        find(searchPath, "rocq")
            .orElseThrow(() -> new IOException("neither coqc nor rocq is on the PATH"));
    return new Coqc(List.of(rocq, "compile"), limit);
  }

  /** The version number, or "unknown". */
  String version() throws IOException {
    String first = run("-print-version").output().strip().replaceFirst("(?s)\\s.*", "");
    return first.matches("\\d[\\w.+~-]*") ? first : "unknown";
  }

  /**
   * Compiles {@code text} as the library Signcomp.{@code name}.
   *
   * @throws IOException if Coq gave no answer
   */
  Optional<Rejection> compile(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name + ".v"), text);
    Answer answer = run("-q", "-noglob", "-w", "-all", "-Q", ".", "Signcomp", name + ".v");
    if (answer.accepted()) {
      return Optional.empty();
    }
    Matcher error = ERROR.matcher(answer.output());
    return Optional.of(
        error.find()
            ? new Rejection(
                Long.parseLong(String.valueOf(error.group(1))),
                oneLine(String.valueOf(error.group(2))))
            : new Rejection(0, oneLine(answer.output())));
  }

  /** What a compiled file wrote with Redirect "name". */
  String redirected(String name) throws IOException {
    Path file = folder.resolve(name + ".out");
    if (!Files.exists(file)) {
      throw new IOException("Coq did not list the axioms of the proofs");
    }
    return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
  }

  @Override
  public void close() {
    // A file that cannot be deleted must not cost the verdicts.
    FileUtils.deleteQuietly(folder.toFile());
  }

  private Answer run(String... arguments) throws IOException {
    Path log = folder.resolve("output.txt");
    ProcessBuilder builder =
        new ProcessBuilder(Stream.concat(command.stream(), Arrays.stream(arguments)).toList())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    Process process = builder.start();
    try {
      process.getOutputStream().close();
      if (!process.waitFor(limit.toNanos() - (System.nanoTime() - started), TimeUnit.NANOSECONDS)) {
        throw new IOException("Coq did not finish within " + limit.toSeconds() + " s");
      }
      return new Answer(
          process.exitValue() == 0, new String(Files.readAllBytes(log), StandardCharsets.UTF_8));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("the wait for Coq was interrupted", e);
    } finally {
      List<ProcessHandle> children = process.descendants().toList();
      process.destroyForcibly();
      children.forEach(ProcessHandle::destroyForcibly);
    }
  }

  /** Coq's complaint on one line. Its end says what went wrong. */
  private static String oneLine(String complaint) {
    String text = complaint.strip().replaceAll("\\s+", " ").replaceFirst("\\.$", "");
    if (text.isEmpty()) {
      return "no message";
    }
    return text.length() <= MESSAGE_LENGTH
        ? text
        : "…" + text.substring(text.length() - MESSAGE_LENGTH);
  }

  private static Optional<String> find(String searchPath, String name) {
    return Arrays.stream(searchPath.split(File.pathSeparator))
        .filter(entry -> !entry.isEmpty())
        .flatMap(entry -> Stream.of(new File(entry, name), new File(entry, name + ".exe")))
        .filter(file -> file.isFile() && file.canExecute())
        .map(File::getAbsolutePath)
        .findFirst();
  }
}
