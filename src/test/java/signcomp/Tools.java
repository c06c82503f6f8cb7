package signcomp;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Assumptions;

/**
 * Outside tools that some tests need. CI sets SIGNCOMP_REQUIRE_TOOLS=true, so that none is skipped.
 */
public final class Tools {
  private Tools() {}

  /**
   * The first of {@code names} on the PATH; skips the test, or fails it in CI, if there is none.
   */
  public static Path require(String... names) {
    Optional<Path> found =
        Arrays.stream(names)
            .flatMap(
                name ->
                    Arrays.stream(
                            System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                        .map(folder -> Path.of(folder, name)))
            .filter(Files::isExecutable)
            .findFirst();
    assume(found.isPresent(), String.join(" or ", names) + " is not on the PATH");
    return found.orElseThrow();
  }

  /** Skips the test, or fails it in CI, unless {@code available}. */
  public static void assume(boolean available, String whatIsMissing) {
    if (!available && "true".equals(System.getenv("SIGNCOMP_REQUIRE_TOOLS"))) {
      Assertions.fail(whatIsMissing);
    }
    if (!available) {
      System.err.println("Skipping a test: " + whatIsMissing);
    }
    Assumptions.assumeTrue(available, whatIsMissing);
  }
}
