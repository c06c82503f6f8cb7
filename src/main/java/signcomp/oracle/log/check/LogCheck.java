package signcomp.oracle.log.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import signcomp.io.Progress;
import signcomp.number.Lists;
import signcomp.oracle.log.check.CheckCoverage.Status;
import signcomp.oracle.log.check.CheckCoverage.Subject;
import signcomp.oracle.log.check.LogJudgement.Verdict;
import signcomp.oracle.log.check.LogRemark.Topic;
import signcomp.oracle.log.read.ClockUnit;
import signcomp.oracle.log.read.LogOptions;
import signcomp.oracle.log.read.LogTable;
import signcomp.oracle.log.read.PassedOver;
import signcomp.oracle.log.track.LawSignals;
import signcomp.oracle.log.track.Recording;
import signcomp.oracle.log.track.ReplayPremises;
import signcomp.oracle.log.track.ReplayPremises.Variant;
import signcomp.oracle.log.track.RigModel;
import signcomp.oracle.mistake.Diagnosis;
import signcomp.oracle.mistake.Laws;
import signcomp.scenario.Scenario;

/**
 * Judges a log that another implementation wrote: given the states that the controller read, are u,
 * ν, θ and N what the method prescribes?
 *
 * <p>The user's tolerance only ever lets a log pass. Whatever speaks for a violation is worked out
 * at the default tolerance, so a looser one cannot turn a verdict into a violation.
 */
public final class LogCheck {
  private static final double USUAL = LogOptions.DEFAULT.tolerance();

  /** The default of ode45 and solve_ivp. Across the kinks of ψ they can be ten times worse. */
  private static final double ROUGH = 1e-3;

  private static final Diagnosis PREVIOUS_ROW =
      new Diagnosis(
          "control-of-previous-row",
          "each u of yours belongs to the state in the row before; compute u from the current state, and log it with that state");

  private final Scenario scenario;
  private final LogTable log;
  private final LogOptions options;
  private final Progress progress;
  private final LawSignals law;
  private final List<LogRemark> notes = new ArrayList<>();
  private Optional<Diagnosis> diagnosis = Optional.empty();

  /** Whether a note says why the log, though it has no certain violation, does not conform. */
  private boolean doubted;

  /** Sets up one judgement of a log, which must stay open until it is made. */
  public LogCheck(Scenario scenario, LogTable log, LogOptions options, Progress progress) {
    this.scenario = scenario;
    this.log = log;
    this.options = options;
    this.progress = progress;
    law = new LawSignals(scenario.model(), scenario.model().loop(), Laws.CORRECT, log);
  }

  public LogJudgement judge() {
    Replay replay = decide();
    if (replay.hasFailed()) {
      replay = new Replay(replay.premises);
      replay.checks.forEach(check -> check.plots = true);
      replay.run(RigSearch.AFTERMATH, progress);
    }
    PlantReport plant = new PlantCheck(replay.premises).report();
    List<LogViolation> violations = new ArrayList<>(replay.violations());
    plant.violation().filter(each -> options.plant()).ifPresent(violations::add);
    violations.sort(Comparator.comparingLong(LogViolation::row));
    if (doubted) {
      violations.clear();
    } else if (violations.isEmpty()) {
      findDoubts(replay, plant);
    }
    Verdict certain = violations.isEmpty() ? Verdict.CONFORMS : Verdict.VIOLATES;
    return new LogJudgement(
        doubted ? Verdict.INCONCLUSIVE : certain,
        replay.premises.recording(),
        violations,
        diagnosis,
        Lists.concat(replay.coverage, List.of(plant.lyapunov())),
        notes,
        replay.premises.rig(),
        passedOver(replay),
        plant,
        options.plant());
  }

  /** The replay that the verdict rests on. */
  private Replay decide() {
    ClockUnit unit = log.clock.unit().orElse(ClockUnit.S);
    long rows = log.size();
    RigSearch rigs = search(unit, rows, options.tolerance());
    if (log.contents.mayEndCut() && rows > 1 && rigs.best().reach() == log.contents.rows()) {
      rigs = search(unit, --rows, options.tolerance());
    }
    if (lagsByOneRow(rigs.strict())) {
      diagnosis = Optional.of(PREVIOUS_ROW);
      return rigs.strict();
    }
    Replay best = rigs.best();
    if (!best.hasFailed()) {
      boolean mayBeMisread = best.isTooCoarse() && log.clock.unit().isEmpty();
      Optional<Replay> other = mayBeMisread ? inOtherUnit(unit, rows) : Optional.empty();
      return other.isPresent() ? blameUnit(other.get(), best) : best;
    }
    RigSearch usual = options.tolerance() == USUAL ? rigs : search(unit, rows, USUAL);
    if (!usual.best().hasFailed()) {
      return blameSolver(best, usual.best());
    }
    Optional<Replay> other = inOtherUnit(unit, rows);
    return other.isPresent() ? blameUnit(other.get(), best) : explain(usual).orElse(best);
  }

  private RigSearch search(ClockUnit unit, long rows, double tolerance) {
    return RigSearch.of(new Recording(scenario, log, unit, rows), law, tolerance, progress);
  }

  /** A u that fits the row before to the last digit is no logger's own reading. */
  private boolean lagsByOneRow(Replay strict) {
    ReplayPremises lagged =
        strict.premises.on(RigModel.BETWEEN_ROWS, USUAL).with(Variant.LAGGED_CONTROL, List.of());
    return strict.hasFailed()
        && strict.violations().get(0).check() == Subject.CONTROL
        && !lagged.recording().dropsHeldRows()
        && new Replay(lagged).run(0, progress).conforms();
  }

  /** The replay in another unit of time, if the log conforms in one. */
  private Optional<Replay> inOtherUnit(ClockUnit unit, long rows) {
    return Arrays.stream(ClockUnit.values())
        .filter(other -> other != unit)
        .map(other -> search(other, rows, USUAL).best())
        .filter(Replay::conforms)
        .findFirst();
  }

  /** The log conforms in another unit, which counts unless its own is stated. */
  private Replay blameUnit(Replay other, Replay own) {
    ClockUnit unit = other.premises.recording().unit;
    // To name the time's column has always meant that it is in the scenario's unit.
    if (unit == ClockUnit.S && options.timeUnit().isEmpty() && log.clock.chosen()) {
      return other;
    }
    notes.add(Topic.OTHER_UNIT.with(unit.symbol()));
    doubted = log.clock.unit().isEmpty();
    return doubted ? other : own;
  }

  private Replay blameSolver(Replay failed, Replay lenient) {
    LogViolation first = failed.violations().get(0);
    doubt(Topic.ROUGH_SOLVER.with(first.row(), first.quantity(), first.equation()));
    return lenient;
  }

  private void doubt(LogRemark why) {
    notes.add(why);
    doubted = true;
  }

  /** Looks for the mistake, and else for an excuse; returns the replay that gives one, if any. */
  private Optional<Replay> explain(RigSearch rigs) {
    MistakeSearch mistakes = new MistakeSearch(rigs, progress);
    diagnosis = mistakes.find();
    if (diagnosis.isPresent()) {
      return Optional.empty();
    }
    Optional<Replay> rough = asRoughSolver(rigs);
    if (rough.isPresent()) {
      return Optional.of(blameSolver(rigs.best(), rough.get()));
    }
    if (law.usesTime() && log.clock.first() == 0 && !rigs.best().premises.start().isShown()) {
      doubt(Topic.CLOCK_UNKNOWN.with());
    } else if (mistakes.ambiguous) {
      notes.add(Topic.SEVERAL_MISTAKES_FIT.with());
    }
    return Optional.empty();
  }

  /** No solver's error comes into u, and a sampled controller on a rig has no solver. */
  private Optional<Replay> asRoughSolver(RigSearch rigs) {
    Replay loosest = rigs.loosest();
    Recording recording = loosest.premises.recording();
    boolean isRig = recording.dropsHeldRows() || recording.isNoisy() || recording.hasConverter();
    boolean drifts = loosest.checks.stream().anyMatch(EquationCheck::drifts);
    if (isRig || drifts || loosest.control.misses() > 0 || rigs.strict().showsEulerSteps()) {
      return Optional.empty();
    }
    boolean wanders = loosest.checks.stream().anyMatch(EquationCheck::wanders);
    double tolerance = Math.max(options.tolerance(), wanders ? 10 * ROUGH : ROUGH);
    ReplayPremises rough = loosest.premises.on(loosest.premises.rig(), tolerance);
    Replay replay = new Replay(rough.with(Variant.ROUGH_SOLVER, List.of())).run(0, progress);
    return replay.hasFailed() ? Optional.empty() : Optional.of(replay);
  }

  /** The reasons why a log without a violation still does not conform. */
  private void findDoubts(Replay replay, PlantReport plant) {
    if (log.contents.firstNotFinite() > 0) {
      doubt(Topic.NOT_FINITE.with(log.contents.firstNotFinite()));
    }
    boolean plantPassed = options.plant() && plant.lyapunov().status() == Status.PASSED;
    List<String> lacking = LawSignals.lacked(log);
    if (replay.isTooCoarse() || (!replay.conforms() && !plantPassed)) {
      boolean isCoarse = replay.isTooCoarse() || lacking.isEmpty();
      doubt(isCoarse ? Topic.TOO_COARSE.with() : Topic.NOTHING_CHECKED.with(lacking));
    }
    doubted |= options.plant() && plant.firstStray() > 0;
  }

  private Map<PassedOver, Long> passedOver(Replay replay) {
    long rows = replay.premises.recording().rows;
    Map<PassedOver, Long> counts = new TreeMap<>(log.contents.passedOver());
    counts.merge(PassedOver.CUT_SHORT, log.size() - rows, Long::sum);
    counts.put(PassedOver.HELD, replay.walk.held);
    counts.put(PassedOver.AFTER_VIOLATION, rows - replay.samples - replay.walk.held);
    counts.values().removeIf(count -> count == 0);
    return counts;
  }
}
