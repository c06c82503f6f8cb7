package signcomp.oracle.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.commons.io.IOUtils;
import org.apache.commons.lang3.StringUtils;
import signcomp.expression.Spelling;
import signcomp.io.BadInputException;
import signcomp.io.Decimals;
import signcomp.io.Json;
import signcomp.io.LineReader;
import signcomp.oracle.protocol.Conformance.Verdict;

/** The user's program on a pipe. */
final class ChildProcess implements Implementation {
  private static final int GRACE_SECONDS = 1;
  private static final long ERROR_FLOOD = 64L << 20;
  private static final int ERRORS_KEPT = 1500;
  private static final Pattern NOT_FINITE =
      Pattern.compile("(?<=[:,\\[])\\s*(-?Infinity|NaN)(?=\\s*[,\\]}])");

  private final Process process;
  private final Duration timeout;
  private final Writer requests;
  private final LineReader replies;
  private final ExecutorService threads =
      Executors.newCachedThreadPool(new ThreadFactoryBuilder().setDaemon(true).build());

  /** Those seen so far, since one whose parent has died cannot be found later. */
  private final Set<ProcessHandle> descendants = ConcurrentHashMap.newKeySet();

  private final CompletableFuture<Boolean> errorsEnded = new CompletableFuture<>();
  private volatile String lastErrors = "";
  private volatile boolean flooded;
  private volatile String lastChatter = "";
  private volatile boolean broken;
  private long id;
  private String request = "";

  private ChildProcess(Process process, Duration timeout) {
    this.process = process;
    this.timeout = timeout;
    this.requests = process.outputWriter(StandardCharsets.UTF_8);
    this.replies = new LineReader(process.inputReader(StandardCharsets.UTF_8), text -> text);
  }

  /** Starts the program, tests it, and ends it with the processes that it started. */
  static Conformance run(
      List<String> command, Duration timeout, Function<Implementation, Conformance> test) {
    ChildProcess child;
    try {
      child = new ChildProcess(new ProcessBuilder(command).start(), timeout);
    } catch (IOException e) {
      throw new BadInputException(
          "cannot start %s: it is not an executable file, nor a program on the PATH; give the program and its arguments as separate words, as in: conform -- python3 adapter.py"
              .formatted(Spelling.quote(command.get(0))),
          e);
    }
    Thread onExit = new Thread(child::kill);
    Runtime.getRuntime().addShutdownHook(onExit);
    child.threads.execute(child::drainErrors);
    try {
      return test.apply(child);
    } finally {
      child.end();
      Runtime.getRuntime().removeShutdownHook(onExit);
    }
  }

  @Override
  public JsonNode ask(Request query) {
    request = query.writeTo(Json.object().put("id", ++id)).line();
    try {
      return Uninterruptibles.getUninterruptibly(threads.submit(this::exchange), timeout);
    } catch (TimeoutException e) {
      throw broken(
          Verdict.HANGS,
          "gave no reply within %s s; it must end each reply with a line feed and flush it, or be given a longer --timeout"
              .formatted(Decimals.brief(timeout.toMillis() / 1e3)));
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Broken cause) {
        throw cause;
      }
      if (flooded) {
        throw broken(Verdict.FLOODS, "wrote more than 64 MB to standard error");
      }
      String what =
          (hasEnded() ? "ended with exit code " + process.exitValue() : "closed its pipe")
              + " before it replied; it must keep reading, and answer a request it cannot serve with \"error\" or \"unsupported\"";
      throw broken(Verdict.CRASHES, what);
    }
  }

  /** Lines that do not start with a brace, such as a banner, are passed over. */
  private JsonNode exchange() throws IOException {
    try {
      requests.append(request).append('\n').flush();
    } catch (IOException notListening) {
      // What it wrote before it stopped reading decides the verdict.
    }
    long written = 0;
    for (String line = replies.next(); line != null; line = replies.next()) {
      written += line.length() + 1;
      if (written > LineReader.LONGEST) {
        throw broken(
            Verdict.FLOODS,
            "wrote more than 1 MB without a reply; standard output is for replies, one line each");
      }
      String text = line.replace('\uFEFF', ' ').strip();
      if (text.startsWith("{")) {
        if (id == 1) {
          process.descendants().forEach(descendants::add);
        }
        return checked(text);
      }
      lastChatter = text.isEmpty() ? lastChatter : Spelling.quote(text);
    }
    throw new IOException("the output has ended");
  }

  private JsonNode checked(String line) {
    JsonNode reply;
    try {
      // Python writes these for non-finite numbers: a wrong answer, but no reason to stop.
      reply = JsonLines.parse(NOT_FINITE.matcher(line).replaceAll("\"$1\""));
    } catch (IllegalArgumentException e) {
      throw broken(Verdict.GARBLES, "wrote a bad reply: " + e.getMessage());
    }
    boolean says = reply.path("result").isObject() || reply.hasNonNull("error");
    if (JsonLines.number(reply.path("id")).filter(given -> given.doubleValue() == id).isEmpty()
        || !(says || reply.path("unsupported").asBoolean())) {
      throw broken(
          Verdict.GARBLES,
          "replied %s; each request gets one reply, which repeats its \"id\", and a reply has a \"result\" object, an \"error\" or \"unsupported\": true"
              .formatted(Spelling.quote(line)));
    }
    return reply;
  }

  private Broken broken(Verdict verdict, String what) {
    broken = true;
    String message = "The program " + what + ".\nThe request: " + request;
    if (!lastChatter.isEmpty()) {
      message += "\nThe last line of its output that was no reply: " + lastChatter;
    }
    String errors = lastErrors.replaceAll("[\\p{Cc}\\p{Cf}&&[^\\n]]", " ");
    if (!errors.isBlank()) {
      message += "\nThe end of its standard error:\n" + errors.indent(2).stripTrailing();
    }
    return new Broken(verdict, message);
  }

  private void drainErrors() {
    char[] buffer = new char[1 << 16];
    long total = 0;
    try (Reader in = process.errorReader(StandardCharsets.UTF_8)) {
      for (int count = in.read(buffer); count > 0 && !flooded; count = in.read(buffer)) {
        lastErrors = StringUtils.right(lastErrors + new String(buffer, 0, count), ERRORS_KEPT);
        total += count;
        if (total > ERROR_FLOOD) {
          flooded = true;
          kill();
        }
      }
    } catch (IOException closed) {
      // The program has been ended; what it wrote so far is all there is.
    }
    errorsEnded.complete(true);
  }

  /** Waits a little for the program to end, and then for the rest of its standard error. */
  private boolean hasEnded() {
    CompletableFuture<Boolean> ended = process.onExit().thenCompose(any -> errorsEnded);
    ended.completeOnTimeout(false, GRACE_SECONDS, TimeUnit.SECONDS).join();
    return !process.isAlive();
  }

  /** A program that still works is first given the end of its input. */
  private void end() {
    process.descendants().forEach(descendants::add);
    if (!broken) {
      IOUtils.closeQuietly(requests);
      hasEnded();
    }
    kill();
    hasEnded();
    threads.shutdownNow();
  }

  private void kill() {
    process.descendants().forEach(descendants::add);
    process.toHandle().destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
  }
}
