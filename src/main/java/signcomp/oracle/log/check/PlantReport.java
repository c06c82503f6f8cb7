package signcomp.oracle.log.check;

import java.util.List;
import java.util.Optional;

/**
 * What a log says about the plant.
 *
 * @param lyapunov how far (15) and (16) were checked
 * @param violation the first row at which V breaks them
 * @param stretches the S that fits each part of the log; empty if it shows none
 * @param firstStray the first row whose states the scenario's plant cannot have reached, or 0
 * @param firstUnfounded the first row at which that plant itself breaks (15) or (16), or 0
 */
public record PlantReport(
    CheckCoverage lyapunov,
    Optional<LogViolation> violation,
    List<SignStretch> stretches,
    long firstStray,
    long firstUnfounded) {
  /** The diagonal of S that fits from one time to another; 0 where the log does not show it. */
  public record SignStretch(double from, double to, List<Integer> signs) {}
}
