package signcomp.audit.property;

import java.util.Collections;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Provide;
import signcomp.audit.property.PropertyResult.Precision;
import signcomp.audit.property.RandomPlant.Strength;
import signcomp.audit.property.SampledRun.Stretch;
import signcomp.io.Decimals;
import signcomp.paper.TailShift;
import signcomp.simulation.loop.Run.Sample;
import signcomp.simulation.model.SchedulerSpec.PerChannel;

/** What the properties along simulated loops share: generators, conclusions and cases. */
abstract class RunProperties extends TheoryProperties {
  @Override
  Precision precision() {
    return Precision.SIMULATED;
  }

  @Provide
  static Arbitrary<RandomLoop<PerChannel>> fixedThresholds() {
    return RandomLoop.vector(smoothPlant(), false);
  }

  @Provide
  static Arbitrary<RandomLoop<PerChannel>> tailShifted() {
    return RandomLoop.vector(smoothPlant(), true);
  }

  static Arbitrary<RandomPlant> withInputs(int most) {
    return RandomPlant.smooth(Strength.STRONG, most);
  }

  /** Few enough inputs for a scheduler to go through every pattern. */
  static Arbitrary<RandomPlant> fewInputs() {
    return Arbitraries.oneOf(withInputs(2), withInputs(3), withInputs(5));
  }

  /** Whether ε stands clear of the error in c_M·V; if not, a simulation cannot show the trap. */
  static boolean resolves(TailShift<Double> rule, double v) {
    return rule.epsilon() > TOLERANCE * rule.cM() * v;
  }

  /** V(t) ≤ V(T)·exp(−rate·(t − T)), from the first sample's time T. */
  void thenDecays(List<Sample<Double>> samples, double rate) {
    Sample<Double> first = samples.get(0);
    for (Sample<Double> sample : samples) {
      double bound = first.v() * StrictMath.exp(-rate * (sample.t() - first.t()));
      thenNearly("the decay of V", sample.v(), bound, 0);
    }
  }

  /** Each stretch keeps its first cell, and V falls at the nominal rate in it. */
  void thenEachTraps(List<Stretch> traps, RandomPlant plant) {
    for (Stretch rest : traps) {
      List<Long> k = rest.first().k();
      String cell = "the correct cell " + k + ", held at t = " + Decimals.brief(rest.first().t());
      then(cell + ", is kept", rest.samples().stream().allMatch(sample -> sample.k().equals(k)));
      thenDecays(rest.samples(), plant.rate);
    }
    covers("a trap after a switch", traps.stream().anyMatch(RunProperties::isFound));
  }

  void coversManyInputs(List<Stretch> traps, RandomPlant plant) {
    boolean found = traps.stream().anyMatch(RunProperties::isFound);
    covers("a trap with m ≥ 2", found && plant.inputs > 1);
  }

  void coversSwitching(SampledRun run) {
    covers("a completed run", run.completed());
    covers("a wrong cell", !run.samples().stream().allMatch(SampledRun::isCorrect));
    covers("a switch", !run.switches().isEmpty());
    covers("a change of S", run.intervals().size() > 1);
  }

  /** Whether the scheduler had to search for this cell, and the run then went on in it. */
  private static boolean isFound(Stretch rest) {
    Sample<Double> entry = rest.first();
    return Collections.max(entry.k()) > 0 && entry.t() > 0 && rest.samples().size() > 2;
  }
}
