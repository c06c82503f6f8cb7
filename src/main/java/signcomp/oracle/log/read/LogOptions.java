package signcomp.oracle.log.read;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import signcomp.io.BadInputException;

/**
 * How to read and judge a log.
 *
 * @param columns the log's heading for each of our names that it does not use
 * @param header the headings of a log that has none; else empty
 * @param tolerance the relative tolerance of the solver that made the log
 * @param timeUnit the unit of the time column, where the user states it
 * @param plant whether findings on the plant count towards the verdict
 */
public record LogOptions(
    Map<String, String> columns,
    List<String> header,
    double tolerance,
    Optional<ClockUnit> timeUnit,
    boolean plant) {
  public static final LogOptions DEFAULT =
      new LogOptions(Map.of(), List.of(), 1e-6, Optional.empty(), false);

  /** Throws {@link BadInputException} for a tolerance out of range. */
  public LogOptions {
    if (!(tolerance >= 1e-15 && tolerance <= 1e-2)) {
      throw new BadInputException("--tolerance must be from 1e-15 to 1e-2");
    }
  }
}
