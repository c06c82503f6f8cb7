package signcomp;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import signcomp.cli.Main;
import signcomp.number.Lists;

/** One run of the command line, and what it printed. */
public record Invocation(int exit, String out, String err) {
  /** Runs in this process. */
  public static Invocation of(String... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exit = Main.run(new PrintWriter(out), new PrintWriter(err), args);
    return new Invocation(exit, out.toString(), err.toString());
  }

  /** The same, with the words of {@code line} before the other arguments. */
  public static Invocation ofLine(String line, String... more) {
    return of(Stream.concat(Stream.of(line.split(" ")), Stream.of(more)).toArray(String[]::new));
  }

  /** Runs a process to its end. Its output passes through files in {@code scratch}. */
  public static Invocation of(ProcessBuilder builder, Path scratch)
      throws IOException, InterruptedException {
    Path out = Files.createTempFile(scratch, "out", null);
    Path err = Files.createTempFile(scratch, "err", null);
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("%s ends", builder.command()).isTrue();
    } finally {
      process.destroyForcibly();
    }
    return new Invocation(process.exitValue(), Files.readString(out), Files.readString(err));
  }

  /** A process of this JVM's {@code java}. */
  public static ProcessBuilder java(List<String> args) {
    return new ProcessBuilder(
        Lists.concat(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()), args));
  }

  /** Standard output, parsed. */
  public JsonNode json() throws IOException {
    return new ObjectMapper().readTree(out);
  }

  /** The ledger's entry with this id. */
  public JsonNode claim(String id) throws IOException {
    for (JsonNode claim : json().get("claims")) {
      if (claim.get("id").asText().equals(id)) {
        return claim;
      }
    }
    throw new AssertionError("no claim " + id);
  }

  /** That entry's verdict. */
  public String verdict(String id) throws IOException {
    return claim(id).get("verdict").asText();
  }
}
