package signcomp.experiment.comparison;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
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
      Optional<Matchup> flips, Optional<SizeSweep> sizes, Optional<Limits> limits) {}

  /** Each {@link StressCase} in turn, and the choices of h and ε under noise. */
  public record Limits(List<Matchup> cases, List<NoiseTuning> noise) {
    public Matchup on(StressCase hard) {
      return cases.get(List.of(StressCase.values()).indexOf(hard));
    }
  }

  /**
   * The coordinated scheduler with this noise on each reading, and with or without the rule's ε.
   */
  public record NoiseTuning(double noise, boolean byRule, ContenderRun run) {}

  private Comparison() {}

  /** The id of every claim, found without running anything. */
  public static List<String> ids() {
    return List.of(FLIPS_ID, SIZES_ID, LIMITS_ID);
  }

  /** Makes the runs behind each {@code wanted} claim. The seed draws the random plants. */
  public static Results run(Predicate<String> wanted, long seed, Progress progress) {
    progress.report("comparing schedulers", 0);
    Stream<Matchup> cases = Stream.of(StressCase.values()).map(hard -> Matchup.on(hard.testbed()));
    return new Results(
        ifAsked(wanted.test(FLIPS_ID), () -> Matchup.on(StressCase.REPEATED_FLIPS.testbed())),
        ifAsked(wanted.test(SIZES_ID), () -> SizeSweep.run(seed, SIZES, PLANTS)),
        ifAsked(wanted.test(LIMITS_ID), () -> new Limits(cases.parallel().toList(), tunings())));
  }

  /** Each level of noise with the ε for exact readings, then with the rule's at two values of h. */
  static List<NoiseTuning> tunings() {
    List<NoiseTuning> tunings = new ArrayList<>();
    for (double noise : List.of(StressCase.NOISE / 10, StressCase.NOISE)) {
      Testbed bed = StressCase.COUPLED.testbed().sampled(noise);
      tunings.add(new NoiseTuning(noise, false, Contender.COORDINATED.run(bed)));
      for (double h : List.of(Testbed.HYSTERESIS, 10 * Testbed.HYSTERESIS)) {
        tunings.add(new NoiseTuning(noise, true, Contender.COORDINATED.run(bed.tuned(noise, h))));
      }
    }
    return tunings;
  }

  private static <T> Optional<T> ifAsked(boolean asked, Supplier<T> runs) {
    return asked ? Optional.of(runs.get()) : Optional.empty();
  }
}
