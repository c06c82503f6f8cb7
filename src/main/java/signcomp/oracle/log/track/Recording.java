package signcomp.oracle.log.track;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import signcomp.expression.Expr;
import signcomp.number.DoubleArithmetic;
import signcomp.number.RangeException;
import signcomp.oracle.log.read.ClockUnit;
import signcomp.oracle.log.read.LogColumns;
import signcomp.oracle.log.read.LogTable;
import signcomp.scenario.Scenario;
import signcomp.simulation.model.Model;

/**
 * A log of a scenario taken as a sequence of samples, with what its first rows show of the rig: the
 * regularity of its clock, its sensors' noise and its converters' steps. No law enters into this.
 */
public final class Recording {
  public final Scenario scenario;
  public final Model model;
  public final LogTable log;
  public final LogColumns columns;
  public final ClockUnit unit;

  /** The rows that count, from the first on. */
  public final long rows;

  /**
   * Whether a row is taken to show the controller's latest sample, which is older than its stamp.
   */
  public final boolean isStale;

  /** The role of the first of the controller's own states ν, and their number. */
  public final int firstNu;

  public final int nus;

  /** By role: the standard deviation of a sensor's or a command's noise, with its converter's. */
  final double[] noise;

  /** By role: the step of the converter behind such a column, or 0. */
  public final double[] converter;

  /** By role: the largest size in the first rows. */
  public final double[] peak;

  /** The roles of the states that sensors give: all but ν. */
  final int[] sensors;

  /** The first rows that stand for samples. */
  final List<double[]> head;

  final StampGrid grid;
  final Optional<HeldOutputs> held;
  private final List<double[]> allHead = new ArrayList<>();

  /** Takes each of the first {@code rows} rows for a sample. */
  public Recording(Scenario scenario, LogTable log, ClockUnit unit, long rows) {
    this(scenario, log, unit, rows, Optional.empty(), false);
  }

  private Recording(
      Scenario scenario,
      LogTable log,
      ClockUnit unit,
      long rows,
      Optional<HeldOutputs> held,
      boolean isStale) {
    this.scenario = scenario;
    this.log = log;
    this.unit = unit;
    this.rows = rows;
    this.held = held;
    this.isStale = isStale;
    model = scenario.model();
    columns = log.columns;
    log.rows(Math.min(rows, mostRows(columns))).forEachRemaining(allHead::add);
    head = held.isPresent() ? allHead.stream().filter(held.get().samples()).toList() : allHead;
    StampGrid seen = StampGrid.of(head, columns);
    grid = held.map(seen::behind).orElse(isStale ? seen.stale() : seen);
    firstNu = columns.state(model.plant().states().size());
    nus = model.controllerStates().size();
    sensors =
        IntStream.range(1, columns.theta(0))
            .filter(j -> j < firstNu || j >= firstNu + nus)
            .toArray();
    noise = new double[columns.size()];
    converter = new double[columns.size()];
    peak = new double[columns.size()];
    for (int role : Ints.concat(sensors, IntStream.range(columns.u(0), columns.size()).toArray())) {
      ColumnStatistics all = new ColumnStatistics(allHead, role);
      ColumnStatistics sampled = new ColumnStatistics(head, role);
      peak[role] = sampled.stream().map(Math::abs).max().orElse(0);
      converter[role] = all.converterStep(x -> log.error(role, x));
      double scatter = Math.max(all.noise(), held.isPresent() ? sampled.noise() : 0);
      // Less is the rounding of the printed digits, which has its own bound.
      boolean shows = scatter > 0 && scatter > 0.4 * log.error(role, all.quantile(0.5));
      noise[role] = Math.max(shows ? scatter : 0, converter[role] / Math.sqrt(12));
    }
  }

  /** How many rows may be held in memory to measure something: 20,000, or 400,000 cells. */
  public static int mostRows(LogColumns columns) {
    return Math.min(20_000, 400_000 / columns.size());
  }

  /** The same log without the rows in which outputs are only held; empty if it has none. */
  public Optional<Recording> withoutHeldRows() {
    return HeldOutputs.find(allHead, columns)
        .map(found -> new Recording(scenario, log, unit, rows, Optional.of(found), false));
  }

  public Recording withStaleRows() {
    return new Recording(scenario, log, unit, rows, Optional.empty(), true);
  }

  public boolean dropsHeldRows() {
    return held.isPresent();
  }

  /** A time of the log, in seconds. */
  public double seconds(double t) {
    return t / unit.perSecond;
  }

  /** The time that most likely passed between two samples; 0 for two rows of one instant. */
  double length(LogSample from, LogSample to) {
    double step = Math.max(0, to.t() - from.t()) * unit.perSecond;
    return from.number() == to.number() ? 0 : seconds(grid.nominal(step));
  }

  /** How far a cell may be from the truth, if its noise is within so many deviations. */
  double error(double[] row, int role, double deviations) {
    return log.error(role, row[role]) + converter[role] + deviations * noise[role];
  }

  /** The saturation of input i; infinite if the plant has none. */
  public double limit(int i) {
    return model
        .plant()
        .saturation()
        .map(all -> value(all.get(i)))
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** A constant of the scenario; throws {@link RangeException} if it does not fit a double. */
  public static double value(Expr constant) {
    return constant.evaluate(DoubleArithmetic.INSTANCE, Map.of());
  }

  public boolean hasConverter() {
    return Doubles.max(converter) > 0;
  }

  /** Whether some state has more noise than a solver's error could be. */
  public boolean isNoisy() {
    return Arrays.stream(sensors).anyMatch(role -> noise[role] > 1e-4 * peak[role]);
  }

  /** Whether θ could be that of a controller in single precision. */
  public boolean mayBeSingle() {
    return IntStream.range(columns.theta(0), columns.n(0))
        .noneMatch(role -> head.stream().anyMatch(row -> isNoFloat(role, row[role])));
  }

  private boolean isNoFloat(int role, double x) {
    return Math.abs(x - (float) x) > log.error(role, x) - (LogTable.ROUNDING - 1e-14) * Math.abs(x);
  }
}
