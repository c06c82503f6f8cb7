package signcomp.simulation.loop;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import org.hipparchus.fraction.BigFraction;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.expression.Tape;
import signcomp.io.Decimals;
import signcomp.number.ApfloatArithmetic;
import signcomp.number.Lists;
import signcomp.number.Matrix;
import signcomp.simulation.loop.Run.Sample;
import signcomp.simulation.model.Model;
import signcomp.simulation.model.SchedulerSpec;
import signcomp.simulation.ode.Halt;
import signcomp.simulation.ode.Options;
import signcomp.simulation.ode.RunStatus;
import signcomp.simulation.taylor.TaylorMethod;

/**
 * Runs a model to a number of significant digits, and confirms them by a more accurate run.
 * specs/precision.md has the method. Any thread may call it.
 */
public final class PreciseSimulator {
  /** The most digits that may be asked for. */
  public static final int MAX_DIGITS = 1000;

  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;
  private static final int GUARD_DIGITS = 9;
  private static final int LEAST_DIGITS = 20;
  private static final int CONFIRMING_DIGITS = 8;
  private static final int MAX_RUNS = 4;
  private static final int MAX_CUTS = 3;
  private static final int LEAST_SAMPLES = 16;

  /** A run that stops is repeated up to a time of this many digits, just before the trouble. */
  private static final int CUT_DIGITS = 7;

  /**
   * A run, in which every number is rounded to its confirmed digits once it is returned.
   *
   * @param digits the fewest that any number in {@code run} has, {@code u} aside
   * @param trace the start, evenly spaced samples, and one on each side of a switch or change of S
   */
  public record Result(Run<Apfloat> run, int digits, List<Sample<Apfloat>> trace) {}

  private final int digits;
  private final Options options;
  private int passes;
  private int cuts;

  private PreciseSimulator(int digits, Options options) {
    this.digits = digits;
    this.options = options;
  }

  /**
   * Of the options, only the limit on switches, the samples over the horizon and the progress
   * apply.
   *
   * @throws Halt if no part of the run can be computed and confirmed
   */
  public static Result run(Model model, int digits, Options options) {
    int working = Math.max(digits, Math.min(MAX_DIGITS, longestConstant(model))) + GUARD_DIGITS;
    return new PreciseSimulator(digits, options).confirm(model, Math.max(LEAST_DIGITS, working));
  }

  private Result confirm(Model model, int working) {
    Result coarse = pass(model, working);
    if (!coarse.run.endsByItself()) {
      return beforeStop(model, coarse.run, working);
    }
    int next = working + CONFIRMING_DIGITS;
    for (int runs = 2; ; runs++) {
      Result fine = pass(model, next);
      if (!fine.run.endsByItself()) {
        return beforeStop(model, fine.run, coarse.digits);
      }
      Agreement agreement = new Agreement(coarse, fine, digits);
      Result agreed = agreement.result(model.stateNames());
      if (agreed.digits == 0 && runs == MAX_RUNS) {
        Apfloat until = agreement.agreedUntil();
        String message =
            "runs at %s and %s digits part ways after t = %s, so the loop is too sensitive to confirm further; ask for more digits or shorten the horizon"
                .formatted(coarse.digits, fine.digits, Decimals.brief(until));
        return before(model, until, new Halt(RunStatus.WORK_LIMIT, message), coarse.digits);
      }
      boolean blank = agreed.digits == 0 || (runs == 2 && agreement.hasLostV());
      if (runs == MAX_RUNS || (!blank && agreed.digits == digits)) {
        return agreed;
      }
      // The agreement measures the coarse run's loss, so it says what the next one needs.
      int needed = coarse.digits + digits - agreed.digits + 2;
      next = blank ? 2 * next : Math.max(next + CONFIRMING_DIGITS, needed);
      coarse = fine;
    }
  }

  private Result beforeStop(Model model, Run<Apfloat> run, int working) {
    Apfloat t = run.last().t();
    String message = "near t = " + Decimals.rounded(t, CUT_DIGITS - 1) + ", " + run.message();
    return before(model, t, new Halt(run.status(), message), working);
  }

  /** Confirms the run up to just before t, and names the cause unless an earlier one turns up. */
  private Result before(Model model, Apfloat t, Halt cause, int working) {
    int cut = ++cuts;
    if (cut > MAX_CUTS) {
      throw cause;
    }
    ApfloatArithmetic a = new ApfloatArithmetic(2 * CUT_DIGITS);
    Apfloat earlier = a.multiply(t, a.subtract(a.one(), a.power(a.of(10), -CUT_DIGITS)));
    Expr horizon = A.of(Decimals.down(earlier, CUT_DIGITS));
    Result part = confirm(model.withRun(model.signs(), model.initial(), horizon), working);
    return cuts > cut ? part : new Result(part.run.stopped(cause), part.digits, part.trace);
  }

  /** One run, not yet rounded. */
  private Result pass(Model model, int working) {
    String task = "run " + ++passes + ", at " + working + " digits";
    int samples = Math.max(LEAST_SAMPLES, options.samplesOverHorizon());
    var method = new TaylorMethod(working, samples, done -> options.progress().report(task, done));
    List<Sample<Apfloat>> trace = new ArrayList<>();
    Run<Apfloat> run =
        LoopRunner.run(
            model, method.arithmetic(), method::solve, options.maxSwitches(), trace::add);
    return new Result(run, working, trace);
  }

  /** Two runs that both round 3 + 1e-50 to 3 would agree on the wrong problem, so neither may. */
  private static int longestConstant(Model model) {
    List<Expr> all = new ArrayList<>(model.initial().values());
    all.addAll(List.of(model.horizon(), model.lyapunov().v()));
    model.signs().forEach(change -> all.add(change.time()));
    all.addAll(model.controller().f1().entries());
    Model.PlantSpec plant = model.plant();
    Matrix<Expr> gain = Matrix.identity(A, plant.states().size()).add(plant.delta());
    for (Matrix<Expr> matrix : List.of(plant.b0(), plant.delta(), gain)) {
      matrix.rows().forEach(row -> all.addAll(row.entries()));
    }
    all.addAll(plant.phi().entries());
    all.add(plant.deltaBar());
    plant.saturation().ifPresent(all::addAll);
    Lists.concat(model.controller().f2(), plant.internal()).forEach(x -> all.add(x.derivative()));
    model.sampling().ifPresent(sampling -> all.add(sampling.period()));
    SchedulerSpec scheduler = model.scheduler();
    all.addAll(scheduler.initialTheta());
    scheduler.thresholds(A).forEach(x -> all.addAll(List.of(x.gamma(), x.lambda0(), x.r())));
    scheduler.allowance().ifPresent(margin -> all.addAll(List.of(margin.cM(), margin.epsilon())));
    scheduler.capped(A).ifPresent(law -> all.add(law.hysteresis()));
    int bits = 0;
    for (Expr node : Tape.of(all).nodes()) {
      BigFraction c = node.isConstant() ? node.value() : BigFraction.ZERO;
      bits = Math.max(bits, Math.min(c.getNumerator().bitLength(), c.getDenominator().bitLength()));
    }
    return bits * 31 / 100;
  }

  /**
   * What two runs of one model agree on. Each number is the more accurate run's, rounded to the
   * digits that the other confirms and to no more than were asked for.
   */
  private static final class Agreement {
    /** A number that shrinks by this many digits with the tolerance is rounding error on a 0. */
    private static final int VANISHING_DIGITS = 5;

    private record Pair(Sample<Apfloat> x, Sample<Apfloat> y) {}

    private final Result coarse;
    private final Result fine;
    private final ApfloatArithmetic a;
    private final int wanted;

    /** The quantities that are given as 0, since they cannot be told from it. */
    private final Set<String> vanished = new LinkedHashSet<>();

    /** The decimal exponent against which a number is small: that of 1, or of a confirmed peak. */
    private long referenceScale;

    /** The fewest digits on which the numbers have agreed so far. */
    private long digits;

    Agreement(Result coarse, Result fine, int wanted) {
      this.coarse = coarse;
      this.fine = fine;
      this.wanted = wanted;
      a = new ApfloatArithmetic(2 * fine.digits());
      digits = wanted;
    }

    /** The confirmed run. If it has 0 digits, as when the switches differ, it is meaningless. */
    Result result(List<String> stateNames) {
      Run<Apfloat> x = coarse.run();
      Run<Apfloat> y = fine.run();
      if (!Lists.map(x.switches(), Run.Switch::k).equals(Lists.map(y.switches(), Run.Switch::k))) {
        return new Result(y, 0, List.of());
      }
      Apfloat peak = y.metrics().maxSigma();
      if (peak.signum() > 0 && shared(x.metrics().maxSigma(), peak) > 0) {
        referenceScale = Math.max(0, peak.scale());
      }
      List<Run.Switch<Apfloat>> switches = new ArrayList<>();
      for (Run.Switch<Apfloat> best : y.switches()) {
        Run.Switch<Apfloat> rough = x.switches().get(switches.size());
        Apfloat t = counted("t", rough.t(), best.t());
        switches.add(new Run.Switch<>(t, best.k(), best.n(), counted("V", rough.v(), best.v())));
      }
      for (int i = 0; i < stateNames.size(); i++) {
        counted("the final " + stateNames.get(i), x.last().state().get(i), y.last().state().get(i));
      }
      for (int i = 0; i < y.last().theta().size(); i++) {
        counted("the final theta", x.last().theta().get(i), y.last().theta().get(i));
      }
      counted("t", x.last().t(), y.last().t());
      counted("V", x.last().v(), y.last().v());
      Run.Metrics<Apfloat> metrics =
          new Run.Metrics<>(
              counted("max_sigma", x.metrics().maxSigma(), peak),
              counted("V", x.metrics().maxV(), y.metrics().maxV()),
              counted("mise", x.metrics().mise(), y.metrics().mise()),
              counted("rms_u", x.metrics().rmsU(), y.metrics().rmsU()));
      Sample<Apfloat> last = sample(new Pair(x.last(), y.last()));
      Run<Apfloat> run = new Run<>(y.status(), y.message(), switches, last, metrics, notes());
      return new Result(run, (int) Math.max(0, digits), trace());
    }

    /** Whether the {@link #result} gives some value of V as 0. */
    boolean hasLostV() {
      return vanished.contains("V");
    }

    /** The time of the last sample up to which the runs agree on every digit of the state. */
    Apfloat agreedUntil() {
      Apfloat until = a.zero();
      for (Pair pair : pairs(wanted)) {
        for (int i = 0; i < pair.y.state().size(); i++) {
          Apfloat x = pair.x.state().get(i);
          Apfloat y = pair.y.state().get(i);
          if (shared(x, y) < wanted && !vanishes(x, y)) {
            return until;
          }
        }
        until = pair.y.t();
      }
      return until;
    }

    private List<String> notes() {
      List<String> notes = new ArrayList<>(fine.run().notes());
      if (digits < wanted) {
        notes.add(
            "only %s of the %s digits could be confirmed for every number; each is given to the digits that hold"
                .formatted(digits, wanted));
      }
      if (!vanished.isEmpty()) {
        notes.add(
            "too small to tell from rounding error, and given as 0: "
                + String.join(", ", vanished));
      }
      return List.copyOf(notes);
    }

    private List<Sample<Apfloat>> trace() {
      List<Sample<Apfloat>> trace = new ArrayList<>();
      for (Pair pair : pairs(Math.max(1, digits))) {
        Sample<Apfloat> row = sample(pair);
        if (trace.isEmpty() || !row.equals(trace.get(trace.size() - 1))) {
          trace.add(row);
        }
      }
      return trace;
    }

    /**
     * A sample at the instant of an event can fall on either side of it, so some have no partner.
     */
    private List<Pair> pairs(long timeDigits) {
      List<Pair> pairs = new ArrayList<>();
      for (int i = 0, j = 0; i < coarse.trace().size() && j < fine.trace().size(); ) {
        Sample<Apfloat> x = coarse.trace().get(i);
        Sample<Apfloat> y = fine.trace().get(j);
        boolean together = shared(x.t(), y.t()) >= timeDigits;
        if (together && sameMode(x, y)) {
          pairs.add(new Pair(coarse.trace().get(i++), fine.trace().get(j++)));
        } else if (together
            ? j > 0 && sameMode(x, fine.trace().get(j - 1))
            : a.isLess(x.t(), y.t())) {
          i++;
        } else {
          j++;
        }
      }
      return pairs;
    }

    private static boolean sameMode(Sample<Apfloat> x, Sample<Apfloat> y) {
      return x.k().equals(y.k()) && x.s().equals(y.s());
    }

    private Sample<Apfloat> sample(Pair pair) {
      Sample<Apfloat> x = pair.x;
      Sample<Apfloat> y = pair.y;
      List<Apfloat> state = numbers(x.state(), y.state());
      List<Apfloat> theta = numbers(x.theta(), y.theta());
      List<Apfloat> u = numbers(x.u(), y.u());
      return new Sample<>(
          number(x.t(), y.t()), state, theta, y.k(), y.n(), y.s(), u, number(x.v(), y.v()));
    }

    private List<Apfloat> numbers(List<Apfloat> x, List<Apfloat> y) {
      return IntStream.range(0, y.size()).mapToObj(i -> number(x.get(i), y.get(i))).toList();
    }

    private Apfloat counted(String quantity, Apfloat x, Apfloat y) {
      if (vanishes(x, y)) {
        vanished.add(quantity);
      } else {
        digits = Math.min(digits, shared(x, y));
      }
      return number(x, y);
    }

    private Apfloat number(Apfloat x, Apfloat y) {
      long shared = shared(x, y);
      return shared < 1 || y.signum() == 0
          ? Apfloat.ZERO
          : ApfloatMath.roundToPrecision(y, shared, RoundingMode.HALF_EVEN);
    }

    /** Amplified rounding error shrinks with the tolerance too, so both must also be small. */
    private boolean vanishes(Apfloat x, Apfloat y) {
      if (x.signum() == 0) {
        return y.signum() != 0 && y.scale() < referenceScale - 2L * wanted - VANISHING_DIGITS;
      }
      return x.scale() < referenceScale - wanted
          && (y.signum() == 0 || y.scale() < x.scale() - VANISHING_DIGITS);
    }

    /** The most digits of y, up to those wanted, to which x is within a tenth of the last place. */
    private long shared(Apfloat x, Apfloat y) {
      Apfloat difference = a.subtract(x, y);
      if (difference.signum() == 0) {
        return wanted;
      }
      return y.signum() == 0 ? 0 : Math.min(wanted, y.scale() - difference.scale() - 1);
    }
  }
}
