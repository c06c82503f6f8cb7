package signcomp.number;

import org.checkerframework.dataflow.qual.SideEffectFree;

/** A result that is a real number, but too large or too small for the arithmetic to hold. */
public final class RangeException extends ArithmeticException {
  private static final long serialVersionUID = 1L;

  /** The message names the operation and the remedy. */
  @SideEffectFree
  public RangeException(String message) {
    super(message);
  }
}
