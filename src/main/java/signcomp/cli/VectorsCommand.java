package signcomp.cli;

import java.nio.file.Path;
import org.checkerframework.checker.nullness.qual.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import signcomp.io.AtomicFile;
import signcomp.oracle.protocol.Vectors;

@Command(name = "vectors", description = "Write test vectors for another implementation.")
final class VectorsCommand extends Subcommand {

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "Write vectors.json and vectors.schema.json here, instead of printing the vectors.")
  private @Nullable Path out;

  @Option(names = "--json", description = "Print the vectors, even with --out.")
  private boolean json;

  @Override
  public Integer call() {
    String document = Vectors.document();
    Path dir = out;
    if (dir != null) {
      AtomicFile.write(dir.resolve("vectors.json"), document);
      AtomicFile.write(dir.resolve("vectors.schema.json"), Vectors.schema());
      err().println("Wrote vectors.json and vectors.schema.json in " + dir);
    }
    if (dir == null || json) {
      out().print(document);
    }
    return Exit.OK;
  }
}
