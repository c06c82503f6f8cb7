package signcomp.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A command that a page shows after "$ " in a console block, and the lines shown under it.
 *
 * @param shown without the "..." that stands for lines left out
 */
record Transcript(String command, List<String> shown) {
  static final String SIGNCOMP = "java -jar target/signcomp.jar ";

  /** The transcripts of each console block of a page. */
  static List<List<Transcript>> blocks(String page) throws IOException {
    return Pattern.compile("(?s)```console\n\\$ (.*?)```")
        .matcher(Files.readString(Path.of(page)))
        .results()
        .map(block -> Stream.of(block.group(1).split("\n\\$ ", -1)).map(Transcript::parse).toList())
        .toList();
  }

  static List<Transcript> all(String page) throws IOException {
    return blocks(page).stream().flatMap(List::stream).toList();
  }

  boolean runsSigncomp() {
    return command.startsWith(SIGNCOMP);
  }

  /** The arguments to signcomp. */
  List<String> arguments() {
    assertThat(command).startsWith(SIGNCOMP);
    return List.of(command.substring(SIGNCOMP.length()).split(" ", -1));
  }

  void assertShownIn(String output) {
    assertThat(shown).isNotEmpty();
    assertThat(output.lines()).as(command).containsSubsequence(shown);
  }

  private static Transcript parse(String entry) {
    List<String> lines = entry.lines().toList();
    return new Transcript(
        lines.get(0), lines.stream().skip(1).filter(line -> !line.equals("...")).toList());
  }
}
