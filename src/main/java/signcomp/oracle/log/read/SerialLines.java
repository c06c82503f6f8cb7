package signcomp.oracle.log.read;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a serial monitor adds to a line, and the {@code name:value} pairs that a board prints. */
final class SerialLines {
  private static final String STAMP =
      "((?:\\d{4}-\\d\\d-\\d\\d[T ])?\\d\\d?:\\d\\d:\\d\\d[.,:\\d]*)";
  private static final Pattern PREFIX =
      Pattern.compile("^\\s*(?:\\[" + STAMP + "\\]|" + STAMP + " ?-?>) ?");
  private static final Pattern PAIR =
      Pattern.compile(
          "(?<![^\\s,;|{>])\"?([\\p{L}_/][^\\s,;|:=\"]{0,199})\"? ?[:=] *+\"?([^\\s,;|\"}]+(?:,\\d[^\\s,;|:=]*+(?![:=]))?)");

  private SerialLines() {}

  /** Whether most lines that are not empty have a monitor's stamp. */
  static boolean areStamped(List<String> lines) {
    return 2 * lines.stream().filter(line -> !stamp(line).isEmpty()).count()
        > lines.stream().filter(line -> !line.isBlank()).count();
  }

  /** The monitor's time stamp, as in "12:00:01.250 -> " or "[12:00:01.250] "; else empty. */
  static String stamp(String line) {
    Matcher prefix = PREFIX.matcher(line);
    return prefix.lookingAt() ? String.valueOf(prefix.group(prefix.group(1) == null ? 2 : 1)) : "";
  }

  static String withoutStamp(String line) {
    return PREFIX.matcher(line).replaceFirst("");
  }

  /** The pairs of a line, in order. A name that comes twice shows that two lines ran together. */
  static Map<String, String> pairs(String line) {
    Map<String, String> pairs = new LinkedHashMap<>();
    for (Matcher pair = PAIR.matcher(line); pair.find(); ) {
      String value = String.valueOf(pair.group(2));
      pairs.merge(String.valueOf(pair.group(1)), value, (one, other) -> one + " and " + other);
    }
    return pairs;
  }
}
