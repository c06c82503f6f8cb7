package signcomp.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import signcomp.io.Decimals;

/**
 * Each witness on its own scenario, against closed forms, and on one where its finding is false.
 */
class WitnessRunTest {
  /** The entry's witnesses support it, and observe these values, to four digits. */
  private static void supports(String id, double... values) {
    List<WitnessResult> results = WitnessRun.of(id);
    assertThat(results).isNotEmpty().allMatch(WitnessResult::supports);
    assertThat(
            results.stream()
                .flatMap(result -> result.observed().values().stream())
                .map(Decimals::brief))
        .as(id)
        .containsSubsequence(Arrays.stream(values).mapToObj(Decimals::brief).toList());
  }

  /** The figures are derived in proofs-notes. */
  @Test
  void theWitnessesShowWhatTheNotesDerive() {
    supports("coincident-sign-changes", 6, Math.exp(8) / 2);
    supports("finding-t1", 1, 2.5, 15);
    supports("finding-t1-single-input", 2, 5);
    supports("finding-t1-sharp", 2.9, 4.5);
    // V(0) = 7.5 and λ_K/3 > 7.5 give K = 4, so L = 19.
    supports("finding-t2", 19, 7.5 + Math.pow(2.5, 19) / 1.5);
    supports("finding-t3", Math.exp(-12) / 2, Math.exp(-8) / 2);
    supports("finding-t4", 0.5, 6.044e7);
    // θ_i = t/2 reaches 1500, and the thresholds are 1, 5, 21, 85, 341, 1365. Then ψ_1 and ψ_2.
    supports("finding-t5", 6, 0, 0.5, 0.5);
    supports("finding-t6", 7, 8, 4);
    supports("reset-theorem", 11, 11, 0.5, 0.5);
  }

  @Test
  void aScenarioThatDoesNotShowAFindingContradictsIt() {
    assertThat(
            List.of(
                new WitnessRun("integrator").coincident(),
                new WitnessRun("integrator").weakerCondition(),
                new WitnessRun("slow-growth").singleInput(),
                new WitnessRun("just-enough").sharp(),
                new WitnessRun("repeated-flips").withinBounds(),
                new WitnessRun("integrator").noControlNeeded(),
                new WitnessRun("integrator").growingPeaks(),
                new WitnessRun("twin-channels").miss(),
                WitnessRun.atRest("twin-channels"),
                new WitnessRun("repeated-flips").reset()))
        .noneMatch(WitnessResult::supports);
  }
}
