package signcomp.audit.property;

import java.util.List;
import java.util.Optional;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.hipparchus.fraction.BigFraction;
import signcomp.audit.property.RandomPlant.Family;
import signcomp.audit.property.RandomPlant.Strength;
import signcomp.audit.property.SampledRun.Stretch;
import signcomp.expression.Expr;
import signcomp.number.Vector;
import signcomp.paper.Proposition1;
import signcomp.paper.SignPatterns;
import signcomp.paper.Thresholds;
import signcomp.simulation.loop.Run;
import signcomp.simulation.loop.Run.Sample;
import signcomp.simulation.model.SchedulerSpec;
import signcomp.simulation.model.SchedulerSpec.PerChannel;
import signcomp.simulation.model.SchedulerSpec.Scalar;

/**
 * Nominal stability and Proposition 1 along simulated loops, and pairs of loops that must agree.
 */
class TrajectoryProperties extends RunProperties {
  @Property(tries = 20)
  @Tests(entry = "nominal-stability", that = "V decays at the nominal rate when N = S")
  void knownSignsGiveTheNominalDecay(@ForAll("fixedThresholds") RandomLoop<PerChannel> loop) {
    SampledRun run = loop.with(new SchedulerSpec.Ideal()).run();

    thenDecays(run.samples(), loop.plant().rate);
    covers("a completed run with δ̄ > 0", run.completed() && !loop.plant().deltaBar.is(0));
  }

  @Property(tries = 50)
  @Tests(entry = "proposition-1", that = "V decays at η times the rate, and θ keeps its bound")
  void weakControlConvergesUnderAnySigns(@ForAll("weakControl") RandomLoop<?> loop) {
    Proposition1<Double> proposition = new Proposition1<>(D, loop.cM());
    given(proposition.condition());

    SampledRun run = loop.run();
    thenDecays(run.samples(), proposition.eta() * loop.plant().rate);
    Sample<Double> start = run.samples().get(0);
    List<Thresholds<Double>> channels = loop.scheduler().thresholds(D);
    for (int j = 1; j < run.samples().size(); j++) {
      Sample<Double> before = run.samples().get(j - 1);
      Sample<Double> now = run.samples().get(j);
      thenNearly("V does not rise", now.v(), before.v(), 0);
      for (int i = 0; i < channels.size(); i++) {
        double gamma = channels.get(i).gamma();
        double scale = gamma * start.v();
        double gained = now.theta().get(i) - start.theta().get(i);
        thenNearly("θ does not fall", before.theta().get(i), now.theta().get(i), scale);
        thenNearly(proposition.thetaBound(gamma, gained, start.v(), now.v()).conclusion(), scale);
      }
    }
    coversSwitching(run);
    coversFamilies(loop.plant(), Family.NONLINEAR, Family.INTEGRAL_ACTION);
  }

  @Property(tries = 20)
  @Tests(entry = "proposition-1", without = "(17)")
  void strongControlCanRaiseV(@ForAll("fixedThresholds") RandomLoop<PerChannel> loop) {
    thenDecays(loop.run().samples(), 0);
  }

  /** ‖σ‖ falls at less than twice the nominal speed of 1, so the run ends before the origin. */
  @Property(tries = 20)
  @Tests(entry = "proposition-1", that = "√V falls at η times the rate under sliding-mode control")
  void finiteTimeConvergenceSurvives(@ForAll("weakSlidingMode") RandomLoop<?> loop) {
    Proposition1<Double> proposition = new Proposition1<>(D, loop.cM());
    given(proposition.condition());

    double start = Math.sqrt(D.of(loop.plant().v.evaluate(Q, loop.plant().start)));
    double speed = proposition.eta() * loop.plant().rate / 2;
    double horizon = 0.45 * Math.sqrt(2) * start;
    SampledRun run = new RandomLoop<>(loop.plant(), loop.scheduler(), loop.signs(), horizon).run();
    for (Sample<Double> sample : run.samples()) {
      thenNearly("the fall of √V", Math.sqrt(sample.v()), start - speed * sample.t(), 0);
    }
    covers("a completed run with a switch", run.completed() && !run.switches().isEmpty());
  }

  @Property(tries = 15)
  @Tests(entry = "nominal-recovery", that = "a trapped loop follows the nominal loop")
  void aTrappedLoopIsTheNominalLoop(@ForAll("fixedThresholds") RandomLoop<PerChannel> loop) {
    Optional<Stretch> trap =
        TrappingProperties.meeting21(loop, loop.run()).stream()
            .filter(rest -> rest.samples().size() > 2)
            .findFirst();
    Optional<SampledRun> nominal = trap.map(loop::runNominal).filter(SampledRun::completed);

    nominal.ifPresent(run -> thenSameState(trap.orElseThrow().last(), run.run().last()));
    covers("a trapped loop compared", nominal.isPresent());
  }

  @Property(tries = 15)
  @Tests(entry = "single-input-schedulers", that = "both schedulers give the same run for m = 1")
  void oneInputGivesOneRun(@ForAll("oneInput") RandomLoop<PerChannel> loop) {
    PerChannel own = loop.scheduler();
    SignPatterns order = SignPatterns.binary(1);
    Scalar scalar =
        new Scalar(own.gamma().get(0), own.lambda0(), own.r(), own.theta0().get(0), order);

    thenSameRun(loop.run(), loop.with(scalar).run());
  }

  @Property(tries = 15)
  @Tests(entry = "finding-t7", that = "other γ_i, with the same θ_i(0)/γ_i, give the same run")
  void gammaDoesNotChangeTheRun(
      @ForAll("tailShifted") RandomLoop<PerChannel> loop,
      @ForAll("factors") Cycle<BigFraction> factors) {
    PerChannel own = loop.scheduler();
    Vector<Expr> scale = vector(E, factors, own.gamma().size());
    List<Expr> gamma = scale.diagonalTimes(new Vector<>(E, own.gamma())).entries();
    List<Expr> theta0 = scale.diagonalTimes(new Vector<>(E, own.theta0())).entries();
    PerChannel other = new PerChannel(gamma, own.lambda0(), own.r(), theta0, own.tailShift());

    thenSameRun(loop.run(), loop.with(other).run());
  }

  @Property(tries = 15)
  @Tests(entry = "remark-2", that = "a shift never hastens switch 2, and can prolong a wrong cell")
  void theShiftCannotSeeTheSigns(@ForAll("tailShifted") RandomLoop<PerChannel> loop) {
    PerChannel own = loop.scheduler();
    PerChannel plain =
        new PerChannel(own.gamma(), own.lambda0(), own.r(), own.theta0(), Optional.empty());
    SampledRun shifted = loop.run();
    SampledRun fixed = loop.with(plain).run();
    boolean both = fixed.switches().size() > 1 && shifted.switches().size() > 1;
    double early = both ? fixed.switches().get(1).t() : 0;
    double late = both ? shifted.switches().get(1).t() : 0;

    thenNearly("the second switch", early, late, 0);
    boolean wrong =
        shifted.samples().stream()
            .anyMatch(at -> early < at.t() && at.t() < late && !SampledRun.isCorrect(at));
    covers("a wrong cell made longer", wrong && late > 1.01 * early);
  }

  @Provide
  Arbitrary<RandomLoop<?>> weakControl() {
    return underAnyScheduler(RandomPlant.smooth(Strength.WEAK, RandomPlant.MOST_INPUTS));
  }

  @Provide
  Arbitrary<RandomLoop<?>> weakSlidingMode() {
    return underAnyScheduler(RandomPlant.sliding(Strength.WEAK));
  }

  @Provide
  Arbitrary<RandomLoop<PerChannel>> oneInput() {
    return RandomLoop.vector(withInputs(1), false);
  }

  /** Powers of 2, so that channels that tie in one run tie in the other. */
  @Provide
  Arbitrary<Cycle<BigFraction>> factors() {
    return cycle(among("2", "0.25", "1024"));
  }

  private static Arbitrary<RandomLoop<?>> underAnyScheduler(Arbitrary<RandomPlant> plants) {
    return Arbitraries.oneOf(
        RandomLoop.scalar(plants, cM -> Q.one()),
        RandomLoop.vector(plants, false),
        RandomLoop.vector(plants, true));
  }

  private void thenSameRun(SampledRun first, SampledRun second) {
    for (int i = 0; i < Math.min(first.switches().size(), second.switches().size()); i++) {
      Run.Switch<Double> expected = first.switches().get(i);
      Run.Switch<Double> found = second.switches().get(i);
      then("both switch to the same N", found.n().equals(expected.n()));
      thenClose("the time of a switch", found.t(), expected.t(), expected.t());
    }
    if (first.completed() && second.completed()) {
      then("both switch as often", first.switches().size() == second.switches().size());
      thenSameState(second.run().last(), first.run().last());
    }
    coversSwitching(first);
  }

  private static void thenSameState(Sample<Double> found, Sample<Double> expected) {
    double size = expected.state().stream().mapToDouble(Math::abs).sum();
    for (int i = 0; i < expected.state().size(); i++) {
      thenClose("the last state", found.state().get(i), expected.state().get(i), size);
    }
  }
}
