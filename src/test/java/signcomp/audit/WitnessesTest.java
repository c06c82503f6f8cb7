package signcomp.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import signcomp.audit.property.Check;
import signcomp.audit.property.Result;
import signcomp.evidence.Verdict;

/**
 * Each witness on its own scenario, against closed forms, and on one where its finding is false.
 */
class WitnessesTest {
  private static void supports(Check witness, String... words) {
    Result result = witness.run(0);
    assertThat(result.contradicts()).as(result.toString()).isFalse();
    assertThat(result.evidence().summary()).contains(words);
    assertThat(Path.of(result.evidence().values().get("scenario"))).isRegularFile();
  }

  /** The figures are derived in proofs-notes. */
  @Test
  void theWitnessesShowWhatTheNotesDerive() {
    // V = e^8/2 at the horizon.
    supports(Witnesses.COINCIDENT, "wrong throughout 6 switches", "to 1490");
    supports(Witnesses.T1, "c_M = 1", "r = 2.5", "trapped after 15");
    supports(Witnesses.T1_SINGLE_INPUT, "c_M = 2", "trapped after 5");
    supports(Witnesses.T1_SHARP, "r = 2.9", "from 4.5");
    // V(0) = 7.5 and λ_K/3 > 7.5 give K = 4, so L = 19 and the bound is 7.5 + 2.5^19/1.5.
    supports(Witnesses.T2, "bound of 19", "2.426e7");
    // e^−12/2 with no control, and e^−8/2 with the wrong sign.
    supports(Witnesses.T3, "3.072e-6", "0.0001677");
    supports(Witnesses.T4, "from 0.5 to 6.044e7");
    // θ_i = t/2 reaches 1500, and the thresholds are 1, 5, 21, 85, 341, 1365.
    supports(Witnesses.T5, "0 of 6 switches");
    supports(Witnesses.T5_EXACT, "[1/2, 1/2]");
    supports(Witnesses.T6, "c_M·V = 7", "left is 8", "counts 4");
    supports(Witnesses.T7, "2 of 2");
    supports(Witnesses.RESET, "11 changes of S take 11 switches", "peaks at 0.5");
  }

  @Test
  void aScenarioThatDoesNotShowAFindingContradictsIt() {
    assertThat(
            List.of(
                Witnesses.coincident(Witness.of("integrator")),
                Witnesses.weakerCondition(Witness.of("integrator")),
                Witnesses.singleInput(Witness.of("slow-growth")),
                Witnesses.sharp(Witness.of("just-enough")),
                Witnesses.bounds(Witness.of("repeated-flips")),
                Witnesses.noControlNeeded(Witness.of("integrator")),
                Witnesses.growingPeaks(Witness.of("integrator")),
                Witnesses.miss(Witness.of("twin-channels")),
                Witnesses.twinChannels(Witness.of("twin-channels")),
                Witnesses.reset(Witness.of("repeated-flips"))))
        .allMatch(Result::contradicts)
        .allMatch(result -> result.evidence().verdict() == Verdict.UNDECIDED);
  }
}
