package signcomp.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import com.google.common.hash.Hashing;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import signcomp.io.AtomicFile;
import signcomp.io.BadInputException;
import signcomp.io.Json;

/**
 * A folder for {@code --out}. A file in it is replaced only if the folder's manifest shows that
 * signcomp wrote it, byte for byte, and none is ever deleted.
 */
final class ReportFolder {
  private static final String MANIFEST = "manifest.json";

  /** No file of ours is this long, so a longer one need not be read. */
  private static final long LONGEST = 1L << 28;

  private final Path dir;

  /** The hashes under which each file is known as ours, by relative path. */
  private final SetMultimap<String, String> ours = HashMultimap.create();

  private ReportFolder(Path dir) {
    this.dir = dir;
  }

  /** Changes nothing; throws {@link BadInputException} if no report can go into the folder. */
  static ReportFolder at(Path dir) {
    ReportFolder folder = new ReportFolder(dir);
    Path existing = dir.toAbsolutePath();
    while (existing != null && !Files.exists(existing)) {
      existing = existing.getParent();
    }
    if (existing != null && !(Files.isDirectory(existing) && Files.isWritable(existing))) {
      throw folder.refusal(existing + " is not a folder that can be written to");
    }
    if (folder.isTaken(MANIFEST)) {
      folder.readManifest();
    }
    return folder;
  }

  /**
   * Writes the files, by relative path, and their manifest. If any would replace something that is
   * not ours, it writes nothing and throws {@link BadInputException}.
   */
  void write(Page page, Map<String, String> files) {
    Map<String, String> hashes = new TreeMap<>();
    files.forEach((name, text) -> hashes.put(name, hash(text.getBytes(StandardCharsets.UTF_8))));
    hashes.forEach(this::requireReplaceable);
    Map<String, String> earlier = new TreeMap<>();
    for (String name : ours.keySet()) {
      hashOf(name).filter(ours.get(name)::contains).ifPresent(hash -> earlier.put(name, hash));
    }
    Json manifest =
        Json.object()
            .put("generator", "signcomp")
            .put("version", Page.VERSION)
            .put("commit", Page.COMMIT)
            .put("command", page.command())
            .put("seed", page.seed().stream().boxed().findFirst())
            .put("jvm", System.getProperty("java.vm.name") + " " + Runtime.version())
            .put("sha256", hashes);
    // Until the last file is written the manifest names both versions, so a run cut short can be
    // repeated.
    AtomicFile.write(dir.resolve(MANIFEST), manifest.put("earlier", earlier).pretty());
    files.forEach((name, text) -> AtomicFile.write(dir.resolve(name), text));
    earlier.keySet().removeAll(files.keySet());
    AtomicFile.write(dir.resolve(MANIFEST), manifest.put("earlier", earlier).pretty());
  }

  /** Refuses a file that is not ours. One that already has the new content loses nothing. */
  void requireReplaceable(String name, String newHash) {
    for (int slash = name.indexOf('/'); slash > 0; slash = name.indexOf('/', slash + 1)) {
      String parent = name.substring(0, slash);
      if (isTaken(parent) && !Files.isDirectory(dir.resolve(parent))) {
        throw foreign(parent);
      }
    }
    Predicate<String> known = hash -> hash.equals(newHash) || ours.containsEntry(name, hash);
    if (isTaken(name) && hashOf(name).filter(known).isEmpty()) {
      throw ours.containsKey(name)
          ? refusal("its " + name + " was changed after signcomp wrote it, and would be lost")
          : foreign(name);
    }
  }

  private void readManifest() {
    JsonNode manifest;
    try {
      manifest = new ObjectMapper().readTree(bytes(MANIFEST).orElseThrow(IOException::new));
    } catch (IOException notJson) {
      throw foreign(MANIFEST);
    }
    if (!manifest.path("generator").asText().equals("signcomp")) {
      throw foreign(MANIFEST);
    }
    for (String list : List.of("sha256", "earlier")) {
      manifest.path(list).forEachEntry((name, hash) -> ours.put(name, hash.asText()));
    }
  }

  private boolean isTaken(String name) {
    return Files.exists(dir.resolve(name), LinkOption.NOFOLLOW_LINKS);
  }

  private Optional<String> hashOf(String name) {
    return bytes(name).map(ReportFolder::hash);
  }

  private Optional<byte[]> bytes(String name) {
    try {
      Path file = dir.resolve(name);
      boolean fits = Files.isRegularFile(file) && Files.size(file) <= LONGEST;
      return fits ? Optional.of(Files.readAllBytes(file)) : Optional.empty();
    } catch (IOException | InvalidPathException unreadable) {
      return Optional.empty();
    }
  }

  private static String hash(byte[] content) {
    return Hashing.sha256().hashBytes(content).toString();
  }

  private BadInputException foreign(String name) {
    return refusal("its " + name + " is not from signcomp, and would be lost");
  }

  private BadInputException refusal(String cause) {
    String remedy = "; move it away, or give --out another folder";
    return new BadInputException("cannot write the report to " + dir + ": " + cause + remedy);
  }
}
