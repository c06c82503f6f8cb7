package signcomp.simulation.ode;

/**
 * A solution of equations that keep one form, as they do between changes of a sliding mode. It can
 * be left, and taken up again when that form returns.
 *
 * @param <T> the type of a number
 */
public interface Piece<T> extends Trajectory<T> {
  /** Goes on from the time t. */
  default void resumeAt(T t) {
    set(signcomp.simulation.model.Model.TIME, t);
  }
}
