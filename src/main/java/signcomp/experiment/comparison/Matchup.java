package signcomp.experiment.comparison;

import java.util.List;
import java.util.stream.Stream;

/** The run of each contender on one plant, in their order. */
public record Matchup(List<ContenderRun> runs) {
  /** Results closer than this share count as equal. */
  public static final double TIE = 0.05;

  static Matchup on(Testbed bed) {
    return new Matchup(Stream.of(Contender.values()).map(each -> each.run(bed)).toList());
  }

  public ContenderRun of(Contender contender) {
    return runs.get(List.of(Contender.values()).indexOf(contender));
  }

  /** Whether the winner recovered, and the loser did not or has more of the measure. */
  public boolean beats(Contender winner, Contender loser, ContenderRun.Measure measure) {
    return of(winner).recovered()
        && (!of(loser).recovered() || of(loser).get(measure) > (1 + TIE) * of(winner).get(measure));
  }
}
