package signcomp.experiment.comparison;

import java.util.List;
import java.util.stream.Stream;
import signcomp.evidence.Envelope;
import signcomp.experiment.MethodRun;
import signcomp.simulation.loop.Run;
import signcomp.simulation.ode.RunStatus;

/** One contender on one plant, with its V over time. It may have stopped early. */
public record ContenderRun(Testbed bed, Run<Double> run, Envelope v) {
  /** The share of V(0) at or below which a run must end. */
  public static final double RECOVERED = 0.01;

  /** What is compared; less is better in each. */
  public enum Measure {
    SWITCHES,
    PEAK,
    MISE,
    EFFORT
  }

  public boolean recovered() {
    return run.status() == RunStatus.COMPLETED && run.last().v() <= RECOVERED * bed.initialV();
  }

  /** The switches of the scheduler, or the changes of sign of the Nussbaum gains. */
  public long switches() {
    // Any states after the plant's are Nussbaum's z_i, and cos has passed round(z/π) zeros.
    Stream<Double> gains = run.last().state().stream().skip(bed.model().stateNames().size());
    return run.switches().size()
        + gains.mapToLong(z -> Math.round(Math.min(z / Math.PI, Integer.MAX_VALUE))).sum();
  }

  /** The largest V, over V(0). */
  public double peak() {
    return run.metrics().maxV() / bed.initialV();
  }

  public double get(Measure measure) {
    return switch (measure) {
      case SWITCHES -> (double) switches();
      case PEAK -> peak();
      case MISE -> run.metrics().mise();
      case EFFORT -> run.metrics().rmsU();
    };
  }

  /** Whether it recovered, with one switch to N = S for each change of S and no other. */
  public boolean oneSwitchEach() {
    return recovered() && new MethodRun(bed.model(), run, List.of()).follows();
  }
}
