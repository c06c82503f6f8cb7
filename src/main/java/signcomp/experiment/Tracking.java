package signcomp.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import signcomp.paper.Signs;

/**
 * How a run's switches line up with the changes of S.
 *
 * @param follows whether each change of S is answered by exactly one switch, to N = S, before the
 *     next change, and there is no other switch
 * @param changes how often S changed
 * @param delays from each change to its answer; empty unless it follows
 */
record Tracking(boolean follows, int changes, List<Double> delays) {
  static Tracking of(Trial trial, int channels) {
    Trace trace = trial.trace();
    List<Trial.Switch> changes = new ArrayList<>();
    Signs current = trace.signs(0, "S", channels);
    for (int row = 1; row < trace.size(); row++) {
      Signs s = trace.signs(row, "S", channels);
      if (!s.equals(current)) {
        changes.add(new Trial.Switch(trace.get(row, "t"), s));
        current = s;
      }
    }
    List<Trial.Switch> answers = trial.switches();
    boolean follows =
        trial.completed()
            && answers.size() == changes.size()
            && IntStream.range(0, answers.size())
                .allMatch(
                    i ->
                        answers.get(i).n().compensates(changes.get(i).n())
                            && answers.get(i).t() >= changes.get(i).t()
                            && (i + 1 == changes.size()
                                || answers.get(i).t() < changes.get(i + 1).t()));
    return new Tracking(
        follows,
        changes.size(),
        follows
            ? Each.index(answers.size(), i -> answers.get(i).t() - changes.get(i).t())
            : List.of());
  }

  /** What happened, in a sentence. */
  String describe(Trial trial, String timeUnit) {
    String counts =
        "S changes "
            + Words.times(changes)
            + " and the scheduler makes "
            + Words.switches(trial.switches().size());
    if (trial.switches().isEmpty()) {
      return counts + ".";
    }
    return follows
        ? counts
            + ", each to N = S, after "
            + Words.list(Each.map(delays, Words::number))
            + " "
            + timeUnit
            + "."
        : counts
            + ", the first at t = "
            + Words.number(trial.switches().get(0).t())
            + " "
            + timeUnit
            + ".";
  }
}
