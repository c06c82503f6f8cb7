package signcomp.audit.property;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.TreeMap;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.AroundTryHook;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;
import net.jqwik.api.lifecycle.TryExecutionResult;
import net.jqwik.api.lifecycle.TryExecutor;
import net.jqwik.api.lifecycle.TryLifecycleContext;
import signcomp.audit.property.PropertyResult.Failure;
import signcomp.audit.property.PropertyResult.Outcome;
import signcomp.audit.property.PropertyResult.Precision;
import signcomp.number.Lists;

/**
 * Fits jqwik to the ledger: it seeds each property, runs it until it has reached its cases, limits
 * shrinking by work and not by time, and turns the result round when a hypothesis is dropped.
 */
public final class LedgerHook implements AroundPropertyHook, AroundTryHook {
  /** How many times its trials a property may take to reach its cases. */
  private static final int PATIENCE = 20;

  /** Exact trials are cheap, so they may take five times as many. */
  private static final int MOST_SHRINKING_TRIALS = 60;

  /** A field that prints as the identity of its value, which differs from run to run. */
  private static final String IDENTITY = "(, )?\\w+=[\\w.]+@\\p{XDigit}+";

  /** What one property has met so far. */
  static final class Tally {
    final Map<String, Long> reached = new TreeMap<>();
    OptionalDouble margin = OptionalDouble.empty();
    boolean seeksCounterexample;
    boolean falsified;
    int wanted;
    int trials;
    int shrinks;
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
    TheoryProperties owner = (TheoryProperties) context.testInstance();
    Tally tally = owner.tally;
    tally.wanted = context.attributes().tries().orElseThrow();
    tally.seeksCounterexample = !tests.without().isEmpty();
    PropertyRunner.Launch launch = PropertyRunner.launch();
    long offset = context.targetMethod().getName().hashCode();
    context
        .attributes()
        .setSeed(Long.toString(new SplittableRandom(launch.seed()).nextLong() + offset));
    context.attributes().setTries(PATIENCE * tally.wanted);

    PropertyExecutionResult result = property.execute();
    Outcome outcome = outcome(result.throwable(), tally, owner.precision());
    launch
        .results()
        .accept(
            new PropertyResult(
                List.of(tests.entry()),
                List.of(tests.stepOf()),
                tally.seeksCounterexample ? tests.without() : tests.that(),
                owner.precision(),
                tally.seeksCounterexample,
                outcome,
                launch.seed(),
                tally.trials,
                tally.reached,
                tally.margin,
                outcome == Outcome.INCONCLUSIVE ? Optional.empty() : failure(result)));
    return outcome == Outcome.PASSED
        ? result.mapToSuccessful()
        : result.mapToFailed(result.throwable().orElse(new AssertionError("no counterexample")));
  }

  @Override
  public TryExecutionResult aroundTry(
      TryLifecycleContext context, TryExecutor trial, List<Object> parameters) {
    TheoryProperties owner = (TheoryProperties) context.testInstance();
    Tally tally = owner.tally;
    if (tally.falsified) {
      int most = MOST_SHRINKING_TRIALS * (owner.precision() == Precision.EXACT ? 5 : 1);
      return tally.shrinks++ < most ? trial.execute(parameters) : TryExecutionResult.satisfied();
    }
    tally.trials++;
    TryExecutionResult result = trial.execute(parameters);
    tally.falsified = result.isFalsified();
    boolean enough = tally.trials >= tally.wanted && !tally.reached.containsValue(0L);
    return result.isSatisfied()
        ? TryExecutionResult.satisfied(enough && !tally.seeksCounterexample)
        : result;
  }

  private static Outcome outcome(Optional<Throwable> thrown, Tally tally, Precision precision) {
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
    return precision == Precision.EXACT ? Outcome.REFUTED : Outcome.FAILED;
  }

  private static Optional<Failure> failure(PropertyExecutionResult result) {
    List<String> values =
        Lists.map(result.falsifiedParameters().orElse(List.of()), String::valueOf);
    String witness = String.join("; ", values).replaceAll(IDENTITY, "").replace("[, ", "[");
    return result
        .throwable()
        .map(e -> e instanceof AssertionError ? String.valueOf(e.getMessage()) : e.toString())
        .map(statement -> new Failure(statement, witness));
  }
}
