package signcomp.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import signcomp.evidence.Findings;
import signcomp.io.Progress;
import signcomp.number.Lists;

/** Section 4 of the paper, run again and judged. */
public final class Experiments {
  private Experiments() {}

  /** Every claim, section and file of the three examples. */
  public static Findings findings(Progress progress) {
    return findings(id -> true, progress);
  }

  /** The findings of just those examples that have a {@code wanted} claim id. */
  public static Findings findings(Predicate<String> wanted, Progress progress) {
    List<Reading> tabled = new ArrayList<>();
    List<Search> swept = new ArrayList<>();
    Findings all = new Findings(List.of(), List.of(), Map.of());
    for (Example example : Example.values()) {
      if (ids(example).stream().noneMatch(wanted)) {
        continue;
      }
      if (example == Example.RESERVOIR) {
        all = all.and(ReservoirStudy.findings(progress));
      } else {
        progress.report(example.title().toLowerCase(Locale.ROOT), 0);
        Reading printed = Reading.asPrinted(example);
        List<Search> searches =
            example == Example.ROLL ? RollStudy.searches(printed) : ServoStudy.searches(printed);
        tabled.add(printed);
        swept.addAll(searches);
        all =
            all.and(
                example == Example.ROLL
                    ? RollStudy.findings(printed, searches, progress)
                    : ServoStudy.findings(printed, searches, progress));
      }
    }
    return tabled.isEmpty() ? all : TableOne.summary(tabled, swept).and(all);
  }

  /** The id of every claim, found without running anything. */
  public static List<String> ids() {
    return Stream.of(Example.values()).flatMap(example -> ids(example).stream()).toList();
  }

  private static List<String> ids(Example example) {
    return Lists.concat(
        Each.map(Cell.of(example), Cell::id),
        switch (example) {
          case ROLL -> RollStudy.IDS;
          case SERVO -> ServoStudy.IDS;
          case RESERVOIR -> ReservoirStudy.IDS;
        });
  }
}
