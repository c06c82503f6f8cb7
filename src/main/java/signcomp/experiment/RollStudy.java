package signcomp.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import signcomp.io.Decimals;

/**
 * The roll example's half of Table 1, and how sharply the table fixes the inferred reading.
 *
 * @param gainScans each row of the inferred reading against ρ1
 * @param lengthScan the scheduler's row of the inferred reading against λ0
 * @param window where N follows S; empty if it does not at the printed λ0, or the scan has no edge
 * @param transientCost as printed, ∫Ψ dt with the sign held right for half an interval of S
 */
public record RollStudy(
    ExampleTable table,
    List<MismatchScan> gainScans,
    MismatchScan lengthScan,
    Optional<Window> window,
    double transientCost) {
  private static final List<Double> GAINS = List.of(5., 5.5, 5.9, 5.97, 6., 6.03, 6.1, 6.5, 7.);
  private static final int BISECTIONS = 6;
  private static final Settings INFERRED = Example.ROLL.inferred();

  /** The least and the greatest λ0 found in the unbroken range around the printed one. */
  public record Window(double low, double high) {}

  /** The runs of one method that reached the horizon, by the value of one parameter. */
  public record MismatchScan(SignMethod method, NavigableMap<Double, MethodRun> runs) {
    static MismatchScan of(SignMethod method, String parameter, List<Double> values) {
      List<MethodRun> all = values.parallelStream().map(x -> run(method, parameter, x)).toList();
      NavigableMap<Double, MethodRun> runs = new TreeMap<>();
      IntStream.range(0, all.size())
          .filter(i -> all.get(i).completed())
          .forEach(i -> runs.put(values.get(i), all.get(i)));
      return new MismatchScan(method, runs);
    }

    /** The largest relative difference of a run from its row's peak, MISE and RMS. */
    public double mismatch(MethodRun run) {
      return TableCell.row(Example.ROLL, method).stream()
          .filter(cell -> cell.metric() != TableCell.Metric.SWITCHES)
          .mapToDouble(cell -> Math.abs(cell.difference(run)))
          .reduce(0, Math::max);
    }

    /** The values at which the whole row rounds to the printed digits. */
    public List<Double> matching() {
      return runs.entrySet().stream()
          .filter(each -> TableCell.matchesRow(Example.ROLL, method, each.getValue()))
          .<Double>map(each -> each.getKey())
          .toList();
    }
  }

  static RollStudy run() {
    List<Double> lengths = new ArrayList<>(List.of(266., 267., 269., 270.));
    DoubleStream.iterate(244, x -> x <= 312, x -> x + 4).forEach(lengths::add);
    MismatchScan scan = MismatchScan.of(SignMethod.PROPOSED, "lambda0", lengths);
    Settings printed = Example.ROLL.defaults();
    double centre = printed.number("lambda0");
    Optional<Double> low = edge(scan.runs().headMap(centre, true).descendingMap());
    Optional<Double> high = edge(scan.runs().tailMap(centre, true));
    String half = Decimals.full(printed.exact("flip_interval").divide(2));
    // With γ = 1 and a first cell that never ends, θ is ∫Ψ dt.
    MethodRun held =
        printed.withAll("gamma=1 lambda0=1e30 horizon=" + half).run(SignMethod.PROPOSED);
    return new RollStudy(
        ExampleTable.run(Example.ROLL),
        Example.ROLL.methods().stream().map(each -> MismatchScan.of(each, "rho1", GAINS)).toList(),
        scan,
        low.isPresent() && high.isPresent()
            ? Optional.of(new Window(low.get(), high.get()))
            : Optional.empty(),
        held.run().last().theta().get(0));
  }

  private static MethodRun run(SignMethod method, String parameter, double value) {
    return INFERRED.with(parameter, Decimals.full(value)).run(method);
  }

  /** Goes outwards from the printed λ0 until N no longer follows S, and bisects the last gap. */
  private static Optional<Double> edge(Map<Double, MethodRun> outwards) {
    List<Double> values = List.copyOf(outwards.keySet());
    int following = (int) outwards.values().stream().takeWhile(MethodRun::follows).count();
    if (following == 0 || following == values.size()) {
      return Optional.empty();
    }
    double inside = values.get(following - 1);
    double outside = values.get(following);
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (inside + outside) / 2;
      if (run(SignMethod.PROPOSED, "lambda0", middle).follows()) {
        inside = middle;
      } else {
        outside = middle;
      }
    }
    return Optional.of(inside);
  }
}
