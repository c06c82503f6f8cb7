package signcomp.simulation.loop;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import signcomp.number.Arithmetic;
import signcomp.paper.SchedulerState;
import signcomp.paper.Signs;
import signcomp.simulation.loop.Run.Sample;
import signcomp.simulation.model.LoopTerms;
import signcomp.simulation.model.Model;
import signcomp.simulation.ode.Trajectory;

/** The controller of (13), whose scheduler acts at the instant at which a guard reaches 0. */
final class ContinuousController<T> extends LoopController<T> {

  ContinuousController(Model model, Arithmetic<T> a, Trajectory<T> trajectory) {
    super(model, a, trajectory);
  }

  @Override
  void start(Signs s) {
    T v = trajectory.outputs().get(model.stateNames().size() + model.inputs());
    step(v, s, () -> model.scheduler().start(model, a, v));
    load(List.of());
  }

  @Override
  Optional<T> deadline() {
    return scheduler.deadline();
  }

  @Override
  void act(Sample<T> now, Set<Integer> fired, Signs s) {

    List<T> integrals = new ArrayList<>();
    for (int i = 0; i < scheduler.integrals().size(); i++) {
      integrals.add(trajectory.get(LoopTerms.integralName(i)));
    }
    SchedulerState.Event<T> event =
        new SchedulerState.Event<>(now.t(), now.state(), now.v(), integrals, fired);
    step(now.v(), s, () -> scheduler.atEvent(event));
    load(integrals);
  }

  @Override
  List<T> theta(List<T> outputs) {
    return outputs;
  }

  @Override
  Optional<Sample<T>> logged(Sample<T> sample) {
    return Optional.of(sample);
  }

  /** Hands the scheduler's numbers to the trajectory. An integral it left alone is not rounded. */
  private void load(List<T> present) {
    List<T> held = scheduler.held();
    for (int i = 0; i < held.size(); i++) {
      trajectory.set(LoopTerms.heldName(i), held.get(i));
    }
    List<T> integrals = scheduler.integrals();
    for (int i = 0; i < integrals.size(); i++) {
      if (present.isEmpty() || !integrals.get(i).equals(present.get(i))) {
        trajectory.set(LoopTerms.integralName(i), integrals.get(i));
      }
    }
  }
}
