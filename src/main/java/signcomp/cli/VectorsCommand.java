package signcomp.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.checkerframework.checker.nullness.qual.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import signcomp.io.AtomicFile;
import signcomp.oracle.protocol.Vectors;

/** {@code vectors}: prints or saves the test vectors. */
@Command(name = "vectors", description = "Write test vectors for another implementation.")
@SuppressWarnings("initialization") // picocli sets the fields.
final class VectorsCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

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
      spec.commandLine().getErr().println("Wrote vectors.json and vectors.schema.json in " + dir);
    }
    if (dir == null || json) {
      spec.commandLine().getOut().print(document);
    }
    return Exit.OK;
  }
}
