package signcomp.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Keeps the table in specs/equations.md true. */
class EquationMapTest {
  private static List<List<String>> rows() throws IOException {
    return Files.readAllLines(Path.of("specs/equations.md")).stream()
        .filter(line -> line.endsWith("` |"))
        .map(
            line ->
                Arrays.stream(line.replace("`", "").split("\\|"))
                    .skip(1)
                    .map(String::strip)
                    .toList())
        .toList();
  }

  private static List<Method> methods(String reference) throws ClassNotFoundException {
    int dot = reference.indexOf('.');
    return Arrays.stream(
            Class.forName("signcomp.paper." + reference.substring(0, dot)).getDeclaredMethods())
        .filter(method -> method.getName().equals(reference.substring(dot + 1)))
        .toList();
  }

  @Test
  void everyEquationAndResultHasOneRow() throws IOException {
    assertThat(rows())
        .extracting(row -> row.get(0))
        .containsExactlyInAnyOrderElementsOf(
            Stream.concat(
                    IntStream.rangeClosed(1, 31).mapToObj(number -> "(" + number + ")"),
                    Stream.of(
                        "Assumption 2",
                        "Remark 1",
                        "Proposition 1",
                        "Theorem 1",
                        "Corollary 1",
                        "Theorem 2"))
                .toList());
  }

  @Test
  void everyMethodExistsAndCitesItsEquationAndEveryTestExists() throws Exception {
    for (List<String> row : rows()) {
      List<Method> equation = methods(row.get(2));
      assertThat(equation).as(row.get(2)).isNotEmpty();
      assertThat(
              Path.of(
                  "src/main/java/signcomp/paper",
                  equation.get(0).getDeclaringClass().getSimpleName() + ".java"))
          .content(StandardCharsets.UTF_8)
          .contains(row.get(0));
      assertThat(methods(row.get(3)))
          .as(row.get(3))
          .anyMatch(method -> method.isAnnotationPresent(Test.class));
    }
  }
}
