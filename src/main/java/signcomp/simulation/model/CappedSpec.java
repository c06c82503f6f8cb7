package signcomp.simulation.model;

import java.util.Optional;
import signcomp.extension.CappedScheduler;
import signcomp.number.Arithmetic;
import signcomp.paper.SwitchingLaw;

/** What our two schedulers share: a capped length in place of thresholds. */
public interface CappedSpec extends SchedulerSpec {
  /** The scheduler in arithmetic a. */
  <T> CappedScheduler<T> in(Arithmetic<T> a);

  /** The c_M and ε that it runs with. */
  Margin margin();

  @Override
  default <T> Optional<SwitchingLaw<T>> law(Arithmetic<T> a) {
    return Optional.of(in(a));
  }

  @Override
  default <T> Optional<CappedScheduler<T>> capped(Arithmetic<T> a) {
    return Optional.of(in(a));
  }

  @Override
  default Readout readout() {
    return Readout.LENGTH_LEFT;
  }

  @Override
  default Optional<Margin> allowance() {
    return Optional.of(margin());
  }
}
