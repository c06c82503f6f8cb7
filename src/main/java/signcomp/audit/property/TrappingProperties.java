package signcomp.audit.property;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.hipparchus.fraction.BigFraction;
import signcomp.audit.property.RandomPlant.Strength;
import signcomp.audit.property.SampledRun.Stretch;
import signcomp.extension.CappedScheduler;
import signcomp.extension.CoordinatedScheduler;
import signcomp.extension.GrowthBounds;
import signcomp.extension.ResetScheduler;
import signcomp.extension.SingleInputBounds;
import signcomp.number.Lists;
import signcomp.number.Vector;
import signcomp.paper.Inequality;
import signcomp.paper.ShiftedThresholds;
import signcomp.paper.SignPatterns;
import signcomp.paper.Storage;
import signcomp.paper.TailShift;
import signcomp.paper.Theorem1;
import signcomp.paper.Theorem2;
import signcomp.paper.Thresholds;
import signcomp.simulation.loop.Run.Sample;
import signcomp.simulation.model.SchedulerSpec.Coordinated;
import signcomp.simulation.model.SchedulerSpec.PerChannel;
import signcomp.simulation.model.SchedulerSpec.Reset;
import signcomp.simulation.model.SchedulerSpec.Scalar;

/**
 * Theorems 1 and 2, Corollary 1, our sharper forms of Theorem 2 and our own schedulers, along
 * simulated loops. Each picks the stretches of a run that meet the hypotheses, and concludes that
 * they trap.
 */
class TrappingProperties extends RunProperties {
  /** The cells that a dropped condition on r must let escape are this many times c_M·V(T_a). */
  private static final int VERY_LONG = 100;

  @Property(tries = 50)
  @Tests(entry = "theorem-1", that = "a correct cell that meets (21) traps")
  void theorem1(@ForAll("fixedThresholds") RandomLoop<PerChannel> loop) {
    SampledRun run = loop.run();
    List<Stretch> certified = meeting21(loop, run);

    thenEachTraps(certified, loop.plant());
    thenStorageDoesNotRise(certified, loop);
    coversLeaving(run);
    coversManyInputs(certified, loop.plant());
  }

  @Property(tries = 20)
  @Tests(entry = "theorem-1", without = "(21)")
  void aShortCorrectCellIsLeft(@ForAll("fixedThresholds") RandomLoop<PerChannel> loop) {
    then("no correct cell is left", !loop.run().leavesACorrectCell());
  }

  @Property(tries = 50)
  @Tests(entry = "corollary-1", that = "every correct cell entered by a switch traps")
  void corollary1(@ForAll("tailShifted") RandomLoop<PerChannel> loop) {
    TailShift<Double> rule = loop.scheduler().in(D).tailShift().orElseThrow();
    Thresholds<Double> unshifted = loop.scheduler().thresholds(D).get(0);
    Predicate<Sample<Double>> wasShort =
        entry -> unshifted.lambda(Collections.min(entry.k())) < loop.cM() * entry.v();
    SampledRun run = loop.run();
    List<Stretch> entered = run.correctEntries(rest -> resolves(rule, rest.first().v()));

    thenEachTraps(entered, loop.plant());
    covers("a trap that needed the shift", entered.stream().map(Stretch::first).anyMatch(wasShort));
    coversManyInputs(entered, loop.plant());
    coversSwitching(run);
  }

  @Property(tries = 20)
  @Tests(entry = "corollary-1", without = "the tail shift")
  void fixedThresholdsLetACorrectCellGo(@ForAll("fixedThresholds") RandomLoop<PerChannel> loop) {
    thenEachTraps(loop.run().correctEntries(rest -> true), loop.plant());
  }

  @Property(tries = 50)
  @Tests(entry = "theorem-2", that = "V enters a cell within its bound; a long correct one traps")
  void theorem2(@ForAll("meeting30") RandomLoop<Scalar> loop) {
    Theorem2<Double> theorem = theorem(loop);
    given(theorem.condition());

    SampledRun run = loop.run();
    for (Stretch rest : run.entries()) {
      double bound = theorem.entryBound(rest.cell(), rest.opening().v());
      thenNearly("V on entering a cell", rest.first().v(), bound, 0);
    }
    List<Stretch> longCells =
        run.correctEntries(rest -> clearly(theorem.longEnough(rest.cell(), rest.opening().v())));
    thenEachTraps(longCells, loop.plant());
    thenStorageDoesNotRise(longCells, loop);
    coversLeaving(run);
    coversManyInputs(longCells, loop.plant());
  }

  /** No finite run contradicts "from some cell on", so this shows a very long cell being left. */
  @Property(tries = 60)
  @Tests(entry = "theorem-2", without = "(30)")
  void aSmallRLetsLongCellsGo(@ForAll("smallR") RandomLoop<Scalar> loop) {
    Theorem2<Double> theorem = theorem(loop);
    // Under our weaker condition a later cell traps, so a cell that is left would show nothing.
    Assume.that(!new GrowthBounds<>(theorem).singleInputCondition().holds());

    Thresholds<Double> cells = theorem.thresholds();
    Predicate<Stretch> isVeryLong =
        rest -> cells.lambda(rest.cell()) > VERY_LONG * loop.cM() * rest.opening().v();
    thenEachTraps(loop.run().correctEntries(isVeryLong), loop.plant());
  }

  @Property(tries = 50)
  @Tests(
      entry = {"finding-t1", "finding-t2"},
      that = "under r > max(1, 2c_M), long correct cells trap, and k and V keep their bounds")
  void theWeakerConditionSuffices(@ForAll("weakCondition") RandomLoop<Scalar> loop) {
    GrowthBounds<Double> bounds = new GrowthBounds<>(theorem(loop));
    given(bounds.weakCondition());

    SampledRun run = loop.run();
    SignPatterns order = loop.scheduler().patterns();
    List<Stretch> traps =
        run.correctEntries(rest -> clearly(bounds.longEnough(rest.cell(), rest.opening().v())));
    thenEachTraps(traps, loop.plant());
    thenStorageDoesNotRise(traps, loop);
    thenBounded(run, (k, v) -> bounds.lastCell(k, v, order).longValueExact(), bounds::entryBound);
    coversLeaving(run);
    covers("a trap where (30) fails", !traps.isEmpty() && !bounds.theorem().condition().holds());
    coversManyInputs(traps, loop.plant());
  }

  @Property(tries = 50)
  @Tests(
      entry = "finding-t1-single-input",
      that = "under r > max(1, 2c_M − 1), long correct cells trap, and k and V keep their bounds")
  void oneInputNeedsStillLess(@ForAll("singleInputCondition") RandomLoop<Scalar> loop) {
    GrowthBounds<Double> general = new GrowthBounds<>(theorem(loop));
    given(general.singleInputCondition());

    SingleInputBounds<Double> bounds = new SingleInputBounds<>(general.theorem());
    SampledRun run = loop.run();
    List<Stretch> traps =
        run.correctEntries(
            rest -> rest.cell() >= bounds.firstTrappingCell(above(rest.opening().v())));
    thenEachTraps(traps, loop.plant());
    thenStorageDoesNotRise(traps, loop);
    thenBounded(run, bounds::lastCell, bounds::entryBound);
    coversLeaving(run);
    covers("a trap with r ≤ 2c_M", !traps.isEmpty() && !general.weakCondition().holds());
  }

  @Property(tries = 50)
  @Tests(entry = "reset-theorem", that = "a correct cell traps, and the switches and V are bounded")
  void theResetSchedulerRecovers(@ForAll("reset") RandomLoop<Reset> loop) {
    ResetScheduler<Double> scheduler = loop.scheduler().in(D);
    int m = loop.plant().inputs;

    long most = thenRecovers(loop, scheduler, (switches, vStart) -> scheduler.peakBound(vStart));
    covers("2^m − 1 switches or more", m > 1 && most >= (1L << m) - 1);
  }

  @Property(tries = 20)
  @Tests(entry = "reset-theorem", without = "a true c_M")
  void anEighthOfCmLetsAResetCellGo(@ForAll("understated") RandomLoop<Reset> loop) {
    theResetSchedulerRecovers(loop);
  }

  @Property(tries = 40)
  @Tests(entry = "coordinated-theorem", that = "a correct cell traps, and V keeps its bound")
  void theCoordinatedSchedulerRecovers(
      @ForAll("reset") RandomLoop<Reset> loop, @ForAll("hysteresis") BigFraction h) {
    Coordinated spec = new Coordinated(loop.scheduler().margin(), E.of(h), loop.plant().inputs);
    CoordinatedScheduler<Double> scheduler = spec.in(D);

    thenRecovers(loop.with(spec), scheduler, (switches, v) -> scheduler.peakAfter(switches + 1, v));
  }

  @Property(tries = 20)
  @Tests(entry = "coordinated-theorem", without = "a true c_M")
  void anEighthOfCmLetsACoordinatedCellGo(
      @ForAll("understated") RandomLoop<Reset> loop, @ForAll("hysteresis") BigFraction h) {
    theCoordinatedSchedulerRecovers(loop, h);
  }

  @Provide
  Arbitrary<RandomLoop<Scalar>> meeting30() {
    return RandomLoop.scalar(smoothPlant(), cM -> cM.multiply(2).add(1));
  }

  @Provide
  Arbitrary<RandomLoop<Scalar>> weakCondition() {
    return RandomLoop.scalar(fewInputs(), cM -> Q.max(Q.one(), cM.multiply(2)));
  }

  @Provide
  Arbitrary<RandomLoop<Scalar>> singleInputCondition() {
    return RandomLoop.scalar(withInputs(1), cM -> Q.max(Q.one(), cM.multiply(2).subtract(1)));
  }

  /** The drift is unstable, so that c_M is at least 2. */
  @Provide
  Arbitrary<RandomLoop<Scalar>> smallR() {
    Arbitrary<RandomPlant> unstable = RandomPlant.smooth(Strength.keeping("0.5", "0.25"), 1);
    return RandomLoop.scalar(unstable, cM -> Q.of("1.5"));
  }

  @Provide
  Arbitrary<RandomLoop<Reset>> reset() {
    return RandomLoop.reset(fewInputs(), 1);
  }

  @Provide
  Arbitrary<RandomLoop<Reset>> understated() {
    return RandomLoop.reset(fewInputs(), 8);
  }

  @Provide
  Arbitrary<BigFraction> hysteresis() {
    return among("0.02", "0.1", "1");
  }

  /** The rest of each interval from its first sample with correct signs and (21). */
  static List<Stretch> meeting21(RandomLoop<PerChannel> loop, SampledRun run) {
    List<ShiftedThresholds<Double>> cells = loop.scheduler().in(D).thresholds();
    Predicate<Stretch> test = rest -> clearly(condition21(loop.cM(), cells, rest.first()));
    return run.intervals().stream()
        .flatMap(all -> all.correctTails().filter(test).limit(1))
        .toList();
  }

  /** The error in θ is relative to θ, and not to what is left of the cell. */
  private static Inequality<Double> condition21(
      double cM, List<ShiftedThresholds<Double>> cells, Sample<Double> at) {
    Lists.Generator<Double> left =
        i -> Theorem1.printedResidual(cells.get(i), at.k().get(i), above(at.theta().get(i)));
    return new Theorem1<>(cM, at.v(), Vector.generate(D, cells.size(), left)).condition();
  }

  /** (22) or (31), from each sample of a trap to the next. */
  private void thenStorageDoesNotRise(List<Stretch> traps, RandomLoop<?> loop) {
    List<Thresholds<Double>> cells = loop.scheduler().thresholds(D);
    Vector<Double> gamma = Vector.generate(D, cells.size(), i -> cells.get(i).gamma());
    Lists.Mapper<Sample<Double>, Double> storage =
        at -> Storage.value(at.v(), loop.cM(), new Vector<>(D, at.theta()), gamma);
    for (Stretch rest : traps) {
      List<Double> stored = Lists.map(rest.samples(), storage);
      for (int j = 1; j < stored.size(); j++) {
        thenNearly("(22), (31)", stored.get(j), stored.get(j - 1), 0);
      }
    }
  }

  /** Some cell that lacks the hypothesis must be left, or the hypothesis would go untested. */
  private void coversLeaving(SampledRun run) {
    covers("a correct cell left", run.leavesACorrectCell());
    coversSwitching(run);
  }

  /** T2's bounds on the cell and on V, from the cell and V at the start of each interval. */
  private void thenBounded(
      SampledRun run,
      BiFunction<Long, Double, Long> lastCell,
      BiFunction<Long, Double, Double> peak) {
    for (Stretch interval : run.intervals()) {
      double vStart = above(interval.first().v());
      long last = lastCell.apply(interval.cell(), vStart);
      for (Sample<Double> sample : interval.samples()) {
        long k = sample.k().get(0);
        then("θ does not pass the last cell", k <= last);
        thenNearly("the bound on V", sample.v(), peak.apply(Math.min(k + 1, last), vStart), 0);
      }
    }
  }

  /** Whether a hypothesis on simulated values holds by more than their error could explain. */
  private static boolean clearly(Inequality<Double> hypothesis) {
    double size = Math.abs(hypothesis.left()) + Math.abs(hypothesis.right());
    return hypothesis.margin() > TOLERANCE * size;
  }

  /** A simulated value, raised by its possible error. */
  private static double above(double simulated) {
    return simulated * (1 + TOLERANCE);
  }

  private static Theorem2<Double> theorem(RandomLoop<Scalar> loop) {
    return new Theorem2<>(loop.scheduler().in(D).base(), loop.cM());
  }

  /**
   * In each interval of constant S, a correct cell that a switch enters traps, the switches keep
   * their bound, and V keeps the one that their count and V(T_a) give. Returns the most switches.
   */
  private long thenRecovers(
      RandomLoop<?> loop,
      CappedScheduler<Double> scheduler,
      BiFunction<Long, Double, Double> bound) {
    SampledRun run = loop.run();
    List<Stretch> traps = new ArrayList<>();
    long most = 0;
    for (Stretch interval : run.intervals()) {
      Stream<Sample<Double>> all = interval.samples().stream();
      Stretch resolved =
          new Stretch(
              interval.opening(),
              all.takeWhile(at -> resolves(scheduler.margin(), at.v())).toList());
      resolved.afterSwitches().filter(Stretch::startsCorrect).forEach(traps::add);
      for (Sample<Double> sample : resolved.samples()) {
        long switches = sample.k().get(0) - interval.cell();
        then("the bound on the switches", switches <= scheduler.maxSwitches().longValueExact());
        thenNearly("the bound on V", sample.v(), bound.apply(switches, interval.first().v()), 0);
        most = Math.max(most, switches);
      }
    }
    thenEachTraps(traps, loop.plant());
    coversManyInputs(traps, loop.plant());
    coversSwitching(run);
    return most;
  }
}
