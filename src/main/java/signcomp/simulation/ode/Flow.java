package signcomp.simulation.ode;

import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/**
 * A resumable Filippov solution of an {@link Ode} in doubles. Every component is accurate relative
 * to its own size. Kinks are located, stiffness is detected, and a run that cannot finish ends in a
 * {@link Halt}. An instance serves one thread.
 */
public final class Flow implements Trajectory<Double> {

  private final Trajectory<Double> solution;

  /**
   * Starts at t = 0.
   *
   * @param start values by name; a state or parameter that is left out starts at 0
   * @param horizon how far the flow is meant to go, which sets the scale of time
   */
  public Flow(CompiledOde system, Map<String, Double> start, double horizon, Options options) {
    solution = system.start(horizon, options);
    start.forEach(solution::set);
  }

  @Override
  public boolean advanceTo(Double target) {
    return solution.advanceTo(target);
  }

  @Override
  public boolean fired(int event) {
    return solution.fired(event);
  }

  @Override
  public Double time() {
    return solution.time();
  }

  @Override
  public Double get(String name) {
    return solution.get(name);
  }

  @Override
  public void set(String name, Double value) {
    solution.set(name, value);
  }

  @Override
  public List<Double> outputs() {
    return solution.outputs();
  }

  @Override
  public Double peak(int index) {
    return solution.peak(index);
  }

  @Override
  public void observe(BiConsumer<Double, List<Double>> observer) {
    solution.observe(observer);
  }

  @Override
  public List<String> notes() {
    return solution.notes();
  }
}
