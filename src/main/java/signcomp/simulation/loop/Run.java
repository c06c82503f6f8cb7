package signcomp.simulation.loop;

import java.util.List;
import signcomp.number.Lists;
import signcomp.paper.Signs;
import signcomp.simulation.model.Model;
import signcomp.simulation.ode.Halt;
import signcomp.simulation.ode.RunStatus;

/**
 * What a simulation computed. A run that stopped early keeps everything up to {@code last}.
 *
 * @param message why it stopped and what to try; empty when completed
 * @param notes caveats on accuracy, in words
 */
public record Run<T>(
    RunStatus status,
    String message,
    List<Switch<T>> switches,
    Sample<T> last,
    Metrics<T> metrics,
    List<String> notes) {

  /** One switch of the scheduler, with the cell indices and N after it. */
  public record Switch<T>(T t, List<Long> k, Signs n, T v) {}

  /**
   * The loop at one instant.
   *
   * @param state in the order of {@link Model#stateNames}
   * @param theta empty for the ideal scheduler; the length ℓ left for the reset scheduler
   * @param u after saturation
   */
  public record Sample<T>(
      T t, List<T> state, List<T> theta, List<Long> k, Signs n, Signs s, List<T> u, T v) {}

  /** The peaks of ‖σ‖ and V, (1/T)∫‖σ‖², and √((1/T)∫‖u‖²), over the time that was run. */
  public record Metrics<T>(T maxSigma, T maxV, T mise, T rmsU) {}

  public Run<T> withNote(String note) {
    return new Run<>(status, message, switches, last, metrics, Lists.concat(notes, List.of(note)));
  }

  Run<T> stopped(Halt cause) {
    return new Run<>(cause.status(), cause.getMessage(), switches, last, metrics, notes);
  }

  /** Whether another accuracy would end at the same point. Any other stop depends on the steps. */
  boolean endsByItself() {
    return status == RunStatus.COMPLETED || status == RunStatus.ENDLESS_SWITCHING;
  }
}
