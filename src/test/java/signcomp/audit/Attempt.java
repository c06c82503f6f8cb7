package signcomp.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Shrinkable;
import net.jqwik.api.ShrinkingDistance;
import net.jqwik.api.statistics.Statistics;
import signcomp.audit.property.Choices;
import signcomp.audit.property.RandomProperty;
import signcomp.audit.property.Trial;

/** One trial of a property as a value that jqwik generates, shrinks and prints. */
record Attempt(RandomProperty property, Trial trial) implements Shrinkable<Attempt> {
  static Arbitrary<Attempt> of(RandomProperty property) {
    return Arbitraries.fromGenerator(
        random -> new Attempt(property, property.attempt(Choices.random(random.nextLong()))));
  }

  /** Asserts that it passed, and that over all tries every case of the property is reached. */
  void check() {
    assertThat(trial.failure()).as("the failure on %s", this).isEmpty();
    for (String situation : property.cases()) {
      Statistics.label(situation).collect(trial.cases().contains(situation));
      Statistics.label(situation)
          .coverage(coverage -> coverage.check(true).count(count -> count > 0));
    }
  }

  @Override
  public Attempt value() {
    return this;
  }

  @Override
  public Stream<Shrinkable<Attempt>> shrink() {
    return trial.choices().simpler().stream()
        .map(simpler -> new Attempt(property, property.attempt(simpler)));
  }

  @Override
  public ShrinkingDistance distance() {
    return ShrinkingDistance.of(trial.choices().complexity());
  }

  @Override
  public String toString() {
    return trial.description();
  }
}
