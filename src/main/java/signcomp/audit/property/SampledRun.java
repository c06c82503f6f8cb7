package signcomp.audit.property;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import signcomp.simulation.loop.Run;
import signcomp.simulation.loop.Run.Sample;
import signcomp.simulation.loop.Simulator;
import signcomp.simulation.model.Model;
import signcomp.simulation.ode.Options;
import signcomp.simulation.ode.RunStatus;

/** A simulated run with all its samples. */
public record SampledRun(Run<Double> run, List<Sample<Double>> samples) {
  /**
   * The samples from some instant until S next changes.
   *
   * @param opening the sample at the start T_a of this interval of constant S
   */
  record Stretch(Sample<Double> opening, List<Sample<Double>> samples) {
    Sample<Double> first() {
      return samples.get(0);
    }

    Sample<Double> last() {
      return samples.get(samples.size() - 1);
    }

    /** The cell of a scheduler with one θ, at that instant. */
    long cell() {
      return first().k().get(0);
    }

    /** What is left of it from each sample with correct signs. */
    Stream<Stretch> correctTails() {
      return IntStream.range(0, samples.size()).mapToObj(this::from).filter(Stretch::startsCorrect);
    }

    /** What is left of it from each switch in it. */
    Stream<Stretch> afterSwitches() {
      return IntStream.range(1, samples.size())
          .filter(i -> !samples.get(i).k().equals(samples.get(i - 1).k()))
          .mapToObj(this::from);
    }

    boolean startsCorrect() {
      return isCorrect(first());
    }

    private Stretch from(int i) {
      return new Stretch(opening, samples.subList(i, samples.size()));
    }
  }

  /** Simulates the model in doubles. A run that meets a limit is judged as far as it came. */
  static SampledRun of(Model model) {
    Options options = Options.DEFAULT.withTolerance(1e-10).withMaxSteps(1500).withMaxSwitches(40);
    List<Sample<Double>> samples = new ArrayList<>();
    return new SampledRun(Simulator.run(model, options, samples::add), samples);
  }

  /** Whether S·N = I. */
  public static boolean isCorrect(Sample<Double> sample) {
    return sample.n().compensates(sample.s());
  }

  boolean completed() {
    return run.status() == RunStatus.COMPLETED;
  }

  List<Run.Switch<Double>> switches() {
    return run.switches();
  }

  /** Each interval of constant S, from its start. */
  List<Stretch> intervals() {
    List<Stretch> intervals = new ArrayList<>();
    int first = 0;
    for (int i = 1; i <= samples.size(); i++) {
      if (i == samples.size() || !samples.get(i).s().equals(samples.get(first).s())) {
        intervals.add(new Stretch(samples.get(first), samples.subList(first, i)));
        first = i;
      }
    }
    return intervals;
  }

  /** What is left of its interval from each switch. */
  List<Stretch> entries() {
    return intervals().stream().flatMap(Stretch::afterSwitches).toList();
  }

  /** The correct cells that a switch enters and that meet a further hypothesis. */
  List<Stretch> correctEntries(Predicate<Stretch> hypothesis) {
    return entries().stream().filter(Stretch::startsCorrect).filter(hypothesis).toList();
  }

  /** Whether some correct cell was left while S stayed the same. */
  boolean leavesACorrectCell() {
    return intervals().stream()
        .flatMap(Stretch::correctTails)
        .anyMatch(rest -> !rest.last().k().equals(rest.first().k()));
  }
}
