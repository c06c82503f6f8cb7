package signcomp.oracle.log;

import java.util.List;
import java.util.Map;

/**
 * How to read and judge a log.
 *
 * @param columns the log's heading for each of our names that it does not use
 * @param header the headings of a log that has none; else empty
 * @param tolerance the relative tolerance of the solver that made the log
 */
public record LogOptions(Map<String, String> columns, List<String> header, double tolerance) {
  /** What {@code check} uses. */
  public static final LogOptions DEFAULT = new LogOptions(Map.of(), List.of(), 1e-6);
}
