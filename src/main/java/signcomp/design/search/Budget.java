package signcomp.design.search;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import signcomp.design.kernel.Ruling;

/**
 * An allowance of work, so that a search ends at the same step on any machine. A unit is about a
 * microsecond of an idle core. The clock matters only at the deadline of the whole check.
 */
public final class Budget {
  /** The work for each second of the time limit; the rest is room for a slow or busy machine. */
  private static final long UNITS_PER_SECOND = 400_000;

  private static final long STACK_BYTES = 64L << 20;

  private final long deadline;
  private final AtomicBoolean late;
  private final Optional<Budget> whole;
  private final AtomicLong left;

  private Budget(long deadline, AtomicBoolean late, Optional<Budget> whole, long units) {
    this.deadline = deadline;
    this.late = late;
    this.whole = whole;
    this.left = new AtomicLong(units);
  }

  public static Budget of(Duration limit) {
    long deadline = System.nanoTime() + limit.toNanos();
    long units = limit.toMillis() * UNITS_PER_SECOND / 1000;
    return new Budget(deadline, new AtomicBoolean(), Optional.empty(), units);
  }

  public void spend(long units) {
    left.addAndGet(-units);
    whole.ifPresent(outer -> outer.spend(units));
  }

  public long left() {
    return Math.max(0, left.get());
  }

  public boolean isSpent() {
    return timeLeft().isZero() || left() == 0;
  }

  /** The time to the deadline. Asking after it has passed is remembered. */
  public Duration timeLeft() {
    long nanos = deadline - System.nanoTime();
    if (nanos <= 0) {
      late.set(true);
    }
    return Duration.ofNanos(Math.max(0, nanos));
  }

  void noteOutOfTime() {
    late.set(true);
  }

  /** Whether the deadline cut some work short, so that another run might find more. */
  public boolean ranOutOfTime() {
    return late.get();
  }

  /** A fraction of what is left, charged to this budget as it is spent. */
  public Budget share(double fraction) {
    return atMost((long) (fraction * (double) left()));
  }

  public Budget atMost(long units) {
    return new Budget(deadline, late, Optional.of(this), Math.min(units, left()));
  }

  /** A fraction of what is left, which neither is charged to this budget nor suffers from it. */
  public Budget apart(double fraction) {
    return new Budget(deadline, late, Optional.empty(), (long) (fraction * (double) left()));
  }

  /**
   * The result of {@code work}, or of {@code otherwise} if it fails. Work that ignores the deadline
   * is left behind a second after it.
   */
  public <T> T run(Function<Budget, T> work, Function<Ruling.Obstacle, T> otherwise) {
    if (timeLeft().isZero()) {
      return otherwise.apply(Ruling.Obstacle.OUT_OF_TIME);
    }
    FutureTask<T> task = new FutureTask<>(() -> work.apply(this));
    Thread worker = new Thread(null, task, "design", STACK_BYTES);
    worker.setDaemon(true);
    worker.start();
    try {
      return Uninterruptibles.getUninterruptibly(task, timeLeft().plusSeconds(1));
    } catch (TimeoutException e) {
      late.set(true);
      return otherwise.apply(Ruling.Obstacle.OUT_OF_TIME);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error && !(error instanceof VirtualMachineError)) {
        throw error;
      }
      return otherwise.apply(Ruling.Obstacle.NOT_COMPUTABLE);
    }
  }
}
