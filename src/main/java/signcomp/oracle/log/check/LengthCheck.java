package signcomp.oracle.log.check;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import signcomp.number.Interval;
import signcomp.oracle.log.check.LogRemark.Topic;
import signcomp.oracle.log.check.LogViolation.Amount;
import signcomp.oracle.log.track.LawSignals;
import signcomp.oracle.log.track.LogSample;
import signcomp.oracle.log.track.LogStep;
import signcomp.oracle.log.track.ReplayPremises;
import signcomp.oracle.log.track.RunningSum;
import signcomp.paper.Signs;

/**
 * Checks our schedulers that keep a length ℓ. The level ℓ + floor falls at the rate Ψ and stays at
 * or below the ceiling; when it reaches the floor, N changes and the level returns to the ceiling.
 * The next pattern is checked if the scheduler has an order; otherwise any other one will do.
 */
final class LengthCheck extends ScheduleCheck {
  private static final int RATE = LawSignals.RATE;
  private static final int FLOOR = LawSignals.FLOOR;
  private static final int CEILING = LawSignals.CEILING;
  private static final int MOST_CANDIDATES = 64;
  private static final long UNKNOWN = -1;

  /** One way that the scheduler may stand. */
  private final class Candidate {
    long k;

    /** Zeros until the log has shown them. */
    int[] signs;

    /** The signs of the cell before, which N may keep for one row. */
    final int[] left;

    final RunningSum level;

    /** Whether the last step entered this cell. */
    boolean entered = true;

    Candidate(long k, int[] left, RunningSum level) {
      this.k = k;
      this.signs = k == UNKNOWN ? unknown : order.of(k, 0);
      this.left = left;
      this.level = level;
    }

    boolean mayBeLate(int[] shown) {
      return entered && PatternOrder.agree(left, shown);
    }

    /** Of a cell that is wholly unknown, all that can be said is that N has changed. */
    boolean allows(int[] shown) {
      boolean isUnknown = k == UNKNOWN && signs[0] == 0;
      boolean stays = PatternOrder.isWhole(shown) && Arrays.equals(left, shown);
      return mayBeLate(shown) || (isUnknown ? !stays : order.allows(signs, shown));
    }

    /** Signs that cannot be those of the cell before are the cell's own. */
    void learn(int[] shown) {
      boolean isNew = signs[0] == 0 && PatternOrder.isWhole(shown) && !mayBeLate(shown);
      if (isNew && k == UNKNOWN) {
        signs = shown;
        k = order.find(shown);
      } else if (isNew && candidates.size() == 1) {
        signs = order.learn(k, signs, shown);
      }
    }

    void mergeInto(List<Candidate> all) {
      for (Candidate each : all) {
        boolean alike = each.k == k && each.entered == entered && Arrays.equals(each.signs, signs);
        if (alike && (!entered || Arrays.equals(each.left, left))) {
          each.level.include(level);
          return;
        }
      }
      all.add(this);
    }
  }

  private final int role = columns.theta(0);
  private final int[] unknown = new int[columns.inputs()];
  private final boolean caps = law.laws.capsAtAllTimes();
  private List<Candidate> candidates = new ArrayList<>();
  private int[] lastShown = unknown;

  /** The least that the floor was at the row before. */
  private double lastFloor;

  /** Ψ's integral where unseen readings could have ended a cell, less that over the other steps. */
  private double swamped;

  /** The steps before the first violation in which ℓ fell clearly by Euler's rule. */
  private long eulerSteps;

  LengthCheck(String equation, ReplayPremises premises) {
    super(equation, premises);
    needs(law.lacked(0, RATE + 1));
  }

  @Override
  void follow(LogStep step, int[] shown) {
    if (step.restarts) {
      restart(step);
    } else {
      advance(step);
      eulerSteps += violation.isEmpty() && isEulerStep(step) ? 1 : 0;
    }
    conclude(step, shown);
    RunningSum level = candidates.get(0).level;
    boolean isNarrow = candidates.size() <= 2 && level.high() - level.low() <= cap(step.to) / 2;
    boolean resolved = step.resolves(RATE, step.bend(RATE)) && step.range(CEILING).isBounded();
    if (!step.restarts && resolved && (isNarrow || !Double.isNaN(step.to.cell(role)))) {
      judged(step.to, step.dt);
    }
    switches += violation.isEmpty() && !PatternOrder.agree(lastShown, shown) ? 1 : 0;
    lastShown = PatternOrder.isWhole(shown) ? shown : lastShown;
    lastFloor = step.lowAtEnd(FLOOR);
  }

  private static double cap(LogSample at) {
    return at.value(CEILING) - at.value(FLOOR);
  }

  private double level(LogSample at) {
    return at.cell(role) + at.value(FLOOR);
  }

  /** Whether the step is twenty times closer to one of Euler's two rules than to the other. */
  private boolean isEulerStep(LogStep step) {
    double fall = level(step.from) - level(step.to);
    double forwards = Math.abs(fall - step.length * step.from.value(RATE));
    double backwards = Math.abs(fall - step.length * step.to.value(RATE));
    return step.consecutive && 20 * Math.min(forwards, backwards) < Math.max(forwards, backwards);
  }

  /** Whether the rows were single samples at first, and ℓ was then too long again and again. */
  boolean lagsOnSingleSamples() {
    return eulerSteps >= IntegralCheck.CONVINCING && drifts() && tooLow == 0;
  }

  private void restart(LogStep step) {
    candidates.clear();
    hindrance = Double.isNaN(step.to.cell(role)) ? Topic.SUM_TOO_UNCERTAIN : hindrance;
    if (premises.start().isAt(step)) {
      double top = step.to.value(CEILING);
      double error =
          2 * LogStep.OUTLIER * step.to.noise(CEILING) + step.to.error(CEILING) + step.blur(RATE);
      RunningSum level =
          new RunningSum(top - error - premises.start().lead(step, RATE), top + error);
      Candidate first = new Candidate(order.patterns.isPresent() ? 0 : UNKNOWN, unknown, level);
      first.signs =
          first.k == 0 ? first.signs : Ints.toArray(Signs.identity(unknown.length).values());
      first.entered = false;
      candidates.add(first);
    }
    if (candidates.isEmpty() || !(candidates.get(0).level.low() > step.highAtEnd(FLOOR))) {
      candidates.add(lost(Double.NaN));
    }
  }

  /** Any cell, with a level of at most this. */
  private Candidate lost(double most) {
    return new Candidate(UNKNOWN, unknown, new RunningSum(Double.NaN, most));
  }

  /** Moves every candidate over the step, and adds those that a switch in it would give. */
  private void advance(LogStep step) {
    double least = step.leastIntegral(RATE);
    double most = step.mostIntegral(RATE);
    double blur = step.blur(RATE);
    double spent = Math.max(0, most) + LogStep.OUTLIER * step.noise(RATE) + 2 * blur;
    Interval ceiling = step.range(CEILING);
    double floor = step.range(FLOOR).high();
    // A sampled loop may take its cap from the sample before, and switch a sample late.
    Interval entry = ceiling.hull(before(step).range(CEILING));
    double lateFloor = step.length > 0 ? Math.max(floor, before(step).range(FLOOR).high()) : floor;
    boolean noisy = !step.consecutive && 2 * LogStep.OUTLIER * step.to.noise(FLOOR) > cap(step.to);
    swamped += (noisy ? 1 : -1) * (least > 0 ? least : 0);
    List<Candidate> next = new ArrayList<>();
    for (Candidate each : candidates) {
      boolean overdue = step.length > 0 && each.level.high() + blur < lastFloor;
      each.level.move(-most, -least, step.noise(RATE));
      if (caps) {
        each.level.cap(ceiling.low() - spent, ceiling.high() + blur);
      }
      if (each.level.low() - blur <= lateFloor) {
        RunningSum level = new RunningSum(entry.low() - spent, entry.high() + blur);
        new Candidate(each.k == UNKNOWN ? UNKNOWN : each.k + 1, each.signs, level).mergeInto(next);
        if (!step.consecutive && ceiling.low() - spent <= floor) {
          lost(entry.high() + blur).mergeInto(next);
        }
      }
      each.entered &= step.length == 0;
      if (!overdue) {
        each.mergeInto(next);
      }
    }
    boolean isLost = next.isEmpty() || next.size() > MOST_CANDIDATES;
    candidates = isLost ? new ArrayList<>(List.of(lost(Double.NaN))) : next;
  }

  /** Keeps the candidates that fit the row's ℓ and N. */
  private void conclude(LogStep step, int[] shown) {
    LogSample at = step.to;
    double logged = at.cell(role);
    double relative = (1e-6 + premises.solverError()) * Math.abs(at.value(CEILING));
    double error = at.cellError(role) + step.blur(RATE) + relative;
    // A loop may show 0 for a length that has run out.
    double low = logged > error ? logged - error + step.lowAtEnd(FLOOR) : Double.NaN;
    double high = logged + error + step.highAtEnd(FLOOR);
    ToDoubleFunction<Candidate> distance =
        each -> Math.max(each.level.low() - level(at), level(at) - each.level.high());
    RunningSum nearest = Collections.min(candidates, Comparator.comparingDouble(distance)).level;
    int scale = at.scale(role);
    Amount left =
        new Amount(nearest.low() - at.value(FLOOR), nearest.high() - at.value(FLOOR), scale);
    plot(at, "theta", left.widened(error), logged);
    candidates.removeIf(each -> !each.level.meets(low, high));
    if (!candidates.isEmpty() && candidates.stream().noneMatch(each -> each.allows(shown))) {
      Amount length = Double.isNaN(logged) ? left : new Amount(logged, scale);
      LogRemark cause = Topic.SIGN_OF_LENGTH.with(length, new Amount(cap(at), scale));
      failSigns(at, equation, candidates.get(0).signs, shown, cause);
    }
    candidates.removeIf(each -> !each.allows(shown));
    if (candidates.isEmpty()) {
      fail(at, "theta", left, Double.isNaN(logged) ? left.high() : logged, Topic.LENGTH.with());
      candidates.add(lost(Double.NaN));
    }
    for (Candidate each : candidates) {
      each.level.narrow(low, high);
      each.learn(shown);
    }
  }

  @Override
  LogRemark finish() {
    doubt = swamped > 0 ? Topic.NOISE_HIDES_CELLS : doubt;
    return counted();
  }
}
