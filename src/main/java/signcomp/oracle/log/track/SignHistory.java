package signcomp.oracle.log.track;

import com.google.common.primitives.Ints;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import signcomp.simulation.model.Model;

/** The diagonal of S from each of some times on; 0 stands for an unknown sign. */
public record SignHistory(NavigableMap<Double, List<Integer>> changes) {
  /** As the scenario states it. */
  public static SignHistory of(Model model) {
    NavigableMap<Double, List<Integer>> changes = new TreeMap<>();
    model.signs().forEach(each -> changes.put(Recording.value(each.time()), each.s().values()));
    return new SignHistory(changes);
  }

  /** Each s_i that holds throughout, and 0 for the others. The first S also holds before. */
  public int[] held(double from, double to) {
    Double last = changes.floorKey(from - 1e-9 * Math.abs(from));
    double first = last == null ? changes.firstKey() : last;
    double end = Math.max(first, to + 1e-9 * Math.abs(to));
    return changes.subMap(first, true, end, true).values().stream()
        .map(Ints::toArray)
        .reduce((a, b) -> IntStream.range(0, a.length).map(i -> (a[i] + b[i]) / 2).toArray())
        .orElseThrow();
  }
}
