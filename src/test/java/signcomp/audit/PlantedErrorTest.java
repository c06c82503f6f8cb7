package signcomp.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import signcomp.PlantedError;
import signcomp.io.Progress;
import signcomp.proof.GoalResult;
import signcomp.proof.SolverProofs;

/**
 * The trials alone, with neither Z3 nor Coq, notice a slip in an equation. Public so that a planted
 * product can construct {@link Alarms}.
 */
public class PlantedErrorTest {
  private static final String ENTRY = "signcomp.test.entry";

  /** The verdict of the entry named in a system property, if it raises the alarm. */
  public static final class Alarms implements Supplier<List<String>> {
    @Override
    public List<String> get() {
      return Audit.run(
              System.getProperty(ENTRY)::equals,
              Audit.DEFAULT_SEED,
              new Audit.Provers(wanted -> List.of(), Map::of),
              Progress.NONE)
          .theory()
          .stream()
          .filter(JudgedEntry::alarm)
          .map(judged -> judged.verdict().word())
          .toList();
    }
  }

  /** The solver's goals that are another formula at another size. */
  public static final class ChangedGoals implements Supplier<List<String>> {
    @Override
    public List<String> get() {
      return SolverProofs.check("remark-1"::equals).stream()
          .filter(goal -> goal.outcome() == GoalResult.Outcome.CHANGES_WITH_SIZE)
          .map(GoalResult::id)
          .toList();
    }
  }

  @Test
  void aTraceThatChangesWithItsSizeWithdrawsTheProof(@TempDir Path scratch) throws Exception {
    Object changed =
        PlantedError.in(
                "paper/Mismatch",
                "a.multiply(deltaBar,",
                "a.multiply(p.size() > 100 ? a.zero() : deltaBar,",
                scratch)
            .run(ChangedGoals.class);
    assertThat(changed).isEqualTo(List.of("psi-without-uncertainty", "remark-1-parts"));
  }

  /** A ψ or a shift that is too large leaves the claim true, so it must not be called refuted. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "paper/Mismatch | a.multiply(a.abs(qi), | a.multiply(a.multiply(a.of(\"0.999\"), a.abs(qi)), | channel-bound | refuted",
        "paper/Mismatch | a.multiply(a.abs(qi), | a.multiply(a.multiply(a.of(\"1.001\"), a.abs(qi)), | channel-bound | undecided",
        "paper/Mismatch | a.multiply(a.abs(qi), | a.multiply(a.multiply(a.of(2), a.abs(qi)), | eq-31 | undecided",
        "paper/Mismatch | a.multiply(deltaBar, | a.multiply(a.add(deltaBar, deltaBar), | channel-bound | undecided",
        "paper/TailShift | a.multiply(gamma, requiredResidual(v)) | requiredResidual(v) | eq-25 | refuted",
        "paper/TailShift | arithmetic.multiply(cM, v) | arithmetic.multiply(arithmetic.add(cM, cM), v) | eq-25 | undecided",
        "paper/Thresholds | a.multiply(gamma, lambda0) | lambda0 | thresholds | refuted",
        "paper/Theorem1 | a.multiply(cM, v) | a.divide(a.multiply(cM, v), a.of(2)) | theorem-1 | undecided",
        "extension/SingleInputBounds | a.add(vStart, a.multiply(growthPerLength(), theorem.thresholds().lambda(k))) | vStart | finding-t1-single-input | undecided",
        "extension/ResetScheduler | patterns.count().longValue() - 1 | 0 | reset-theorem | undecided"
      })
  void aSlipRaisesTheAlarm(
      String file,
      String original,
      String planted,
      String id,
      String verdict,
      @TempDir Path scratch)
      throws Exception {
    System.setProperty(ENTRY, id);
    try {
      assertThat(PlantedError.in(file, original, planted, scratch).run(Alarms.class))
          .isEqualTo(List.of(verdict));
    } finally {
      System.clearProperty(ENTRY);
    }
  }
}
