package signcomp.oracle.log.read;

import java.util.ArrayList;
import java.util.List;
import signcomp.number.Lists;
import signcomp.simulation.model.Model;
import signcomp.simulation.model.SchedulerSpec.Readout;

/**
 * The columns that a log of one model may have, in the order t, states, θ, N, u. A column's place
 * in that order is its role.
 */
public record LogColumns(List<String> names, int states, int thetas, int inputs) {
  public static final int TIME = 0;

  public static LogColumns of(Model model) {
    Readout readout = model.scheduler().readout();
    int inputs = model.inputs();
    List<String> names = new ArrayList<>(List.of(Model.TIME));
    names.addAll(model.stateNames());
    names.addAll(
        Lists.generate(
            readout.size(inputs),
            i -> readout == Readout.THETA_PER_CHANNEL ? "theta" + (i + 1) : "theta"));
    names.addAll(Lists.generate(inputs, i -> "N" + (i + 1)));
    names.addAll(Lists.generate(inputs, i -> "u" + (i + 1)));
    return new LogColumns(
        List.copyOf(names), model.stateNames().size(), readout.size(inputs), inputs);
  }

  public int size() {
    return names.size();
  }

  /** The role of state j, counted over σ, ν and the internal states. */
  public int state(int j) {
    return 1 + j;
  }

  /** The role of component i of θ. */
  public int theta(int i) {
    return 1 + states + i;
  }

  /** The role of N_i. */
  public int n(int i) {
    return 1 + states + thetas + i;
  }

  /** The role of u_i. */
  public int u(int i) {
    return 1 + states + thetas + inputs + i;
  }
}
