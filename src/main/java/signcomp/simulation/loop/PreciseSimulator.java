package signcomp.simulation.loop;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apfloat.Apfloat;
import org.checkerframework.checker.nullness.qual.Nullable;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.expression.Tape;
import signcomp.io.Decimals;
import signcomp.number.ApfloatArithmetic;
import signcomp.number.Lists;
import signcomp.simulation.loop.Run.Sample;
import signcomp.simulation.model.Model;
import signcomp.simulation.ode.Halt;
import signcomp.simulation.ode.Options;
import signcomp.simulation.ode.RunStatus;
import signcomp.simulation.ode.Trajectory;
import signcomp.simulation.taylor.Accuracy;
import signcomp.simulation.taylor.TaylorFlow;

/**
 * Runs a model to a number of significant digits, and confirms them by a more accurate run.
 * specs/precision.md has the method. Any thread may call it.
 */
public final class PreciseSimulator {
  /** The most digits that may be asked for. */
  public static final int MAX_DIGITS = 1000;

  private static final int GUARD_DIGITS = 9;
  private static final int LEAST_DIGITS = 20;
  private static final int CONFIRMING_DIGITS = 8;
  private static final int MAX_RUNS = 4;
  private static final int MAX_CUTS = 3;
  private static final int LEAST_SAMPLES = 16;

  /** A run that stops is repeated up to a time of this many digits, just before the trouble. */
  private static final int CUT_DIGITS = 7;

  /**
   * A run in which every number is rounded to its confirmed digits.
   *
   * @param confirmedDigits the fewest that any number in {@code run} has, {@code u} aside
   * @param trace the start, evenly spaced samples, and one before and after each switch or change
   *     of S
   */
  public record Result(Run<Apfloat> run, int confirmedDigits, List<Sample<Apfloat>> trace) {}

  private record Pass(int digits, Run<Apfloat> run, List<Sample<Apfloat>> samples) {
    /** Whether it ends at a point that another accuracy would end at too. */
    boolean isComparable() {
      return run.status() == RunStatus.COMPLETED || run.status() == RunStatus.ENDLESS_SWITCHING;
    }
  }

  private final int digits;
  private final Options options;
  private Model model;
  private int passes;
  private int cuts;

  /** Why the horizon was cut, if it was. */
  private @Nullable Halt stop;

  private PreciseSimulator(Model model, int digits, Options options) {
    this.model = model;
    this.digits = digits;
    this.options = options;
  }

  /** Runs with the default options. */
  public static Result run(Model model, int digits) {
    return run(model, digits, Options.DEFAULT);
  }

  /**
   * Of the options, only the limit on switches, the samples over the horizon and the progress
   * apply.
   *
   * @throws Halt if no part of the run can be computed and confirmed
   */
  public static Result run(Model model, int digits, Options options) {
    if (digits < 1 || digits > MAX_DIGITS) {
      throw new IllegalArgumentException(
          "digits must be from 1 to " + MAX_DIGITS + ", but is " + digits);
    }
    int working = Math.max(digits, Math.min(MAX_DIGITS, longestConstant(model))) + GUARD_DIGITS;
    return new PreciseSimulator(model, digits, options).confirm(Math.max(LEAST_DIGITS, working));
  }

  private Result confirm(int working) {
    Pass coarse = pass(working);
    if (!coarse.isComparable()) {
      return beforeStop(coarse, working);
    }
    int next = working + CONFIRMING_DIGITS;
    for (int runs = 2; ; runs++) {
      Pass fine = pass(next);
      if (!fine.isComparable()) {
        return beforeStop(fine, coarse.digits());
      }
      Agreement agreement =
          new Agreement(new ApfloatArithmetic(2 * next), digits, model.stateNames());
      Run<Apfloat> run = agreement.run(coarse.run(), fine.run());
      boolean blank = agreement.digits() == 0 || (runs == 2 && agreement.vanished().contains("V"));
      if (agreement.digits() == 0 && runs == MAX_RUNS) {
        Apfloat until = agreement.agreedUntil(coarse.samples(), fine.samples());
        String message =
            "runs at "
                + coarse.digits()
                + " and "
                + fine.digits()
                + " digits part ways after t = "
                + Decimals.brief(until)
                + ", so the loop is too sensitive to confirm further; ask for more digits or shorten the horizon";
        return before(until, new Halt(RunStatus.WORK_LIMIT, message), coarse.digits());
      }
      if (runs == MAX_RUNS || (!blank && agreement.digits() == digits)) {
        return result(run, agreement, agreement.trace(coarse.samples(), fine.samples()));
      }
      // The agreement measures the coarse run's loss, so it says what the next one needs.
      next =
          blank
              ? 2 * next
              : Math.max(
                  next + CONFIRMING_DIGITS, coarse.digits() + digits - agreement.digits() + 2);
      coarse = fine;
    }
  }

  /** Where a run stops depends on its accuracy, so only an earlier time can be confirmed. */
  private Result beforeStop(Pass pass, int working) {
    Apfloat t = pass.run().last().t();
    String message =
        "near t = " + Decimals.rounded(t, CUT_DIGITS - 1) + ", " + pass.run().message();
    return before(t, new Halt(pass.run().status(), message), working);
  }

  private Result before(Apfloat t, Halt cause, int working) {
    if (++cuts > MAX_CUTS) {
      throw cause;
    }
    ApfloatArithmetic a = new ApfloatArithmetic(2 * CUT_DIGITS);
    Apfloat earlier = a.multiply(t, a.subtract(a.one(), a.power(a.of(10), -CUT_DIGITS)));
    model =
        model.withRun(
            model.signs(),
            model.initial(),
            ExprArithmetic.INSTANCE.of(Decimals.down(earlier, CUT_DIGITS)));
    stop = cause;
    return confirm(working);
  }

  private Pass pass(int working) {
    String task = "run " + ++passes + ", at " + working + " digits";
    Accuracy accuracy = new Accuracy(working);
    Trajectory<Apfloat> flow =
        TaylorFlow.of(
            TracedLoop.of(model).ode(),
            accuracy,
            model.horizon().evaluate(accuracy.arithmetic(), Map.of()),
            Math.max(LEAST_SAMPLES, options.samplesOverHorizon()),
            fraction -> options.progress().report(task, fraction));
    List<Sample<Apfloat>> samples = new ArrayList<>();
    return new Pass(
        working,
        LoopRunner.run(model, accuracy.arithmetic(), flow, options.maxSwitches(), samples::add),
        samples);
  }

  private Result result(Run<Apfloat> run, Agreement agreement, List<Sample<Apfloat>> trace) {
    List<String> notes = new ArrayList<>(run.notes());
    if (agreement.digits() < digits) {
      notes.add(
          "only "
              + agreement.digits()
              + " of the "
              + digits
              + " digits could be confirmed for every number;"
              + " each is given to the digits that hold");
    }
    if (!agreement.vanished().isEmpty()) {
      notes.add(
          "too small to tell from rounding error, and given as 0: "
              + String.join(", ", agreement.vanished()));
    }
    Halt cause = stop;
    return new Result(
        new Run<>(
            cause == null ? run.status() : cause.status(),
            cause == null ? run.message() : cause.getMessage(),
            run.switches(),
            run.last(),
            run.metrics(),
            List.copyOf(notes)),
        agreement.digits(),
        trace);
  }

  /** Two runs that both round 3 + 1e-50 to 3 would agree on the wrong problem, so neither may. */
  private static int longestConstant(Model model) {
    List<Expr> all = new ArrayList<>(model.initial().values());
    all.add(model.horizon());
    model.signs().forEach(change -> all.add(change.time()));
    all.addAll(model.controller().f1().entries());
    all.addAll(model.plant().phi().entries());
    model.plant().b0().rows().forEach(row -> all.addAll(row.entries()));
    model.plant().delta().rows().forEach(row -> all.addAll(row.entries()));
    Lists.concat(model.controller().f2(), model.plant().internal())
        .forEach(rate -> all.add(rate.derivative()));
    all.add(model.lyapunov().v());
    all.addAll(model.scheduler().constants());
    return Tape.of(all).nodes().stream()
        .filter(Expr::isConstant)
        .mapToInt(
            c ->
                Math.min(
                        c.value().getNumerator().bitLength(),
                        c.value().getDenominator().bitLength())
                    * 31
                    / 100)
        .max()
        .orElse(0);
  }
}
