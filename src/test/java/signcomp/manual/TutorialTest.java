package signcomp.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import signcomp.Invocation;

class TutorialTest {
  private static final String PAGE = "specs/tutorial.md";

  @Test
  void showsWhatTheCommandsPrint(@TempDir Path folder) throws IOException {
    List<Integer> exits = new ArrayList<>();
    for (Transcript transcript : Transcript.all(PAGE)) {
      Invocation result =
          Invocation.ofLine(String.join(" ", transcript.arguments()), "--out", folder.toString());
      exits.add(result.exit());
      transcript.assertShownIn(result.out());
    }
    assertThat(exits).containsExactly(1, 0, 0);
  }

  @Test
  void showsWhatTheFilesHold() throws IOException {
    List<String> shown =
        Pattern.compile("(?s)```toml\n(.*?)```")
            .matcher(Files.readString(Path.of(PAGE)))
            .results()
            .map(block -> block.group(1))
            .toList();
    assertThat(shown).isNotEmpty();
    assertThat(
            Files.readString(Path.of("specs/scenarios/peltier-draft.toml"))
                + Files.readString(Path.of("specs/scenarios/peltier.toml")))
        .contains(shown);
  }
}
