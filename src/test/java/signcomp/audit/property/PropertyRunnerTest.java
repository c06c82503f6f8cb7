package signcomp.audit.property;

import static org.assertj.core.api.Assertions.assertThat;
import static signcomp.audit.property.Draws.size;

import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import signcomp.audit.property.PropertyResult.Outcome;
import signcomp.io.Progress;

/** What the ledger makes of properties that pass, fail, miss their case or throw. */
class PropertyRunnerTest {
  /** The build leaves nested classes out, so only the test below runs these. */
  static class Samples extends TheoryProperties {
    @Property(tries = 10)
    @Tests(entry = "sample")
    void holds(@ForAll("size") int m) {
      then("m ≥ 1", m >= 1);
      covers("m = 128", m == 128);
    }

    @Property(tries = 10)
    @Tests(entry = "sample")
    void missesItsCase(@ForAll("size") int m) {
      covers("m = 129", m == 129);
    }

    @Property(tries = 50)
    @Tests(entry = "sample")
    void isFalse(@ForAll("size") int m) {
      then("m < 50", m < 50);
    }

    @Property(tries = 10)
    @Tests(entry = "sample")
    void breaksItsHypothesis(@ForAll("size") int m) {
      expect("m < 0", m < 0);
    }

    @Property(tries = 10)
    @Tests(entry = "sample", without = "nothing")
    void needsNoHypothesis(@ForAll("size") int m) {
      then("m ≥ 1", m >= 1);
    }

    @Property(tries = 10)
    @Tests(entry = "sample", without = "nothing")
    void throwsInPlaceOfACounterexample(@ForAll("size") int m) {
      throw new ArithmeticException("at " + m);
    }

    @Property(tries = 10)
    @Tests(entry = "sample")
    void cannotBeGenerated(@ForAll("broken") int m) {
      then("m ≥ 1", m >= 1);
    }

    @Provide
    Arbitrary<Integer> broken() {
      return size().map(m -> Math.toIntExact(Long.MAX_VALUE - m));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "holds, PASSED",
    "missesItsCase, INCONCLUSIVE",
    "isFalse, REFUTED",
    "breaksItsHypothesis, FAILED",
    "needsNoHypothesis, INCONCLUSIVE",
    "throwsInPlaceOfACounterexample, FAILED",
    "cannotBeGenerated, FAILED"
  })
  void onlyAFalseConclusionRefutesAndOnlyFullCoveragePasses(String method, Outcome outcome)
      throws NoSuchMethodException {
    assertThat(
            PropertyRunner.run(
                List.of(Samples.class.getDeclaredMethod(method, int.class)), 1, Progress.NONE))
        .extracting(PropertyResult::outcome)
        .containsExactly(outcome);
  }
}
