package signcomp.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import signcomp.experiment.reservoir.ReservoirStudy;
import signcomp.io.Progress;

/** Section 4 of the paper, run again. */
public final class Experiments {
  /** The study of each example that was asked for. */
  public record Results(
      Optional<RollStudy> roll, Optional<ServoStudy> servo, Optional<ReservoirStudy> reservoir) {
    /** The runs of each example under a reading. The reservoir has the same under both. */
    public List<ExampleRuns> runs(PaperReading reading) {
      Stream<ExampleRuns> halves = tables().stream().map(table -> table.runs(reading));
      return Stream.concat(halves, reservoir.stream().map(ReservoirStudy::runs)).toList();
    }

    /** The halves of Table 1 that were run. */
    public List<ExampleTable> tables() {
      return Stream.concat(
              roll.stream().map(RollStudy::table), servo.stream().map(ServoStudy::table))
          .toList();
    }
  }

  private Experiments() {}

  /** Studies just those examples that have a {@code wanted} claim id. */
  public static Results run(Predicate<String> wanted, Progress progress) {
    return new Results(
        study(Example.ROLL, wanted, progress, RollStudy::run),
        study(Example.SERVO, wanted, progress, ServoStudy::run),
        study(Example.RESERVOIR, wanted, progress, ReservoirStudy::run));
  }

  /** The id of every claim, found without running anything. */
  public static List<String> ids() {
    return Stream.of(Example.values()).flatMap(example -> ids(example).stream()).toList();
  }

  private static List<String> ids(Example example) {
    List<String> ids = new ArrayList<>();
    for (PaperReading reading : PaperReading.values()) {
      TableCell.of(example).forEach(cell -> ids.add(cell.id(reading)));
    }
    PaperStatement.about(example).forEach(statement -> ids.add(statement.id()));
    ids.addAll(
        switch (example) {
          case ROLL -> List.of("finding-e1", "finding-e2");
          case SERVO -> List.of("finding-e3");
          case RESERVOIR -> List.of("finding-e4", example.claimId("numerics"));
        });
    ids.add(example.claimId("hypotheses"));
    return ids;
  }

  private static <T> Optional<T> study(
      Example example, Predicate<String> wanted, Progress progress, Supplier<T> study) {
    if (ids(example).stream().noneMatch(wanted)) {
      return Optional.empty();
    }
    progress.report(example.title.toLowerCase(Locale.ROOT), 0);
    return Optional.of(study.get());
  }
}
