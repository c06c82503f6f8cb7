package signcomp;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import javax.tools.ToolProvider;

/** Compiles a source file that a test wrote. */
public final class Javac {
  private Javac() {}

  /** Compiles against the tests' class path, with the source's folder as the root of the output. */
  public static void compile(Path source) {
    int exit =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                null,
                null,
                "-proc:none",
                "-encoding",
                "UTF-8",
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                source.resolveSibling(".").toString(),
                source.toString());
    assertThat(exit).as("javac's exit code").isZero();
  }
}
