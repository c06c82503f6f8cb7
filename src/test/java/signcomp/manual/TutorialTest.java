package signcomp.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import signcomp.cli.Main;

/** Runs each command of the tutorial, and finds each line that it shows in the output. */
class TutorialTest {
  private static final Pattern BLOCK = Pattern.compile("(?s)```(\\w+)\n(.*?)```");
  private static final String PROMPT = "$ java -jar target/signcomp.jar ";

  @Test
  void showsWhatTheCommandsPrintAndWhatTheFilesHold(@TempDir Path folder) throws IOException {
    String scenarios =
        Files.readString(Path.of("specs/scenarios/peltier-draft.toml"))
            + Files.readString(Path.of("specs/scenarios/peltier.toml"));
    List<Integer> exits = new ArrayList<>();
    for (var block :
        BLOCK.matcher(Files.readString(Path.of("specs/tutorial.md"))).results().toList()) {
      List<String> lines = block.group(2).lines().toList();
      if (block.group(1).equals("toml")) {
        assertThat(scenarios).contains(block.group(2));
      } else if (block.group(1).equals("console")) {
        assertThat(lines.get(0)).startsWith(PROMPT);
        List<String> args =
            new ArrayList<>(List.of(lines.get(0).substring(PROMPT.length()).split(" ", -1)));
        args.addAll(List.of("--out", folder.toString()));
        StringWriter out = new StringWriter();
        exits.add(
            Main.run(
                new PrintWriter(out),
                new PrintWriter(new StringWriter()),
                args.toArray(String[]::new)));
        assertThat(out.toString().lines())
            .containsSubsequence(
                lines.stream().skip(1).filter(line -> !line.equals("...")).toList());
      }
    }
    assertThat(exits).containsExactly(1, 0, 0);
  }
}
