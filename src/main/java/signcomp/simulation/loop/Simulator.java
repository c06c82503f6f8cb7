package signcomp.simulation.loop;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.checkerframework.checker.nullness.qual.Nullable;
import signcomp.expression.Expr;
import signcomp.expression.RecentCache;
import signcomp.expression.Tape;
import signcomp.number.DoubleArithmetic;
import signcomp.simulation.loop.Run.Sample;
import signcomp.simulation.model.Model;
import signcomp.simulation.ode.CompiledOde;
import signcomp.simulation.ode.Halt;
import signcomp.simulation.ode.Ode;
import signcomp.simulation.ode.Options;
import signcomp.simulation.ode.RunStatus;
import signcomp.simulation.ode.Trajectory;

/**
 * Runs a model in doubles. Any thread may call it. A run that cannot finish returns what it
 * computed, with the cause as its status; only a model whose start cannot be computed throws, and
 * then a {@link Halt}.
 */
public final class Simulator {
  private static final DoubleArithmetic A = DoubleArithmetic.INSTANCE;
  private static final RecentCache<Ode, CompiledOde> COMPILED = new RecentCache<>(64);

  /** Below this, the integrators no longer control the relative error. */
  private static final double SMALLEST = 1e-290;

  private Simulator() {}

  public static Run<Double> run(Model model) {
    return run(model, Options.DEFAULT);
  }

  public static Run<Double> run(Model model, Options options) {
    return run(model, options, null);
  }

  /**
   * Runs and passes samples to any {@code observer} in order of time: the start, points along each
   * step, and one before and one after each switch or change of S.
   */
  public static Run<Double> run(
      Model model, Options options, @Nullable Consumer<Sample<Double>> observer) {
    BiFunction<Ode, Double, Trajectory<Double>> solver =
        (ode, horizon) -> COMPILED.get(ode, ode::compile).start(horizon, options);
    Run<Double> run = LoopRunner.run(model, A, solver, options.maxSwitches(), observer);
    return run.status() == RunStatus.COMPLETED ? checkedForUnderflow(model, run) : run;
  }

  /**
   * Squares leave the range of a double long before the states do, which an integrator cannot see.
   * That is harmful where a metric or a switch rests on such a square; a final V alone gets a note.
   */
  private static Run<Double> checkedForUnderflow(Model model, Run<Double> run) {
    Sample<Double> last = run.last();
    Run.Metrics<Double> metrics = run.metrics();
    List<String> names = model.plant().states();
    double sigma = largest(last.state().subList(0, names.size()));
    Stream<Expr> start = names.stream().flatMap(x -> Stream.ofNullable(model.initial().get(x)));
    double sigmaAtEnds = sigma > 0 ? sigma : largest(Tape.of(start.toList()).evaluate(A, Map.of()));
    double peak = metrics.maxSigma() * metrics.maxSigma();
    if (isLost(peak, sigmaAtEnds) || isLost(metrics.mise() * last.t(), sigmaAtEnds)) {
      return lost(run, "|sigma|^2 or its integral");
    }
    if (isLost(metrics.rmsU() * metrics.rmsU() * last.t(), largest(last.u()))) {
      return lost(run, "the integral of |u|^2");
    }
    if (run.switches().stream().anyMatch(each -> isLost(Math.abs(each.v()), 0))) {
      return lost(run, "V at a switch");
    }
    if (Math.abs(last.v()) >= Double.MIN_NORMAL || sigma == 0 || sigma >= Math.sqrt(SMALLEST)) {
      return run;
    }
    Sample<Double> flushed =
        new Sample<>(
            last.t(), last.state(), last.theta(), last.k(), last.n(), last.s(), last.u(), 0.0);
    return new Run<>(run.status(), run.message(), run.switches(), flushed, metrics, run.notes())
        .withNote(
            "the final V is below the range of a double and is given as 0; --digits gives its value");
  }

  /** Whether a sum of squares is too small to trust, though it or a root in it is not 0. */
  private static boolean isLost(double squares, double root) {
    return squares < SMALLEST && (squares > 0 || root > 0);
  }

  private static Run<Double> lost(Run<Double> run, String quantity) {
    String cause = " is below the range of a double, so the figures have lost their digits";
    return run.stopped(new Halt(RunStatus.UNDERFLOW, quantity + cause + "; run with --digits 20"));
  }

  private static double largest(List<Double> values) {
    return values.stream().mapToDouble(Math::abs).max().orElse(0);
  }
}
