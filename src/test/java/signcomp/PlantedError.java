package signcomp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The product with one source file edited and recompiled, to show that a check can turn red. */
public final class PlantedError extends ClassLoader {
  private final Path classes;

  private PlantedError(Path classes) {
    super(PlantedError.class.getClassLoader());
    this.classes = classes;
  }

  /**
   * Replaces the one occurrence of {@code original}, in which white space matches any white space.
   *
   * @param className such as "paper/Mismatch"
   * @param scratch an empty folder
   */
  public static PlantedError in(String className, String original, String replacement, Path scratch)
      throws IOException {
    Path source = Path.of("src/main/java/signcomp", className + ".java");
    String text = Files.readString(source);
    Matcher matcher =
        Pattern.compile(
                Arrays.stream(original.split("\\s+"))
                    .map(Pattern::quote)
                    .collect(Collectors.joining("\\s*")))
            .matcher(text);
    assertThat(matcher.results().count())
        .as("occurrences of %s in %s", original, source)
        .isEqualTo(1);
    Path edited =
        Files.writeString(
            scratch.resolve(source.getFileName()),
            matcher.replaceFirst(Matcher.quoteReplacement(replacement)));
    Javac.compile(edited);
    return new PlantedError(scratch);
  }

  /**
   * Runs {@code job}, a class with a public constructor, against the edited product. Its result
   * must be made of JDK types, since the edited product's classes are not the caller's.
   */
  public Object run(Class<? extends Supplier<?>> job) throws ReflectiveOperationException {
    return ((Supplier<?>) loadClass(job.getName()).getConstructor().newInstance()).get();
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!name.startsWith("signcomp.")) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      if (loaded != null) {
        return loaded;
      }
      String file = name.replace('.', '/') + ".class";
      try (InputStream in =
          Files.exists(classes.resolve(file))
              ? Files.newInputStream(classes.resolve(file))
              : getResourceAsStream(file)) {
        if (in == null) {
          throw new ClassNotFoundException(name);
        }
        byte[] bytes = in.readAllBytes();
        return defineClass(name, bytes, 0, bytes.length);
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
    }
  }
}
