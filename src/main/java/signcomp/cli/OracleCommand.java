package signcomp.cli;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import org.checkerframework.checker.nullness.qual.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import signcomp.io.Arguments;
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
    OptionalInt asked = digits == null ? OptionalInt.empty() : OptionalInt.of(digits);
    asked.ifPresent(n -> Arguments.requireWithin("--digits", n, 1, ApfloatArithmetic.MAX_DIGITS));
    Reader in = new InputStreamReader(System.in, StandardCharsets.UTF_8);
    Oracle.of(asked).serve(in, spec.commandLine().getOut());
    return Exit.OK;
  }
}
