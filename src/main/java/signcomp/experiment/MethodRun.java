package signcomp.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import signcomp.expression.Expr;
import signcomp.number.DoubleArithmetic;
import signcomp.number.Lists;
import signcomp.simulation.loop.Run;
import signcomp.simulation.loop.Run.Sample;
import signcomp.simulation.model.Model;
import signcomp.simulation.ode.RunStatus;

/**
 * One run of one method. A run that stopped early keeps everything up to its {@link #end}.
 *
 * @param model gives the size of σ and the changes of S
 * @param samples in order of time, with one before and one after each switch; empty unless traced
 */
public record MethodRun(Model model, Run<Double> run, List<Sample<Double>> samples) {
  /** The size of a signal at a change of S, at its peak, and at the next change or the end. */
  public record Excursion(double before, double peak, double after) {
    /** A signal has recovered once it is back to within this share of its rise. */
    public static final double RECOVERED = 0.01;

    boolean recovers() {
      return Math.abs(after - before) < RECOVERED * (peak - before);
    }
  }

  public MethodRun with(List<Sample<Double>> traced) {
    return new MethodRun(model, run, traced);
  }

  public boolean completed() {
    return run.status() == RunStatus.COMPLETED;
  }

  /** The time that was reached. */
  public double end() {
    return run.last().t();
  }

  /** The baseline, which is told S, has none. */
  public List<Run.Switch<Double>> switches() {
    return run.switches();
  }

  public Run.Metrics<Double> metrics() {
    return run.metrics();
  }

  /** ‖σ‖ at a sample of this run. */
  public double error(Sample<Double> now) {
    return norm(now.state().subList(0, model.plant().states().size()));
  }

  public double finalError() {
    return error(run.last());
  }

  /** ‖u‖ at a sample. */
  public static double effort(Sample<Double> now) {
    return norm(now.u());
  }

  /** The times after 0 at which S changes. */
  public List<Double> changesOfS() {
    Stream<Expr> times = model.signs().stream().skip(1).map(Model.SignChange::time);
    return times.map(t -> t.evaluate(DoubleArithmetic.INSTANCE, Map.of())).toList();
  }

  /** The fewest switches that would follow S from N = I. */
  public int neededSwitches() {
    return changesOfS().size() + (model.signs().get(0).s().values().contains(-1) ? 1 : 0);
  }

  /** Whether one switch to N = S answers each change of S before the next, with no other. */
  public boolean follows() {
    List<Double> changes = changesOfS();
    boolean follows = completed() && switches().size() == changes.size();
    for (int i = 0; follows && i < changes.size(); i++) {
      double t = switches().get(i).t();
      boolean inTime = t >= changes.get(i) && (i + 1 == changes.size() || t < changes.get(i + 1));
      follows = inTime && switches().get(i).n().equals(model.signs().get(i + 1).s());
    }
    return follows;
  }

  /** What a signal does after each change of S, in a traced run that was completed. */
  public List<Excursion> excursions(ToDoubleFunction<Sample<Double>> signal) {
    List<Double> times = Lists.concat(changesOfS(), List.of(end()));
    List<Excursion> all = new ArrayList<>();
    for (int i = 0; i + 1 < times.size(); i++) {
      double from = times.get(i);
      double to = times.get(i + 1);
      all.add(
          new Excursion(peak(signal, from, from), peak(signal, from, to), peak(signal, to, to)));
    }
    return all;
  }

  /** The largest value of a signal between two times, both included, which must hold a sample. */
  public double peak(ToDoubleFunction<Sample<Double>> signal, double from, double to) {
    Stream<Sample<Double>> between = samples.stream().filter(s -> s.t() >= from && s.t() <= to);
    return between.mapToDouble(signal).max().orElseThrow();
  }

  private static double norm(List<Double> entries) {
    return Math.sqrt(entries.stream().mapToDouble(x -> x * x).sum());
  }
}
