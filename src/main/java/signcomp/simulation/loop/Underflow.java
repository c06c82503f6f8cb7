package signcomp.simulation.loop;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import signcomp.expression.ExprArithmetic;
import signcomp.number.DoubleArithmetic;
import signcomp.simulation.model.Model;
import signcomp.simulation.ode.RunStatus;
import signcomp.simulation.ode.Trajectory;

/**
 * Squares leave the range of a double long before the states do, which the integrator cannot see.
 * That is harmful where a metric or a switch rests on such a square; a final V alone gets a note.
 */
final class Underflow {
  /** Below this, the flow no longer controls the relative error. */
  private static final double SMALLEST = 1e-290;

  private Underflow() {}

  /** The run, with the status and the notes that underflow calls for. */
  static Run<Double> judged(Model model, Run<Double> run, Trajectory<Double> flow) {
    if (run.status() != RunStatus.COMPLETED) {
      return run;
    }
    Optional<String> lost = harmful(model, run, flow);
    if (lost.isPresent()) {
      return new Run<>(
          RunStatus.UNDERFLOW,
          lost.get()
              + " is below the range of a double, so the figures have lost their digits; run with --digits 20",
          run.switches(),
          run.last(),
          run.metrics(),
          run.notes());
    }
    Run.Sample<Double> last = run.last();
    if (Math.abs(last.v()) >= Double.MIN_NORMAL
        || !isTiny(last.state().subList(0, model.plant().states().size()), Math.sqrt(SMALLEST))) {
      return run;
    }
    Run.Sample<Double> flushed =
        new Run.Sample<>(
            last.t(), last.state(), last.theta(), last.k(), last.n(), last.s(), last.u(), 0.0);
    return new Run<>(
            run.status(), run.message(), run.switches(), flushed, run.metrics(), run.notes())
        .withNote(
            "the final V is below the range of a double and is given as 0; --digits gives its value");
  }

  private static Optional<String> harmful(Model model, Run<Double> run, Trajectory<Double> flow) {
    Run.Sample<Double> last = run.last();
    List<Double> sigma = new ArrayList<>(last.state().subList(0, model.plant().states().size()));
    for (String state : model.plant().states()) {
      sigma.add(
          model
              .initial()
              .getOrDefault(state, ExprArithmetic.INSTANCE.zero())
              .evaluate(DoubleArithmetic.INSTANCE, Map.of()));
    }
    if (isLost(flow.peak(0), sigma) || isLost(flow.get(TracedLoop.SIGMA_INTEGRAL), sigma)) {
      return Optional.of("|sigma|^2 or its integral");
    }
    if (isLost(flow.get(TracedLoop.U_INTEGRAL), last.u())) {
      return Optional.of("the integral of |u|^2");
    }
    return run.switches().stream().anyMatch(each -> each.v() != 0 && Math.abs(each.v()) < SMALLEST)
        ? Optional.of("V at a switch")
        : Optional.empty();
  }

  /** Whether a sum of squares is too small to trust, though these roots show it is not 0. */
  private static boolean isLost(double squares, List<Double> roots) {
    return squares < SMALLEST && (squares > 0 || roots.stream().anyMatch(x -> x != 0));
  }

  private static boolean isTiny(List<Double> values, double bound) {
    return values.stream().anyMatch(x -> x != 0)
        && values.stream().allMatch(x -> Math.abs(x) < bound);
  }
}
