package signcomp.report.text.theory;

import java.util.stream.Collectors;
import signcomp.io.Resources;
import signcomp.proof.coq.CoqProofs;

/**
 * A theorem as Coq states it and as the Java code mirrors it, both read from the jar's own sources.
 *
 * @param javaFile the source's path under {@code src/main/java/signcomp}
 */
public record TheoremListing(String coq, String javaFile, String java) {
  /** The Java goes without its imports, annotations and tags, which say nothing of the theorem. */
  static TheoremListing of(String claimId, String file) {
    String java =
        Resources.text("/signcomp/source/" + file)
            .replace("&lt;", "<")
            .replace("&gt;", ">")
            .lines()
            .dropWhile(line -> !line.startsWith("/**"))
            .filter(line -> !line.matches("\\s*(@.*|\\*|\\* @param <T>.*)"))
            .collect(Collectors.joining("\n"));
    return new TheoremListing(CoqProofs.statement(claimId).orElseThrow(), file, java);
  }
}
