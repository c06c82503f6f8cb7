package signcomp.experiment;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * One example's half of Table 1 under both readings.
 *
 * @param removals the inferred reading with each departure taken away
 * @param sliding each of the {@link #readings} with ε = 0, as Filippov solutions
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
    Stream<Settings> readings = Stream.of(example.defaults(), example.inferred());
    return new ExampleTable(
        ExampleRuns.of(example.defaults()),
        ExampleRuns.of(example.inferred()),
        removals,
        readings.map(settings -> ExampleRuns.of(settings.with("epsilon", "0"))).toList());
  }

  public Example example() {
    return printed.example();
  }

  public List<ExampleRuns> readings() {
    return List.of(printed, inferred);
  }

  /** Whether fewer cells match once this departure is taken away. */
  public boolean needs(Departure departure) {
    ExampleRuns without = removals.get(departure);
    return without != null && without.reproduced() < inferred.reproduced();
  }
}
