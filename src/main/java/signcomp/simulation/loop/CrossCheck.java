package signcomp.simulation.loop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.io.Decimals;
import signcomp.number.Rationals;
import signcomp.simulation.loop.Run.Sample;
import signcomp.simulation.model.Model;
import signcomp.simulation.ode.Options;
import signcomp.simulation.ode.RunStatus;

/**
 * How far a run in doubles can be trusted, judged by a second run at a looser tolerance. Step
 * control bounds the error of one step; a sensitive loop can still amplify it.
 */
public final class CrossCheck {
  /** With fewer digits than this in common, a figure is named in a note. */
  private static final int WANTED_DIGITS = 6;

  private static final int LOOSER = 10;
  private static final int SPARE_STEPS = 1000;
  private static final String SECOND = "a second run at a tolerance " + LOOSER + " times looser ";

  /** A gap this small against a figure's own peak is no sign of a sensitive loop. */
  private static final double NEGLIGIBLE = 1e-9;

  private final List<String> doubts = new ArrayList<>();

  /** The digits in common, for each figure that has too few. */
  private final Map<String, Integer> weak = new LinkedHashMap<>();

  /** The figures that have too few only because they end near 0. */
  private final List<String> small = new ArrayList<>();

  private CrossCheck() {}

  /** The run of this model, with a note on each figure that the second run does not bear out. */
  public static Run<Double> annotated(Run<Double> run, Model model, Options options) {
    double end = run.last().t();
    if (end == 0) {
      return run;
    }
    Expr stop = ExprArithmetic.INSTANCE.of(Rationals.of(end));
    double[] peaks = new double[run.last().state().size()];
    // Looser steps can be more at first, and a second run that ran out of them would show nothing.
    Options looser =
        options
            .withTolerance(Math.min(1e-3, LOOSER * options.tolerance()))
            .withMaxSteps(options.maxSteps() + SPARE_STEPS);
    Run<Double> other =
        Simulator.run(
            run.endsByItself() ? model : model.withRun(model.signs(), model.initial(), stop),
            looser.withSampling(1, 1),
            now -> Arrays.setAll(peaks, i -> Math.max(peaks[i], Math.abs(now.state().get(i)))));
    CrossCheck check = new CrossCheck();
    check.compareSwitches(run, other);
    if (sharedDigits(end, other.last().t()) < WANTED_DIGITS) {
      check.doubts.add("ends at t = " + Decimals.brief(other.last().t()));
    } else if (run.status() != RunStatus.FINITE_ESCAPE) {
      check.compareEnds(run, other, model.stateNames(), peaks);
    }
    return check.noted(run);
  }

  private void compareSwitches(Run<Double> run, Run<Double> other) {
    int ours = run.switches().size();
    int theirs = other.switches().size();
    // A run that stops may do so at a switch, which the other then just misses.
    if (Math.abs(ours - theirs) > (run.status() == RunStatus.COMPLETED ? 0 : 1)) {
      doubts.add("makes " + theirs + " switches, not " + ours);
    }
    for (int i = 0; i < Math.min(ours, theirs); i++) {
      Run.Switch<Double> x = run.switches().get(i);
      Run.Switch<Double> y = other.switches().get(i);
      if (!x.k().equals(y.k())) {
        doubts.add("enters other cells from switch " + (i + 1) + " on");
        return;
      }
      compare("the switches", x.t(), y.t(), 0);
      compare("the switches", x.v(), y.v(), 0);
    }
  }

  private void compareEnds(
      Run<Double> run, Run<Double> other, List<String> states, double[] peaks) {
    Sample<Double> x = run.last();
    Sample<Double> y = other.last();
    for (int i = 0; i < states.size(); i++) {
      compare("the final " + states.get(i), x.state().get(i), y.state().get(i), peaks[i]);
    }
    for (int i = 0; i < x.theta().size(); i++) {
      compare("the final theta", x.theta().get(i), y.theta().get(i), 0);
    }
    compare("the final V", x.v(), y.v(), run.metrics().maxV());
    compare("max_sigma", run.metrics().maxSigma(), other.metrics().maxSigma(), 0);
    compare("the peak of V", run.metrics().maxV(), other.metrics().maxV(), 0);
    compare("mise", run.metrics().mise(), other.metrics().mise(), 0);
    compare("rms_u", run.metrics().rmsU(), other.metrics().rmsU(), 0);
  }

  private void compare(String figure, double x, double y, double peak) {
    int digits = sharedDigits(x, y);
    if (digits < WANTED_DIGITS && Math.abs(x - y) <= NEGLIGIBLE * peak) {
      small.add(figure + " by " + Decimals.up(Math.abs(x - y), 1));
    } else if (digits < WANTED_DIGITS) {
      weak.merge(figure, digits, Math::min);
    }
  }

  private Run<Double> noted(Run<Double> run) {
    Map<Integer, String> byDigits = new TreeMap<>();
    weak.forEach((figure, digits) -> byDigits.merge(digits, figure, (x, y) -> x + ", " + y));
    for (Map.Entry<Integer, String> figures : byDigits.entrySet()) {
      int digits = figures.getKey();
      String extent = " to only " + digits + (digits == 1 ? " digit" : " digits");
      doubts.add("agrees on " + figures.getValue() + (digits == 0 ? " in no digit" : extent));
    }
    if (!doubts.isEmpty()) {
      String advice = ". The loop is sensitive, so use --digits for figures that you rely on";
      run = run.withNote(SECOND + String.join("; it ", doubts) + advice);
    }
    String nearZero = "some figures end too near 0 to keep six digits: " + SECOND + "moves ";
    return small.isEmpty() ? run : run.withNote(nearZero + String.join(", ", small));
  }

  private static int sharedDigits(double x, double y) {
    double gap = x == y ? 0 : Math.abs(x - y) / Math.max(Math.abs(x), Math.abs(y));
    return (int) Math.max(0, -Math.log10(gap));
  }
}
