package signcomp.proof;

import com.google.common.base.Throwables;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.hipparchus.fraction.BigFraction;

/**
 * Asks Z3 whether a formula can hold. It always answers in time, even where Z3 hangs or is absent.
 */
public final class Solver {
  /** What the solver said. */
  public sealed interface Answer {}

  /**
   * The formula holds at no point where all its terms are defined. That they are defined everywhere
   * is a separate question.
   */
  public record Impossible() implements Answer {}

  /**
   * A candidate point with a value for every variable. It is untrusted: algebraic values are
   * rounded and transcendental functions relaxed, so check it again, as with {@link
   * Formula#holdsAt}.
   */
  public record Candidate(Map<String, BigFraction> point) implements Answer {}

  /** No answer, and why. */
  public record Unknown(String reason) implements Answer {}

  /** Z3's own time-out is soft, so the caller waits this much longer and then leaves it behind. */
  private static final Duration GRACE = Duration.ofMillis(500);

  private Solver() {}

  /** Why Z3 cannot be used on this machine; empty if it can. The first call loads it. */
  public static Optional<String> unavailable() {
    return Library.FAILURE;
  }

  /** Whether {@code formula} can hold. Safe to call from several threads. */
  public static Answer check(Formula formula, Duration limit) {
    return check(formula, 0, limit);
  }

  /** The same within so many of Z3's units of work, which no clock affects; 0 sets no limit. */
  public static Answer check(Formula formula, long work, Duration limit) {
    Optional<String> failure = unavailable();
    if (failure.isPresent()) {
      return new Unknown(failure.get());
    }
    SmtScript script = SmtScript.of(formula);
    FutureTask<Answer> task = new FutureTask<>(() -> Z3.check(script, work, limit));
    Thread worker = new Thread(task, "z3");
    worker.setDaemon(true);
    worker.start();
    try {
      return task.get(limit.plus(GRACE).toMillis(), TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      return new Unknown(Z3.OUT_OF_TIME);
    } catch (ExecutionException e) {
      return new Unknown("Z3 failed: " + e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return new Unknown("interrupted");
    }
  }

  /** Holds the outcome of loading, so that it happens once and only when needed. */
  private static final class Library {
    static final Optional<String> FAILURE = load();

    private Library() {}

    private static Optional<String> load() {
      try {
        Z3.load();
        return Optional.empty();
      } catch (LinkageError | RuntimeException e) {
        Throwable cause = Throwables.getRootCause(e);
        if (cause instanceof ClassNotFoundException) {
          return Optional.of(
              "Z3's native library cannot load, since it is not on the class path. Add the dependency tools.aqua:z3-turnkey");
        }
        return Optional.of(
            "Z3's native library cannot load on this machine, %s %s (%s). It runs on Linux with glibc 2.34 or later and on macOS, each on x86-64 or ARM64, and on Windows on x86 or x86-64; it also needs a temporary folder (java.io.tmpdir) from which code may run"
                .formatted(System.getProperty("os.name"), System.getProperty("os.arch"), cause));
      }
    }
  }
}
