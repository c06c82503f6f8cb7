package signcomp.audit;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.commons.lang3.exception.ExceptionUtils;
import signcomp.io.Progress;

/** Runs independent jobs on every core, in the order given, with one measure of progress. */
final class Jobs implements AutoCloseable {
  private final ExecutorService workers =
      Executors.newFixedThreadPool(
          Runtime.getRuntime().availableProcessors(),
          new ThreadFactoryBuilder().setNameFormat("verify").setDaemon(true).build());

  private final Progress progress;

  /** The part of each job that is done, by name. */
  private final Map<String, Double> done = new HashMap<>();

  Jobs(Progress progress) {
    this.progress = progress;
  }

  /** Queues a job. The supplier waits for its result, and throws what it threw. */
  synchronized <T> Supplier<T> start(String name, Function<Progress, T> job) {
    done.put(name, 0.0);
    Progress own = (task, part) -> credit(name, task, part);
    CompletableFuture<T> future = CompletableFuture.supplyAsync(() -> job.apply(own), workers);
    CompletableFuture<T> credited = future.whenComplete((result, failure) -> own.report(name, 1));
    return () -> {
      try {
        return credited.join();
      } catch (CompletionException e) {
        throw ExceptionUtils.asRuntimeException(Objects.requireNonNullElse(e.getCause(), e));
      }
    };
  }

  @Override
  public void close() {
    workers.shutdownNow();
  }

  /** A job's credit only rises, even if it reports on several tasks in turn. */
  private synchronized void credit(String name, String task, double part) {
    done.merge(name, part, Math::max);
    progress.report(task, done.values().stream().reduce(0.0, Double::sum) / done.size());
  }
}
