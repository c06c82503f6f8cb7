package signcomp.io;

/** Where long work says how far it is. Implementations are thread-safe. */
@FunctionalInterface
public interface Progress {
  /** Shows nothing. */
  Progress NONE = (task, fraction) -> {};

  /** {@code fraction} of {@code task}, from 0 to 1, is done. */
  void report(String task, double fraction);
}
