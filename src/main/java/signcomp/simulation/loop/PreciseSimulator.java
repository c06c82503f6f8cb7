package signcomp.simulation.loop;

import java.util.ArrayList;
import java.util.List;
import org.apfloat.Apfloat;
import org.hipparchus.fraction.BigFraction;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.expression.Tape;
import signcomp.io.Decimals;
import signcomp.number.ApfloatArithmetic;
import signcomp.number.Lists;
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
    all.addAll(model.plant().phi().entries());
    model.plant().b0().rows().forEach(row -> all.addAll(row.entries()));
    model.plant().delta().rows().forEach(row -> all.addAll(row.entries()));
    Lists.concat(model.controller().f2(), model.plant().internal())
        .forEach(rate -> all.add(rate.derivative()));
    SchedulerSpec scheduler = model.scheduler();
    all.addAll(scheduler.initialTheta());
    scheduler.thresholds(A).forEach(cells -> all.addAll(List.of(cells.lambda0(), cells.r())));
    scheduler.capped(A).ifPresent(law -> all.add(law.cap(Expr.variable("V"))));
    int bits = 0;
    for (Expr node : Tape.of(all).nodes()) {
      BigFraction c = node.isConstant() ? node.value() : BigFraction.ZERO;
      bits = Math.max(bits, Math.min(c.getNumerator().bitLength(), c.getDenominator().bitLength()));
    }
    return bits * 31 / 100;
  }
}
