package signcomp.experiment;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * One example's half of Table 1 under both readings, whose runs are traced.
 *
 * @param removals the inferred reading with each departure taken away
 * @param sliding each reading, followed by its Filippov solutions for ε = 0
 */
public record ExampleTable(
    ExampleRuns printed,
    ExampleRuns inferred,
    Map<Departure, ExampleRuns> removals,
    List<ExampleRuns> sliding) {
  static ExampleTable run(Example example) {
    List<Departure> all = Departure.of(example);
    Map<Departure, ExampleRuns> removals = new TreeMap<>();
    for (Departure removed : all) {
      List<Departure> others = all.stream().filter(other -> other != removed).toList();
      removals.put(removed, ExampleRuns.of(example.defaults().departing(others)));
    }
    ExampleRuns printed = ExampleRuns.traced(example.defaults());
    ExampleRuns inferred = ExampleRuns.traced(example.inferred());
    Stream<ExampleRuns> sliding =
        Stream.of(printed, inferred)
            .flatMap(runs -> Stream.of(runs, ExampleRuns.of(runs.settings().with("epsilon", "0"))));
    return new ExampleTable(printed, inferred, removals, sliding.toList());
  }

  public Example example() {
    return printed.example();
  }

  public List<ExampleRuns> readings() {
    return List.of(printed, inferred);
  }

  public ExampleRuns runs(PaperReading reading) {
    return reading == PaperReading.PRINTED ? printed : inferred;
  }

  public ExampleRuns without(Departure departure) {
    return Optional.ofNullable(removals.get(departure)).orElseThrow();
  }

  /** Whether fewer cells match once this departure is taken away. */
  public boolean needs(Departure departure) {
    return without(departure).reproduced() < inferred.reproduced();
  }
}
