package signcomp.simulation.ode;

import signcomp.number.RangeException;

/** A run cannot go on. The message gives the cause and what to try. */
public final class Halt extends ArithmeticException {
  private static final long serialVersionUID = 1L;

  private final RunStatus status;
  private final String message;

  public Halt(RunStatus status, String message) {
    this.message = message;
    this.status = status;
  }

  /** The stop for a failed operation; {@code when} is as in "at t = 3". */
  public static Halt of(ArithmeticException e, String when) {
    if (e instanceof Halt halt) {
      return halt;
    }
    if (e instanceof RangeException) {
      return new Halt(RunStatus.OVERFLOW, e.getMessage() + ", " + when + "; shorten the horizon");
    }
    String cause = "the equations have no value " + when + ": " + e.getMessage();
    return new Halt(RunStatus.UNDEFINED, cause + "; give them one there, or start elsewhere");
  }

  public RunStatus status() {
    return status;
  }

  @Override
  public String getMessage() {
    return message;
  }
}
