package signcomp.number;

import org.checkerframework.dataflow.qual.SideEffectFree;

/** A result that is a real number, but too large or too small for the arithmetic to hold. */
public final class RangeException extends ArithmeticException {
  private static final long serialVersionUID = 1L;

  private final boolean underflow;

  /** For a result that is too large. The message names the operation and the remedy. */
  @SideEffectFree
  public RangeException(String message) {
    this(message, false);
  }

  @SideEffectFree
  RangeException(String message, boolean underflow) {
    super(message);
    this.underflow = underflow;
  }

  /** Whether the result was too near 0. */
  @SideEffectFree
  public boolean isUnderflow() {
    return underflow;
  }
}
