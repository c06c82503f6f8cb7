package signcomp.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import signcomp.number.Lists;
import signcomp.paper.Signs;
import signcomp.simulation.ode.RunStatus;

/**
 * One run of one method. A run that stopped early keeps everything up to its {@link #end}.
 *
 * @param message why it stopped and what to try; empty when completed
 * @param switches the changes of N; the baseline, which is told S, has none
 * @param mise (1/T)∫‖σ‖²
 * @param rmsU √((1/T)∫‖u‖²), after saturation
 */
public record MethodRun(
    RunStatus status,
    String message,
    List<Switch> switches,
    double maxSigma,
    double mise,
    double rmsU,
    RunTrace trace) {
  /** The signs from time t on. */
  public record Switch(double t, Signs signs) {}

  /** The size of a signal at a change of S, at its peak, and at the next change or the end. */
  public record Excursion(double before, double peak, double after) {
    /** A signal has recovered once it is back to within this share of its rise. */
    public static final double RECOVERED = 0.01;

    boolean recovers() {
      return Math.abs(after - before) < RECOVERED * (peak - before);
    }
  }

  public boolean completed() {
    return status == RunStatus.COMPLETED;
  }

  /** The time that was reached. */
  public double end() {
    return trace.last("t");
  }

  public List<Switch> changesOfS() {
    return IntStream.range(1, trace.size())
        .filter(row -> !trace.signs(row, "S").equals(trace.signs(row - 1, "S")))
        .mapToObj(row -> new Switch(trace.get(row, "t"), trace.signs(row, "S")))
        .toList();
  }

  /** The fewest switches that would follow S from N = I. */
  public int neededSwitches() {
    return changesOfS().size() + (trace.signs(0, "S").values().contains(-1) ? 1 : 0);
  }

  /**
   * Whether one switch to N = S answers each change of S before the next, and there is no other.
   */
  public boolean follows() {
    List<Switch> changes = changesOfS();
    boolean follows = completed() && switches.size() == changes.size();
    for (int i = 0; follows && i < changes.size(); i++) {
      Switch answer = switches.get(i);
      boolean inTime = i + 1 == changes.size() || answer.t < changes.get(i + 1).t;
      follows = inTime && answer.t >= changes.get(i).t && answer.signs.equals(changes.get(i).signs);
    }
    return follows;
  }

  /** What the norm of some columns does after each change of S. */
  public List<Excursion> excursions(String... columns) {
    List<Double> times = Lists.concat(Lists.map(changesOfS(), each -> each.t), List.of(end()));
    List<Excursion> excursions = new ArrayList<>();
    for (int i = 0; i + 1 < times.size(); i++) {
      double from = times.get(i);
      double to = times.get(i + 1);
      double peak = trace.peak(from, to, columns);
      excursions.add(
          new Excursion(trace.peak(from, from, columns), peak, trace.peak(to, to, columns)));
    }
    return excursions;
  }
}
