package signcomp.audit.property;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.EngineFilter;
import org.junit.platform.launcher.core.LauncherConfig;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import signcomp.io.Progress;

/** Runs the theory's properties through the JUnit launcher, printing and storing nothing. */
public final class PropertyRunner {
  /** The seed unless another is asked for. */
  public static final long DEFAULT_SEED = 1;

  private static final List<Class<?>> CLASSES =
      List.of(
          WrapperProperties.class,
          LyapunovProperties.class,
          ThresholdProperties.class,
          TailShiftProperties.class,
          RoundedProperties.class,
          TrajectoryProperties.class,
          TrappingProperties.class);

  private static final Map<String, String> SETTINGS =
      Map.of(
          "jqwik.database", "",
          "jqwik.reporting.usejunitplatform", "true",
          "jqwik.generation.default", "RANDOMIZED",
          "jqwik.edgecases.default", "NONE",
          "jqwik.shrinking.default", "FULL");

  /** jqwik would log that its database is off. A logger keeps its level only while it is held. */
  private static final Logger JQWIK_LOG = Logger.getLogger("net.jqwik");

  /** The seed of the properties that are running, and where their results go. */
  record Launch(long seed, Consumer<PropertyResult> results) {}

  /** For an IDE that runs a property by itself. */
  private static final Launch ALONE = new Launch(DEFAULT_SEED, result -> {});

  private static Launch launch = ALONE;

  private PropertyRunner() {}

  /**
   * Runs each property of the {@code wanted} entries once. A property's result depends on the seed
   * alone, whichever others run.
   */
  public static List<PropertyResult> run(Predicate<String> wanted, long seed, Progress progress) {
    List<Method> methods =
        CLASSES.stream()
            .flatMap(type -> Stream.of(type.getDeclaredMethods()))
            .filter(method -> entries(method.getAnnotation(Tests.class)).anyMatch(wanted))
            .toList();
    return methods.isEmpty() ? List.of() : run(methods, seed, progress);
  }

  /** jqwik keeps static state, so launches take turns. */
  static synchronized List<PropertyResult> run(List<Method> methods, long seed, Progress progress) {
    List<PropertyResult> results = new ArrayList<>();
    Consumer<PropertyResult> advance =
        result -> progress.report("random trials", (results.size() + 1.0) / methods.size());
    LauncherDiscoveryRequestBuilder request =
        LauncherDiscoveryRequestBuilder.request()
            .filters(EngineFilter.includeEngines("jqwik"))
            .enableImplicitConfigurationParameters(false)
            .configurationParameters(SETTINGS);
    for (Method method : methods) {
      request.selectors(DiscoverySelectors.selectMethod(method.getDeclaringClass(), method));
    }
    JQWIK_LOG.setLevel(Level.SEVERE);
    launch = new Launch(seed, advance.andThen(results::add));
    try {
      LauncherFactory.create(
              LauncherConfig.builder().enableTestExecutionListenerAutoRegistration(false).build())
          .execute(request.build());
    } finally {
      launch = ALONE;
    }
    if (results.size() != methods.size()) {
      throw new IllegalStateException("jqwik ran only " + results.size() + " of " + methods);
    }
    results.sort(
        Comparator.comparing(PropertyResult::dropsHypothesis)
            .thenComparing(PropertyResult::precision)
            .thenComparing(PropertyResult::step)
            .thenComparing(result -> result.entries().toString()));
    return results;
  }

  static synchronized Launch launch() {
    return launch;
  }

  private static Stream<String> entries(@Nullable Tests tests) {
    return tests == null
        ? Stream.empty()
        : Stream.of(tests.entry(), tests.stepOf()).flatMap(Stream::of);
  }
}
