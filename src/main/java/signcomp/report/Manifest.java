package signcomp.report;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Map;
import signcomp.io.Json;
import signcomp.io.Resources;

/** What made a report, and the hash of each of its files. */
public final class Manifest {
  private static final String UNKNOWN = "unknown";

  private Manifest() {}

  /** {@code earlier} has the files that earlier reports left in the folder. */
  static Json of(Page page, Map<String, String> hashes, Map<String, String> earlier) {
    return Json.object()
        .put("generator", "signcomp")
        .put("version", version())
        .put("commit", commit())
        .put("command", page.command())
        .put("seed", page.seed().isPresent() ? Long.valueOf(page.seed().getAsLong()) : null)
        .put("jvm", System.getProperty("java.vm.name") + " " + Runtime.version())
        .put("sha256", hashes)
        .put("earlier", earlier);
  }

  /** The version of this build. */
  public static String version() {
    return built("version");
  }

  /** With "-dirty" if the checkout had changes; "unknown" if the build was outside one. */
  public static String commit() {
    return built("commit");
  }

  /** The digest of a file or a script. */
  public static byte[] sha256(byte[] content) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(content);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }

  /**
   * A value that the build filled in; one that it could not fill is empty or keeps its placeholder.
   */
  private static String built(String key) {
    return Resources.text("/signcomp/build.properties")
        .lines()
        .filter(line -> line.matches(key + "=[^$]+"))
        .map(line -> line.substring(key.length() + 1))
        .findFirst()
        .orElse(UNKNOWN);
  }
}
