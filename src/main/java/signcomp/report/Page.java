package signcomp.report;

import java.util.List;
import java.util.OptionalLong;

/**
 * What a report says of itself.
 *
 * @param title plain text, which may be the user's
 * @param lead plain paragraphs under the title
 * @param command the arguments to signcomp that made it
 * @param seed the seed of the random trials, if there were any
 */
public record Page(String title, List<String> lead, String command, OptionalLong seed) {}
