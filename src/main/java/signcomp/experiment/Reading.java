package signcomp.experiment;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import signcomp.evidence.Verdict;
import signcomp.io.Progress;

/**
 * One way to read an example, with a run of each method.
 *
 * @param changes "name=value" for each setting that is not the default, separated by spaces
 */
record Reading(
    Example example, String label, String changes, Settings settings, Map<Method, Trial> trials) {
  static final String AS_PRINTED = "as printed";

  /** The reading that decides the verdicts. */
  static Reading asPrinted(Example example) {
    return new Reading(example, AS_PRINTED, "", example.defaults(), Map.of())
        .changed(AS_PRINTED, "", example.methods());
  }

  /** Another reading, in which only the {@code affected} methods run again. */
  Reading changed(String otherLabel, String otherChanges, List<Method> affected) {
    Settings other = settings.withAll(otherChanges);
    Map<Method, Trial> rerun = new TreeMap<>(trials);
    affected.forEach(method -> rerun.put(method, example.run(other, method, Progress.NONE)));
    return new Reading(example, otherLabel, otherChanges, other, rerun);
  }

  Trial trial(Method method) {
    Trial trial = trials.get(method);
    if (trial == null) {
      throw new IllegalArgumentException(example.word() + " has no method " + method.word());
    }
    return trial;
  }

  /** Whether this reading changes a metric of the method. */
  boolean differsFrom(Reading other, Method method) {
    return Stream.of(Metric.values())
        .anyMatch(metric -> !metric.text(trial(method)).equals(metric.text(other.trial(method))));
  }

  /** How many cells of a row it reproduces. */
  long matches(Method method) {
    return Cell.row(example, method).stream()
        .filter(cell -> cell.verdict(trial(method)) == Verdict.REPRODUCED)
        .count();
  }

  /** The name of its evidence in a claim. */
  String step() {
    return changes.isEmpty() ? label : "other reading: " + label;
  }
}
