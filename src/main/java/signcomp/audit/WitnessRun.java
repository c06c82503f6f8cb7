package signcomp.audit;

import static signcomp.audit.property.Draws.D;
import static signcomp.audit.property.Draws.E;
import static signcomp.audit.property.Draws.Q;
import static signcomp.audit.property.PropertyResult.TOLERANCE;
import static signcomp.audit.property.SampledRun.isCorrect;

import com.google.common.collect.Iterables;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.fraction.BigFraction;
import signcomp.expression.Expr;
import signcomp.expression.Tape;
import signcomp.extension.GrowthBounds;
import signcomp.number.Lists;
import signcomp.number.Vector;
import signcomp.paper.Assumption1;
import signcomp.paper.Assumption3;
import signcomp.paper.ClosedLoop;
import signcomp.paper.Corollary1;
import signcomp.paper.Inequality;
import signcomp.paper.Proposition1;
import signcomp.paper.Scheduler;
import signcomp.paper.ShiftedThresholds;
import signcomp.paper.SignPatterns;
import signcomp.paper.Signs;
import signcomp.paper.TailShift;
import signcomp.paper.Theorem1;
import signcomp.paper.Theorem2;
import signcomp.paper.Thresholds;
import signcomp.scenario.ScenarioReader;
import signcomp.simulation.loop.Run;
import signcomp.simulation.loop.Run.Sample;
import signcomp.simulation.loop.Simulator;
import signcomp.simulation.model.Model;
import signcomp.simulation.model.SchedulerSpec;
import signcomp.simulation.ode.Options;
import signcomp.simulation.ode.RunStatus;

/** A bundled scenario, run and judged as the witness of a finding. */
final class WitnessRun {
  private static final String FIRST_V = "V at the start";
  private static final String LAST_V = "V at the end";
  private static final String PEAK_V = "the peak of V";

  private final String name;
  private final Model model;
  private final List<Sample<Double>> samples = new ArrayList<>();
  private final Run<Double> run;
  private final int switches;
  private final BigFraction v0;

  /** Ψ/W at the start; in every witness that has it, the ratio is the same at each state. */
  private final BigFraction cM;

  WitnessRun(String name) {
    this(name, ScenarioReader.bundled(name).model());
  }

  private WitnessRun(String name, Model model) {
    this.name = name;
    this.model = model;
    run = Simulator.run(model, Options.DEFAULT, samples::add);
    switches = run.switches().size();
    v0 = atStart(model, model.lyapunov().v());
    cM = atStart(model, model.loop().totalPsi().over(model.lyapunov().w().orElseThrow()));
  }

  /** Runs the witnesses of the entry with this id, if it has any. */
  static List<WitnessResult> of(String id) {
    return switch (id) {
      case "coincident-sign-changes" -> List.of(new WitnessRun("coincident-flips").coincident());
      case "finding-t1" -> List.of(new WitnessRun("four-inputs").weakerCondition());
      case "finding-t1-single-input" -> List.of(new WitnessRun("just-enough").singleInput());
      case "finding-t1-sharp" -> List.of(new WitnessRun("slow-growth").sharp());
      case "finding-t2" -> List.of(new WitnessRun("four-inputs").withinBounds());
      case "finding-t3" -> List.of(new WitnessRun("weak-control").noControlNeeded());
      case "finding-t4" -> List.of(new WitnessRun("repeated-flips").growingPeaks());
      case "finding-t5" -> List.of(new WitnessRun("vector-miss").miss(), atRest("vector-miss"));
      case "finding-t6" -> List.of(new WitnessRun("corollary-gap").gap());
      case "reset-theorem" -> List.of(new WitnessRun("repeated-flips-reset").reset());
      default -> List.of();
    };
  }

  WitnessResult coincident() {
    double correctTime = 0;
    for (int i = 1; i < samples.size(); i++) {
      correctTime += isCorrect(samples.get(i)) ? samples.get(i).t() - samples.get(i - 1).t() : 0;
    }
    boolean isSo = meets30() && switches > 2 && correctTime < TOLERANCE * run.last().t();
    return showsUnderR("a loop whose S changes at each switch, so that its signs stay wrong", isSo)
        .with(FIRST_V, v0)
        .with(LAST_V, run.last().v());
  }

  WitnessResult weakerCondition() {
    boolean between = bounds().weakCondition().holds() && !meets30();
    return showsUnderR("a loop that traps without (30)", between && traps());
  }

  WitnessResult singleInput() {
    boolean between = bounds().singleInputCondition().holds() && !bounds().weakCondition().holds();
    return showsUnderR("a trap with r ≤ 2c_M", model.inputs() == 1 && between && traps());
  }

  /** Each wrong cell k and the correct one after it change c_M·V by (2c_M − 1 − r)·λ_k. */
  WitnessResult sharp() {
    Inequality<BigFraction> condition = bounds().singleInputCondition();
    BigFraction v = v0;
    boolean follows = !condition.holds() && switches > 2 && !traps();
    for (int k = 0; k + 1 < switches; k += 2) {
      v = v.subtract(condition.margin().multiply(thresholds().lambda(k)).divide(cM));
      follows &= isClose(run.switches().get(k + 1).v(), v);
    }
    return showsUnderR("a loop that leaves every correct cell, as the closed form says", follows)
        .with(FIRST_V, v0)
        .with("V on leaving the last correct cell", v);
  }

  WitnessResult withinBounds() {
    long last = bounds().lastCell(0, v0, SignPatterns.binary(model.inputs())).longValueExact();
    BigFraction peak = bounds().entryBound(last, v0);
    boolean triesAll = switches >= (1L << model.inputs()) - 1 && traps();
    boolean within = switches <= last && run.metrics().maxV() <= D.of(peak);
    return showsUnderR("the bounds on a loop that tries every pattern", triesAll && within)
        .with("their bound", last)
        .with(PEAK_V, run.metrics().maxV())
        .with("its bound", peak);
  }

  WitnessResult noControlNeeded() {
    var off =
        new Model.ControllerSpec(model.controller().f1().scale(E.zero()), model.controller().f2());
    Model free = model.withLoop(model.plant(), off).withScheduler(new SchedulerSpec.Ideal());
    double vOff = Simulator.run(free).last().v();
    double vWrong = run.last().v();
    boolean isSo =
        new Proposition1<>(Q, cM).condition().holds() && vOff < vWrong && vWrong < D.of(v0);
    return shows("a plant under (17), with and without control", isSo)
        .with("c_M", cM)
        .with(FIRST_V, v0)
        .with(LAST_V + " with no control", vOff)
        .with(LAST_V + " with the wrong sign", vWrong);
  }

  /** The ratio of the last two peaks must be within 5% of r. */
  WitnessResult growingPeaks() {
    List<Double> peaks = Lists.map(run.switches(), Run.Switch::v);
    double ratio = switches < 2 ? 0 : peaks.get(switches - 1) / peaks.get(switches - 2);
    boolean growsByR = Math.abs(ratio / D.of(thresholds().r()) - 1) < 0.05;
    boolean followsS = switches == model.signs().size() - 1;
    return showsUnderR("peaks that grow with each change of S", meets30() && followsS && growsByR)
        .with(FIRST_V, v0)
        .with(PEAK_V, run.metrics().maxV())
        .with("the last peak over the one before", ratio);
  }

  WitnessResult miss() {
    Thresholds<Expr> own = model.scheduler().thresholds(E).get(0);
    SignPatterns order = SignPatterns.binary(model.inputs());
    var spec = new SchedulerSpec.Scalar(own.gamma(), own.lambda0(), own.r(), E.zero(), order);
    WitnessRun scalar = new WitnessRun(name, model.withScheduler(spec));
    long correct = run.switches().stream().filter(at -> at.n().compensates(run.last().s())).count();
    boolean rests = samples.stream().allMatch(sample -> isClose(sample.v(), v0));
    boolean isSo = switches > 2 && correct == 0 && rests && scalar.traps();
    return shows(
            "a loop that never tries the correct signs, where the scalar scheduler traps", isSo)
        .with("switches", switches)
        .with("those to the correct signs", correct)
        .with(FIRST_V, v0)
        .with(LAST_V, run.last().v())
        .with("the scalar scheduler's switches", scalar.switches);
  }

  static WitnessResult atRest(String name) {
    Model model = ScenarioReader.bundled(name).model();
    ClosedLoop<Expr> loop = model.loop();
    Vector<Expr> s = model.signs().get(0).s().in(E);
    Vector<BigFraction> psi = loop.psi().map(Q, each -> atStart(model, each));
    BigFraction plus = atStart(model, loop.sigmaRate(s, Signs.of(1, 1).in(E)).get(0));
    BigFraction minus = atStart(model, loop.sigmaRate(s, Signs.of(-1, -1).in(E)).get(0));
    boolean twins = psi.get(0).signum() > 0 && psi.get(0).equals(psi.get(1));
    boolean rests = twins && plus.signum() == 0 && minus.signum() == 0;
    return new WitnessResult(name, "the start is at rest, with equal ψ_i", true, rests, Map.of())
        .with("ψ_1", psi.get(0))
        .with("ψ_2", psi.get(1))
        .with("σ̇ for N = I", plus)
        .with("σ̇ for N = −I", minus);
  }

  /** In this plant V gains exactly κ·λ0 in the first cell, so the switch has an exact V. */
  WitnessResult gap() {
    TailShift<BigFraction> rule = model.scheduler().allowance().orElseThrow().in(Q);
    BigFraction theta = thresholds().at(1);
    BigFraction v = v0.add(GrowthBounds.growthRate(Q, cM).multiply(thresholds().lambda0()));
    ShiftedThresholds<BigFraction> after =
        rule.apply(ShiftedThresholds.of(thresholds()), 1, theta, v);
    Vector<BigFraction> left = Vector.filled(Q, 1, after.residual(1, theta));
    Vector<BigFraction> printed = Vector.filled(Q, 1, Theorem1.printedResidual(after, 1, theta));
    boolean meets25 = new Corollary1<>(rule, v, left).residualLength().holds();
    boolean meets21 = new Theorem1<>(cM, v, printed).condition().holds();
    boolean isRun = switches == 1 && isClose(run.switches().get(0).v(), v) && traps();
    return shows("a switch at which (25) holds and (21) fails", meets25 && !meets21 && isRun)
        .with("c_M·V at the switch", cM.multiply(v))
        .with("the length left", left.get(0))
        .with("the length that (21) counts", printed.get(0));
  }

  WitnessResult reset() {
    int flips = model.signs().size() - 1;
    return shows("repeated changes of S", switches == flips && run.metrics().maxV() <= D.of(v0))
        .with("changes of S", flips)
        .with("switches", switches)
        .with(FIRST_V, v0)
        .with(PEAK_V, run.metrics().maxV());
  }

  /** It supports the finding only if it completed, with (6) and (14) true at every sample. */
  private WitnessResult shows(String step, boolean isSo) {
    ClosedLoop<Expr> loop = model.loop();
    Expr w = model.lyapunov().w().orElseThrow();
    Expr margin14 = Assumption3.at(E, loop.totalPsi(), E.of(cM), w).margin();
    Tape least = Tape.of(List.of(E.min(Assumption1.at(loop, w).margin(), margin14), w));
    boolean supports = isSo && run.status() == RunStatus.COMPLETED;
    for (Sample<Double> sample : samples) {
      Map<String, Double> values = new HashMap<>(Map.of(Model.TIME, sample.t()));
      Streams.forEachPair(model.stateNames().stream(), sample.state().stream(), values::put);
      List<Double> marginAndW = least.evaluate(D, values);
      supports &= marginAndW.get(0) >= -TOLERANCE * marginAndW.get(1);
    }
    return new WitnessResult(name, step, false, supports, Map.of());
  }

  /** The same for the scalar scheduler, with its c_M, its r and its switches. */
  private WitnessResult showsUnderR(String step, boolean isSo) {
    return shows(step, isSo).with("c_M", cM).with("r", thresholds().r()).with("switches", switches);
  }

  /** Whether the run ends in a correct cell that Theorem 1's argument shows it can never leave. */
  private boolean traps() {
    Scheduler<Double> scheduler = (Scheduler<Double>) model.scheduler().law(D).orElseThrow();
    for (Run.Switch<Double> at : run.switches()) {
      Sample<Double> entry = Iterables.find(samples, sample -> sample.k().equals(at.k()));
      scheduler = scheduler.afterSwitch(at.k(), new Vector<>(D, entry.theta()), at.v());
    }
    Sample<Double> end = run.last();
    List<ShiftedThresholds<Double>> cells = scheduler.thresholds();
    Lists.Generator<Double> left = i -> cells.get(i).residual(end.k().get(i), end.theta().get(i));
    Vector<Double> residuals = Vector.generate(D, cells.size(), left);
    return isCorrect(end) && new Theorem1<>(D.of(cM), end.v(), residuals).condition().holds();
  }

  private Thresholds<BigFraction> thresholds() {
    return model.scheduler().thresholds(Q).get(0);
  }

  private GrowthBounds<BigFraction> bounds() {
    return new GrowthBounds<>(new Theorem2<>(thresholds(), cM));
  }

  private boolean meets30() {
    return bounds().theorem().condition().holds();
  }

  private static BigFraction atStart(Model model, Expr expression) {
    Map<String, BigFraction> start = new HashMap<>(Map.of(Model.TIME, Q.zero()));
    model.initial().forEach((state, value) -> start.put(state, value.evaluate(Q, Map.of())));
    return expression.evaluate(Q, start);
  }

  private static boolean isClose(double found, BigFraction exact) {
    return Math.abs(found - D.of(exact)) <= TOLERANCE * D.of(exact.abs());
  }
}
