package signcomp.oracle.log.track;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import signcomp.expression.Expr;
import signcomp.number.Lists;
import signcomp.oracle.log.read.LogColumns;
import signcomp.oracle.log.read.WideCells;
import signcomp.oracle.mistake.Laws;
import signcomp.simulation.model.Model;

/**
 * Whether a log shows the start of its run. A clock at 0 does not tell, since a recording may start
 * later than the controller; θ or the states must be at their stated start too.
 *
 * @param delay how long the controller may have run before the first row, in seconds
 * @param theta0 θ(0), coded by {@link WideCells}; empty for a scheduler without thresholds
 */
public record RunStart(boolean isShown, double delay, List<Double> theta0) {
  private static final double DEVIATIONS = 4;

  public static RunStart of(Recording recording) {
    Model model = recording.model;
    LogColumns columns = recording.columns;
    double[] first = recording.head.get(0);
    List<Double> theta0 = Lists.map(model.scheduler().initialTheta(), WideRows::coded);
    boolean atTheta0 = !theta0.isEmpty();
    boolean unswitched = !theta0.isEmpty();
    for (int i = 0; i < theta0.size(); i++) {
      double threshold = ThresholdTable.of(model.scheduler(), i, Laws.CORRECT, 0).at(1);
      atTheta0 &= first[columns.theta(i)] == theta0.get(i);
      unswitched &= !(first[columns.theta(i)] >= 1.001 * Math.max(theta0.get(i), threshold));
    }
    boolean exact = true;
    int telling = 0;
    int nearRows = recording.head.size();
    int[] shown =
        IntStream.rangeClosed(1, columns.states()).filter(j -> !Double.isNaN(first[j])).toArray();
    for (int role : shown) {
      Expr stated = model.initial().get(columns.names().get(role));
      double initial = stated == null ? 0 : WideRows.coded(stated);
      exact &= Math.abs(initial - first[role]) <= recording.log.error(role, first[role]);
      telling += Math.abs(initial) > 3 * DEVIATIONS * recording.noise[role] ? 1 : 0;
      Predicate<double[]> isNear =
          row -> Math.abs(row[role] - initial) <= recording.error(row, role, DEVIATIONS);
      nearRows = (int) recording.head.stream().limit(nearRows).takeWhile(isNear).count();
    }
    // One noisy state also passes its start later in a run, but only after a switch.
    boolean inPlace = exact || (nearRows > 0 && telling > (unswitched ? 0 : 1));
    double delay = exact || nearRows == 0 ? 0 : recording.head.get(nearRows - 1)[0] - first[0];
    boolean isShown = first[0] == 0 && (atTheta0 || (shown.length > 0 && inPlace));
    return new RunStart(isShown, recording.seconds(delay), theta0);
  }

  /** Whether this step is the one that starts the run. */
  public boolean isAt(LogStep step) {
    return isShown && step.restarts && step.to.t() == 0;
  }

  /** What a rate may have added by the first row, also in a loop that logs after its update. */
  public double lead(LogStep first, int rate) {
    double time = 3 * delay + 1.01 * first.lengthAfter + 2 * first.to.jitter();
    double lead =
        time * (first.size(rate) + first.to.error(rate) + LogStep.OUTLIER * first.to.noise(rate));
    return Double.isNaN(lead) ? Double.POSITIVE_INFINITY : lead;
  }
}
