package signcomp.cli;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.OptionalInt;
import org.checkerframework.checker.nullness.qual.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import signcomp.io.Arguments;
import signcomp.number.ApfloatArithmetic;
import signcomp.oracle.protocol.Oracle;

@Command(
    name = "oracle",
    description = "Answer JSON Lines requests on standard input until it ends.",
    footer =
        "%nExample request: {\"id\":1,\"op\":\"cell\",\"gamma\":1,\"lambda0\":1,\"r\":4,\"theta\":5}")
final class OracleCommand extends Subcommand {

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
    Oracle.of(asked).serve(in, out());
    return Exit.OK;
  }
}
