package signcomp.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import signcomp.audit.property.Necessity;
import signcomp.audit.property.Pointwise;
import signcomp.audit.property.Result;
import signcomp.evidence.Verdict;

class NecessityTest {
  static List<Necessity> necessities() {
    return Catalogue.all(Necessity.class);
  }

  @ParameterizedTest
  @MethodSource("necessities")
  void droppingAHypothesisGivesASmallCounterexample(Necessity necessity) {
    Result result = necessity.run(Audit.DEFAULT_SEED);
    assertThat(result.evidence().verdict()).isEqualTo(Verdict.TESTED);
    assertThat(result.contradicts()).isFalse();
    assertThat(result.evidence().values().get("fails")).doesNotContain("threw");
    assertThat(result.evidence().values().get("witness"))
        .doesNotContain("x3")
        .hasSizeBetween(20, 400);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "remark-1",
        "proposition-1",
        "theorem-1",
        "corollary-1",
        "theorem-2",
        "reset-theorem"
      })
  void everyTheoremDropsAHypothesis(String id) {
    assertThat(Audit.ENTRIES)
        .filteredOn(entry -> entry.id().equals(id))
        .flatMap(Entry::supports)
        .hasAtLeastOneElementOfType(Necessity.class);
  }

  /** σ̇ = S·u with q = −σ and the wrong sign: V̇ = σ² = 1, where (16) would give −1. */
  @Test
  void aWitnessShrinksToTheIntegrator() {
    assertThat(Pointwise.EQ_16_NEEDS_CORRECT_SIGNS.run(Audit.DEFAULT_SEED).evidence().values())
        .containsEntry("fails", "(16): 1 <= -1")
        .hasEntrySatisfying(
            "witness",
            witness ->
                assertThat(witness)
                    .startsWith(
                        "B0 = [[1]]; phi = [0]; f1 = [-x1]; V = 1/2*x1^2; W = x1^2; c_M = 1; x1 = 1"));
  }
}
