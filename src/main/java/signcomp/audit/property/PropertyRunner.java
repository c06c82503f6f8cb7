package signcomp.audit.property;

import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;

import com.google.common.base.Joiner;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.AroundTryHook;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;
import net.jqwik.api.lifecycle.TryExecutionResult;
import net.jqwik.api.lifecycle.TryExecutor;
import net.jqwik.api.lifecycle.TryLifecycleContext;
import org.junit.platform.launcher.EngineFilter;
import org.junit.platform.launcher.core.LauncherConfig;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import signcomp.audit.property.PropertyResult.Failure;
import signcomp.audit.property.PropertyResult.Outcome;
import signcomp.audit.property.PropertyResult.Precision;
import signcomp.io.Progress;
import signcomp.number.Lists;

/**
 * Runs the theory's properties through the JUnit launcher, printing and storing nothing. As jqwik's
 * hook, it seeds each property, runs it until it has reached its cases, limits shrinking by work
 * and not by time, and turns the result round when a hypothesis is dropped.
 */
public final class PropertyRunner implements AroundPropertyHook, AroundTryHook {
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

  /** How many times its trials a property may take to reach its cases. */
  private static final int PATIENCE = 20;

  /** A field that prints as the identity of its value, which differs from run to run. */
  private static final String IDENTITY = "(, )?\\w+=[\\w.]+@\\p{XDigit}+";

  /** jqwik would log that its database is off. A logger keeps its level only while it is held. */
  private static final Logger JQWIK_LOG = Logger.getLogger("net.jqwik");

  // The launch under way. jqwik keeps static state too, so launches take turns.
  private static long launchSeed = DEFAULT_SEED;
  private static Consumer<PropertyResult> listener = result -> {};

  /**
   * Runs each property of the {@code wanted} entries once. A property's result depends on the seed
   * alone, whichever others run.
   */
  public static List<PropertyResult> run(Predicate<String> wanted, long seed, Progress progress) {
    List<Method> methods = new ArrayList<>();
    for (Class<?> type : CLASSES) {
      for (Method method : type.getDeclaredMethods()) {
        Tests tests = method.getAnnotation(Tests.class);
        if (tests != null
            && Stream.of(tests.entry(), tests.stepOf()).flatMap(Stream::of).anyMatch(wanted)) {
          methods.add(method);
        }
      }
    }
    return methods.isEmpty() ? List.of() : run(methods, seed, progress);
  }

  static synchronized List<PropertyResult> run(List<Method> methods, long seed, Progress progress) {
    List<PropertyResult> results = new ArrayList<>();
    launchSeed = seed;
    listener =
        result -> {
          results.add(result);
          progress.report("random trials", (double) results.size() / methods.size());
        };
    JQWIK_LOG.setLevel(Level.SEVERE);
    LauncherDiscoveryRequestBuilder request =
        LauncherDiscoveryRequestBuilder.request()
            .selectors(Lists.map(methods, each -> selectMethod(each.getDeclaringClass(), each)))
            .filters(EngineFilter.includeEngines("jqwik"))
            .enableImplicitConfigurationParameters(false)
            .configurationParameter("jqwik.database", "")
            .configurationParameter("jqwik.reporting.usejunitplatform", "true");
    var quiet = LauncherConfig.builder().enableTestExecutionListenerAutoRegistration(false);
    LauncherFactory.create(quiet.build()).execute(request.build());
    if (results.size() != methods.size()) {
      throw new IllegalStateException("jqwik ran only " + results.size() + " of " + methods);
    }
    return results.stream()
        .sorted(
            Comparator.comparing(PropertyResult::dropsHypothesis)
                .thenComparing(PropertyResult::precision)
                .thenComparing(result -> result.step() + result.entries()))
        .toList();
  }

  /** Far enough out to see the result of jqwik's coverage check. */
  @Override
  public int aroundPropertyProximity() {
    return -100;
  }

  @Override
  public PropertyExecutionResult aroundProperty(
      PropertyLifecycleContext context, PropertyExecutor property) {
    Tests tests = context.findAnnotation(Tests.class).orElseThrow();
    TheoryProperties tally = (TheoryProperties) context.testInstance();
    tally.wanted = context.attributes().tries().orElseThrow();
    tally.seeksCounterexample = !tests.without().isEmpty();
    long own = context.targetMethod().getName().hashCode();
    context.attributes().setSeed(Long.toString(new SplittableRandom(launchSeed).nextLong() + own));
    context.attributes().setTries(PATIENCE * tally.wanted);
    context.attributes().setGeneration(GenerationMode.RANDOMIZED);
    context.attributes().setEdgeCases(EdgeCasesMode.NONE);
    context.attributes().setShrinking(ShrinkingMode.FULL);

    PropertyExecutionResult result = property.execute();
    Optional<Throwable> thrown = result.throwable();
    Outcome outcome = outcome(thrown, tally);
    listener.accept(
        new PropertyResult(
            List.of(tests.entry()),
            List.of(tests.stepOf()),
            tally.seeksCounterexample ? tests.without() : tests.that(),
            tally.precision(),
            tally.seeksCounterexample,
            outcome,
            launchSeed,
            tally.trials,
            tally.reached,
            tally.margin,
            thrown.filter(e -> outcome != Outcome.INCONCLUSIVE).map(e -> failure(e, result))));
    Throwable cause = thrown.orElse(new AssertionError("no counterexample"));
    return outcome == Outcome.PASSED ? result.mapToSuccessful() : result.mapToFailed(cause);
  }

  @Override
  public TryExecutionResult aroundTry(
      TryLifecycleContext context, TryExecutor trial, List<Object> parameters) {
    TheoryProperties tally = (TheoryProperties) context.testInstance();
    if (tally.falsified) {
      // jqwik is shrinking. Exact trials are cheap, so it may take more of them.
      int most = tally.precision() == Precision.EXACT ? 300 : 60;
      return tally.shrinks++ < most ? trial.execute(parameters) : TryExecutionResult.satisfied();
    }
    tally.trials++;
    TryExecutionResult result = trial.execute(parameters);
    tally.falsified = result.isFalsified();
    boolean enough = tally.trials >= tally.wanted && !tally.reached.containsValue(0L);
    boolean stops = enough && !tally.seeksCounterexample;
    return result.isSatisfied() ? TryExecutionResult.satisfied(stops) : result;
  }

  private static Outcome outcome(Optional<Throwable> thrown, TheoryProperties tally) {
    if (thrown.isEmpty()) {
      return tally.seeksCounterexample ? Outcome.INCONCLUSIVE : Outcome.PASSED;
    }
    if (!(thrown.get() instanceof TheoryProperties.FalseConclusion)) {
      boolean uncovered = !tally.falsified && thrown.get() instanceof AssertionError;
      return uncovered && tally.reached.containsValue(0L) ? Outcome.INCONCLUSIVE : Outcome.FAILED;
    }
    if (tally.seeksCounterexample) {
      return Outcome.PASSED;
    }
    return tally.precision() == Precision.EXACT ? Outcome.REFUTED : Outcome.FAILED;
  }

  private static Failure failure(Throwable error, PropertyExecutionResult result) {
    String witness = Joiner.on("; ").join(result.falsifiedParameters().orElse(List.of()));
    return new Failure(
        error instanceof AssertionError ? String.valueOf(error.getMessage()) : error.toString(),
        witness.replaceAll(IDENTITY, "").replace("[, ", "["));
  }
}
