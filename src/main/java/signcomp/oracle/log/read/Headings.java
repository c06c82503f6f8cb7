package signcomp.oracle.log.read;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import signcomp.expression.Spelling;
import signcomp.io.BadInputException;

/** Tells which of a log's headings stands for which role. */
final class Headings {
  private static final Pattern UNIT = Pattern.compile("[(\\[](?!\\d+[)\\]])[^(\\[]{0,199}[)\\]]$");
  private static final Pattern PUNCTUATION = Pattern.compile("[\\p{Z}\\s_(){}\\[\\]]");

  /** The field that a message wraps its one value in, and an index that follows a name. */
  private static final Pattern WRAPPER =
      Pattern.compile("[./](data|value)(?=[./]?\\d*$)|[./](?=\\d+$)");

  private static final Pattern CLOCK =
      Pattern.compile(
          "%?(millis|micros|nanos|ms|(t|time|timestamp|stamp|elapsed|datetime|datetimeutc)/?([muµμn]?s(ec)?|millis|micros)?)");

  private final List<String> names;
  private final Map<String, String> chosen;
  private final Map<String, Integer> byName = new HashMap<>();
  private final Map<String, Integer> byKey = new HashMap<>();

  /** {@code chosen} has the headings that the user gives for our names. */
  Headings(LogColumns columns, Map<String, String> chosen) {
    this.names = columns.names();
    this.chosen = chosen;
    for (int role = 0; role < names.size(); role++) {
      byName.put(lower(names.get(role)), role);
      byKey.merge(key(names.get(role)), role, (one, other) -> -1);
    }
    byName.putIfAbsent("time", LogColumns.TIME);
    Stream.of("time", "times", "ts", "tout")
        .forEach(key -> byKey.putIfAbsent(key, LogColumns.TIME));
    if (columns.thetas() == 1) {
      Stream.of("theta", "theta1", "ell", "ℓ")
          .forEach(key -> byKey.putIfAbsent(key, columns.theta(0)));
    }
    if (columns.inputs() == 1) {
      byKey.putIfAbsent("n", columns.n(0));
      byKey.putIfAbsent("u", columns.u(0));
    }
  }

  /** The role that each way of matching gives a heading, or −1; the most literal way is first. */
  private List<Integer> matches(String heading) {
    List<Integer> roles = new ArrayList<>(List.of(byName.getOrDefault(lower(heading), -1)));
    for (String key : List.of(key(heading), leaf(heading))) {
      roles.add(byKey.getOrDefault(key, -1));
      roles.add(CLOCK.matcher(key).matches() ? LogColumns.TIME : -1);
    }
    return roles;
  }

  private int role(String heading) {
    return matches(heading).stream().filter(role -> role >= 0).findFirst().orElse(-1);
  }

  boolean isKnown(String heading) {
    return role(heading) >= 0 || chosen.values().stream().anyMatch(heading::equalsIgnoreCase);
  }

  /** Whether the user has said which column has this role. */
  boolean isChosen(int role) {
    return chosen.keySet().stream().anyMatch(name -> role(name) == role);
  }

  /** The column of each role, or −1; {@code place} starts any message. */
  int[] assign(List<String> headings, boolean needsTime, String place) {
    if (headings.isEmpty()) {
      throw new BadInputException(
          "%s: no line at the top names the columns; add a header such as %s, or give one with --header, or map your names with --column t=YOURS"
              .formatted(place, Spelling.excerpt(String.join(",", names))));
    }
    List<Integer> found = new ArrayList<>(Collections.nCopies(names.size(), -1));
    chosen.forEach((name, heading) -> found.set(chosenRole(name), find(heading, headings, place)));
    List<List<Integer>> matches = headings.stream().map(this::matches).toList();
    for (int way = 0; way < matches.get(0).size(); way++) {
      List<Integer> taken = List.copyOf(found);
      for (int column = 0; column < headings.size(); column++) {
        int role = matches.get(column).get(way);
        if (role < 0 || taken.get(role) >= 0 || taken.contains(column)) {
          continue;
        }
        if (found.get(role) >= 0) {
          throw new BadInputException(
              "%s: columns %s and %s could both be %s; rename one, or choose with --column %<s=HEADING"
                  .formatted(place, found.get(role) + 1, column + 1, names.get(role)));
        }
        found.set(role, column);
      }
    }
    for (int column = 0; column < headings.size(); column++) {
      if (!found.contains(column) && leaf(headings.get(column)).matches(".*\\D0")) {
        refuseCountingFromZero(headings.get(column), found, place);
      }
    }
    if (needsTime && found.get(LogColumns.TIME) < 0) {
      throw new BadInputException(
          "%s: no column is called t or time among %s; name it with --column t=HEADING"
              .formatted(place, listed(headings)));
    }
    return found.stream().mapToInt(Integer::intValue).toArray();
  }

  private int chosenRole(String name) {
    if (role(name) < 0) {
      throw new BadInputException(
          "--column names %s, which this scenario does not have; use one of %s"
              .formatted(Spelling.quote(name), Spelling.list(names)));
    }
    return role(name);
  }

  private static int find(String heading, List<String> headings, String place) {
    String bare = lower(heading).replaceFirst("^%", "");
    List<String> folded = headings.stream().map(Headings::lower).toList();
    if (!headings.contains(heading) && !folded.contains(bare)) {
      throw new BadInputException(
          "%s: there is no column %s for --column; the header has %s"
              .formatted(place, Spelling.quote(heading), listed(headings)));
    }
    return headings.contains(heading) ? headings.indexOf(heading) : folded.indexOf(bare);
  }

  /** In u0,u1 the column u1 is the second input, and must not be read as the first. */
  private void refuseCountingFromZero(String zeroth, List<Integer> found, String place) {
    String stem = leaf(zeroth).replaceFirst("0$", "");
    int first = byKey.getOrDefault(stem + 1, -1);
    int last = first;
    for (int i = 2; byKey.getOrDefault(stem + i, -1) >= 0; i++) {
      last = byKey.getOrDefault(stem + i, -1);
    }
    if (first >= 0 && !isChosen(first) && found.get(last) < 0) {
      throw new BadInputException(
          "%s: %s suggests that the columns count from 0, but the scenario's count from 1; rename them, or map each as in --column %s=%s"
              .formatted(
                  place, Spelling.quote(zeroth), names.get(first), Spelling.excerpt(zeroth)));
    }
  }

  private static String listed(List<String> headings) {
    return Spelling.list(headings.stream().limit(13).map(Spelling::quote).toList());
  }

  /** A heading without its case, unit and punctuation. */
  private static String key(String heading) {
    String bare = UNIT.matcher(lower(heading)).replaceFirst("");
    return PUNCTUATION.matcher(bare.replace("θ", "theta")).replaceAll("");
  }

  /** The key of the last name in a path such as /ctrl/theta/data or plant.x[1]. */
  private static String leaf(String heading) {
    String path = WRAPPER.matcher(key(heading)).replaceAll("");
    return path.substring(Math.max(path.lastIndexOf('.'), path.lastIndexOf('/')) + 1);
  }

  private static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}
