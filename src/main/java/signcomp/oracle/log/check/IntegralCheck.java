package signcomp.oracle.log.check;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import signcomp.number.Interval;
import signcomp.oracle.log.check.CheckCoverage.Subject;
import signcomp.oracle.log.check.LogRemark.Topic;
import signcomp.oracle.log.check.LogViolation.Amount;
import signcomp.oracle.log.read.WideCells;
import signcomp.oracle.log.track.LawSignals;
import signcomp.oracle.log.track.LogSample;
import signcomp.oracle.log.track.LogStep;
import signcomp.oracle.log.track.ReplayPremises;
import signcomp.oracle.log.track.ReplayPremises.Variant;
import signcomp.oracle.log.track.RigModel;
import signcomp.oracle.log.track.RunStart;
import signcomp.oracle.log.track.RunningSum;

/**
 * Checks that logged columns are the integrals of their rates: θ under (11) or (12), or ν under
 * (4). A column must keep to one rule of summation throughout.
 */
final class IntegralCheck extends EquationCheck {
  /** The rounding of a sum in single precision at each step, and the most steps between rows. */
  private static final double SINGLE = 6e-8;

  private static final int UNSEEN_STEPS = 32;

  /** A pass needs the rate of θ pinned to within this part of itself. */
  private static final double COARSEST = 0.1;

  /** Euler's rule must outlast the trapezoid by this many rows to show a sampled controller. */
  static final int CONVINCING = 20;

  /** One column under the rules that weigh a step's first rate by a number between two. */
  private static final class Summation {
    final Interval weights;
    RunningSum value = new RunningSum();
    long failedAt = Long.MAX_VALUE;

    /** The integral since the value was {@code origin}, give or take {@code originError}. */
    RunningSum integral = new RunningSum();

    double origin;
    double originError;

    /** The factors on the rate that fit every stretch so far; crossed once none does. */
    double leastFactor = Double.NEGATIVE_INFINITY;

    double mostFactor = Double.POSITIVE_INFINITY;

    Summation(double leastWeight, double mostWeight) {
      weights = new Interval(leastWeight, mostWeight);
    }

    void measure(double logged, double error) {
      if (!Double.isFinite(integral.high()) && !Double.isNaN(logged)) {
        integral = new RunningSum(0, 0);
        origin = logged;
        originError = error;
      } else if (integral.low() > 0 && !Double.isNaN(logged)) {
        double least = logged - origin - error - originError;
        double most = logged - origin + error + originError;
        leastFactor = Math.max(leastFactor, least / (least > 0 ? integral.high() : integral.low()));
        mostFactor = Math.min(mostFactor, most / (most > 0 ? integral.low() : integral.high()));
      }
    }
  }

  /** Whether, up to the first violation, each row was clearly one step of Euler's rule. */
  boolean showsEulerSteps;

  private final boolean isTheta = subject == Subject.ADAPTATION;

  /** The number of columns, which is 0 where the scenario has none of this kind. */
  final int count = isTheta ? premises.start().theta0().size() : recording.nus;

  private final int firstRole = isTheta ? columns.theta(0) : recording.firstNu;
  private final int firstRate = isTheta ? LawSignals.RATE : law.f2;
  private final int peakDecade = Math.min(0, log.peakDecade(firstRole, count));
  private final List<List<Summation>> sums;

  /** The growth of θ over the steps that the rows do not resolve, less that over the others. */
  private double unseenGrowth;

  IntegralCheck(Subject subject, String equation, ReplayPremises premises) {
    super(subject, equation, premises);
    sums = Stream.generate(() -> rules(premises)).limit(count).toList();
    List<String> own =
        isTheta ? List.of("theta") : columns.names().subList(firstRole, firstRole + count);
    needs(log.hasAny(firstRole, count) ? law.lacked(firstRate, count) : own);
  }

  /** Step by step they are Euler's rule forwards and backwards, and then the trapezoid. */
  private static List<Summation> rules(ReplayPremises premises) {
    if (premises.variant() == Variant.ROUGH_SOLVER) {
      return List.of(new Summation(0, 1));
    }
    return premises.rig() == RigModel.STEP_BY_STEP
        ? List.of(new Summation(1, 1), new Summation(0, 0), new Summation(0.5, 0.5))
        : List.of(new Summation(0.5, 1), new Summation(0, 0.5));
  }

  void judge(LogStep step) {
    boolean resolved = applies() && !step.restarts;
    for (int i = 0; i < count; i++) {
      if (isTheta && step.restarts) {
        judgeStart(step, i);
      }
      if (applies() && log.has(firstRole + i)) {
        resolved &= judge(step, i);
      }
    }
    if (resolved) {
      judged(step.to, step.dt);
    }
  }

  private void judgeStart(LogStep step, int i) {
    RunStart start = premises.start();
    int role = firstRole + i;
    int scale = step.to.scale(role);
    double theta = step.to.cell(role);
    double error = step.to.cellError(role);
    boolean starts = start.isAt(step);
    double least = starts ? WideCells.scaled(start.theta0().get(i), scale) : 0;
    double lead = start.lead(step, firstRate + i) * premises.rateFactor(i).high();
    if (theta + error < least || (starts && theta - error > least + lead)) {
      Topic rule = starts ? Topic.THETA_START : Topic.THETA_NEGATIVE;
      fail(step.to, columns.names().get(role), new Amount(least, scale), theta, rule.with());
    }
  }

  /** Returns whether the rows resolve the step. */
  private boolean judge(LogStep step, int i) {
    int role = firstRole + i;
    int rate = firstRate + i;
    LogSample at = step.to;
    int scale = at.scale(role);
    Interval factor = isTheta ? premises.rateFactor(i) : Interval.of(1);
    double logged = at.cell(role);
    // A solver has an absolute error too, in proportion to the column's peak, or to 1.
    double size = Math.abs(logged) + 1e-3 * WideCells.powerOfTen(peakDecade - scale);
    double error =
        at.cellError(role) + premises.solverError() * size + factor.high() * step.blur(rate);
    double bend = step.bend(rate);
    boolean resolved = step.resolves(rate, bend);
    double slack =
        step.restarts ? Double.NaN : slack(step, i, resolved ? bend : step.hiddenBend(rate));
    double base = step.dt * at.value(rate);
    double lean = step.dt * step.from.value(rate) - base;
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (Summation sum : sums.get(i)) {
      // Across missing rows, each rule comes closer to the trapezoid.
      Interval weights = step.consecutive ? sum.weights : sum.weights.hull(Interval.of(0.5));
      double least = base + Math.min(lean * weights.low(), lean * weights.high()) - slack;
      double most = base + Math.max(lean * weights.low(), lean * weights.high()) + slack;
      if (isTheta && !resolved && !step.restarts) {
        least = -(step.from.jitter() + at.jitter()) * step.size(rate);
      }
      sum.integral.move(least, most, step.noise(rate));
      sum.measure(logged, error);
      if (sum.failedAt == Long.MAX_VALUE) {
        least *= least > 0 ? factor.low() : factor.high();
        sum.value.move(least, most * factor.high(), step.noise(rate) * factor.high());
        low = Math.min(low, sum.value.low());
        high = Math.max(high, sum.value.high());
        sum.failedAt = sum.value.meets(logged - error, logged + error) ? sum.failedAt : at.number();
        sum.value.narrow(logged - error, logged + error);
      }
    }
    conclude(step, i, new Amount(low, high, scale), error);
    double gained = logged - step.from.cell(role);
    unseenGrowth += (resolved ? -1 : 1) * (gained > 0 ? gained : 0);
    return resolved;
  }

  /** How far a step's integral may be from what the rule of summation gives; NaN for any amount. */
  private double slack(LogStep step, int i, double bend) {
    int rate = firstRate + i;
    double slack = step.slack(rate, bend);
    if (!isTheta && !step.consecutive) {
      // A controller may move ν exactly, or in any order, while it holds σ.
      slack += step.length * step.length * step.size(rate + count);
    }
    int steps = premises.rig().allows(RigModel.SINGLE_PRECISION) ? UNSEEN_STEPS : 1;
    double rounding = steps * SINGLE * Math.abs(step.from.cell(firstRole + i));
    double whole = step.length * (step.size(rate) + step.to.error(rate)) + step.noise(rate);
    return slack + (rounding < whole ? rounding : whole);
  }

  /** A column fails when its last rule does; all then start afresh. */
  private void conclude(LogStep step, int i, Amount allowed, double error) {
    List<Summation> rules = sums.get(i);
    String name = columns.names().get(firstRole + i);
    double logged = step.to.cell(firstRole + i);
    plot(step.to, name, allowed.widened(error), logged);
    if (rules.size() == 3 && violation.isEmpty()) {
      long euler = Math.max(rules.get(0).failedAt, rules.get(1).failedAt);
      showsEulerSteps |= Math.min(step.to.number(), euler) - CONVINCING >= rules.get(2).failedAt;
    }
    if (rules.stream().anyMatch(sum -> sum.failedAt == Long.MAX_VALUE)) {
      return;
    }
    Topic slow = logged < step.from.cell(firstRole + i) ? Topic.THETA_FALLS : Topic.THETA_TOO_SLOW;
    Topic rule = logged > allowed.high() ? Topic.THETA_TOO_FAST : slow;
    String rate = name.equals("theta") ? "γ·Ψ" : "γ_i·ψ_i";
    fail(step.to, name, allowed, logged, isTheta ? rule.with(rate) : Topic.CONTROLLER_STATE.with());
    for (Summation sum : rules) {
      sum.failedAt = Long.MAX_VALUE;
      sum.value = new RunningSum(logged - error, logged + error);
    }
  }

  /** The factor on the rate that the log shows, for each column that keeps to one. */
  List<Interval> factors() {
    return sums.stream().flatMap(rules -> factor(rules).stream()).toList();
  }

  private Optional<Interval> factor(List<Summation> rules) {
    return rules.stream()
        .filter(sum -> sum.leastFactor <= sum.mostFactor)
        .filter(sum -> violation.isPresent() || sum.failedAt == Long.MAX_VALUE)
        .filter(sum -> sum.leastFactor < Double.MAX_VALUE && sum.mostFactor > -Double.MAX_VALUE)
        .map(sum -> new Interval(sum.leastFactor, sum.mostFactor))
        .reduce(Interval::hull);
  }

  /** The share by which the rate of the sharpest component may be off. */
  double sharpness() {
    return factors().stream().mapToDouble(each -> (each.high() - each.low()) / 2).min().orElse(1);
  }

  @Override
  LogRemark finish() {
    if (isTheta && (unseenGrowth > 0 || !(sharpness() <= COARSEST))) {
      doubt = unseenGrowth > 0 ? Topic.GROWS_UNSEEN : Topic.RATE_NOT_PINNED;
    }
    Topic pinned = count > 1 ? Topic.SHARPEST_RATE_PINNED : Topic.RATE_PINNED;
    return isTheta ? pinned.with(sharpness()) : super.finish();
  }
}
