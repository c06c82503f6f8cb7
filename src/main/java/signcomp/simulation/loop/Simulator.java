package signcomp.simulation.loop;

import java.util.Map;
import java.util.function.Consumer;
import org.checkerframework.checker.nullness.qual.Nullable;
import signcomp.number.DoubleArithmetic;
import signcomp.number.RangeException;
import signcomp.simulation.loop.Run.Sample;
import signcomp.simulation.model.Model;
import signcomp.simulation.ode.Halt;
import signcomp.simulation.ode.Options;
import signcomp.simulation.ode.Trajectory;

/**
 * Runs a model in doubles. Any thread may call it. A run that cannot finish returns what it
 * computed, with the cause as its status; only a model whose start cannot be computed throws, and
 * then a {@link Halt}.
 */
public final class Simulator {

  private Simulator() {}

  /** Runs with the default options. */
  public static Run<Double> run(Model model) {
    return run(model, Options.DEFAULT);
  }

  /** Runs with the given options. */
  public static Run<Double> run(Model model, Options options) {
    return simulate(model, options, null);
  }

  /**
   * Runs and passes samples to {@code observer} in order of time: the start, points along each
   * step, and one before and one after each switch or change of S.
   */
  public static Run<Double> run(Model model, Options options, Consumer<Sample<Double>> observer) {
    return simulate(model, options, observer);
  }

  private static Run<Double> simulate(
      Model model, Options options, @Nullable Consumer<Sample<Double>> observer) {
    DoubleArithmetic a = DoubleArithmetic.INSTANCE;
    Trajectory<Double> flow;
    try {
      flow = TracedLoop.of(model).compiled().start(model.horizon().evaluate(a, Map.of()), options);
    } catch (RangeException e) {
      throw LoopRunner.outOfRange(e);
    }
    return Underflow.judged(
        model, LoopRunner.run(model, a, flow, options.maxSwitches(), observer), flow);
  }
}
