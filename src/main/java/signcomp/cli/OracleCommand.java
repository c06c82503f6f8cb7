package signcomp.cli;

import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import org.checkerframework.checker.nullness.qual.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import signcomp.io.BadInputException;
import signcomp.number.ApfloatArithmetic;
import signcomp.oracle.protocol.Oracle;

/** {@code oracle}: answers requests on standard input. */
@Command(
    name = "oracle",
    description = "Answer JSON Lines requests on standard input until it ends.",
    footer =
        "%nExample request: {\"id\":1,\"op\":\"cell\",\"gamma\":1,\"lambda0\":1,\"r\":4,\"theta\":5}")
@SuppressWarnings("initialization") // picocli sets the fields.
final class OracleCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--digits",
      paramLabel = "N",
      description = "Answer to N significant digits, at any magnitude (default: doubles).")
  private @Nullable Integer digits;

  @Override
  public Integer call() throws IOException {
    Integer asked = digits;
    if (asked != null && (asked < 1 || asked > ApfloatArithmetic.MAX_DIGITS)) {
      throw new BadInputException(
          "--digits must be from 1 to " + ApfloatArithmetic.MAX_DIGITS + ", but is " + asked);
    }
    Oracle.of(asked == null ? OptionalInt.empty() : OptionalInt.of(asked))
        .serve(
            new InputStreamReader(System.in, StandardCharsets.UTF_8), spec.commandLine().getOut());
    return Exit.OK;
  }
}
