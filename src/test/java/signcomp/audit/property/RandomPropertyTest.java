package signcomp.audit.property;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import signcomp.evidence.Evidence;
import signcomp.evidence.Verdict;
import signcomp.number.RationalArithmetic;
import signcomp.paper.Inequality;

/** The runner itself, on properties whose outcome is plain. */
class RandomPropertyTest {
  private static final RationalArithmetic Q = RationalArithmetic.INSTANCE;

  private static void belowSeven(Trial t) {
    t.note("y", t.integer("y", 0, 99));
    t.require(Inequality.below("x", Q, Q.of(t.note("x", t.integer("x", 0, 99))), Q.of(7)));
  }

  private static Result exact(Consumer<Trial> body, String... cases) {
    return RandomProperty.exact("sample", "a sample", 50, List.of(cases), body).run(3);
  }

  @Test
  void anExactCounterexampleRefutesAndIsTheSimplest() {
    Result result = exact(RandomPropertyTest::belowSeven);
    assertThat(result.contradicts()).isTrue();
    assertThat(result.evidence().verdict()).isEqualTo(Verdict.REFUTED);
    assertThat(result.evidence().values())
        .containsEntry("witness", "y = 0; x = 7")
        .containsEntry("fails", "x: 7 < 7");
  }

  @Test
  void otherFailuresContradictButRefuteNothing() {
    int[] calls = {0};
    List<Result> results =
        List.of(
            RandomProperty.simulated(
                    "sample", "rounded", 50, List.of(), RandomPropertyTest::belowSeven)
                .run(3),
            exact(t -> t.also(() -> belowSeven(t))),
            exact(
                t -> {
                  t.given(() -> false);
                  belowSeven(t);
                }),
            exact(t -> Q.divide(Q.one(), Q.zero())),
            exact(t -> t.require("it cannot be repeated", calls[0]++ > 0)));
    assertThat(results)
        .allMatch(Result::contradicts)
        .allMatch(result -> result.evidence().verdict() == Verdict.UNDECIDED);
  }

  @Test
  void aCaseThatIsNeverReachedLeavesItUndecided() {
    Result result = exact(t -> t.reached("common", true), "common", "impossible");
    assertThat(result.contradicts()).isFalse();
    assertThat(result.evidence().verdict()).isEqualTo(Verdict.UNDECIDED);
    assertThat(result.evidence().summary())
        .contains("1000 trials", "impossible")
        .doesNotContain("common");
  }

  @Test
  void trialsGoOnUntilARareCaseIsReached() {
    int[] calls = {0};
    Evidence evidence = exact(t -> t.reached("rare", ++calls[0] == 80), "rare").evidence();
    assertThat(evidence.verdict()).isEqualTo(Verdict.TESTED);
    assertThat(evidence.counts()).containsEntry("trials", 80L).containsEntry("seed", 3L);
  }

  /** The closest case is 3 ≤ 5, with (5 − 3)/(3 + 5). */
  @Test
  void theSmallestMarginIsRelative() {
    assertThat(
            exact(t -> t.require(Inequality.atMost("x", Q, Q.of(t.integer("x", 0, 3)), Q.of(5))))
                .evidence()
                .values())
        .containsEntry("smallest_margin", "0.25");
  }

  @Test
  void aSimulatedComparisonForgivesOnlyItsTolerance() {
    assertThat(exact(t -> t.requireNearly("x", 1 + 1e-6, 1, 0)).contradicts()).isFalse();
    assertThat(exact(t -> t.requireNearly("x", 1 + 3e-6, 1, 0)).contradicts()).isTrue();
    assertThat(exact(t -> t.requireNearly("x", Double.NaN, 1, 0)).contradicts()).isTrue();
  }

  @Test
  void anExceptionIsNoCounterexampleToAWeakenedProperty() {
    RandomProperty sound = RandomProperty.exact("sample", "a sample", 2, List.of(), t -> {});
    assertThat(sound.without("x", t -> Q.divide(Q.one(), Q.zero())).run(1).evidence().verdict())
        .isEqualTo(Verdict.UNDECIDED);
  }

  @Test
  void theSeedAloneDecidesTheTrials() {
    assertThat(Scheduling.TAIL_SHIFT.run(5)).isEqualTo(Scheduling.TAIL_SHIFT.run(5));
    assertThat(Pointwise.EQ_15.attempt(5, 0).description())
        .isNotEqualTo(Pointwise.EQ_15.attempt(6, 0).description());
  }
}
