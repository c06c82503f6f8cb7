package signcomp.experiment.comparison;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import signcomp.evidence.Findings;
import signcomp.io.Progress;

/** Our reset scheduler against the paper's two schedulers and a Nussbaum gain. */
public final class Comparison {
  static final String TOPIC = "The reset scheduler against its rivals";

  private static final String TASK = "comparing schedulers";

  private Comparison() {}

  /** The id of every claim, found without running anything. */
  public static List<String> ids() {
    return List.of(RepeatedFlips.ID, RandomPlants.ID, Weaknesses.ID);
  }

  /** Each {@code wanted} claim with its section. The seed draws the random plants and the noise. */
  public static Findings findings(Predicate<String> wanted, long seed, Progress progress) {
    Findings all = new Findings(List.of(), List.of(), Map.of());
    if (wanted.test(RepeatedFlips.ID)) {
      progress.report(TASK, 0);
      all = all.and(RepeatedFlips.findings());
    }
    if (wanted.test(RandomPlants.ID)) {
      progress.report(TASK, 0.2);
      all = all.and(RandomPlants.findings(seed));
    }
    if (wanted.test(Weaknesses.ID)) {
      progress.report(TASK, 0.7);
      all = all.and(Weaknesses.findings(seed));
    }
    return all;
  }
}
