package signcomp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class TerminalProgressTest {
  private static String output(boolean terminal) {
    StringWriter text = new StringWriter();
    TerminalProgress progress = new TerminalProgress(new PrintWriter(text), terminal, 0);
    progress.report("sweep", 0.5);
    progress.close();
    progress.report("late", 1);
    return text.toString();
  }

  @Test
  void drawsALineAndErasesIt() {
    String line = "[##########..........] 50% sweep";
    assertThat(output(true)).isEqualTo(line + "\r" + " ".repeat(line.length()) + "\r");
  }

  @Test
  void isSilentOffATerminal() {
    assertThat(output(false)).isEmpty();
  }
}
