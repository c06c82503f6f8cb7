package signcomp.design.bounds;

import java.math.BigInteger;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatRuntimeException;
import signcomp.design.kernel.NormalForm;
import signcomp.design.kernel.Trees;
import signcomp.expression.Expr;
import signcomp.extension.CappedScheduler;
import signcomp.extension.GrowthBounds;
import signcomp.extension.SingleInputBounds;
import signcomp.io.Decimals;
import signcomp.number.ApfloatArithmetic;
import signcomp.number.RangeException;
import signcomp.paper.SignPatterns;
import signcomp.paper.Signs;
import signcomp.paper.Theorem2;
import signcomp.paper.Thresholds;
import signcomp.simulation.loop.PreciseSimulator;
import signcomp.simulation.model.Model;
import signcomp.simulation.model.SchedulerSpec;

/**
 * What the theorems promise while S is constant, from the scenario's start, whatever S is.
 *
 * @param firstTrappingCell empty for the paper's own bounds, by which V never rises
 * @param peak the highest V; empty if it is too large to compute
 * @param theta the highest θ, or length of a cell
 * @param capGrowth for a scheduler with a cap, the most that it grows in any interval of constant S
 */
public record Bounds(
    Optional<Long> firstTrappingCell,
    Optional<BigInteger> switches,
    Optional<Apfloat> peak,
    Optional<Apfloat> theta,
    Optional<Apfloat> capGrowth) {
  static final ApfloatArithmetic WIDE = new ApfloatArithmetic(100);

  /** Far above the rounding of {@link #WIDE}, so that a tie falls on the safe side. */
  private static final String NUDGE = "1e-40";

  /** Beyond this the exponent of the peak could overflow. */
  private static final int MOST_INPUTS = 40;

  private static final int MOST_DIGITS = 4000;
  private static final double LARGEST_SAFE_POWER = 300;

  /** V at the start. A V such as log(1 + x²) cancels more digits the smaller the start is. */
  static Apfloat start(Model model) {
    Expr v = NormalForm.simplified(Trees.substitute(model.lyapunov().v(), model.initial()));
    if (v.isConstant()) {
      return value(v);
    }
    double spread = 0;
    for (Expr initial : model.initial().values()) {
      Apfloat x = value(initial);
      spread = x.signum() == 0 ? spread : Math.max(spread, Math.abs(Decimals.log10(x)));
    }
    int digits = (int) Math.min(MOST_DIGITS, 150 + 8 * spread);
    Apfloat rough = v.evaluate(new ApfloatArithmetic(digits), Map.of());
    Apfloat fine = v.evaluate(new ApfloatArithmetic(2 * digits), Map.of());
    if (!WIDE.isLess(WIDE.abs(WIDE.subtract(rough, fine)), WIDE.multiply(fine, WIDE.of("1e-70")))) {
      throw new RangeException("V at the start loses too many digits to cancellation");
    }
    return WIDE.add(fine, WIDE.zero());
  }

  /** For the model's scheduler, a proved c_M and V at the start; empty if no theorem gives any. */
  static Optional<Bounds> of(Model model, Apfloat cM, Apfloat start, boolean meets17) {
    SchedulerSpec spec = model.scheduler();
    if (spec.knowsSigns()) {
      return Optional.of(falling(start, Optional.of(BigInteger.ZERO)));
    }
    return spec.capped(WIDE)
        .map(scheduler -> capped(scheduler, start, model.inputs()))
        .or(() -> growing(spec, cM, start, model.inputs()))
        .or(() -> meets17 ? Optional.of(falling(start, Optional.empty())) : Optional.empty());
  }

  /** Whether it makes no switch when S = I. It then spends at most c_M·V(0) of its first cell. */
  static boolean isQuiet(Model model, Apfloat cM, Apfloat start) {
    SchedulerSpec spec = model.scheduler();
    return spec.start(model, WIDE, start).signs().equals(Signs.identity(model.inputs()))
        && spec.initialTheta().stream().allMatch(theta -> theta.is(0))
        && spec.thresholds(WIDE).stream()
            .allMatch(cells -> safe(cells, cM).freshStart(start).holds());
  }

  /** By Assumption 1 for the ideal scheduler, and by Proposition 1 for any under (17). */
  static Bounds falling(Apfloat start, Optional<BigInteger> switches) {
    Optional<Apfloat> none = Optional.empty();
    return new Bounds(Optional.empty(), switches, Optional.of(start), none, none);
  }

  private static Bounds capped(CappedScheduler<Apfloat> scheduler, Apfloat start, int m) {
    Optional<Apfloat> peak = inRange(m, () -> scheduler.peakBound(start));
    Optional<Apfloat> cap = peak.map(scheduler::cap);
    Optional<Apfloat> growth = cap.map(most -> WIDE.divide(most, scheduler.cap(start)));
    return new Bounds(Optional.of(0L), Optional.of(scheduler.maxSwitches()), peak, cap, growth);
  }

  /** Finding T2, or T1 for one input; empty if r is too small for both. */
  private static Optional<Bounds> growing(SchedulerSpec spec, Apfloat cM, Apfloat start, int m) {
    // With one input and no tail shift, the vector scheduler is the scalar one.
    if (spec.initialTheta().size() != 1 || spec.allowance().isPresent()) {
      return Optional.empty();
    }
    Thresholds<Apfloat> cells = spec.thresholds(WIDE).get(0);
    GrowthBounds<Apfloat> safe = safe(cells, cM);
    if (!(m == 1 ? safe.singleInputCondition() : safe.weakCondition()).holds()) {
      return Optional.empty();
    }
    // A θ(0) on a threshold may round into either cell: the later gives the last cell, and the
    // earlier the count.
    Apfloat theta0 = value(spec.initialTheta().get(0));
    long late = cells.cell(nudged(theta0));
    long early = cells.cell(WIDE.divide(theta0, nudged(WIDE.one())));
    Theorem2<Apfloat> theorem = new Theorem2<>(cells, cM);
    long trapping;
    BigInteger last;
    LongFunction<Apfloat> peakAt;
    if (!safe.weakCondition().holds()) {
      SingleInputBounds<Apfloat> single = new SingleInputBounds<>(safe.theorem());
      trapping = single.firstTrappingCell(nudged(start));
      last = BigInteger.valueOf(single.lastCell(late, nudged(start)));
      peakAt = cell -> new SingleInputBounds<>(theorem).entryBound(cell, start);
    } else if (theta0.signum() == 0 && safe.freshStart(start).holds()) {
      trapping = 0;
      last = SignPatterns.binary(m).count().subtract(BigInteger.ONE);
      peakAt = cell -> new GrowthBounds<>(theorem).freshBound(cell, start);
    } else {
      trapping = safe.firstTrappingCell(nudged(start));
      last = safe.lastCell(late, nudged(start), SignPatterns.binary(m));
      peakAt = cell -> new GrowthBounds<>(theorem).entryBound(cell, start);
    }
    Optional<BigInteger> switches = Optional.of(last.subtract(BigInteger.valueOf(early)));
    Optional<Apfloat> peak = inRange(m, () -> peakAt.apply(last.longValueExact()));
    Optional<Apfloat> theta = inRange(m, () -> cells.at(last.longValueExact() + 1));
    return Optional.of(new Bounds(Optional.of(trapping), switches, peak, theta, Optional.empty()));
  }

  /** For deciding conditions and counting cells. */
  private static GrowthBounds<Apfloat> safe(Thresholds<Apfloat> cells, Apfloat cM) {
    return new GrowthBounds<>(new Theorem2<>(cells, nudged(cM)));
  }

  static Apfloat nudged(Apfloat x) {
    return WIDE.multiply(x, WIDE.add(WIDE.one(), WIDE.of(NUDGE)));
  }

  static Apfloat value(Expr constant) {
    return constant.evaluate(WIDE, Map.of());
  }

  private static Optional<Apfloat> inRange(int m, Supplier<Apfloat> bound) {
    try {
      return m > MOST_INPUTS ? Optional.empty() : Optional.of(bound.get());
    } catch (ArithmeticException | ApfloatRuntimeException tooLarge) {
      return Optional.empty();
    }
  }

  /** Rounded up, once the last digits of {@link #WIDE}, which are rounding, are dropped. */
  public static String text(Apfloat x) {
    return Decimals.up(new ApfloatArithmetic(60).add(x, WIDE.zero()), 6);
  }

  /** The base-10 logarithm of the peak; infinite if that is too large to compute. */
  public double peakPower() {
    return peak.map(Decimals::log10).orElse(Double.POSITIVE_INFINITY);
  }

  /**
   * If V or θ may come near the largest double, the digits to simulate with: a double's 16, and as
   * many more as keep a state of the starting size visible beside the peak.
   */
  public Optional<Integer> digits(Apfloat start) {
    double highest = Math.max(peakPower(), theta.map(Decimals::log10).orElse(0.0));
    double span = start.signum() == 0 ? 0 : peakPower() - Decimals.log10(start);
    int digits = (int) Math.min(PreciseSimulator.MAX_DIGITS, 16 + Math.ceil(span / 2));
    return highest > LARGEST_SAFE_POWER ? Optional.of(digits) : Optional.empty();
  }
}
