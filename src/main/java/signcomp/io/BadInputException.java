package signcomp.io;

/** The user's input is wrong: exit 2. The message names the place, the cause and the remedy. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The message is shown as it is, with no stack trace. */
  public BadInputException(String message) {
    super(message);
  }

  /** The same, keeping the cause for a debugger. */
  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
