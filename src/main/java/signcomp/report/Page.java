package signcomp.report;

import java.util.List;
import java.util.OptionalLong;
import signcomp.io.Resources;

/**
 * What a report says of itself.
 *
 * @param title plain text, which may be the user's
 * @param lead plain paragraphs under the title
 * @param command the arguments to signcomp that made it
 * @param seed the seed of the random trials, if there were any
 */
public record Page(String title, List<String> lead, String command, OptionalLong seed) {
  public static final String VERSION = built("version");

  /** With "-dirty" if the checkout had changes; "unknown" if the build was outside one. */
  public static final String COMMIT = built("commit");

  /** A value that the build could not fill in is empty or keeps its placeholder. */
  private static String built(String key) {
    return Resources.text("/signcomp/build.properties")
        .lines()
        .filter(line -> line.matches(key + "=[^$]+"))
        .map(line -> line.substring(key.length() + 1))
        .findFirst()
        .orElse("unknown");
  }
}
