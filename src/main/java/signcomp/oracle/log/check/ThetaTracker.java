package signcomp.oracle.log.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.checkerframework.checker.nullness.qual.Nullable;
import signcomp.number.Interval;
import signcomp.oracle.log.read.WideCells;
import signcomp.oracle.log.track.LawSignals;
import signcomp.oracle.log.track.LogStep;
import signcomp.oracle.log.track.ReplayPremises;
import signcomp.oracle.log.track.RunningSum;
import signcomp.oracle.log.track.ThresholdTable;

/**
 * One component of θ, and the cells in which it may be. A tail shift depends on a V that a log
 * gives only roughly, so each cell's thresholds are known as ranges. With no cell left the
 * component is lost, until θ finds it again.
 */
final class ThetaTracker {
  /** How far an implementation's thresholds, or its located events, may be off. */
  private static final double SLACK = 2e-6;

  private static final int MOST_CELLS = 64;

  /** One cell. Θ_{k+1} lies from lowExit to highExit, and Θ_{k+2} beyond it by the gap. */
  final class Cell {
    final long k;
    int[] signs;
    double lowExit;
    double highExit;
    double lowGap;
    double highGap;

    /** The least θ at which it was entered. */
    double entry;

    /** The thresholds that the last step crossed to enter it. */
    long crossed;

    Cell(long k, double lowExit, double highExit) {
      this.k = k;
      this.lowExit = lowExit;
      this.highExit = highExit;
      signs = order.of(k, index);
      lowGap = factor.low() * table.length(k + 1);
      highGap = factor.high() * table.length(k + 1);
    }

    Cell including(Cell other) {
      lowExit = Math.min(lowExit, other.lowExit);
      highExit = Math.max(highExit, other.highExit);
      lowGap = Math.min(lowGap, other.lowGap);
      highGap = Math.max(highGap, other.highGap);
      return this;
    }
  }

  final int index;
  final int role;
  final ThresholdTable<?> table;
  final List<Cell> cells = new ArrayList<>();

  /** The range of θ now. */
  double low = Double.NEGATIVE_INFINITY;

  double high = Double.POSITIVE_INFINITY;

  /** Its range one sample ago, and the least that it was two samples ago. */
  double lowBefore = low;

  double highBefore = high;
  double lowEarlier = low;

  /** θ summed from the states, while it is not logged. */
  @Nullable RunningSum sum;

  private final ReplayPremises premises;
  private final PatternOrder order;
  private final Interval factor;
  private final boolean shifts;
  private final double theta0;

  /** Starts at a step over which nothing carries. */
  ThetaTracker(int index, ReplayPremises premises, PatternOrder order, LogStep step) {
    this.index = index;
    this.premises = premises;
    this.order = order;
    role = premises.recording().columns.theta(index);
    int scale = step.to.scale(role);
    table = ThresholdTable.of(premises.scheduler(), index, premises.law().laws, scale);
    factor = premises.thresholdFactor(index);
    shifts = premises.scheduler().allowance().isPresent();
    theta0 = WideCells.scaled(premises.start().theta0().get(index), scale);
    if (premises.start().isAt(step)) {
      int rate = LawSignals.RATE + index;
      sum = new RunningSum(theta0 - step.blur(rate), theta0 + premises.start().lead(step, rate));
    }
  }

  /** Moves θ on to the logged value, or else by the integral of its rate. */
  void follow(LogStep step) {
    int rate = LawSignals.RATE + index;
    if (step.length > 0) {
      lowEarlier = lowBefore;
      lowBefore = low;
      highBefore = high;
    }
    double logged = step.to.cell(role);
    if (!Double.isNaN(logged)) {
      double error = step.to.cellError(role) + (SLACK + premises.solverError()) * Math.abs(logged);
      sum = null;
      low = logged - error;
      high = logged + error;
      return;
    }
    RunningSum summed = sum == null ? new RunningSum(low, high) : sum;
    if (!step.restarts) {
      summed.move(step.leastIntegral(rate), step.mostIntegral(rate), step.noise(rate));
    }
    sum = summed;
    low = summed.low() * (1 - 10 * SLACK) - step.blur(rate);
    high = summed.high() * (1 + 10 * SLACK) + step.blur(rate);
  }

  /** Finds the cells at its first step; {@code hidden} says that there may have been any shifts. */
  void begin(LogStep step, boolean hidden) {
    boolean starts = premises.start().isAt(step);
    // N may still be that of the row before the first.
    double back = 1.5 * step.lengthAfter * step.highAtEnd(LawSignals.RATE + index);
    double least = low - (back > 0 ? back : 0);
    lowBefore = starts ? theta0 * (1 - SLACK) : least;
    lowEarlier = lowBefore;
    locate(starts ? theta0 * (1 + SLACK) : high, hidden);
    if (starts && premises.law().laws.shiftsAtStart()) {
      shift(lowBefore, step.range(LawSignals.V), true, true);
    }
  }

  /** Finds the cells of a θ from {@link #lowBefore} to {@code most}. */
  void locate(double most, boolean hidden) {
    long first = hidden ? 0 : table.cell(lowBefore / factor.high());
    long last = table.cell(most / factor.low());
    for (long k = first; k >= 0 && k <= last && last - first < MOST_CELLS; k++) {
      double exit = factor.low() * table.at(k + 1);
      cells.add(
          hidden
              ? new Cell(k, Math.max(exit, lowBefore), Double.POSITIVE_INFINITY)
              : new Cell(k, exit, factor.high() * table.at(k + 1)));
    }
  }

  /** Adds the cells that θ may have entered. */
  void advance() {
    for (int count = cells.size(), i = 0; i < count; i++) {
      Cell last = cells.get(i);
      last.crossed = 0;
      while (high >= last.lowExit) {
        if (cells.size() >= 4 * MOST_CELLS || last.crossed >= MOST_CELLS) {
          cells.clear();
          return;
        }
        double exit = shifts ? Math.min(last.highExit, high) : last.highExit;
        Cell next = new Cell(last.k + 1, last.lowExit + last.lowGap, exit + last.highGap);
        next.entry = last.lowExit;
        next.crossed = last.crossed + 1;
        cells.add(next);
        last = next;
      }
    }
  }

  /** The cells that the last step entered, and that θ may have reached while at most this. */
  int entered(double theta) {
    int count = 0;
    for (Cell cell : cells) {
      count += cell.crossed > 0 && cell.entry <= theta ? 1 : 0;
    }
    return count;
  }

  boolean mayHaveCrossed() {
    return cells.isEmpty() || entered(high) > 0;
  }

  boolean hasCrossed() {
    return !cells.isEmpty() && entered(high) == cells.size();
  }

  /**
   * (23) and (24), for a switch at which θ was at least {@code least} and V lay in this range.
   *
   * @param surely whether another channel has surely switched
   * @param possibly whether one may have
   */
  void shift(double least, Interval v, boolean surely, boolean possibly) {
    for (Cell cell : cells) {
      boolean crossed = cell.crossed > 0;
      if (crossed && (possibly || cell.crossed > 1)) {
        // An earlier switch in this step may have moved the threshold, though not past θ.
        cell.highExit = Math.max(cell.highExit, high + factor.high() * table.length(cell.k));
      }
      if (crossed || surely) {
        double left = cell.lowExit - (crossed ? Math.max(cell.entry, least) : least);
        ThresholdTable.Shift shift = table.shift(cell.k, left / factor.low(), v.low(), crossed);
        cell.lowExit += Double.isFinite(shift.next()) ? factor.low() * shift.next() : 0;
        cell.lowGap += factor.low() * shift.gap();
      }
      if (crossed || possibly) {
        double left = cell.highExit - high;
        ThresholdTable.Shift shift = table.shift(cell.k, left / factor.high(), v.high(), crossed);
        cell.highExit += factor.high() * shift.next();
        cell.highGap += factor.high() * shift.gap();
      }
    }
  }

  /** Merges the entries of each cell, none of which θ had left when it was {@code passed}. */
  void settle(double passed, int[] shown) {
    if (cells.size() > 1) {
      Map<Long, Cell> byIndex = new TreeMap<>();
      cells.forEach(cell -> byIndex.merge(cell.k, cell, Cell::including));
      cells.clear();
      cells.addAll(byIndex.values());
    }
    for (Cell cell : cells) {
      cell.lowExit =
          shifts ? Math.max(cell.lowExit, Math.min(passed, cell.highExit)) : cell.lowExit;
      cell.signs = cells.size() == 1 ? order.learn(cell.k, cell.signs, shown) : cell.signs;
    }
  }
}
