package signcomp.experiment.comparison;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import signcomp.extension.CappedScheduler;
import signcomp.number.DoubleArithmetic;
import signcomp.number.RangeException;
import signcomp.simulation.model.SchedulerSpec;

/**
 * Every contender on seeded coupled plants with more and more inputs. One that recovers on no plant
 * of some size is not run on the larger ones.
 *
 * @param plants how many were drawn of each size
 * @param bounds each run of our two schedulers against its theorem
 */
public record SizeSweep(
    long seed, List<Integer> sizes, int plants, List<Group> groups, List<BoundShares> bounds) {
  /** One contender's runs on the plants with m inputs. */
  public record Group(int m, Contender contender, List<ContenderRun> runs) {
    public List<ContenderRun> recovered() {
      return runs.stream().filter(ContenderRun::recovered).toList();
    }

    /** The median, with the runs that did not recover ranked last; empty if it is one of those. */
    public Optional<Double> median(ContenderRun.Measure measure) {
      Stream<Double> ranked = recovered().stream().map(run -> run.get(measure)).sorted();
      return ranked.skip(runs.size() / 2).findFirst();
    }
  }

  /** A run's switches and peak of V, each over the most that its scheduler's theorem allows. */
  public record BoundShares(double switches, double peak) {
    /** The peak bound can be attained, so the solver's error must be allowed for. */
    private static final double SLACK = 1e-6;

    static BoundShares of(CappedScheduler<Double> scheduler, ContenderRun run) {
      double switches = (double) run.switches() / scheduler.maxSwitches().doubleValue();
      double start = run.bed().initialV();
      try {
        return new BoundShares(switches, run.peak() * start / scheduler.peakBound(start));
      } catch (RangeException beyondDoubles) {
        return new BoundShares(switches, 0);
      }
    }

    public boolean kept() {
      return switches <= 1 && peak <= 1 + SLACK;
    }
  }

  public static SizeSweep run(long seed, List<Integer> sizes, int plants) {
    Random random = new Random(seed);
    List<Contender> left = new ArrayList<>(List.of(Contender.values()));
    List<Group> groups = new ArrayList<>();
    List<BoundShares> bounds = new ArrayList<>();
    for (int m : sizes) {
      List<Testbed> beds =
          Stream.generate(() -> Testbed.random(random, m, m, 0)).limit(plants).toList();
      for (Contender contender : List.copyOf(left)) {
        Group group = new Group(m, contender, beds.parallelStream().map(contender::run).toList());
        groups.add(group);
        if (group.recovered().isEmpty()) {
          left.remove(contender);
        }
        for (ContenderRun run : group.runs()) {
          SchedulerSpec spec = contender.scheduler(run.bed());
          spec.capped(DoubleArithmetic.INSTANCE)
              .ifPresent(ours -> bounds.add(BoundShares.of(ours, run)));
        }
      }
    }
    return new SizeSweep(seed, sizes, plants, groups, bounds);
  }

  /** One contender's groups, by increasing size. */
  public List<Group> of(Contender contender) {
    return groups.stream().filter(group -> group.contender() == contender).toList();
  }
}
