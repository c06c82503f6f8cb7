package signcomp.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import signcomp.Javac;

/** Compiles and runs the Java block of specs/library.md. */
class LibraryExampleTest {
  @Test
  void theTenLinesRegulateThePlant(@TempDir Path scratch) throws Exception {
    List<String> lines =
        Files.readAllLines(Path.of("specs/library.md")).stream()
            .dropWhile(line -> !line.equals("```java"))
            .skip(1)
            .takeWhile(line -> !line.equals("```"))
            .toList();
    assertThat(lines).hasSizeBetween(1, 10);
    Path source =
        Files.writeString(
            scratch.resolve("Example.java"),
            """
        import signcomp.number.*;
        import signcomp.paper.*;
        public class Example {
          public static double[] run() {
        %s
            return new double[] {wrapper.cells().get(0), sigma.dot(sigma) / 2};
          }
        }
        """
                .formatted(String.join("\n", lines)));
    Javac.compile(source);
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {scratch.toUri().toURL()}, getClass().getClassLoader())) {
      double[] result = (double[]) loader.loadClass("Example").getMethod("run").invoke(null);
      // The closed form of specs/scenarios/integrator.toml, which Euler steps of 1e-3 come close
      // to.
      assertThat(result[0]).isEqualTo(3);
      assertThat(result[1]).isCloseTo(1.886e-6, withinPercentage(5));
    }
  }
}
