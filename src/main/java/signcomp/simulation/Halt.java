package signcomp.simulation;

/** A run cannot go on. The message gives the cause and what to try. */
public final class Halt extends ArithmeticException {
  private static final long serialVersionUID = 1L;

  private final Run.Status status;
  private final String message;

  /** A stop for the given cause. */
  public Halt(Run.Status status, String message) {
    this.message = message;
    this.status = status;
  }

  /** The kind of cause. */
  public Run.Status status() {
    return status;
  }

  @Override
  public String getMessage() {
    return message;
  }
}
