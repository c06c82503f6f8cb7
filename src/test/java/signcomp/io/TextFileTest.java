package signcomp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {
  @TempDir Path folder;

  private String read(byte[] bytes) throws IOException {
    return TextFile.read(Files.write(folder.resolve("f"), bytes), 100_000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void everyUnicodeFormReadsAlike(String charset) throws IOException {
    for (String mark : List.of("", "\uFEFF")) {
      byte[] bytes = (mark + "a σ\r\n\r\nb\rc\n\u001A").getBytes(Charset.forName(charset));
      assertThat(read(bytes)).isEqualTo("a σ\n\nb\nc\n");
    }
  }

  @Test
  void aLineEndMaySpanTwoBuffers() throws IOException {
    assertThat(read("a\r\n".repeat(20_000).getBytes(StandardCharsets.UTF_8)))
        .isEqualTo("a\n".repeat(20_000));
  }

  @Test
  void aLegacyByteIsMarkedAndNotGuessed() throws IOException {
    assertThat(read("20° C".getBytes(StandardCharsets.ISO_8859_1))).isEqualTo("20\uFFFD C");
  }

  @Test
  void refusesWhatIsNotASmallTextFile() {
    assertThatThrownBy(() -> read(new byte[] {'P', 'K', 3, 4, 0}))
        .hasMessageContaining("not a text file");
    assertThatThrownBy(() -> read("a".repeat(100_001).getBytes(StandardCharsets.UTF_8)))
        .hasMessageContaining("more than 100000");
    assertThatThrownBy(() -> TextFile.read(folder, 1)).hasMessageContaining("it is a folder");
    assertThatThrownBy(() -> TextFile.read(folder.resolve("none"), 1))
        .hasMessageContaining("no such file");
  }
}
