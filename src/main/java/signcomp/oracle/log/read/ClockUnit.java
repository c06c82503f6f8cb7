package signcomp.oracle.log.read;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The unit of a log's time column. A second is the scenario's own unit of time. */
public enum ClockUnit {
  S(1, "s|secs?|seconds?"),
  MS(1e3, "ms|msecs?|millis|milliseconds?"),
  US(1e6, "[uµμ]s|[uµμ]secs?|micros|microseconds?"),
  NS(1e9, "ns|nsecs?|nanos|nanoseconds?");

  /** How many of this unit make a second. */
  public final double perSecond;

  private final Pattern ending;

  ClockUnit(double perSecond, String spellings) {
    this.perSecond = perSecond;
    ending = Pattern.compile("(?iu)(^|[^\\p{L}]|time|stamp)(" + spellings + ")[\\s()\\]]{0,4}$");
  }

  /** The spelling that {@code --time-unit} takes. */
  public String symbol() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The unit that a text such as "ms", "t [ms]", "time_us", "timeMs" or "millis()" ends in. */
  public static Optional<ClockUnit> endOf(String text) {
    return Arrays.stream(values())
        .filter(unit -> unit.ending.matcher(text).find() && !text.equalsIgnoreCase("times"))
        .findFirst();
  }
}
