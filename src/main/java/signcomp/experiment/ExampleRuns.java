package signcomp.experiment;

import com.google.common.collect.Maps;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import signcomp.evidence.Verdict;

/** Methods of one example, each run with the same settings. */
public record ExampleRuns(Settings settings, Map<SignMethod, MethodRun> runs) {
  /** Runs every method, and keeps no samples. */
  public static ExampleRuns of(Settings settings) {
    return new ExampleRuns(settings, Maps.toMap(settings.example().methods(), settings::run));
  }

  /** Runs every method, and keeps its samples. */
  public static ExampleRuns traced(Settings settings) {
    return new ExampleRuns(settings, Maps.toMap(settings.example().methods(), settings::traced));
  }

  /** These runs after assignments that affect only the paper's scheduler. */
  ExampleRuns withScheduler(String assignments) {
    Settings other = settings.withAll(assignments);
    Map<SignMethod, MethodRun> changed = new TreeMap<>(runs);
    changed.put(SignMethod.PROPOSED, other.run(SignMethod.PROPOSED));
    return new ExampleRuns(other, changed);
  }

  public Example example() {
    return settings.example();
  }

  public MethodRun run(SignMethod method) {
    return Optional.ofNullable(runs.get(method)).orElseThrow();
  }

  public MethodRun proposed() {
    return run(SignMethod.PROPOSED);
  }

  public MethodRun rival() {
    return run(example().rival);
  }

  /** A run that did not reach its horizon, if there is one. */
  public Optional<MethodRun> stopped() {
    return runs.values().stream().filter(run -> !run.completed()).findFirst();
  }

  /** Whether a cell is reproduced, by the rule of these runs' reading. */
  public boolean reproduces(TableCell cell) {
    return cell.verdict(settings.reading(), run(cell.method())) == Verdict.REPRODUCED;
  }

  /** How many of the example's cells are reproduced. */
  public long reproduced() {
    return TableCell.of(example()).stream().filter(this::reproduces).count();
  }

  /** How many of the example's statements these runs bear out. */
  public long borneOut() {
    return PaperStatement.about(example()).stream()
        .filter(statement -> statement.verdict(this) == Verdict.REPRODUCED)
        .count();
  }
}
