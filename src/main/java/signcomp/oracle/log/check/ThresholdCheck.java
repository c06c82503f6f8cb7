package signcomp.oracle.log.check;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import signcomp.number.Interval;
import signcomp.number.Lists;
import signcomp.oracle.log.check.LogRemark.Topic;
import signcomp.oracle.log.check.LogViolation.Amount;
import signcomp.oracle.log.track.LawSignals;
import signcomp.oracle.log.track.LogSample;
import signcomp.oracle.log.track.LogStep;
import signcomp.oracle.log.track.ReplayPremises;

/**
 * Checks the paper's schedules, (19) and (20) with their tail shifts or (28) and (29). It uses the
 * logged θ where there is one, and otherwise sums θ from the states.
 */
final class ThresholdCheck extends ScheduleCheck {
  /** A switch that is overdue by more cells than this is described as in the last of them. */
  private static final int MOST_OVERDUE = 1000;

  private final boolean shifts = premises.scheduler().allowance().isPresent();
  private final String unshifted;
  private final List<ThetaTracker> thetas = new ArrayList<>();
  private boolean hasSwitched;
  private int[] lastShown = new int[columns.inputs()];

  /** Whether the log starts after some tail shifts. */
  private boolean shiftsHidden;

  /** Whether N has been seen to follow a crossing at once, as it then does at every sample. */
  private boolean prompt;

  /** {@code unshifted} names the equations that hold until the first tail shift, if any. */
  ThresholdCheck(String unshifted, ReplayPremises premises) {
    super(unshifted + (premises.scheduler().allowance().isEmpty() ? "" : ", (23), (24)"), premises);
    this.unshifted = unshifted;
    boolean sums = !log.hasAny(columns.theta(0), columns.thetas());
    if (sums && !law.lacked(LawSignals.RATE, columns.thetas()).isEmpty()) {
      needs(List.of("theta"));
    } else if (sums && !premises.start().isShown()) {
      prevent(Topic.STARTS_TOO_LATE.with());
    }
  }

  @Override
  void follow(LogStep step, int[] shown) {
    if (step.restarts) {
      thetas.clear();
      thetas.addAll(
          Lists.generate(columns.thetas(), i -> new ThetaTracker(i, premises, order, step)));
    }
    for (ThetaTracker theta : thetas) {
      theta.follow(step);
      int i = theta.index;
      boolean changed =
          thetas.size() == 1 ? !PatternOrder.agree(lastShown, shown) : lastShown[i] * shown[i] < 0;
      if (changed && !hasSwitched) {
        hasSwitched = true;
        double low = theta.lowEarlier / theta.table.at(1);
        double high = theta.high / theta.table.at(1);
        firstSwitch =
            low <= high && Double.isFinite(low + high) ? new Interval(low, high) : firstSwitch;
      }
    }
    lastShown = shown;
    if (violation.isEmpty() && step.restarts) {
      boolean mayHaveSwitched = thetas.stream().anyMatch(each -> !(each.high < each.table.at(1)));
      shiftsHidden = shifts && !premises.start().isAt(step) && mayHaveSwitched;
      for (ThetaTracker theta : thetas) {
        theta.begin(step, shiftsHidden);
        hindrance = theta.sum == null ? hindrance : Topic.SUM_TOO_UNCERTAIN;
      }
    }
    if (violation.isEmpty()) {
      conclude(step, shown);
    }
  }

  private void conclude(LogStep step, int[] shown) {
    int possibly = 0;
    int surely = 0;
    boolean late = false;
    boolean oneSample = step.consecutive && step.length > 0;
    for (ThetaTracker theta : thetas) {
      theta.advance();
      if (!keep(step.to, theta, shown, cell -> order.allows(cell.signs, shown))) {
        return;
      }
      possibly += theta.mayHaveCrossed() ? 1 : 0;
      surely += theta.hasCrossed() ? 1 : 0;
      late |= theta.entered(theta.lowBefore) > 0;
      prompt |= oneSample && theta.hasCrossed() && theta.entered(theta.highBefore) == 0;
    }
    late &= !(prompt && oneSample);
    boolean isSharp = false;
    for (ThetaTracker theta : thetas) {
      if (theta.cells.isEmpty()) {
        theta.locate(theta.high, shifts);
        continue;
      }
      if (shifts && possibly > 0) {
        // A switch that shows a row late may have come in the step before.
        LogStep earlier = late || step.length == 0 ? before(step) : step;
        theta.shift(
            Math.max(late ? theta.lowEarlier : theta.lowBefore, 0),
            step.range(LawSignals.V).hull(earlier.range(LawSignals.V)),
            surely > (theta.hasCrossed() ? 1 : 0),
            possibly > (theta.mayHaveCrossed() ? 1 : 0));
      }
      double passed = step.length > 0 ? theta.lowBefore : Double.NEGATIVE_INFINITY;
      if (!keep(step.to, theta, shown, cell -> !(cell.highExit < passed))) {
        return;
      }
      theta.settle(passed, shown);
      ThetaTracker.Cell first = theta.cells.get(0);

      double width = first.highExit > first.lowExit ? first.highExit - first.lowExit : 0;
      double spread = 4 * (theta.high - theta.low) + width;
      isSharp |= shiftsHidden || (theta.cells.size() <= 2 && spread <= first.lowExit);
    }
    switches += surely > 0 ? 1 : 0;
    if (isSharp) {
      judged(step.to, step.dt);
    }
  }

  /** Keeps the cells that fit. If that ends the last of them, the check fails and this is false. */
  private boolean keep(
      LogSample at, ThetaTracker theta, int[] shown, Predicate<ThetaTracker.Cell> fits) {
    if (theta.cells.isEmpty()) {
      return true;
    }
    ThetaTracker.Cell first = theta.cells.get(0);
    if (theta.cells.removeIf(fits.negate()) && theta.cells.isEmpty()) {
      fail(at, theta, first, shown);
    }
    return violation.isEmpty();
  }

  /** Blames N if it is not that of the cell which θ has reached from {@code last}. */
  private void fail(LogSample at, ThetaTracker theta, ThetaTracker.Cell last, int[] shown) {
    int scale = at.scale(theta.role);
    Amount exit = new Amount(last.lowExit, last.highExit, scale);
    double value = (theta.low + theta.high) / 2;
    long k = last.k;
    double end = Double.isFinite(exit.high()) ? (exit.low() + exit.high()) / 2 : exit.low();
    // A cell that was entered just now begins where the shifts had left its threshold.
    double shifted = Math.min(end - theta.table.length(k), Math.max(last.entry, theta.table.at(k)));
    double begin = shifts ? shifted : theta.table.at(k);
    while (k < last.k + MOST_OVERDUE && end < value) {
      begin = end;
      end += theta.table.length(++k);
    }
    String name = columns.names().get(theta.role);
    Topic topic = theta.sum == null ? Topic.SIGN_OF_CELL : Topic.SIGN_OF_SUMMED_CELL;

    Amount until = new Amount(end, Double.isFinite(exit.high()) ? end : exit.high(), scale);
    LogRemark cause =
        topic.with(name, new Amount(value, scale), k, new Amount(begin, scale), until);
    String source = switches > 0 || shiftsHidden ? equation : unshifted;
    failSigns(at, source, order.of(k, theta.index), shown, cause);
    // The signs may be right by chance, in a cell that was skipped or is overdue.
    fail(at, name, exit, value, Topic.THRESHOLD_PASSED.with());
  }

  @Override
  LogRemark finish() {
    if (shiftsHidden && switches == 0) {
      prevent(Topic.SHIFTS_HIDDEN.with());
    }
    return shiftsHidden ? Topic.SWITCHES_AFTER_SHIFTS.with(counted()) : counted();
  }
}
