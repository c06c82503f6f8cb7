package signcomp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

class NoticesIT {
  private static final String LICENCES = "META-INF/licenses/";
  private static final String APACHE = LICENCES + "commons-lang3/META-INF/LICENSE.txt";
  private static final String ECLIPSE = LICENCES + "junit-platform-launcher/META-INF/LICENSE.md";

  private static String text(ZipFile jar, String name) throws IOException {
    return new String(
        jar.getInputStream(jar.getEntry(name)).readAllBytes(), StandardCharsets.UTF_8);
  }

  @Test
  void everyLibraryInTheJarHasItsLicenceText() throws IOException {
    try (ZipFile jar = new ZipFile("target/signcomp.jar")) {
      List<String> files =
          jar.stream().filter(entry -> !entry.isDirectory()).map(ZipEntry::getName).toList();
      List<String> libraries =
          text(jar, "META-INF/THIRD-PARTY.txt")
              .lines()
              .filter(line -> line.contains(" | "))
              .toList();
      assertThat(String.join("\n", libraries)).contains(":z3-turnkey:", ":apfloat:", ":asm:");
      assertThat(files).contains(LICENCES + "tomlj/ANTLR-LICENSE");
      assertThat(text(jar, APACHE)).contains("Apache License", "Version 2.0", "END OF TERMS");
      assertThat(text(jar, ECLIPSE)).contains("Eclipse Public License - v 2.0");
      for (String library : libraries) {
        String own = LICENCES + library.split(":", -1)[1] + "/";
        String shared =
            library.contains("Apache") ? APACHE : library.contains("Eclipse") ? ECLIPSE : own;
        assertThat(files).as(library).anyMatch(file -> file.startsWith(own) || file.equals(shared));
      }
    }
  }
}
