package signcomp.experiment.comparison;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import signcomp.io.Progress;

/** Our two schedulers against the paper's two and a Nussbaum gain. */
public final class Comparison {
  public static final String FLIPS_ID = "comparison/repeated-flips";
  public static final String SIZES_ID = "comparison/random-plants";
  public static final String LIMITS_ID = "comparison/limits";

  private static final List<Integer> SIZES = List.of(1, 2, 4, 6);
  private static final int PLANTS = 3;

  /** The part of the comparison behind each claim that was asked for. */
  public record Results(
      Optional<Matchup> flips,
      Optional<SizeSweep> sizes,
      Optional<Map<StressCase, Matchup>> limits) {}

  private Comparison() {}

  /** The id of every claim, found without running anything. */
  public static List<String> ids() {
    return List.of(FLIPS_ID, SIZES_ID, LIMITS_ID);
  }

  /** Makes the runs behind each {@code wanted} claim. The seed draws the random plants. */
  public static Results run(Predicate<String> wanted, long seed, Progress progress) {
    progress.report("comparing schedulers", 0);
    return new Results(
        ifAsked(wanted.test(FLIPS_ID), () -> Matchup.on(StressCase.REPEATED_FLIPS.testbed())),
        ifAsked(wanted.test(SIZES_ID), () -> SizeSweep.run(seed, SIZES, PLANTS)),
        ifAsked(wanted.test(LIMITS_ID), Comparison::limits));
  }

  private static Map<StressCase, Matchup> limits() {
    return Stream.of(StressCase.values())
        .parallel()
        .collect(Collectors.toMap(hard -> hard, hard -> Matchup.on(hard.testbed())));
  }

  private static <T> Optional<T> ifAsked(boolean asked, Supplier<T> runs) {
    return asked ? Optional.of(runs.get()) : Optional.empty();
  }
}
