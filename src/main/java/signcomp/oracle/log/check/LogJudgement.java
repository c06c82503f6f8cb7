package signcomp.oracle.log.check;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import signcomp.oracle.log.read.PassedOver;
import signcomp.oracle.log.track.Recording;
import signcomp.oracle.log.track.RigModel;
import signcomp.oracle.mistake.Diagnosis;

/**
 * The outcome of judging a log.
 *
 * @param recording the log, in the unit of time that it was judged in
 * @param violations the first of each check that counts, the earliest first
 * @param diagnosis the one mistake that accounts for the whole log, if there is one
 * @param notes why there is no verdict, or no diagnosis
 * @param rig how the log was taken to be recorded
 * @param passedOver the number of lines that were not judged, for each reason
 * @param plantCounts whether the report on the plant counts towards the verdict
 */
public record LogJudgement(
    Verdict verdict,
    Recording recording,
    List<LogViolation> violations,
    Optional<Diagnosis> diagnosis,
    List<CheckCoverage> checks,
    List<LogRemark> notes,
    RigModel rig,
    Map<PassedOver, Long> passedOver,
    PlantReport plant,
    boolean plantCounts) {
  /** Whether the controller does what the method prescribes, given the states that it read. */
  public enum Verdict {
    CONFORMS,
    VIOLATES,
    INCONCLUSIVE
  }
}
