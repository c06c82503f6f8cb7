package signcomp.oracle.log;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Predicate;

/** Hands items in order to a consumer on a second thread, so that reading overlaps with judging. */
final class Relay<T> implements AutoCloseable {
  private final Predicate<T> consumer;
  private final int batchSize;
  private final ExecutorService worker = Executors.newSingleThreadExecutor();
  private CompletableFuture<Boolean> wantsMore = CompletableFuture.completedFuture(true);
  private List<T> batch = new ArrayList<>();

  Relay(int batchSize, Predicate<T> consumer) {
    this.batchSize = batchSize;
    this.consumer = consumer;
  }

  /** Returns false some time after the consumer has; later items never reach it. */
  boolean pass(T item) {
    batch.add(item);
    if (batch.size() < batchSize) {
      return true;
    }
    if (!await()) {
      return false;
    }
    List<T> full = batch;
    batch = new ArrayList<>();
    wantsMore = CompletableFuture.supplyAsync(() -> consume(full), worker);
    return true;
  }

  /** Passes on what is left; throws what the consumer threw. */
  void finish() {
    if (await()) {
      consume(batch);
    }
  }

  private boolean consume(List<T> items) {
    for (T item : items) {
      if (!consumer.test(item)) {
        return false;
      }
    }
    return true;
  }

  private boolean await() {
    try {
      return wantsMore.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  @Override
  public void close() {
    worker.shutdown();
  }
}
